package org.replispark.analysis;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.source.Jobs;
import org.replispark.stats.StepUpSearch;

/**
 * The outcome of Benjamini-Hochberg on the primary study, at each level.
 *
 * @param tests n
 * @param thresholds the largest selected score at each level, ascending
 * @param rows how many rows are selected at the largest level
 */
record Selection(long tests, double[] thresholds, long rows) implements Serializable {

    /** Selects everything, as when there is no primary study. */
    static final Selection ALL = new Selection(0, new double[] {0}, 0);

    /** Finds the thresholds exactly, in a few passes that bring only counts to the driver. */
    static Selection find(JavaRDD<double[]> scores, Design design, long tests) {
        List<StepUpSearch> searches = design.levels().stream()
                .map(q -> new StepUpSearch(q, tests, design::logPOfScore))
                .toList();
        for (List<StepUpSearch> open = searches; !open.isEmpty(); ) {
            List<StepUpSearch.Counts> counts =
                    count(scores, open.stream().map(StepUpSearch::nextGrid).toList());
            for (int i = 0; i < counts.size(); i++) {
                open.get(i).refine(counts.get(i));
            }
            open = open.stream().filter(search -> !search.isDone()).toList();
        }
        return new Selection(
                tests,
                searches.stream().mapToDouble(StepUpSearch::threshold).toArray(),
                searches.get(searches.size() - 1).selected());
    }

    private static List<StepUpSearch.Counts> count(JavaRDD<double[]> scores, List<StepUpSearch.Grid> grids) {
        JavaRDD<byte[]> counted = scores.mapPartitions(blocks -> {
            StepUpSearch.Counts[] counts =
                    grids.stream().map(StepUpSearch.Grid::newCounts).toArray(StepUpSearch.Counts[]::new);
            while (blocks.hasNext()) {
                double[] block = blocks.next();
                for (StepUpSearch.Counts grid : counts) {
                    grid.add(block);
                }
            }
            return List.of(Jobs.pack(counts)).iterator();
        });
        return Jobs.mergeEach(counted, StepUpSearch.Counts[].class, StepUpSearch.Counts::merge);
    }

    double largestThreshold() {
        return thresholds[thresholds.length - 1];
    }

    /** The lowest level at which a selected score is selected. */
    int levelOf(double score) {
        int level = 0;
        while (level < thresholds.length - 1 && score > thresholds[level]) {
            level++;
        }
        return level;
    }
}
