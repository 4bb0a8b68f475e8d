package org.replispark.analysis.decide;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.replispark.stats.multiple.FisherCounts;

/**
 * Cuts every series of p-values into bands of consecutive ranks, and deals them to tasks. Cuts fall between the census's
 * bins, so equal p-values stay together and each band's first rank is known in advance.
 */
public record RankPlan(List<Band> bands, int[][] firstBins, int[] firstBand, int partitions) implements Serializable {

    /** The p-values of a series from one bin up to the next band's. */
    record Band(int series, int partition, double[] multipliers, long ranksBelow, long filtersBelow)
            implements Serializable {}

    public static RankPlan of(Census census, List<Series> all, long perPartition) {
        List<Band> bands = new ArrayList<>();
        int[][] firstBins = new int[census.logPs.length][];
        int[] firstBand = new int[census.logPs.length];
        int partition = 0;
        long load = 0;
        for (int series = 0; series < firstBins.length; series++) {
            firstBand[series] = bands.size();
            FisherCounts counts = census.fisher[all.get(series).place()];
            double[] multipliers = all.get(series).procedure().multipliers(census.weight[series], () -> counts);
            List<Integer> starts = new ArrayList<>();
            long ranksBelow = 0;
            long filtersBelow = 0;
            for (int bin = 0; bin < Census.BINS; bin++) {
                long logPs = census.logPs[series][bin];
                long filters = census.filters[series].length == 0 ? 0 : census.filters[series][bin];
                boolean full = load >= perPartition && logPs + filters > 0;
                if (full) {
                    partition++;
                    load = 0;
                }
                if (full || bin == 0) {
                    starts.add(bin);
                    bands.add(new Band(series, partition, multipliers, ranksBelow, filtersBelow));
                }
                ranksBelow += logPs;
                filtersBelow += filters;
                load += logPs + filters;
            }
            firstBins[series] = starts.stream().mapToInt(Integer::intValue).toArray();
        }
        return new RankPlan(bands, firstBins, firstBand, partition + 1);
    }

    /** The place in {@link #bands} of the band that takes a value. */
    int bandOf(int series, double logValue) {
        int found = Arrays.binarySearch(firstBins[series], Census.binOf(logValue));
        return firstBand[series] + (found >= 0 ? found : -found - 2);
    }
}
