package org.replispark.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.source.Jobs;
import org.replispark.stats.Evidence;
import org.replispark.stats.Pi0Counts;
import org.replispark.stats.Procedure;

/** One pass of counts over the variants: all that π0 needs, and what is needed to divide the ranking between tasks. */
final class Census implements Serializable {
    static final int BINS = 1024;

    private static final long serialVersionUID = 1L;
    /** Bins keep a score's exponent and five bits of its mantissa, for −ln p from 2^−12 to 2^20. */
    private static final int DROPPED_BITS = 52 - 5;

    private static final long LOWEST_BIN = Double.doubleToLongBits(0x1p-12) >>> DROPPED_BITS;

    final Pi0Counts[] pi0;
    // By series.
    final long[] tested;
    final long[] weight;
    final long[][] scores;
    final long[][] filters;

    private Census(Design design, List<Series> series) {
        double[] lambdas =
                design.lambdas().stream().mapToDouble(Double::doubleValue).toArray();
        pi0 = new Pi0Counts[design.criteria().size()];
        Arrays.setAll(pi0, criterion -> new Pi0Counts(lambdas));
        tested = new long[series.size()];
        weight = new long[series.size()];
        scores = new long[series.size()][BINS];
        filters = new long[series.size()][];
        Arrays.setAll(filters, i -> new long[series.get(i).procedure().usesFilter() ? BINS : 0]);
    }

    static Census take(JavaRDD<byte[]> variantBlocks, Design design, List<Series> series) {
        JavaRDD<byte[]> counted = variantBlocks.mapPartitions(blocks -> {
            Census census = new Census(design, series);
            Series.forEachTest(
                    series,
                    Variant.readAll(blocks),
                    design,
                    (index, variant, evidence) -> census.add(index, series.get(index), evidence));
            return List.of(Jobs.pack(census)).iterator();
        });
        return Jobs.merge(counted, Census.class, Census::merge);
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
        double score = procedure.logScore(evidence);
        if (series.ranks(score)) {
            scores[index][binOf(score)]++;
        }
        double filter = procedure.logFilter(evidence);
        if (series.ranks(filter)) {
            filters[index][binOf(filter)]++;
        }
        if (series.reported()) {
            evidence.countIn(pi0[index]);
        }
    }

    private Census merge(Census other) {
        Arrays.setAll(pi0, i -> pi0[i].merge(other.pi0[i]));
        add(tested, other.tested);
        add(weight, other.weight);
        for (int series = 0; series < scores.length; series++) {
            add(scores[series], other.scores[series]);
            add(filters[series], other.filters[series]);
        }
        return this;
    }

    private static void add(long[] sum, long[] more) {
        Arrays.setAll(sum, i -> sum[i] + more[i]);
    }
}
