package org.replispark.output.report;

import static org.replispark.output.report.Page.ABSENT;
import static org.replispark.output.report.Page.EFFECT_DIGITS;
import static org.replispark.output.report.Page.model;
import static org.replispark.output.report.Page.number;
import static org.replispark.output.report.Page.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.loci.Locus;
import org.replispark.stats.effects.MetaAnalysis;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;

/** The variants that the report's rows refer to by number. Each stands once, however many settings show it. */
final class VariantRows {
    private final Scales units;
    private final PhenotypeRows phenotypes;
    private final Map<Locus.Described, Integer> ofLoci = new HashMap<>();
    private final Map<Site, Integer> single = new HashMap<>();
    private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();

    VariantRows(Scales units, PhenotypeRows phenotypes) {
        this.units = units;
        this.phenotypes = phenotypes;
    }

    /** Every variant that a row has referred to, by its number. */
    Map<String, @Nullable Object> all() {
        return Page.packed(rows);
    }

    /** For a variant of a locus. Tiers share it only if their corrections for the winner's curse agree. */
    int numberOf(Locus.Described described) {
        return ofLoci.computeIfAbsent(described, this::add);
    }

    /** For a variant that is shown without a locus. */
    int numberOfSingle(Locus.Described described) {
        return single.computeIfAbsent(described.variant().site(), absent -> add(described));
    }

    private int add(Locus.Described described) {
        Map<String, @Nullable Object> row = describe(described);
        Optional.ofNullable(described.variant().site().phenotype())
                .ifPresent(name -> row.put("phenotype", phenotypes.numberOf(name)));
        rows.add(row);
        return rows.size() - 1;
    }

    /** A study has its Z-score only if it has no effect size, which would give that back. */
    private Map<String, @Nullable Object> describe(Locus.Described described) {
        // The page plots what was tested, which differs from the studies' own values under --overlap.
        Variant variant = described.corrected();
        Site site = variant.site();
        double[] z = variant.inAll(Measure.Z);
        double[] betas = variant.carries(Measure.SE) ? variant.inAll(Measure.BETA) : new double[0];
        double[] errors = variant.carries(Measure.SE) ? variant.inAll(Measure.SE) : new double[0];
        List<@Nullable Double> studies = new ArrayList<>();
        for (int study = 0; study < z.length; study++) {
            boolean hasEffect = study < betas.length && !Double.isNaN(betas[study] + errors[study]);
            studies.add(number(hasEffect ? betas[study] : z[study], EFFECT_DIGITS));
            studies.add(hasEffect ? number(errors[study], EFFECT_DIGITS) : null);
        }
        MetaAnalysis pooled = described.followUpEffect(units);
        MetaAnalysis.Estimate combined = described.combinedEffect(units);
        return model(
                "id",
                Words.clip(site.label()),
                "chrom",
                clip(site.chromosome()),
                "pos",
                site.hasPosition() ? site.position() : null,
                "effect",
                clip(site.effectAllele()),
                "other",
                clip(site.otherAllele()),
                "gene",
                described.gene() == null ? null : Words.clip(described.gene().name()),
                "primary",
                Page.height(Normal.logBothTails(variant.primaryZ())),
                "corrected",
                number(described.correctedBeta(), EFFECT_DIGITS),
                "pooled",
                pooled.studies() == 0
                        ? null
                        : rounded(
                                EFFECT_DIGITS + 1,
                                pooled.fixed().beta(),
                                pooled.fixed().se(),
                                pooled.random().beta(),
                                pooled.random().se(),
                                pooled.inconsistency()),
                "partly",
                pooled.studies() == 0 || pooled.studies() == variant.studies()
                        ? ABSENT
                        : pooled.studies() + " of " + variant.studies(),
                "combined",
                Double.isNaN(combined.beta())
                        ? ABSENT
                        : Arrays.asList(
                                number(combined.beta(), EFFECT_DIGITS + 1),
                                number(combined.se(), EFFECT_DIGITS),
                                Page.height(combined.logP())),
                "eaf",
                number(described.frequency(), EFFECT_DIGITS),
                "signs",
                Arrays.equals(variant.z(), described.variant().z()) ? ABSENT : Locus.directionsOf(described.variant()),
                "proxies",
                described.proxies().isEmpty()
                        ? ABSENT
                        : described.proxies().entrySet().stream()
                                .map(own -> List.of(
                                        own.getKey(),
                                        Words.clip(own.getValue().site().label()),
                                        own.getValue().site().position(),
                                        Double.valueOf(
                                                Words.fixed(own.getValue().r2(), 2))))
                                .toList(),
                "oneUnit",
                units.agreeWithPrimary(variant.z()) ? 1 : ABSENT,
                "studies",
                Page.joined(studies));
    }

    private static @Nullable String clip(@Nullable String text) {
        return text == null ? null : Words.clip(text);
    }
}
