package org.replispark.analysis.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.Warning;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.decide.EvidenceCounts;
import org.replispark.analysis.decide.EvidenceTable;
import org.replispark.analysis.decide.MonteCarlo;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.decide.RankPlan;
import org.replispark.analysis.decide.Ranking;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.decide.Series;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.Loci;
import org.replispark.analysis.segments.SegmentIndex;
import org.replispark.analysis.segments.Segments;
import org.replispark.spark.Blocks;
import org.replispark.spark.Shared;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.multiple.RankedBand;
import org.replispark.stats.multiple.Share;
import org.replispark.stats.multiple.StepUpSearch;
import org.replispark.stats.random.Frequencies;

/**
 * The statistical side of an analysis: π0, and which variants replicate.
 *
 * @param ranges one element for each partition
 */
public record Decisions(
        List<Finding> findings, Segments segments, JavaRDD<ResultRange> ranges, List<Warning> warnings) {

    public static Decisions of(RunContext context, AlignedVariants aligned, Corrections corrections, Loci loci) {
        Design design = aligned.design();
        List<Series> series = Series.of(design);
        EvidenceCounts.Taken taken = context.job(
                "Computing p-values", () -> EvidenceCounts.take(aligned, corrections, series, context.cache()));
        EvidenceCounts totals = taken.totals();
        Ranking ranking = new Ranking(
                design,
                series,
                RankPlan.of(totals, series, design.alpha(), context.tuning().partitionRows()));
        Blocks<Ranking.Adjusted> adjusted = context.job("Adjusting p-values", () -> ranking.run(taken.evidence()));
        JavaRDD<ResultRange.Decided> decided = taken.evidence()
                .values()
                .zipPartitions(adjusted.values(), (tables, returned) -> {
                    EvidenceTable table = tables.next();
                    return List.of(new ResultRange.Decided(
                                    table,
                                    Ranking.unpack(returned, design.settings().size(), table.tiers().length)))
                            .iterator();
                });
        List<EvidenceCounts.Counts> counts =
                series.stream().filter(Series::reported).map(totals::of).toList();

        List<Setting> settings = design.settings();
        double[] boundAlphas = settings.stream()
                .mapToDouble(setting -> logBoundAlpha(design, setting, series, totals, ranking))
                .toArray();
        long replicated = IntStream.range(0, settings.size())
                .mapToLong(i -> ranking.rejections(i).count())
                .sum();
        JavaRDD<ResultRange> unnumbered =
                ranges(aligned, corrections, decided, boundAlphas, SegmentIndex.NONE, loci.names());
        Segments segments = replicated == 0 || !aligned.summary().hasPositions()
                ? Segments.none(unnumbered)
                : context.job(
                        "Joining neighbouring replicated variants",
                        () -> Segments.find(unnumbered, design, context.tuning().partitionRows()));
        SegmentIndex index = SegmentIndex.of(segments, settings.size());
        // It has an entry for each phenotype, which every task would otherwise unpack anew.
        Shared<SegmentIndex> shared = context.broadcast(index, SegmentIndex.class);
        ResultRange.SegmentNumbers numbers = (setting, site) -> shared.get().numberAt(setting, site);
        PhenotypeCounts phenotypes = design.hasPhenotypes()
                ? context.job("Counting each phenotype's pairs", () -> PhenotypeCounts.take(unnumbered, design))
                : PhenotypeCounts.NONE;
        List<Pi0Estimate> estimates = estimates(context, aligned, counts);

        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < settings.size(); i++) {
            Setting setting = settings.get(i);
            Map<Procedure, Long> discoveries = new LinkedHashMap<>();
            for (Procedure procedure : design.proceduresOfVariants(setting)) {
                if (corrections.allows(procedure)) {
                    discoveries.put(
                            procedure,
                            ranking.rejections(Series.indexOf(series, setting, procedure))
                                    .count());
                }
            }
            RankedBand.Rejections chosen = ranking.rejections(i);
            findings.add(new Finding(
                    setting,
                    aligned.summary().selectedAt(setting.tier()),
                    counts.get(i).tested(),
                    chosen.count(),
                    new Share(counts.get(i).fisher).estimate(),
                    chosen.logThreshold(),
                    discoveries,
                    index.count(i),
                    loci.of(i),
                    estimates.stream()
                            .filter(estimate -> estimate.setting().equals(setting))
                            .toList(),
                    phenotypes.in(i, setting, loci.of(i))));
        }
        return new Decisions(
                findings,
                segments,
                ranges(aligned, corrections, decided, boundAlphas, numbers, loci.names()),
                phenotypes.warning().stream().toList());
    }

    /** Computes ln(α·r/m1), where BH at γ = 1 rejects r of m1 (Benjamini, Heller and Yekutieli 2009). */
    private static double logBoundAlpha(
            Design design, Setting setting, List<Series> series, EvidenceCounts totals, Ranking ranking) {
        int index = Series.indexOf(series, Series.anyEffect(setting), Series.boundProcedure(design));
        long rejected = index < 0 ? 0 : ranking.rejections(index).count();
        return rejected == 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(design.alpha()
                                * rejected
                                / totals.of(series.get(index)).weight(Series.boundProcedure(design)))
                        + StepUpSearch.ROUNDING;
    }

    private static JavaRDD<ResultRange> ranges(
            AlignedVariants aligned,
            Corrections corrections,
            JavaRDD<ResultRange.Decided> decided,
            double[] boundAlphas,
            ResultRange.SegmentNumbers segments,
            ResultRange.LeadNames loci) {
        Design design = aligned.design();
        return aligned.variants()
                .values()
                .zipPartitions(
                        decided,
                        (range, own) -> List.of(new ResultRange(
                                        design, range.next(), corrections, own.next(), boundAlphas, segments, loci))
                                .iterator());
    }

    private static List<Pi0Estimate> estimates(
            RunContext context, AlignedVariants aligned, List<EvidenceCounts.Counts> counts) {
        Design design = aligned.design();
        List<Setting> settings = design.settings();
        List<MonteCarlo.Case> cases = new ArrayList<>();
        for (int i = 0; i < settings.size(); i++) {
            for (double lambda : design.lambdas()) {
                cases.add(new MonteCarlo.Case(settings.get(i), counts.get(i).pi0.at(lambda)));
            }
        }
        List<Frequencies> draws = context.job(
                "Repeating the randomization",
                () -> MonteCarlo.run(context.spark(), cases, design.repetitions(), design.seed()));
        List<Pi0Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < cases.size(); i++) {
            Setting setting = cases.get(i).setting();
            estimates.add(new Pi0Estimate(
                    setting,
                    design.primary() == null
                            ? null
                            : aligned.input().selection().tests(),
                    aligned.summary().selectedAt(setting.tier()),
                    counts.get(settings.indexOf(setting)).tested(),
                    cases.get(i).estimator(),
                    draws.get(i)));
        }
        return estimates;
    }
}
