package org.replispark.analysis.pi1;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.Variant;
import org.replispark.stats.Pi1;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.ShapeChecks;

/**
 * One follow-up study's π1 over the leads that it has, and how those that it lacks differ. Rare variants are missing more often, and
 * replicate less often, so π1 does not speak for them.
 *
 * @param pi1 none if the study is cut at a p-value
 * @param mafFound the median minor allele frequency, in the primary, of the leads that the study has; NaN if the primary gives none
 * @param mafMissing the same of those that it lacks
 */
public record CohortPi1(
        Pi1 pi1,
        int missing,
        double mafFound,
        double mafMissing,
        @Nullable Pi1Caution caution) {
    /** With this many leads and a π1 of 0.5, its 95% interval still runs from about 0.2 to 0.75. */
    public static final int FEWEST_LEADS = 50;

    /** Below about this many, the smoothed estimate is noisy. */
    public static final int FEWEST_TO_SMOOTH = 1_000;

    /** A study that has nearly every lead cannot have lost many to a cut. */
    private static final double LEAST_MISSING_BY_A_CUT = 0.02;

    /**
     * Takes the leads as they are tested, with every measure.
     *
     * @param study the follow-up study's index
     * @param proxies how many of the leads it has only by a proxy. A cut may be why it lacks those too
     * @param profile of all that study's rows
     */
    public static CohortPi1 of(List<Variant> leads, int study, int proxies, Profile profile) {
        Map<Boolean, List<Variant>> byPresence =
                leads.stream().collect(Collectors.partitioningBy(lead -> !Double.isNaN(lead.z()[study])));
        List<Variant> found = Objects.requireNonNull(byPresence.get(true));
        List<Variant> missing = Objects.requireNonNull(byPresence.get(false));
        boolean isCut =
                missing.size() + proxies > LEAST_MISSING_BY_A_CUT * leads.size() && seemsCut(profile, found.size());
        return new CohortPi1(
                isCut
                        ? Pi1.NONE
                        : Pi1.of(found.stream()
                                .mapToDouble(lead -> Math.exp(Normal.logBothTails(lead.z()[study])))
                                .toArray()),
                missing.size(),
                medianMaf(found),
                medianMaf(missing),
                isCut ? Pi1Caution.CUT_AT_P : found.size() < FEWEST_LEADS ? Pi1Caution.FEW_LEADS : null);
    }

    /** A look-up of little but the leads has few weak results wherever nearly all replicate, so it counts as cut only if it has none. */
    private static boolean seemsCut(Profile profile, int found) {
        boolean isLookUp = profile.count() <= 2L * found;
        return profile.count() >= FEWEST_LEADS
                && (profile.lacksWeakest()
                        || (isLookUp ? profile.weakFraction() == 0 : ShapeChecks.holdsOnlyHits(profile)));
    }

    private static double medianMaf(List<Variant> leads) {
        return new Median()
                .evaluate(leads.stream()
                        .mapToDouble(CohortPi1::maf)
                        .filter(Double::isFinite)
                        .toArray());
    }

    private static double maf(Variant lead) {
        double frequency = lead.inPrimary(Measure.EAF);
        return Double.isNaN(frequency) ? lead.inPrimary(Measure.MAF) : Math.min(frequency, 1 - frequency);
    }

    /** Whether readers are shown the estimates. cohorts.tsv has those from few leads too. */
    public boolean isShown() {
        return caution != Pi1Caution.CUT_AT_P && caution != Pi1Caution.FEW_LEADS;
    }

    /** The same record, of a study that shares samples with the primary. */
    public CohortPi1 sharingSamples() {
        return new CohortPi1(pi1, missing, mafFound, mafMissing, isShown() ? Pi1Caution.SHARED_SAMPLES : caution);
    }
}
