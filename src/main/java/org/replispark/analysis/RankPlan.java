package org.replispark.analysis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts every series of scores into slices of consecutive ranks, and deals them to tasks. Cuts fall between the census's
 * bins, so equal scores stay together and each slice's first rank is known in advance.
 */
record RankPlan(List<Slice> slices, int[][] firstBins, int[] firstSlice, int partitions) implements Serializable {

    /** The scores of a series from one bin up to the next slice's. */
    record Slice(int series, int partition, long weight, long scoresBelow, long filtersBelow) implements Serializable {}

    static RankPlan of(Census census, long perPartition) {
        List<Slice> slices = new ArrayList<>();
        int[][] firstBins = new int[census.scores.length][];
        int[] firstSlice = new int[census.scores.length];
        int partition = 0;
        long load = 0;
        for (int series = 0; series < firstBins.length; series++) {
            firstSlice[series] = slices.size();
            List<Integer> starts = new ArrayList<>();
            long scoresBelow = 0;
            long filtersBelow = 0;
            for (int bin = 0; bin < Census.BINS; bin++) {
                long scores = census.scores[series][bin];
                long filters = census.filters[series].length == 0 ? 0 : census.filters[series][bin];
                boolean full = load >= perPartition && scores + filters > 0;
                if (full) {
                    partition++;
                    load = 0;
                }
                if (full || bin == 0) {
                    starts.add(bin);
                    slices.add(new Slice(series, partition, census.weight[series], scoresBelow, filtersBelow));
                }
                scoresBelow += scores;
                filtersBelow += filters;
                load += scores + filters;
            }
            firstBins[series] = starts.stream().mapToInt(Integer::intValue).toArray();
        }
        return new RankPlan(slices, firstBins, firstSlice, partition + 1);
    }

    /** The place in {@link #slices} of the slice that takes a value. */
    int sliceOf(int series, double logValue) {
        int found = Arrays.binarySearch(firstBins[series], Census.binOf(logValue));
        return firstSlice[series] + (found >= 0 ? found : -found - 2);
    }
}
