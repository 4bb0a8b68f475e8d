package org.replispark.analysis.loci;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.clump.SelectedVariant;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.known.KnownPositions;
import org.replispark.analysis.proxy.ProxiedLead;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.spark.Shared;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/**
 * The primary's loci, tested.
 *
 * @param bySetting empty if there are none: for want of a primary study or a list, or since they are too many
 * @param units which studies' effects may be pooled, as far as the files and the leads show
 * @param known null without {@code --known}
 */
public record Loci(
        List<LocusFinding> bySetting,
        ResultRange.LeadNames names,
        Scales units,
        FrequencyCheck frequencies,
        @Nullable KnownPositions known,
        List<Warning> warnings) {
    private static final String JOB = "Testing loci";

    public static Loci test(RunContext context, AlignedVariants aligned, Corrections corrections)
            throws MeasuresNeededException {
        Design design = aligned.design();
        if (!design.mayHaveLoci()) {
            return none(design, List.of());
        }
        if (aligned.input().clumps().count(aligned.summary().selectedAt(design.tiers() - 1)) > design.mostLoci()) {
            return none(design, List.of(tooMany(design, aligned.summary().hasPositions())));
        }
        Shared<Clumps> clumps = context.broadcast(aligned.input().clumps(), Clumps.class);
        List<Map<Clumps.Lead, LocusMembers>> loci = context.job(JOB, () -> gather(aligned, corrections, clumps));
        List<LocusMembers> all =
                loci.stream().flatMap(own -> own.values().stream()).distinct().toList();
        Set<LocusMembers.Member> named =
                all.stream().flatMap(LocusMembers::named).collect(Collectors.toCollection(LinkedHashSet::new));
        requireMeasures(aligned.input(), named);
        Map<LocusMembers.Member, Variant> variants = context.job(JOB, () -> inFull(context, aligned, named));

        List<Variant> leads = all.stream()
                .map(locus -> Objects.requireNonNull(variants.get(locus.lead())))
                .distinct()
                .toList();
        Map<Site, ProxiedLead> proxied = context.job(JOB, () -> ProxiedLead.find(context, aligned.input(), leads));
        Map<Integer, LocusTests> byTier = new HashMap<>();
        design.settings()
                .forEach(setting -> byTier.computeIfAbsent(
                        setting.tier(),
                        tier -> new LocusTests(
                                aligned,
                                corrections,
                                setting,
                                TierLoci.of(
                                        tier,
                                        loci.get(tier).values(),
                                        clumps.get().at(tier),
                                        variants,
                                        proxied,
                                        corrections),
                                context.genes())));
        List<CohortRecord> strictest = Objects.requireNonNull(byTier.get(0)).cohorts();
        LocusTests.Background background = new LocusTests.Background(
                design.scales()
                        .withUnlikePrimary(study ->
                                study < strictest.size() && strictest.get(study).isUnlikePrimary()),
                new FrequencyCheck(variants.values(), design.followUps().size()),
                KnownPositions.of(
                        context,
                        aligned.input(),
                        named.stream().map(LocusMembers.Member::site).toList(),
                        leads));
        return new Loci(
                design.settings().parallelStream()
                        .map(setting -> Objects.requireNonNull(byTier.get(setting.tier()))
                                .at(setting, background))
                        .toList(),
                names(context, design, clumps, loci),
                background.units(),
                background.frequencies(),
                background.known(),
                Stream.concat(
                                Stream.ofNullable(background.known()).flatMap(known -> known.warnings().stream()),
                                ProxiedLead.warningsOn(proxied.values(), design).stream())
                        .toList());
    }

    /** Each tier's loci. Where one clumping serves them all, they are gathered once. */
    private static List<Map<Clumps.Lead, LocusMembers>> gather(
            AlignedVariants aligned, Corrections corrections, Shared<Clumps> clumps) {
        IdentityHashMap<Clumps, Map<Clumps.Lead, LocusMembers>> gathered = new IdentityHashMap<>();
        return IntStream.range(0, aligned.design().tiers())
                .mapToObj(tier -> gathered.computeIfAbsent(
                        clumps.get().at(tier), absent -> LocusMembers.gather(aligned, corrections, clumps, tier)))
                .toList();
    }

    private static Loci none(Design design, List<Warning> warnings) {
        return new Loci(
                List.of(), (variant, tier) -> null, design.scales(), new FrequencyCheck(List.of(), 0), null, warnings);
    }

    private static Warning tooMany(Design design, boolean hasPositions) {
        return new Warning(
                "too_many_loci",
                "There are more than " + Words.count(design.mostLoci()) + " loci, so only the variants are tested.",
                design.hasOneLead()
                        ? "Choose a stricter selection, or fewer settings."
                        : design.hasList()
                                ? "List fewer, or give --effects for the effect sizes of all."
                                : hasPositions
                                        ? "Choose a larger --locus-distance, or a stricter selection."
                                        : "Without positions each selected variant is one. Choose a stricter selection.");
    }

    private static void requireMeasures(ScannedStudies input, Set<LocusMembers.Member> members)
            throws MeasuresNeededException {
        for (LocusMembers.Member member : members) {
            if (input.plan().sendsZAlone()
                    && !input.clumps()
                            .testedPositions()
                            .mayContain(VariantKey.of(input.design().match(), member.site())
                                    .hash())) {
                throw new MeasuresNeededException(member.site());
            }
        }
    }

    private static Map<LocusMembers.Member, Variant> inFull(
            RunContext context, AlignedVariants aligned, Set<LocusMembers.Member> members) {
        Map<LocusMembers.Member, Variant> variants =
                aligned
                        .inFull(
                                context,
                                members.stream().map(LocusMembers.Member::site).toList())
                        .stream()
                        .collect(Collectors.toMap(
                                variant -> LocusMembers.Member.of(variant, aligned.design()),
                                Function.identity(),
                                BinaryOperator.minBy(Comparator.comparing(Variant::z, Arrays::compare))));
        variants.keySet().retainAll(members);
        return variants;
    }

    private record Labels(HashMap<Clumps.Lead, String> byLead) implements Serializable {}

    private static ResultRange.LeadNames names(
            RunContext context, Design design, Shared<Clumps> clumps, List<Map<Clumps.Lead, LocusMembers>> loci) {
        HashMap<Clumps.Lead, String> byLead = new HashMap<>();
        loci.forEach(own -> own.forEach(
                (lead, members) -> byLead.put(lead, members.lead().site().label())));
        Shared<Labels> labels = context.broadcast(new Labels(byLead), Labels.class);
        return (variant, tier) -> labels.get()
                .byLead()
                .get(clumps.get()
                        .at(tier)
                        .leadOf(new SelectedVariant.Of(
                                variant.site(), LocusMembers.orderOf(variant.primaryZ(), design))));
    }

    /** For the setting at an index in {@link Design#settings}. */
    public Optional<LocusFinding> of(int setting) {
        return bySetting.isEmpty() ? Optional.empty() : Optional.of(bySetting.get(setting));
    }
}
