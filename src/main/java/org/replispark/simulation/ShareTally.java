package org.replispark.simulation;

import java.io.Serializable;
import org.replispark.stats.multiple.Share;

/** The estimated share over many repetitions, and AdaFisher's discoveries, in integers, so that any order of merging agrees. */
public final class ShareTally implements Serializable {
    private static final long serialVersionUID = 1L;

    /** As in {@link ErrorTally}. */
    private static final double STEPS = 1 << 30;

    private final ErrorTally adaFisher = new ErrorTally();
    private long sum;
    private long squares;
    private long covered;

    /** Enters one repetition's share; its discoveries go to {@link #adaFisher}. */
    void add(Share share, double truth) {
        double estimate = share.raisedEstimate();
        sum += Math.round(estimate * STEPS);
        squares += Math.round(estimate * estimate * STEPS);
        covered += share.excludes(truth) ? 0 : 1;
    }

    void merge(ShareTally other) {
        adaFisher.merge(other.adaFisher);
        sum += other.sum;
        squares += other.squares;
        covered += other.covered;
    }

    public ErrorTally adaFisher() {
        return adaFisher;
    }

    public double mean() {
        return (double) sum / STEPS / adaFisher.repetitions();
    }

    public double sd() {
        double repetitions = (double) adaFisher.repetitions();
        return Math.sqrt(Math.max(0, (double) squares / STEPS - repetitions * mean() * mean()) / (repetitions - 1));
    }

    /** The share of repetitions in which the lower bound is at most the truth. */
    public double coverage() {
        return (double) covered / adaFisher.repetitions();
    }
}
