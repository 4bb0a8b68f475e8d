package org.replispark.analysis.loci;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.decide.PooledEffect;
import org.replispark.analysis.decide.TestedVariant;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.known.KnownPositions;
import org.replispark.genome.Genes;
import org.replispark.stats.Combination;
import org.replispark.stats.Evidence;
import org.replispark.stats.effects.WinnersCurse;
import org.replispark.stats.multiple.FisherCounts;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.multiple.RValues;
import org.replispark.stats.multiple.Share;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.ShapeChecks;
import org.replispark.sumstats.variant.Site;

/** Tests the loci of one tier, on the driver. They may be tens of thousands, so it uses all the driver's cores, and several threads may call it. */
final class LocusTests {
    private final Design design;
    private final AlignedVariants aligned;
    private final Corrections corrections;
    private final TierLoci tier;
    private final Map<Site, Integer> regions;
    private final @Nullable Genes genes;
    private final WinnersCurse curse;
    private final List<LocusMembers> clumps;
    private final List<Locus.Described> leads;

    /** The members that are tested in a lead's stead. */
    private final Map<LocusMembers.Member, Locus.Described> others = new ConcurrentHashMap<>();

    private final List<CohortRecord> cohorts;
    private final boolean knowsTests;

    LocusTests(
            AlignedVariants aligned, Corrections corrections, Setting selection, TierLoci tier, @Nullable Genes genes) {
        this.aligned = aligned;
        this.corrections = corrections;
        this.tier = tier;
        this.genes = genes;
        design = aligned.design();
        curse = new WinnersCurse(
                design.order().absZAt(aligned.input().selection().cuts()[selection.tier()]));
        String primary = design.primary();
        knowsTests = primary != null && (design.primaryTests() > 0 || !ShapeChecks.isCut(profileOf(primary)));
        clumps = tier.loci();
        regions = tier.regions(design.locusDistance());
        leads = clumps.parallelStream().map(clump -> describe(clump.lead())).toList();
        List<Profile> profiles =
                design.followUps().stream().map(this::profileOf).toList();
        cohorts = IntStream.range(
                        0, design.primary() == null ? 0 : design.followUps().size())
                .parallel()
                .mapToObj(study -> CohortRecord.of(selection, study, leads, design, profiles.get(study)))
                .toList();
    }

    private Profile profileOf(String study) {
        return aligned.input().scanOf(study).of(study).profile();
    }

    List<CohortRecord> cohorts() {
        return cohorts;
    }

    /** What is learnt once, from the leads of all tiers, and serves every setting. */
    record Background(
            Scales units,
            FrequencyCheck frequencies,
            @Nullable KnownPositions known) {}

    LocusFinding at(Setting setting, Background background) {
        List<Variant> tested = IntStream.range(0, clumps.size())
                .filter(index -> clumps.get(index).tested(setting).isPresent())
                .mapToObj(index -> shown(index, setting).corrected())
                .toList();
        List<Evidence> evidence = tested.stream()
                .map(variant -> new TestedVariant(variant, design, corrections.dependence()).evidence(setting.gamma()))
                .toList();
        Combination test = design.procedure().test();
        double[] logPs = evidence.stream().mapToDouble(one -> one.logP(test)).toArray();
        double[] logAdjusted = design.procedure().logAdjusted(evidence, aligned.unlisted());
        double[] logRValues = logRValues(tested, logPs);
        long found = clumps.stream()
                .filter(clump -> clump.tested(setting.at(1)).isPresent())
                .count();
        List<Locus> loci = new ArrayList<>();
        int next = 0;
        for (int index = 0; index < clumps.size(); index++) {
            Tested result = Tested.NOT;
            if (clumps.get(index).tested(setting).isPresent()) {
                result = new Tested(
                        logPs[next],
                        logAdjusted[next],
                        logRValues[next],
                        evidence.get(next).favoursNegative(test) ? -1 : 1);
                next++;
            }
            Locus locus = judge(setting, index, result, background, found);
            loci.add(locus.withCautions(Caution.of(locus, design, background.frequencies(), found)));
        }
        return LocusFinding.of(
                loci, new Share(FisherCounts.of(evidence)).bounded(), discoveries(setting, evidence), cohorts);
    }

    /**
     * The test of one locus in γ studies.
     *
     * @param stronger the direction with the smaller p-value, which matters only if both are tested
     */
    private record Tested(double logP, double logAdjusted, double logRValue, int stronger) {
        static final Tested NOT = new Tested(Double.NaN, Double.NaN, Double.NaN, 0);

        Locus.Status status(double alpha) {
            if (Double.isNaN(logP)) {
                return Locus.Status.UNTESTED;
            }
            return Procedure.rejects(logAdjusted, alpha) ? Locus.Status.REPLICATED : Locus.Status.NOT_REPLICATED;
        }
    }

    private Locus judge(Setting setting, int index, Tested result, Background background, long found) {
        LocusMembers clump = clumps.get(index);
        Locus.Described shown = shown(index, setting);
        int sign = design.isTwoSided() ? 0 : design.order().sign(shown.variant().primaryZ());
        PooledVerdict pooled =
                PooledVerdict.of(shown, corrections.dependence(), sign, background.units(), design.alpha(), found);
        Locus.Status status = result.status(design.alpha());
        return new Locus(
                setting,
                leads.get(index),
                clump.extent(setting.tier()),
                Objects.requireNonNull(regions.get(clump.lead().site())),
                tier.signals().get(clump.lead().site()),
                shown,
                new Locus.Verdict(
                        status,
                        sign != 0 ? sign : result.stronger(),
                        result.logP(),
                        result.logAdjusted(),
                        result.logRValue(),
                        Reason.of(status, shown.corrected().studies(), pooled, design.alpha())),
                pooled,
                background.units(),
                background.known() == null
                        ? null
                        : background.known().nearest(clump.lead().site()),
                List.of());
    }

    private Map<Procedure, Long> discoveries(Setting setting, List<Evidence> evidence) {
        return design.validProcedures(setting).stream()
                .filter(corrections::allows)
                .collect(Collectors.toMap(
                        Function.identity(),
                        procedure -> procedure.rejections(evidence, aligned.unlisted(), design.alpha())));
    }

    /** They need the number of all the primary's tests, which a table of its hits does not give. */
    private double[] logRValues(List<Variant> tested, double[] logPs) {
        if (!knowsTests) {
            return tested.stream().mapToDouble(variant -> Double.NaN).toArray();
        }
        double[] logPrimary = tested.stream()
                .mapToDouble(variant -> Normal.logUpperTail(-design.order().of(variant.primaryZ())))
                .toArray();
        return RValues.of(aligned.input().selection().tests(), logPrimary, logPs);
    }

    /** The variant whose results a locus's row gives. */
    private Locus.Described shown(int index, Setting setting) {
        LocusMembers.Member member = clumps.get(index).shown(setting);
        return member.equals(clumps.get(index).lead())
                ? leads.get(index)
                : others.computeIfAbsent(member, this::describe);
    }

    private Locus.Described describe(LocusMembers.Member member) {
        Variant variant = Objects.requireNonNull(tier.variants().get(member));
        double z = variant.primaryZ();
        double shrunken = Double.isNaN(z)
                ? Double.NaN
                : correctedBeta(z, variant.inPrimary(Measure.BETA), variant.inPrimary(Measure.SE));
        Variant corrected = corrections.apply(variant);
        return new Locus.Described(
                variant,
                corrected,
                shrunken,
                PooledEffect.of(corrections.dependence().forPooling(corrected)),
                genes == null ? null : genes.nearest(variant.site()),
                tier.proxiesOf(member));
    }

    /** The beta times the corrected z over z. Where z is beta/SE, the equal form with the SE keeps the last digit of stored results. */
    private double correctedBeta(double z, double beta, double se) {
        return z == beta / se ? curse.shrinkage(z) * z * se : curse.shrinkage(z) * beta;
    }
}
