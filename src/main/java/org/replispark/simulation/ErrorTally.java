package org.replispark.simulation;

import java.io.Serializable;

/** A procedure's false and true discoveries over many repetitions, in integers, so that any order of merging agrees. */
public final class ErrorTally implements Serializable {
    private static final long serialVersionUID = 1L;
    /** False discovery proportions are summed in steps of 2^−30, which a billion repetitions cannot overflow. */
    private static final double STEPS = 1 << 30;

    private long repetitions;
    private long proportions;
    private long squaredProportions;
    private long withFalseDiscovery;
    private long trueDiscoveries;
    private long nonNulls;

    /** Enters one repetition. */
    public void add(int falseOnes, int trueOnes, int nonNullEndpoints) {
        double proportion = falseOnes == 0 ? 0 : (double) falseOnes / (falseOnes + trueOnes);
        repetitions++;
        proportions += Math.round(proportion * STEPS);
        squaredProportions += Math.round(proportion * proportion * STEPS);
        withFalseDiscovery += falseOnes > 0 ? 1 : 0;
        trueDiscoveries += trueOnes;
        nonNulls += nonNullEndpoints;
    }

    ErrorTally merge(ErrorTally other) {
        repetitions += other.repetitions;
        proportions += other.proportions;
        squaredProportions += other.squaredProportions;
        withFalseDiscovery += other.withFalseDiscovery;
        trueDiscoveries += other.trueDiscoveries;
        nonNulls += other.nonNulls;
        return this;
    }

    public long repetitions() {
        return repetitions;
    }

    /** The false discovery rate: the mean of false discoveries over all discoveries, taken as 0 if there are none. */
    public double fdr() {
        return (double) proportions / STEPS / repetitions;
    }

    /** The Monte Carlo standard error of {@link #fdr}. */
    public double fdrStandardError() {
        return Math.sqrt(
                Math.max(0, (double) squaredProportions / STEPS / repetitions - fdr() * fdr()) / (repetitions - 1));
    }

    /** The family-wise error rate: the share of repetitions with a false discovery. */
    public double fwer() {
        return (double) withFalseDiscovery / repetitions;
    }

    /** The share of non-null endpoints that are discovered; NaN if there are none. */
    public double power() {
        return (double) trueDiscoveries / nonNulls;
    }
}
