package org.replispark.analysis.loci;

import java.util.Collection;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.replispark.analysis.align.Variant;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Site;

/**
 * Compares each follow-up study's allele frequencies with the primary's. Between ancestries, frequencies of 0.3 and 0.7 are nothing
 * strange, so a gap is judged against the study's usual one. docs/checks.md has the main thresholds.
 */
public final class FrequencyCheck {
    private static final double LEAST_GAP = 0.3;
    /** The usual gap of so few leads is mostly their own, so a fixed one is then enough to be at odds. */
    private static final int FEWEST_FOR_A_USUAL_GAP = 5;

    private static final double LARGEST_GAP_OF_FEW = 0.4;
    private static final double MOST_OFF_MIRROR = 0.1;
    private static final double USUAL_GAPS = 12;

    /** An A/T or C/G variant needs less proof, since its alleles cannot show its strand. */
    private static final double USUAL_GAPS_IF_PALINDROMIC = 8;

    /** By study, the median gap between the minor alleles' frequencies, which wrong alleles do not change. */
    private final double[] usualGaps;

    private final boolean hasFewLeads;

    FrequencyCheck(Collection<Variant> leads, int studies) {
        hasFewLeads = leads.size() < FEWEST_FOR_A_USUAL_GAP;
        usualGaps = IntStream.range(0, studies)
                .mapToDouble(study -> new Median()
                        .evaluate(leads.stream()
                                .filter(lead -> areKnown(lead, study))
                                .mapToDouble(lead -> Math.min(gap(lead, study), offMirror(lead, study)))
                                .toArray()))
                .toArray();
    }

    /** Whether both the primary and a follow-up study give a variant's frequency. */
    static boolean areKnown(Variant variant, int study) {
        return !Double.isNaN(gap(variant, study));
    }

    /** Whether any follow-up study's frequency is at odds with the primary's. */
    boolean isAtOdds(Variant variant) {
        return IntStream.range(0, usualGaps.length).anyMatch(study -> isAtOdds(variant, study));
    }

    public boolean isAtOdds(Variant variant, int study) {
        Site site = variant.site();
        double gaps =
                Alleles.isPalindromic(site.effectAllele(), site.otherAllele()) ? USUAL_GAPS_IF_PALINDROMIC : USUAL_GAPS;
        double allowed = Math.max(LEAST_GAP, gaps * usualGaps[study]);
        return gap(variant, study) > (hasFewLeads ? Math.min(allowed, LARGEST_GAP_OF_FEW) : allowed);
    }

    /** Whether it is at odds, and would fit the other allele. */
    boolean isMirrored(Variant variant, int study) {
        return isAtOdds(variant, study) && offMirror(variant, study) < MOST_OFF_MIRROR;
    }

    private static double gap(Variant variant, int study) {
        return Math.abs(variant.inPrimary(Measure.EAF) - variant.inFollowUps(Measure.EAF)[study]);
    }

    private static double offMirror(Variant variant, int study) {
        return Math.abs(1 - variant.inPrimary(Measure.EAF) - variant.inFollowUps(Measure.EAF)[study]);
    }
}
