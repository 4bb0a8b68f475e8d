package org.replispark.stats.multiple;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A run of consecutive ranks in a procedure's ordered p-values, which one task can adjust knowing only a {@link Summary}
 * of the other runs. Equal p-values must lie in one band.
 *
 * <p>The p-value p at rank i has the raw value p·M/i (step-up) or p·(M − i + 1) (step-down). Its adjusted p-value is the
 * least raw value from rank i on, or the greatest up to rank i, and at most 1. Everything is a logarithm.
 */
public final class RankedBand {
    private final boolean stepsDown;
    private final double[] logPs;
    private final double[] raw;
    private final long ranksBelow;

    /**
     * What other bands need of this one.
     *
     * @param ranksBelow how many p-values lie in lower bands
     * @param extreme the least raw value (step-up) or the greatest (step-down)
     * @param rejected the last rank here that rejects, judging by this band alone, or 0
     * @param logThreshold the p-value at that rank
     * @param stops whether a step-down procedure stops in this band
     */
    public record Summary(long ranksBelow, double extreme, long rejected, double logThreshold, boolean stops)
            implements Serializable {}

    /** How many variants a procedure rejects, and the largest p-value among them (NaN if none). */
    public record Rejections(long count, double logThreshold) implements Serializable {}

    /**
     * Sorts the two arrays in place and keeps {@code logPs}.
     *
     * @param multipliers from {@link Procedure#multipliers}
     * @param filters AdaFilter's F values in the same range as the p-values
     */
    public RankedBand(
            Procedure procedure,
            double[] multipliers,
            double[] logPs,
            long ranksBelow,
            double[] filters,
            long filtersBelow) {
        Arrays.sort(logPs);
        Arrays.sort(filters);
        this.stepsDown = procedure.stepsDown();
        this.logPs = logPs;
        this.ranksBelow = ranksBelow;
        this.raw = new double[logPs.length];

        int filtered = 0;
        for (int i = 0; i < logPs.length; i++) {
            double multiplier = multipliers[multipliers.length == 1 ? 0 : NullChance.levelOf(logPs[i])];
            if (procedure.usesFilter()) {
                while (filtered < filters.length && filters[filtered] <= logPs[i]) {
                    filtered++;
                }
                multiplier = (double) (filtersBelow + filtered);
            }
            raw[i] = procedure.logRaw(logPs[i], multiplier, ranksBelow + i + 1);
        }
    }

    boolean isEmpty() {
        return logPs.length == 0;
    }

    /** Summarises a band that holds at least one p-value. */
    public Summary summary(double alpha) {
        double[] adjusted = adjusted(List.of());
        int rejected = 0;
        while (rejected < adjusted.length && Procedure.rejects(adjusted[rejected], alpha)) {
            rejected++;
        }
        return new Summary(
                ranksBelow,
                adjusted[stepsDown ? adjusted.length - 1 : 0],
                rejected == 0 ? 0 : ranksBelow + rejected,
                rejected == 0 ? Double.NaN : logPs[rejected - 1],
                stepsDown && rejected < adjusted.length);
    }

    /** The rejections of a whole procedure, from the summaries of all its bands in any order. */
    public static Rejections rejections(List<Summary> bands) {
        long stop = bands.stream()
                .filter(Summary::stops)
                .mapToLong(Summary::ranksBelow)
                .min()
                .orElse(Long.MAX_VALUE);
        Rejections most = new Rejections(0, Double.NaN);
        for (Summary band : bands) {
            if (band.ranksBelow() <= stop && band.rejected() > most.count()) {
                most = new Rejections(band.rejected(), band.logThreshold());
            }
        }
        return most;
    }

    /** Maps a p-value of this band to its adjusted p-value, and any other p-value to 1. */
    public DoubleUnaryOperator adjuster(List<Summary> allBands) {
        double[] adjusted = adjusted(allBands);
        return logP -> {
            int index = Arrays.binarySearch(logPs, logP);
            return index < 0 ? 0 : adjusted[index];
        };
    }

    private double[] adjusted(List<Summary> allBands) {
        double running = stepsDown ? Double.NEGATIVE_INFINITY : 0;
        for (Summary other : allBands) {
            if (stepsDown ? other.ranksBelow() < ranksBelow : other.ranksBelow() > ranksBelow) {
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
