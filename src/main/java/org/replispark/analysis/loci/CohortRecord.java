package org.replispark.analysis.loci;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.pi1.CohortPi1;
import org.replispark.stats.effects.EffectRatio;
import org.replispark.stats.effects.Slope;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.qc.Profile;

/**
 * How one follow-up study does at the primary's leads, with one-sided p-values in the tested direction d.
 *
 * @param selection any setting of the tier; γ plays no part
 * @param found n, the leads that the study has
 * @param proxies how many of those it has by a proxy
 * @param sameDirection those with d·z &gt; 0
 * @param nominal those with p ≤ α
 * @param bonferroni those with p ≤ α/n
 * @param expectedNominal ΣΦ(d·β/SE − z_α), with the primary's corrected effect β and the study's SE: how many would be nominal if
 *     every effect were the primary's
 * @param slope of the study's effects on those corrected effects
 * @param ratio of the same two, as a mean over the leads; none unless the files allow that they are in one unit
 * @param departing the leads whose own ratios are not that one, the furthest first
 * @param isUnlikePrimary whether the effects are so far from the primary's that they seem to be in another unit
 */
public record CohortRecord(
        Setting selection,
        String study,
        int leads,
        int found,
        int sameDirection,
        int nominal,
        int bonferroni,
        double expectedNominal,
        Slope slope,
        EffectRatio ratio,
        List<Locus.Described> departing,
        boolean isUnlikePrimary,
        CohortPi1 pi1,
        int proxies) {
    /** Results name no more of the departing leads: thousands would make a cell that spreadsheets and Python's csv refuse. */
    public static final int MOST_DEPARTING = 300;

    // The thresholds of another unit, which docs/checks.md documents.
    private static final int FEWEST_LEADS = 3;
    private static final double STANDARD_ERRORS = 3;
    private static final double LEAST_SLOPE = 0.25;
    private static final double MOST_SLOPE = 2.5;
    private static final double MOST_LIKE_SPREAD = 1.5;
    private static final double STRONG_Z = 5;

    static CohortRecord of(Setting selection, int study, List<Locus.Described> leads, Design design, Profile profile) {
        List<Locus.Described> found = leads.stream()
                .filter(lead -> !Double.isNaN(lead.corrected().z()[study]))
                .toList();
        double[] z = new double[found.size()];
        double[] betas = new double[z.length];
        double[] errors = new double[z.length];
        double[] corrected = new double[z.length];
        double[] primaryErrors = new double[z.length];
        int proxies = 0;
        for (int i = 0; i < z.length; i++) {
            Locus.Described lead = found.get(i);
            Variant variant = lead.corrected();
            int sign = design.order().sign(variant.primaryZ());
            z[i] = sign * variant.z()[study];
            betas[i] = sign * variant.inFollowUps(Measure.BETA)[study];
            errors[i] = variant.inFollowUps(Measure.SE)[study];
            corrected[i] = sign * lead.correctedBeta();
            primaryErrors[i] = variant.inPrimary(Measure.SE);
            proxies += lead.proxies().containsKey(study) ? 1 : 0;
        }

        double critical = Normal.upperQuantile(design.alpha());
        double expected = IntStream.range(0, z.length)
                .mapToDouble(i -> Normal.cdf(corrected[i] / errors[i] - critical))
                .filter(power -> !Double.isNaN(power))
                .reduce(Double::sum)
                .orElse(Double.NaN);
        Slope slope = Slope.of(corrected, betas, errors);
        EffectRatio ratio = design.scales().agreeWithPrimary(study)
                ? EffectRatio.of(corrected, primaryErrors, betas, errors, design.alpha())
                : EffectRatio.NONE;
        return new CohortRecord(
                selection,
                design.followUps().get(study),
                leads.size(),
                z.length,
                (int) Arrays.stream(z).filter(value -> value > 0).count(),
                significant(z, design.alpha()),
                significant(z, design.alpha() / z.length),
                expected,
                slope,
                ratio,
                ratio.departing().stream().map(found::get).toList(),
                z.length >= FEWEST_LEADS
                        && isFarFromOne(slope)
                        && holdsAtStrongLeads(found, corrected, betas, errors)
                        && !hasPrimarysSpread(found, study),
                CohortPi1.of(leads.stream().map(Locus.Described::corrected).toList(), study, proxies, profile),
                proxies);
    }

    /** The effects are clearly there, and clearly far from the primary's. A slope near 0 is no replication, and no other unit. */
    private static boolean isFarFromOne(Slope slope) {
        double size = Math.abs(slope.value());
        double margin = STANDARD_ERRORS * slope.se();
        return size > margin && (size + margin < LEAST_SLOPE || size - margin > MOST_SLOPE);
    }

    /** Under a lax selection most leads are chance peaks, which pull the slope towards 0 in any unit. So the strong leads, if there are some, must show it too. */
    private static boolean holdsAtStrongLeads(
            List<Locus.Described> leads, double[] corrected, double[] betas, double[] errors) {
        IntPredicate isStrong = i -> Math.abs(leads.get(i).variant().primaryZ()) >= STRONG_Z;
        // A slope leaves out the points that have a NaN.
        double[] ofStrong = IntStream.range(0, leads.size())
                .mapToDouble(i -> isStrong.test(i) ? corrected[i] : Double.NaN)
                .toArray();
        return IntStream.range(0, leads.size()).filter(isStrong).count() < FEWEST_LEADS
                || isFarFromOne(Slope.of(ofStrong, betas, errors));
    }

    /** SE·√N measures the trait's spread in a study's unit. If that is the primary's, small effects are really small. */
    private static boolean hasPrimarysSpread(List<Locus.Described> leads, int study) {
        double ratio = new Median()
                .evaluate(leads.stream()
                        .map(Locus.Described::variant)
                        .mapToDouble(lead -> lead.inFollowUps(Measure.SE)[study]
                                / lead.inPrimary(Measure.SE)
                                * Math.sqrt(lead.inFollowUps(Measure.N)[study] / lead.inPrimary(Measure.N)))
                        .filter(Double::isFinite)
                        .toArray());
        return Math.max(ratio, 1 / ratio) < MOST_LIKE_SPREAD;
    }

    /** Whether its effects can be compared with the primary's, as the ratio and the expected count do. */
    public boolean hasRatio() {
        return !Double.isNaN(ratio.value());
    }

    private static int significant(double[] z, double level) {
        return (int) Arrays.stream(z)
                .filter(value -> PooledVerdict.isSignificant(value, level))
                .count();
    }

    /** The sign test, P(Binomial(n, 1/2) ≥ the count in the same direction); NaN if the study has no lead. */
    public double signP() {
        return signP(sameDirection, found);
    }

    static double signP(long sameDirection, long found) {
        return found == 0
                ? Double.NaN
                : sameDirection == 0
                        ? 1
                        : RegularizedBeta.value(0.5, (double) sameDirection, found - sameDirection + 1.0);
    }
}
