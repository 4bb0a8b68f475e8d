package org.replispark.analysis.loci;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.plan.Design;
import org.replispark.spark.Blocks;
import org.replispark.spark.Steps;

/**
 * Replicated variants, chained while each lies within the distance of the one before.
 *
 * @param number counts from 1 in genome order, within a setting
 * @param lead the variant with the smallest replication p-value; of several, the first
 */
public record Locus(int number, int start, int end, long variants, VariantResult lead) implements Serializable {
    /** Loci are gathered on the driver. At the default distance a human genome has room for 6,000 a setting. */
    private static final int MOST_LOCI = 1_000_000;

    public String chromosome() {
        return Objects.requireNonNull(lead.site().chromosome());
    }

    /** Each setting's loci. Ranges are chained on the executors, and joined at their edges here. */
    public static List<List<Locus>> find(JavaRDD<ResultRange> ranges, Design design, long replicated) {
        int settings = design.settings().size();
        long distance = design.locusDistance();
        JavaRDD<Locus[][]> chained = Steps.map(ranges, range -> {
            Locus[][] loci = new Locus[settings][];
            for (int setting = 0; setting < settings; setting++) {
                List<Locus> chain = new ArrayList<>();
                range.replicatedRows(setting)
                        .filter(row -> row.site().hasPosition())
                        .forEach(row -> append(
                                chain,
                                new Locus(0, row.site().position(), row.site().position(), 1, row),
                                distance));
                loci[setting] = chain.toArray(new Locus[0]);
            }
            return loci;
        });
        if (replicated > MOST_LOCI && chained.map(Locus::count).reduce(Long::sum) > MOST_LOCI) {
            throw new InputException("--locus-distance " + distance + " makes more than " + Words.count(MOST_LOCI)
                    + " loci. Choose a larger distance, or fewer values of --q and --gamma.");
        }
        List<List<Locus>> all = new ArrayList<>();
        design.settings().forEach(setting -> all.add(new ArrayList<>()));
        for (Locus[][] range : Blocks.of(chained, Locus[][].class).collect()) {
            for (int setting = 0; setting < settings; setting++) {
                for (Locus locus : range[setting]) {
                    append(all.get(setting), locus, distance);
                }
            }
        }
        return all;
    }

    private static long count(Locus[][] loci) {
        return Arrays.stream(loci).mapToLong(ofSetting -> ofSetting.length).sum();
    }

    private static void append(List<Locus> chain, Locus next, long distance) {
        Locus last = chain.isEmpty() ? null : chain.get(chain.size() - 1);
        if (last == null || !last.chromosome().equals(next.chromosome()) || next.start - last.end > distance) {
            chain.add(new Locus(chain.size() + 1, next.start, next.end, next.variants, next.lead));
        } else {
            VariantResult lead = next.lead.logP() < last.lead.logP() ? next.lead : last.lead;
            chain.set(
                    chain.size() - 1,
                    new Locus(last.number, last.start, next.end, last.variants + next.variants, lead));
        }
    }
}
