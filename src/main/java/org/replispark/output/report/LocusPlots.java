package org.replispark.output.report;

import static org.replispark.output.report.Page.model;
import static org.replispark.output.report.Page.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.design.Scales;
import org.replispark.analysis.loci.Caution;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.loci.PooledVerdict;
import org.replispark.analysis.loci.Reason;
import org.replispark.analysis.pi1.CohortPi1;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.output.prose.Labels;
import org.replispark.output.prose.Pi1Sentences;
import org.replispark.output.prose.Verdicts;
import org.replispark.stats.Pi1;
import org.replispark.stats.effects.MetaAnalysis;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;

/** The data of the report's tables and plots of loci, variants and cohorts. A variant stands once, however many settings show it. */
final class LocusPlots {
    static final int MOST_LOCI = 5_000;

    static final Comparator<Locus> STRONGEST =
            Comparator.comparingDouble(locus -> -Math.abs(locus.lead().variant().primaryZ()));

    /** Loci are left out only once the page's other lists have been thinned this much. */
    private static final int SPARED_THINNING = 4;

    private static final int EFFECT_DIGITS = 3;
    /** In the place of what a row lacks, where 0 is no value. It is shorter than null. */
    private static final Object ABSENT = 0;

    /** Each study's frequencies are plotted for so many of the strongest loci, and for any at which they are at odds. */
    private static final int MOST_FREQUENCIES = 300;

    private final Analysis analysis;
    private final int thinning;
    private final PhenotypeRows phenotypes;
    private final RegionalPlots regional;
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<Map<String, @Nullable Object>> variants = new ArrayList<>();

    LocusPlots(Analysis analysis, int thinning, PhenotypeRows phenotypes) {
        this.phenotypes = phenotypes;
        regional = new RegionalPlots(analysis, thinning);
        this.analysis = analysis;
        this.thinning = thinning;
    }

    /** The loci that are strongest in the primary. They have regional plots, and without phenotypes the page shows no others. */
    static List<Locus> shown(Finding finding, int thinning) {
        return finding.loci().stream()
                .flatMap(loci -> loci.strongestFirst().stream())
                .limit(MOST_LOCI / Math.max(1, thinning / SPARED_THINNING))
                .toList();
    }

    /** Complete once the loci of every setting have been asked for. */
    RegionalPlots regional() {
        return regional;
    }

    /** Every variant that a row has referred to, by its number. */
    Map<String, @Nullable Object> variants() {
        return Page.packed(variants);
    }

    Map<String, @Nullable Object> loci(Finding finding, PlotData plot) {
        List<Locus> shown = analysis.design().hasPhenotypes() ? phenotypes.loci(finding) : shown(finding, thinning);
        return Page.packed(IntStream.range(0, shown.size())
                .mapToObj(rank -> locus(shown.get(rank), rank, plot))
                .toList());
    }

    private Map<String, @Nullable Object> locus(Locus locus, int rank, PlotData plot) {
        PooledVerdict pooled = locus.pooled();
        boolean isExplained = locus.verdict().reason() != null && !Double.isNaN(pooled.power());
        return model(
                "lead",
                numberOf(locus.lead()),
                "tested",
                numberOf(locus.tested()),
                "before",
                locus.leadSite().position() - locus.extent().start(),
                "after",
                locus.extent().end() - locus.leadSite().position(),
                "size",
                locus.extent().variants(),
                "status",
                locus.verdict().status().ordinal(),
                "height",
                Page.height(locus.verdict().logP()),
                "adjusted",
                Page.height(locus.verdict().logAdjusted()),
                "rValue",
                Page.height(locus.verdict().logRValue()),
                "region",
                region(locus, plot),
                "surroundings",
                regional.add(locus, rank),
                "reason",
                locus.verdict().reason() == null
                        ? null
                        : Verdicts.REASONS.indexOf(locus.verdict().reason()),
                "call",
                pooled.call() == null ? null : pooled.call().ordinal(),
                "pooledP",
                Page.height(pooled.logP()),
                "againstPrimary",
                isExplained
                        ? rounded(
                                EFFECT_DIGITS,
                                pooled.ratio().value(),
                                pooled.ratio().se(),
                                pooled.power(),
                                pooled.sizeNeeded(),
                                pooled.ratio().least(),
                                pooled.ratio().most())
                        : ABSENT,
                "cautions",
                locus.cautions().stream().map(Caution::ordinal).toList(),
                "known",
                locus.known() == null ? ABSENT : Words.clip(locus.known().variant()),
                "nearKnown",
                analysis.known().filter(known -> known.isNear(locus.leadSite())).isPresent() ? 1 : ABSENT,
                "frequencies",
                rank < MOST_FREQUENCIES / thinning || locus.cautions().contains(Caution.FREQUENCY_MISMATCH)
                        ? frequencies(locus.variant())
                        : ABSENT);
    }

    /** Each follow-up study's frequency, and the studies in which it is at odds with the primary's. */
    private Object frequencies(Variant variant) {
        double[] own = variant.inFollowUps(Measure.EAF);
        return Double.isNaN(variant.inPrimary(Measure.EAF))
                ? ABSENT
                : List.of(
                        rounded(EFFECT_DIGITS, own),
                        IntStream.range(0, own.length)
                                .filter(study -> analysis.frequencies().isAtOdds(variant, study))
                                .boxed()
                                .toList());
    }

    private static List<@Nullable Double> rounded(int digits, double... values) {
        return Arrays.stream(values).mapToObj(value -> number(value, digits)).toList();
    }

    /** What the page calls the reasons, the pooled verdicts and the cautions, in the order in which rows refer to them. */
    static Map<String, @Nullable Object> labels() {
        return model(
                "replicated", Labels.of((Reason) null),
                "reasons",
                        Verdicts.REASONS.stream()
                                .map(reason -> labelled(reason, Labels.of(reason)))
                                .toList(),
                "calls",
                        Arrays.stream(PooledVerdict.Call.values())
                                .map(call -> labelled(call, Labels.of(call)))
                                .toList(),
                "cautions",
                        Arrays.stream(Caution.values())
                                .map(caution -> labelled(caution, Labels.of(caution)))
                                .toList());
    }

    private static Map<String, @Nullable Object> labelled(Enum<?> code, Labels.Label label) {
        return model("code", Words.label(code), "text", label.text(), "meaning", label.meaning());
    }

    /** Of all the loci, shown or not: how many replicate, and how many fail for each reason. */
    static List<Long> outcomes(LocusFinding loci) {
        return Stream.concat(
                        Stream.of(loci.replicated()), Verdicts.REASONS.stream().map(reason ->
                                (long) loci.failingFor(reason).size()))
                .toList();
    }

    /** Triples of the distance from the locus's start and the two heights. */
    private List<@Nullable Number> region(Locus lead, PlotData plot) {
        List<@Nullable Number> values = new ArrayList<>();
        for (RegionPoints.Point point : plot.regions.of(lead, thinning)) {
            values.add(point.position() - lead.extent().start());
            values.add(number(point.primary(), EFFECT_DIGITS));
            values.add(number(point.replication(), EFFECT_DIGITS));
        }
        return values;
    }

    /** The most significant single variants, as rows like those of the loci. */
    Map<String, @Nullable Object> topVariants(PlotData plot) {
        return Page.packed(Page.first(plot.top(), PlotData.TOP_ROWS / thinning).stream()
                .map(row -> model(
                        "tested",
                                numberOf(
                                        row.site(),
                                        new Locus.Described(
                                                row.variant(),
                                                analysis.corrections().apply(row.variant()),
                                                Double.NaN,
                                                row.context().pooled(),
                                                null,
                                                Collections.emptyNavigableMap())),
                        "status",
                                (row.verdict().replicated() ? Locus.Status.REPLICATED : Locus.Status.NOT_REPLICATED)
                                        .ordinal(),
                        "height", Page.height(row.logP()),
                        "adjusted", Page.height(row.verdict().logAdjusted()),
                        "minStudies", row.minStudies()))
                .toList());
    }

    Map<String, @Nullable Object> cohorts(Finding finding) {
        return Page.packed(finding.loci().stream()
                .flatMap(loci -> loci.cohorts().stream())
                .map(cohort -> withPi1(
                        cohort,
                        model(
                                "found",
                                cohort.found(),
                                "proxies",
                                cohort.proxies(),
                                "same",
                                cohort.sameDirection(),
                                "signP",
                                Page.height(Math.log(Math.max(Double.MIN_VALUE, cohort.signP()))),
                                "nominal",
                                cohort.nominal(),
                                "bonferroni",
                                cohort.bonferroni(),
                                "expected",
                                cohort.hasRatio() && !cohort.isUnlikePrimary()
                                        ? number(cohort.expectedNominal(), 5)
                                        : null,
                                "ratio",
                                number(cohort.ratio().value(), 5),
                                "ratioSe",
                                number(cohort.ratio().se(), 5),
                                "departing",
                                cohort.departing().stream()
                                        .limit(analysis.design().hasPhenotypes() ? 0 : CohortRecord.MOST_DEPARTING)
                                        .map(this::numberOf)
                                        .toList())))
                .toList());
    }

    private Map<String, @Nullable Object> withPi1(CohortRecord cohort, Map<String, @Nullable Object> row) {
        CohortPi1 own = analysis.pi1Of(cohort);
        Pi1 pi1 = own.pi1();
        row.putAll(model(
                "pi1", own.isShown() ? List.of(pi1.estimate(), pi1.low(), pi1.high(), pi1.smoothed()) : ABSENT,
                "histogram", pi1.histogram(),
                "pi1Caution", own.caution() == null ? null : Labels.of(own.caution()),
                "sameShare", cohort.found() == 0 ? null : Pi1Sentences.sameShare(cohort),
                "missing", own.missing(),
                "mafFound", Double.isNaN(own.mafFound()) ? null : Pi1Sentences.frequency(own.mafFound()),
                "mafMissing", Double.isNaN(own.mafMissing()) ? null : Pi1Sentences.frequency(own.mafMissing())));
        return row;
    }

    /** Each tier has its own, since the winner's curse depends on the selection. */
    private int numberOf(Locus.Described described) {
        return numberOf(described, described);
    }

    private int numberOf(Object key, Locus.Described described) {
        return numbers.computeIfAbsent(key, absent -> {
            Map<String, @Nullable Object> variant = describe(described, analysis.units());
            Optional.ofNullable(described.variant().site().phenotype())
                    .ifPresent(name -> variant.put("phenotype", phenotypes.numberOf(name)));
            variants.add(variant);
            return variants.size() - 1;
        });
    }

    /** A study has its Z-score only if it has no effect size, which would give that back. */
    private static Map<String, @Nullable Object> describe(Locus.Described described, Scales units) {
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
