package org.replispark.stats.effects;

import java.util.Arrays;

/** The weights with which the Z-scores of one variant's studies are pooled: Σw·z/√Σw². */
public record Weights(Basis basis, double[] values) {
    /** What the weights are. All of a variant's studies are weighted alike, by the first of these that each of them allows. */
    public enum Basis {
        /** w = 1/SE, which gives the fixed effect over its SE. */
        SE,
        /** w = √N. */
        N,
        /** w = 1. */
        EQUAL
    }

    /**
     * Chooses the weights. A study whose Z-score is NaN is missing, and any other NaN is a value that a study does not give.
     *
     * @param oneScale whether the studies' effects are in one unit, without which their SEs cannot be compared
     */
    public static Weights of(double[] z, double[] errors, double[] sizes, boolean oneScale) {
        double[] values = new double[z.length];
        Basis basis = oneScale && allGive(z, errors) ? Basis.SE : allGive(z, sizes) ? Basis.N : Basis.EQUAL;
        Arrays.setAll(values, study -> switch (basis) {
            case SE -> 1 / errors[study];
            case N -> Math.sqrt(sizes[study]);
            case EQUAL -> 1;
        });
        return new Weights(basis, values);
    }

    private static boolean allGive(double[] z, double[] values) {
        boolean all = true;
        for (int study = 0; study < z.length; study++) {
            all &= Double.isNaN(z[study]) || !Double.isNaN(values[study]);
        }
        return all;
    }

    /** The pooled Z-score of the studies that are not missing; NaN if all are. */
    public double pool(double[] z) {
        double sum = 0;
        double squares = 0;
        for (int study = 0; study < z.length; study++) {
            if (!Double.isNaN(z[study])) {
                sum += values[study] * z[study];
                squares += values[study] * values[study];
            }
        }
        return sum / Math.sqrt(squares);
    }
}
