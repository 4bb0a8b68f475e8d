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
 * @param logThresholds the largest selected ln p at each level, ascending
 * @param rows how many rows are selected at the largest level
 */
record Selection(long tests, double[] logThresholds, long rows) implements Serializable {

    /** Selects everything, as when there is no primary study. */
    static final Selection ALL = new Selection(0, new double[] {0}, 0);

    /** Finds the thresholds exactly, in a few passes that bring only counts to the driver. */
    static Selection find(JavaRDD<double[]> logPValues, List<Double> levels, long tests) {
        List<StepUpSearch> searches =
                levels.stream().map(q -> new StepUpSearch(q, tests)).toList();
        for (List<StepUpSearch> open = searches; !open.isEmpty(); ) {
            List<StepUpSearch.Counts> counts =
                    count(logPValues, open.stream().map(StepUpSearch::nextGrid).toList());
            for (int i = 0; i < counts.size(); i++) {
                open.get(i).refine(counts.get(i));
            }
            open = open.stream().filter(search -> !search.isDone()).toList();
        }
        return new Selection(
                tests,
                searches.stream().mapToDouble(StepUpSearch::logThreshold).toArray(),
                searches.get(searches.size() - 1).selected());
    }

    private static List<StepUpSearch.Counts> count(JavaRDD<double[]> logPValues, List<StepUpSearch.Grid> grids) {
        JavaRDD<byte[]> counted = logPValues.mapPartitions(blocks -> {
            StepUpSearch.Counts[] counts =
                    grids.stream().map(StepUpSearch.Grid::newCounts).toArray(StepUpSearch.Counts[]::new);
            while (blocks.hasNext()) {
                double[] block = blocks.next();
                for (StepUpSearch.Counts grid : counts) {
                    for (double logP : block) {
                        grid.add(logP);
                    }
                }
            }
            return List.of(Jobs.pack(counts)).iterator();
        });
        return Jobs.mergeEach(counted, StepUpSearch.Counts[].class, StepUpSearch.Counts::merge);
    }

    double largestLogThreshold() {
        return logThresholds[logThresholds.length - 1];
    }

    /** The lowest level at which a selected p-value is selected. */
    int levelOf(double logP) {
        int level = 0;
        while (level < logThresholds.length - 1 && logP > logThresholds[level]) {
            level++;
        }
        return level;
    }
}
