package org.replispark.output.report;

import static org.replispark.output.report.Page.model;
import static org.replispark.output.report.Page.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.Analysis;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.qc.Correlations;
import org.replispark.analysis.result.Finding;
import org.replispark.analysis.result.ResultTables;
import org.replispark.stats.SchwederSpjotvoll;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.qc.NullSample.Correlation;

/** The data that the scripts of the run report draw. Values are exact; only their number is thinned. */
final class RunPlots {
    private static final int MOST_POINTS = 10_000;
    private static final int HISTOGRAM_BARS = 45;
    private static final int HEAT_MAP_STUDIES = 60;
    /** Fewer shared variants than this give a correlation too noisy to colour. */
    private static final int FEWEST_PAIRS = 100;

    private final Analysis analysis;
    private final int thinning;

    RunPlots(Analysis analysis, int thinning) {
        this.analysis = analysis;
        this.thinning = thinning;
    }

    Map<String, @Nullable Object> data(List<PlotData> plots) {
        String primary = analysis.design().primary();
        return model(
                "primary", primary == null ? null : Page.clip(primary),
                "followUps",
                        analysis.design().followUps().stream().map(Page::clip).toList(),
                "correlations", correlations(),
                "settings",
                        IntStream.range(0, plots.size())
                                .mapToObj(i -> setting(analysis.findings().get(i), plots.get(i)))
                                .toList());
    }

    private Map<String, @Nullable Object> setting(Finding finding, PlotData plot) {
        int rows = PlotData.TOP_ROWS / thinning;
        List<Locus> loci = finding.chains().stream()
                .sorted(Comparator.comparing(Locus::lead, PlotData.BY_SIGNIFICANCE))
                .limit(rows)
                .toList();
        return model(
                "label", RunReport.label(finding.setting()),
                "tested", finding.tested(),
                "empty", Answers.whyEmpty(finding, analysis.design()).orElse(null),
                "threshold", number(Normal.negLog10(finding.logThreshold())),
                "pi0", finding.headline().exact().m() == 0 ? null : pi0(finding.headline(), plot),
                "manhattan", manhattan(plot),
                "qq", qq(plot),
                "locusCount", finding.chains().size(),
                "loci", loci.stream().map(RunPlots::locus).toList(),
                "variants",
                        Page.first(plot.top(), rows).stream()
                                .map(RunPlots::variant)
                                .toList());
    }

    private Map<String, @Nullable Object> pi0(Pi0Estimate estimate, PlotData plot) {
        SchwederSpjotvoll exact = estimate.exact();
        List<double[]> curve = new ArrayList<>();
        long randomizedAtMost = 0;
        for (int i = 0; i < plot.grid.length; i++) {
            SchwederSpjotvoll at = plot.counts.at(plot.grid[i]);
            randomizedAtMost += plot.randomized[i];
            if (i % Math.min(thinning, 16) == 0 || plot.grid[i] == exact.lambda()) {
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
        List<ManhattanPoints.Point> points = plot.manhattan.highest(MOST_POINTS / thinning);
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
        for (PlotData.QqBin content : plot.qq.values()) {
            rank += content.count();
            if (bin++ % thinning == 0) {
                points.add(new double[] {(double) rank, content.least()});
            }
        }
        return points;
    }

    private static Map<String, @Nullable Object> locus(Locus locus) {
        Map<String, @Nullable Object> row = variant(locus.lead());
        row.putAll(model(
                "locus", locus.number(), "start", locus.start(), "end", locus.end(), "variants", locus.variants()));
        return row;
    }

    private static Map<String, @Nullable Object> variant(VariantResult row) {
        Site site = row.site();
        return model(
                "id", Page.clip(site.label()),
                "chrom", clip(site.chromosome()),
                "pos", site.position() > 0 ? site.position() : null,
                "effect", clip(site.effectAllele()),
                "other", clip(site.otherAllele()),
                "direction", ResultTables.direction(row),
                "studies", row.variant().studies(),
                "negLogP", Normal.negLog10(row.logP()),
                "negLogAdjusted", Normal.negLog10(row.verdict().logAdjusted()),
                "replicated", row.verdict().replicated(),
                "minStudies", row.minStudies(),
                "locus", row.verdict().locus() > 0 ? row.verdict().locus() : null,
                "primaryZ", number(row.variant().primaryZ()),
                "z", Arrays.stream(row.variant().z()).mapToObj(Page::number).toList());
    }

    private static @Nullable String clip(@Nullable String text) {
        return text == null ? null : Page.clip(text);
    }

    private Map<String, @Nullable Object> correlations() {
        int shown = Math.min(HEAT_MAP_STUDIES, analysis.studies().size());
        List<List<Object>> cells = new ArrayList<>();
        for (int row = 0; row < shown; row++) {
            for (int column = 0; column < row; column++) {
                Correlation pair = analysis.correlations().between(row, column);
                if (pair.pairs() >= FEWEST_PAIRS && !Double.isNaN(pair.r())) {
                    cells.add(List.of(row, column, pair.r(), pair.pairs(), Correlations.isNotable(pair)));
                }
            }
        }
        return model(
                "total", analysis.studies().size(),
                "names",
                        Page.first(analysis.studies(), shown).stream()
                                .map(study -> clip(study.name()))
                                .toList(),
                "cells", cells);
    }
}
