package org.replispark.analysis.loci;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.replispark.analysis.design.Design;
import org.replispark.stats.effects.MetaAnalysis;

/** A ground on which a careful reader would doubt a locus's verdict. It changes no result. */
public enum Caution {
    /** It is replicated, though the pooled effect is against the tested direction. */
    POOLED_OPPOSITE,
    /** The variant's p-value in the primary is above α, so there was no finding to replicate. */
    NOT_SIGNIFICANT_IN_PRIMARY,
    /** Some study's frequency is too far from the primary's for the same allele of the same variant. */
    FREQUENCY_MISMATCH,
    /** The variant's |z| in the primary is under 0.9 of the lead's, so it may be another signal. */
    WEAKER_NEIGHBOUR,
    /** I² is at least 75%, and Cochran's test has p ≤ α/n, or p ≤ 0.001. */
    HETEROGENEITY,

    /** Weak LD with a stronger signal nearby accounts for at least half of the lead's Z-score in the primary, so it may be no signal of its own. */
    NOT_INDEPENDENT,

    /** A stronger signal is nearby, and the panel lacks the lead of one of the two, so nothing shows that they are two. */
    INDEPENDENCE_UNKNOWN;

    private static final double STRONG_INCONSISTENCY = 0.75;
    private static final double CLEAR_HETEROGENEITY_P = 0.001;

    /** Those that hold for one of so many {@code loci}. */
    static List<Caution> of(Locus locus, Design design, FrequencyCheck frequencies, long loci) {
        MetaAnalysis pooled = locus.followUpEffect();
        Predicate<Caution> holds = caution -> switch (caution) {
            case POOLED_OPPOSITE -> locus.isReplicated() && locus.pooled().z() < 0;
            case NOT_SIGNIFICANT_IN_PRIMARY ->
                design.primary() != null
                        && design.order().of(locus.variant().primaryZ())
                                > design.order().at(design.alpha());
            case FREQUENCY_MISMATCH -> frequencies.isAtOdds(locus.variant());
            case WEAKER_NEIGHBOUR -> locus.testedAs() == Locus.TestedAs.WEAKER_NEIGHBOUR;
            case NOT_INDEPENDENT -> locus.signal() != null && locus.signal().isExplained();
            case INDEPENDENCE_UNKNOWN ->
                locus.signal() != null && locus.signal().isUnchecked();
            case HETEROGENEITY ->
                pooled.inconsistency() >= STRONG_INCONSISTENCY
                        && pooled.heterogeneityP() <= Math.max(CLEAR_HETEROGENEITY_P, design.alpha() / loci);
        };
        return Arrays.stream(values()).filter(holds).toList();
    }
}
