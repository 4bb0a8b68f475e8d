package org.replispark.output.report;

import static org.replispark.output.report.Page.ABSENT;
import static org.replispark.output.report.Page.EFFECT_DIGITS;
import static org.replispark.output.report.Page.model;
import static org.replispark.output.report.Page.number;
import static org.replispark.output.report.Page.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.loci.Caution;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.loci.PooledVerdict;
import org.replispark.analysis.loci.Reason;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.output.plots.PlotData;
import org.replispark.output.plots.RegionPoints;
import org.replispark.output.plots.ShownLoci;
import org.replispark.output.prose.Labels;
import org.replispark.output.prose.Verdicts;
import org.replispark.sumstats.Measure;

/** The data of the report's tables and plots of loci, and of single variants. */
final class LocusRows {
    /** Each study's frequencies are plotted for so many of the strongest loci, and for any at which they are at odds. */
    private static final int MOST_FREQUENCIES = 300;

    private final Analysis analysis;
    private final int thinning;
    private final PhenotypeRows phenotypes;
    private final RegionalPlots regional;
    private final VariantRows variants;

    LocusRows(Analysis analysis, int thinning, PhenotypeRows phenotypes, VariantRows variants) {
        this.analysis = analysis;
        this.thinning = thinning;
        this.phenotypes = phenotypes;
        this.variants = variants;
        regional = new RegionalPlots(analysis, thinning);
    }

    /** Complete once the loci of every setting have been asked for. */
    RegionalPlots regional() {
        return regional;
    }

    Map<String, @Nullable Object> loci(Finding finding, PlotData plot) {
        List<Locus> shown =
                analysis.design().hasPhenotypes() ? phenotypes.loci(finding) : ShownLoci.of(finding, thinning);
        return Page.packed(IntStream.range(0, shown.size())
                .mapToObj(rank -> locus(shown.get(rank), rank, plot))
                .toList());
    }

    private Map<String, @Nullable Object> locus(Locus locus, int rank, PlotData plot) {
        PooledVerdict pooled = locus.pooled();
        boolean isExplained = locus.verdict().reason() != null && !Double.isNaN(pooled.power());
        return model(
                "lead",
                variants.numberOf(locus.lead()),
                "tested",
                variants.numberOf(locus.tested()),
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
        for (RegionPoints.Point point : plot.regions().of(lead, thinning)) {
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
                                variants.numberOfSingle(new Locus.Described(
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
}
