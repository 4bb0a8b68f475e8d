package org.replispark.analysis.loci;

import org.jspecify.annotations.Nullable;

/** Why a locus is not replicated. The first that fits is given. */
public enum Reason {
    /** No follow-up study has any of its variants. */
    ABSENT,
    /** Fewer than γ have any one of them. */
    TOO_FEW_STUDIES,
    /** The pooled effect is against the tested direction, with a one-sided p ≤ α. */
    OPPOSITE_EFFECT,
    /** It passes the pooled test at α/n, but is not shown in γ studies. */
    POOLED_ONLY,
    /** The pooled effect is less than the primary's, with a one-sided p ≤ α. */
    SMALLER_EFFECT,
    /** The follow-up studies do not confirm the effect, and are not shown to contradict it. */
    INCONCLUSIVE;

    /** Whether it is why a locus could not be tested, which is no failure to replicate. */
    public boolean isUntested() {
        return this == ABSENT || this == TOO_FEW_STUDIES;
    }

    /** Null for a locus that is replicated, and for one that was tested in both directions, since nothing then can contradict it. */
    static @Nullable Reason of(Locus.Status status, int studies, PooledVerdict pooled, double alpha) {
        if (status == Locus.Status.UNTESTED) {
            return studies == 0 ? ABSENT : TOO_FEW_STUDIES;
        }
        if (status == Locus.Status.REPLICATED || pooled.call() == null) {
            return null;
        }
        if (PooledVerdict.isSignificant(-pooled.z(), alpha)) {
            return OPPOSITE_EFFECT;
        }
        if (pooled.call() == PooledVerdict.Call.BONFERRONI) {
            return POOLED_ONLY;
        }
        return pooled.pSmaller() <= alpha ? SMALLER_EFFECT : INCONCLUSIVE;
    }
}
