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
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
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
import org.replispark.analysis.known.KnownPositions;
import org.replispark.analysis.proxy.ProxiedLead;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.spark.Shared;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/**
 * The primary's loci, tested.
 *
 * @param tests waits for them. The driver works on them while the executors test the variants
 * @param known null without {@code --known}
 */
public record Loci(
        Supplier<TestedLoci> tests,
        ResultRange.LeadNames names,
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
        KnownPositions known = KnownPositions.of(
                context,
                aligned.input(),
                named.stream().map(LocusMembers.Member::site).toList(),
                leads);
        List<TierLoci> tiers = IntStream.range(0, design.tiers())
                .mapToObj(tier -> TierLoci.of(
                        tier, loci.get(tier).values(), clumps.get().at(tier), variants, proxied, corrections))
                .toList();
        return new Loci(
                started(() -> TestedLoci.of(aligned, corrections, tiers, variants.values(), known, context.genes())),
                names(context, design, clumps, loci),
                known,
                Stream.concat(
                                Stream.ofNullable(known).flatMap(own -> own.warnings().stream()),
                                ProxiedLead.warningsOn(proxied.values(), design).stream())
                        .toList());
    }

    /** The common pool has one thread fewer than there are cores, so the tests and their parallel streams get a pool of their own. */
    private static Supplier<TestedLoci> started(Callable<TestedLoci> tests) {
        ForkJoinPool pool = new ForkJoinPool();
        ForkJoinTask<TestedLoci> task = pool.submit(tests);
        pool.shutdown();
        if (pool.getParallelism() == 1) {
            // One core would gain nothing, and the launcher needs few threads at work to make its class-data archive.
            task.quietlyJoin();
        }
        return task::join;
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
        TestedLoci none = TestedLoci.none(design);
        return new Loci(() -> none, (variant, tier) -> null, null, warnings);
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

    /** Waits for the tests. */
    public TestedLoci tested() {
        return tests.get();
    }

    /** For the setting at an index in {@link Design#settings}. */
    public Optional<LocusFinding> of(int setting) {
        List<LocusFinding> bySetting = tested().bySetting();
        return bySetting.isEmpty() ? Optional.empty() : Optional.of(bySetting.get(setting));
    }
}
