package org.replispark.analysis.loci;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.genome.Genes;
import org.replispark.sumstats.variant.Site;

/** Judges what the loci and their options show. docs/checks.md has the main thresholds. */
public final class LocusChecks {
    private static final double LARGEST_P_LIKE_Q = 1e-5;
    private static final int MOST_NAMED = 10;

    private LocusChecks() {}

    public static List<Warning> of(RunContext context, AlignedVariants aligned, Loci loci) {
        Genes genes = context.genes();
        Design design = aligned.design();
        List<Warning> warnings = new ArrayList<>(loci.warnings());
        design.qs().stream()
                .filter(q -> q <= LARGEST_P_LIKE_Q)
                .findFirst()
                .ifPresent(q -> warnings.add(new Warning(
                        "q_like_p",
                        "--q is " + Words.small(q) + ", which is a false discovery rate here and no p-value.",
                        "To select at that p-value, give it as --select-p.")));
        notFound(context, aligned).ifPresent(warnings::add);
        if (genes != null) {
            genes(genes, loci, aligned.input().builds().ofResults()).ifPresent(warnings::add);
        }
        loci.of(0).stream()
                .flatMap(strictest -> strictest.cohorts().stream())
                .filter(CohortRecord::isUnlikePrimary)
                .map(LocusChecks::otherScale)
                .forEach(warnings::add);
        if (design.primary() != null) {
            warnings.addAll(LeadChecks.of(testedVariants(loci), loci.tested().frequencies(), design.followUps()));
        }
        return warnings;
    }

    /** Each once, though several settings share it. */
    private static List<Variant> testedVariants(Loci loci) {
        Map<Site, Variant> bySite = new TreeMap<>();
        loci.tested().all().forEach(locus -> bySite.put(locus.site(), locus.variant()));
        return List.copyOf(bySite.values());
    }

    private static Warning otherScale(CohortRecord cohort) {
        return new Warning(
                "effect_scale",
                Words.printable(cohort.study()) + ": its effects are "
                        + Words.significant(Math.abs(cohort.slope().value()), 2)
                        + " times the primary's, so they may be on another scale.",
                "If the units differ, the pooled effects in leads.tsv and the expected count are wrong. The tests stay valid, though --test meta weights that study badly, and the pooled verdict is from the Z-scores. For a linear model of a binary trait, give scale, cases and controls in the sheet.");
    }

    private static Optional<Warning> notFound(RunContext context, AlignedVariants aligned) {
        List<String> names = aligned.notFound(context.side().list()).stream()
                .map(entry -> entry.site().label())
                .toList();
        String primary = aligned.design().primary();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "not_found",
                        Words.count(names.size(), "listed variant is", "listed variants are")
                                + " not among the usable rows of "
                                + (primary == null ? "any study" : Words.printable(primary)) + ": "
                                + Words.list(names.subList(0, Math.min(MOST_NAMED, names.size())))
                                + (names.size() > MOST_NAMED ? ", and more in not_found.tsv." : "."),
                        "Check that the list has the study's ids, or positions on its build."));
    }

    private static Optional<Warning> genes(Genes genes, Loci loci, Optional<String> build) {
        if (genes.build() != null && build.isPresent() && !build.get().equals(genes.build())) {
            return Optional.of(new Warning(
                    "genes_build",
                    "The genes are on " + genes.build() + " and the results on " + Words.printable(build.get())
                            + ", so the nearest genes are wrong.",
                    "Give --genes a file on the primary's build."));
        }
        List<Locus> all = loci.tested().all();
        boolean unused = loci.tested().bySetting().isEmpty()
                || (!all.isEmpty()
                        && all.stream().allMatch(lead -> lead.tested().gene() == null));
        return !unused
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                "unused_genes",
                                "No locus got a gene from --genes.",
                                "Loci need a primary study or --variants, positions, and the chromosomes' names of that file."));
    }
}
