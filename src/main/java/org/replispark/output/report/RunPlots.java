package org.replispark.output.report;

import static org.replispark.output.report.Page.model;
import static org.replispark.output.report.Page.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.analysis.select.ManhattanGrid;
import org.replispark.output.plots.ManhattanPoints;
import org.replispark.output.plots.PlotData;
import org.replispark.output.prose.Pi1Sentences;
import org.replispark.stats.SchwederSpjotvoll;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.dialect.EffectScale;
import org.replispark.sumstats.qc.Floor;
import org.replispark.sumstats.variant.Chromosomes;

/** The data that the scripts of the run report draw. {@link LocusRows} adds the loci. */
final class RunPlots {
    private static final int MOST_POINTS = 10_000;
    private static final int SKYLINE_COLUMNS = 1_200;
    private static final int HISTOGRAM_BARS = 45;
    private static final int HEAT_MAP_STUDIES = 60;
    private final Analysis analysis;
    private final int thinning;
    private final VariantRows variants;
    private final LocusRows loci;
    private final PhenotypeRows phenotypes;

    RunPlots(Analysis analysis, int thinning) {
        this.analysis = analysis;
        this.thinning = thinning;
        phenotypes = new PhenotypeRows(analysis.design(), thinning);
        variants = new VariantRows(analysis.units(), phenotypes);
        loci = new LocusRows(analysis, thinning, phenotypes, variants);
    }

    Map<String, @Nullable Object> data(List<PlotData> plots) {
        Design design = analysis.design();
        String primary = design.primary();
        List<Map<String, @Nullable Object>> settings = IntStream.range(0, plots.size())
                .mapToObj(i -> setting(analysis.findings().get(i), plots.get(i)))
                .toList();
        return model(
                "primary",
                primary == null ? null : Words.clip(primary),
                "followUps",
                design.followUps().stream().map(Words::clip).toList(),
                "ratioName",
                Optional.ofNullable(analysis.effectScale())
                        .map(EffectScale::ratioName)
                        .orElse(null),
                "labels",
                LocusRows.labels(),
                "hasKnown",
                analysis.known().isPresent(),
                "alpha",
                design.alpha(),
                "critical",
                Normal.upperQuantile(Math.min(design.alpha(), 0.25)),
                "isList",
                design.hasList(),
                "reach",
                design.hasList() ? 0 : design.locusDistance(),
                "procedures",
                procedures().stream()
                        .map(procedure -> model(
                                "test",
                                Words.label(procedure.test()),
                                "adjust",
                                Words.label(procedure.adjustment()),
                                "chosen",
                                procedure.equals(design.procedure())))
                        .toList(),
                "overlap",
                overlap(),
                "allRows",
                analysis.manhattanGrid().map(RunPlots::manhattanGrid).orElse(null),
                "cohorts",
                analysis.bySelection().stream()
                        .map(new CohortRows(analysis, variants)::of)
                        .toList(),
                "settings",
                settings,
                "surroundings",
                loci.regional().surroundings(),
                "genes",
                loci.regional().genes(),
                "variants",
                variants.all(),
                "phenotypes",
                design.hasPhenotypes() ? phenotypes.names() : null);
    }

    /** Those that are valid in some setting. */
    private List<Procedure> procedures() {
        List<Setting> settings = analysis.design().settings();
        return analysis.design().validProcedures(settings.get(settings.size() - 1));
    }

    private List<@Nullable Long> counts(Map<Procedure, Long> discoveries) {
        List<@Nullable Long> counts = new ArrayList<>();
        procedures().forEach(procedure -> counts.add(discoveries.get(procedure)));
        return counts;
    }

    /** Each chromosome's columns, as a position and then the first and last of each run of levels. Stretches are joined until they are few. */
    private static Map<String, @Nullable Object> manhattanGrid(ManhattanGrid manhattanGrid) {
        long occupied = manhattanGrid.levels().values().stream()
                .flatMapToLong(Arrays::stream)
                .filter(bits -> bits != 0)
                .count();
        int joined = (int) (1 + occupied / SKYLINE_COLUMNS);
        List<Map<String, @Nullable Object>> chromosomes = new ArrayList<>();
        for (String name : manhattanGrid.levels().keySet().stream()
                .sorted(Chromosomes::compare)
                .limit(SKYLINE_COLUMNS)
                .toList()) {
            long[] stretches = Objects.requireNonNull(manhattanGrid.levels().get(name));
            int[] filled = IntStream.range(0, stretches.length)
                    .filter(stretch -> stretches[stretch] != 0)
                    .toArray();
            List<List<Long>> columns = new ArrayList<>();
            for (int from = 0, to; from < filled.length; from = to) {
                long bits = 0;
                for (to = from; to < filled.length && filled[to] < filled[from] + joined; to++) {
                    bits |= stretches[filled[to]];
                }
                columns.add(column((filled[from] + filled[to - 1] + 1L) << (ManhattanGrid.STRETCH_BITS - 1), bits));
            }
            chromosomes.add(model("name", Words.clip(name), "columns", columns));
        }
        return model(
                "heights",
                IntStream.range(0, Long.SIZE)
                        .mapToObj(level -> Page.height(Normal.logBothTails(ManhattanGrid.absZAt(level))))
                        .toList(),
                "chromosomes",
                chromosomes);
    }

    private static List<Long> column(long position, long bits) {
        List<Long> column = new ArrayList<>(List.of(position));
        BitSet levels = BitSet.valueOf(new long[] {bits});
        for (int first = levels.nextSetBit(0); first >= 0; first = levels.nextSetBit(levels.nextClearBit(first))) {
            column.addAll(List.of((long) first, levels.nextClearBit(first) - 1L));
        }
        return column;
    }

    private Map<String, @Nullable Object> setting(Finding finding, PlotData plot) {
        return model(
                "label",
                RunReport.label(finding.setting()),
                "tier",
                finding.setting().tier(),
                "tested",
                finding.tested(),
                "threshold",
                number(Normal.negLog10(finding.logThreshold())),
                "selection",
                Page.height(Math.log(analysis.cutOf(finding.setting()))),
                "pi0",
                finding.headline().exact().m() == 0 ? null : pi0(finding.headline(), plot),
                "manhattan",
                manhattan(plot),
                "qq",
                qq(plot),
                "hasPi1",
                Pi1Sentences.of(analysis, finding, "π1").isPresent(),
                "phenotypes",
                phenotypes.of(finding),
                "locusCount",
                finding.loci().map(all -> all.loci().size()).orElse(0),
                "outcomes",
                finding.loci().map(LocusRows::outcomes).orElse(null),
                "loci",
                loci.loci(finding, plot),
                "variants",
                loci.topVariants(plot),
                "lociBy",
                finding.loci().map(all -> counts(all.discoveries())).orElse(null),
                "variantsBy",
                counts(finding.discoveries()));
    }

    private Map<String, @Nullable Object> pi0(Pi0Estimate estimate, PlotData plot) {
        SchwederSpjotvoll exact = estimate.exact();
        List<double[]> curve = new ArrayList<>();
        List<PlotData.AtLambda> ecdfs = plot.ecdfs();
        for (int i = 0; i < ecdfs.size(); i++) {
            SchwederSpjotvoll at = ecdfs.get(i).estimator();
            long randomizedAtMost = ecdfs.get(i).randomizedAtMost();
            if (i % Math.min(thinning, 16) == 0 || at.lambda() == exact.lambda()) {
                double m = (double) at.m();
                curve.add(new double[] {
                    at.lambda(), (at.m() - at.lfcAbove()) / m, randomizedAtMost / m, at.lfc(), at.randomizedMean()
                });
            }
        }
        return model(
                "lambda", exact.lambda(),
                "lfc", exact.lfc(),
                "rand", exact.randomizedMean(),
                "sd", exact.randomizedSd(),
                "mcMean", number(estimate.monteCarloMean()),
                "mcSd", number(estimate.monteCarloSd()),
                "repetitions", estimate.draws().observations(),
                "curve", curve,
                "histogram", histogram(estimate));
    }

    /** Bars as from, to and repetitions. Each spans the same number of whole counts, or some would stand out by chance. */
    private static List<double[]> histogram(Pi0Estimate estimate) {
        NavigableMap<Long, Long> draws = estimate.draws().asMap();
        List<double[]> bars = new ArrayList<>();
        if (!draws.isEmpty()) {
            long width = (draws.lastKey() - draws.firstKey()) / HISTOGRAM_BARS + 1;
            for (long from = draws.firstKey(); from <= draws.lastKey(); from += width) {
                long times = draws.subMap(from, from + width).values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
                SchwederSpjotvoll exact = estimate.exact();
                bars.add(new double[] {
                    exact.randomizedGiven(from - 0.5), exact.randomizedGiven(from + width - 0.5), (double) times
                });
            }
        }
        return bars;
    }

    private Map<String, @Nullable Object> manhattan(PlotData plot) {
        List<ManhattanPoints.Point> points = plot.manhattan().highest(MOST_POINTS / thinning);
        List<String> chromosomes = points.stream()
                .map(ManhattanPoints.Point::chromosome)
                .distinct()
                .sorted(Chromosomes::compare)
                .toList();
        return model(
                "chromosomes",
                chromosomes,
                "points",
                points.stream()
                        .map(point -> List.of(
                                chromosomes.indexOf(point.chromosome()),
                                point.position(),
                                point.height(),
                                point.replicated() ? 1 : 0,
                                point.label()))
                        .toList());
    }

    /** Pairs of a rank and the −log10 p at that rank. */
    private List<double[]> qq(PlotData plot) {
        List<double[]> points = new ArrayList<>();
        long rank = 0;
        int bin = 0;
        for (PlotData.QqBin content : plot.qq()) {
            rank += content.count();
            if (bin++ % thinning == 0) {
                points.add(new double[] {(double) rank, content.least()});
            }
        }
        return points;
    }

    /** A cell for each pair: its row and column, the verdict, the floor and its SE, the variants behind it, and the r that was used. */
    private Map<String, @Nullable Object> overlap() {
        List<String> all = analysis.design().studies();
        List<String> shown = Page.first(all, HEAT_MAP_STUDIES);
        Set<String> isShown = Set.copyOf(shown);
        return model(
                "total", all.size(),
                "names", shown.stream().map(Words::clip).toList(),
                "cells",
                        analysis.overlap().pairs().stream()
                                .filter(pair -> isShown.contains(pair.studies().second()))
                                .map(pair -> {
                                    Floor floor = pair.studies().floor();
                                    return Arrays.<@Nullable Object>asList(
                                            shown.indexOf(pair.studies().second()),
                                            shown.indexOf(pair.studies().first()),
                                            floor.verdict().ordinal(),
                                            number(floor.value(), 3),
                                            number(floor.se(), 2),
                                            floor.variants(),
                                            number(pair.r(), 3));
                                })
                                .toList());
    }
}
