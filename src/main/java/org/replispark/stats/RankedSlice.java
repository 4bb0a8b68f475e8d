package org.replispark.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A run of consecutive ranks in a procedure's ordered scores, which one task can adjust knowing only a {@link Summary}
 * of the other runs. Equal scores must lie in one slice.
 *
 * <p>The score p at rank i has the raw value p·M/i (step-up) or p·(M − i + 1) (step-down). Its adjusted p-value is the
 * least raw value from rank i on, or the greatest up to rank i, and at most 1. Everything is a logarithm.
 */
public final class RankedSlice {
    private final boolean stepsDown;
    private final double[] scores;
    private final double[] raw;
    private final long scoresBelow;

    /**
     * What other slices need of this one.
     *
     * @param scoresBelow how many scores lie in lower slices
     * @param extreme the least raw value (step-up) or the greatest (step-down)
     * @param rejected the last rank here that rejects, judging by this slice alone, or 0
     * @param logThreshold the score at that rank
     * @param stops whether a step-down procedure stops in this slice
     */
    public record Summary(long scoresBelow, double extreme, long rejected, double logThreshold, boolean stops)
            implements Serializable {}

    /** How many variants a procedure rejects, and the largest score among them (NaN if none). */
    public record Rejections(long count, double logThreshold) implements Serializable {}

    /**
     * Sorts the two arrays in place and keeps {@code scores}.
     *
     * @param weight the sum of {@link Procedure#weight} over all variants
     * @param filters AdaFilter's F values in the same range as the scores
     */
    public RankedSlice(
            Procedure procedure, long weight, double[] scores, long scoresBelow, double[] filters, long filtersBelow) {
        Arrays.sort(scores);
        Arrays.sort(filters);
        this.stepsDown = procedure.stepsDown();
        this.scores = scores;
        this.scoresBelow = scoresBelow;
        this.raw = new double[scores.length];
        double multiplier = procedure.multiplier(weight);
        int filtered = 0;
        for (int i = 0; i < scores.length; i++) {
            if (procedure.usesFilter()) {
                while (filtered < filters.length && filters[filtered] <= scores[i]) {
                    filtered++;
                }
                multiplier = (double) (filtersBelow + filtered);
            }
            long rank = scoresBelow + i + 1;
            raw[i] = scores[i] + Math.log(stepsDown ? multiplier - rank + 1 : multiplier / rank);
        }
    }

    /** Summarises a slice that holds at least one score. */
    public Summary summary(double alpha) {
        double[] adjusted = adjusted(List.of());
        int rejected = 0;
        while (rejected < adjusted.length && Procedure.rejects(adjusted[rejected], alpha)) {
            rejected++;
        }
        return new Summary(
                scoresBelow,
                adjusted[stepsDown ? adjusted.length - 1 : 0],
                rejected == 0 ? 0 : scoresBelow + rejected,
                rejected == 0 ? Double.NaN : scores[rejected - 1],
                stepsDown && rejected < adjusted.length);
    }

    /** The rejections of a whole procedure, from the summaries of all its slices in any order. */
    public static Rejections rejections(List<Summary> slices) {
        long stop = slices.stream()
                .filter(Summary::stops)
                .mapToLong(Summary::scoresBelow)
                .min()
                .orElse(Long.MAX_VALUE);
        Rejections most = new Rejections(0, Double.NaN);
        for (Summary slice : slices) {
            if (slice.scoresBelow() <= stop && slice.rejected() > most.count()) {
                most = new Rejections(slice.rejected(), slice.logThreshold());
            }
        }
        return most;
    }

    /** Maps a score of this slice to its adjusted p-value, and any other score to 1. */
    public DoubleUnaryOperator adjuster(List<Summary> allSlices) {
        double[] adjusted = adjusted(allSlices);
        return score -> {
            int index = Arrays.binarySearch(scores, score);
            return index < 0 ? 0 : adjusted[index];
        };
    }

    private double[] adjusted(List<Summary> allSlices) {
        double running = stepsDown ? Double.NEGATIVE_INFINITY : 0;
        for (Summary other : allSlices) {
            if (stepsDown ? other.scoresBelow() < scoresBelow : other.scoresBelow() > scoresBelow) {
                running = carry(running, other.extreme());
            }
        }
        double[] adjusted = new double[raw.length];
        for (int step = 0; step < raw.length; step++) {
            int i = stepsDown ? step : raw.length - 1 - step;
            running = carry(running, raw[i]);
            adjusted[i] = Math.min(0, running);
        }
        return adjusted;
    }

    private double carry(double running, double next) {
        return stepsDown ? Math.max(running, next) : Math.min(running, next);
    }
}
