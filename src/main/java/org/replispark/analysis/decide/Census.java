package org.replispark.analysis.decide;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.plan.Design;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.stats.Evidence;
import org.replispark.stats.Pi0Counts;
import org.replispark.stats.multiple.FisherCounts;
import org.replispark.stats.multiple.Procedure;

/** One pass of counts over the variants: all that π0 needs, and what is needed to divide the ranking between tasks. */
public final class Census implements Serializable {
    static final int BINS = 1024;

    private static final long serialVersionUID = 1L;
    /** Bins keep a p-value's exponent and five bits of its mantissa, for −ln p from 2^−12 to 2^20. */
    private static final int DROPPED_BITS = 52 - 5;

    private static final long LOWEST_BIN = Double.doubleToLongBits(0x1p-12) >>> DROPPED_BITS;

    // By setting.
    public final Pi0Counts[] pi0;
    public final FisherCounts[] fisher;
    // By series.
    public final long[] tested;
    public final long[] weight;
    final long[][] logPs;
    final long[][] filters;

    private Census(Design design, List<Series> series) {
        double[] lambdas =
                design.lambdas().stream().mapToDouble(Double::doubleValue).toArray();
        pi0 = new Pi0Counts[design.settings().size()];
        Arrays.setAll(pi0, setting -> new Pi0Counts(lambdas));
        fisher = new FisherCounts[pi0.length];
        Arrays.setAll(fisher, setting -> new FisherCounts());
        tested = new long[series.size()];
        weight = new long[series.size()];
        logPs = new long[series.size()][BINS];
        filters = new long[series.size()][];
        Arrays.setAll(filters, i -> new long[series.get(i).procedure().usesFilter() ? BINS : 0]);
    }

    public static Census take(Blocks<Variant> variants, Design design, List<Series> series) {
        JavaRDD<Census> counted = Jobs.perPartition(variants.values(), range -> {
            Census census = new Census(design, series);
            Series.forEachTest(
                    series,
                    range,
                    design,
                    (index, variant, evidence) -> census.add(index, series.get(index), evidence));
            return census;
        });
        return Blocks.of(counted, Census.class).merge(Census::merge);
    }

    /** Adds variants with p = 1, which take no rank and each add 1 to a plain adjustment's weight. */
    public Census withUnlisted(long variants) {
        Arrays.setAll(weight, series -> weight[series] + variants);
        return this;
    }

    /** The bin of a logarithm below 0; bins ascend with it. */
    static int binOf(double logValue) {
        long bin = (Double.doubleToRawLongBits(-logValue) >>> DROPPED_BITS) - LOWEST_BIN;
        return BINS - 1 - (int) Math.max(0, Math.min(BINS - 1, bin));
    }

    private void add(int index, Series series, Evidence evidence) {
        Procedure procedure = series.procedure();
        tested[index]++;
        weight[index] += procedure.weight(evidence);
        double logP = procedure.logRankedP(evidence);
        if (series.ranks(logP)) {
            logPs[index][binOf(logP)]++;
        }
        double filter = procedure.logFilter(evidence);
        if (series.ranks(filter)) {
            filters[index][binOf(filter)]++;
        }
        if (series.reported()) {
            evidence.countIn(pi0[index]);
            fisher[index].add(evidence);
        }
    }

    private Census merge(Census other) {
        Arrays.setAll(pi0, i -> pi0[i].merge(other.pi0[i]));
        Arrays.setAll(fisher, i -> fisher[i].merge(other.fisher[i]));
        add(tested, other.tested);
        add(weight, other.weight);
        for (int series = 0; series < logPs.length; series++) {
            add(logPs[series], other.logPs[series]);
            add(filters[series], other.filters[series]);
        }
        return this;
    }

    private static void add(long[] sum, long[] more) {
        Arrays.setAll(sum, i -> sum[i] + more[i]);
    }
}
