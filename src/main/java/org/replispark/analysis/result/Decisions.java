package org.replispark.analysis.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.decide.Census;
import org.replispark.analysis.decide.MonteCarlo;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.decide.RankPlan;
import org.replispark.analysis.decide.Ranking;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.decide.Series;
import org.replispark.analysis.leads.Leads;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusIndex;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.plan.Setting;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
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
public record Decisions(List<Finding> findings, JavaRDD<ResultRange> ranges) {
    /** A ranked p-value takes far less memory than a row that is being aligned. */
    private static final int P_VALUES_PER_ROW = 5;

    public static Decisions of(JavaSparkContext spark, AlignedVariants aligned, Leads leads) {
        Design design = aligned.design();
        List<Series> series = Series.of(design);
        Census census = Jobs.named(spark, "Computing p-values", () -> Census.take(aligned.variants(), design, series))
                .withUnlisted(aligned.unlisted());
        long perPartition =
                P_VALUES_PER_ROW * aligned.input().studies().tuning().partitionRows();
        Ranking ranking = new Ranking(design, series, RankPlan.of(census, series, perPartition));
        Blocks<Ranking.Adjusted> adjusted =
                Jobs.named(spark, "Adjusting p-values", () -> ranking.run(aligned.variants()));

        List<Setting> settings = design.settings();
        double[] boundAlphas = settings.stream()
                .mapToDouble(setting -> logBoundAlpha(design, setting, series, census, ranking))
                .toArray();
        long replicated = IntStream.range(0, settings.size())
                .mapToLong(i -> ranking.rejections(i).count())
                .sum();
        List<List<Locus>> loci = replicated == 0 || !aligned.summary().hasPositions()
                ? Collections.nCopies(settings.size(), List.of())
                : Jobs.named(
                        spark,
                        "Chaining the replicated variants",
                        () -> Locus.find(
                                ranges(aligned, adjusted, boundAlphas, LocusIndex.NONE, leads.names()),
                                design,
                                replicated));
        List<Pi0Estimate> estimates = estimates(spark, aligned, census);

        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < settings.size(); i++) {
            Setting setting = settings.get(i);
            Map<Procedure, Long> discoveries = new LinkedHashMap<>();
            for (Procedure procedure : design.validProcedures(setting)) {
                discoveries.put(
                        procedure,
                        ranking.rejections(Series.indexOf(series, setting, procedure))
                                .count());
            }
            RankedBand.Rejections chosen = ranking.rejections(i);
            findings.add(new Finding(
                    setting,
                    aligned.summary().selectedAt(setting.tier()),
                    census.tested[i],
                    chosen.count(),
                    new Share(census.fisher[i]).estimate(),
                    chosen.logThreshold(),
                    discoveries,
                    loci.get(i),
                    leads.of(i),
                    estimates.stream()
                            .filter(estimate -> estimate.setting().equals(setting))
                            .toList()));
        }
        return new Decisions(findings, ranges(aligned, adjusted, boundAlphas, LocusIndex.of(loci), leads.names()));
    }

    /** Computes ln(α·r/m1), where BH at γ = 1 rejects r of m1 (Benjamini, Heller and Yekutieli 2009). */
    private static double logBoundAlpha(
            Design design, Setting setting, List<Series> series, Census census, Ranking ranking) {
        int index = Series.indexOf(series, Series.anyEffect(setting), Series.boundProcedure(design));
        long rejected = index < 0 ? 0 : ranking.rejections(index).count();
        return rejected == 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(design.alpha() * rejected / census.weight[index]) + StepUpSearch.ROUNDING;
    }

    private static JavaRDD<ResultRange> ranges(
            AlignedVariants aligned,
            Blocks<Ranking.Adjusted> adjusted,
            double[] boundAlphas,
            LocusIndex loci,
            ResultRange.LeadNames leads) {
        Design design = aligned.design();
        return aligned.variants().values().zipPartitions(adjusted.values(), (range, returned) -> {
            List<Variant> variants = Jobs.listOf(range);
            double[][] logAdjusted = Ranking.unpack(returned, boundAlphas.length, variants.size());
            return List.of(new ResultRange(design, variants, logAdjusted, boundAlphas, loci, leads))
                    .iterator();
        });
    }

    private static List<Pi0Estimate> estimates(JavaSparkContext spark, AlignedVariants aligned, Census census) {
        Design design = aligned.design();
        List<Setting> settings = design.settings();
        List<MonteCarlo.Case> cases = new ArrayList<>();
        for (int i = 0; i < settings.size(); i++) {
            for (double lambda : design.lambdas()) {
                cases.add(new MonteCarlo.Case(settings.get(i), census.pi0[i].at(lambda)));
            }
        }
        List<Frequencies> draws = Jobs.named(
                spark,
                "Repeating the randomization",
                () -> MonteCarlo.run(spark, cases, design.repetitions(), design.seed()));
        List<Pi0Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < cases.size(); i++) {
            Setting setting = cases.get(i).setting();
            estimates.add(new Pi0Estimate(
                    setting,
                    design.primary() == null
                            ? null
                            : aligned.input().selection().tests(),
                    aligned.summary().selectedAt(setting.tier()),
                    census.tested[settings.indexOf(setting)],
                    cases.get(i).estimator(),
                    draws.get(i)));
        }
        return estimates;
    }
}
