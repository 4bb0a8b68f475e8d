package org.replispark.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.source.Jobs;
import org.replispark.source.Tuning;
import org.replispark.stats.Frequencies;
import org.replispark.stats.Procedure;
import org.replispark.stats.RankedSlice;
import org.replispark.stats.StepUpSearch;

/**
 * The statistical side of an analysis: π0, and which variants replicate.
 *
 * @param ranges one element for each partition
 */
record Decisions(List<Finding> findings, JavaRDD<ResultRange> ranges) {
    /** A ranked score takes far less memory than a row that is being aligned. */
    private static final int SCORES_PER_ROW = 5;

    static Decisions of(JavaSparkContext spark, AlignedVariants aligned) {
        Design design = aligned.design();
        List<Series> series = Series.of(design);
        Census census = Jobs.named(spark, "Computing p-values", () -> Census.take(aligned.blocks(), design, series));
        long perPartition = SCORES_PER_ROW * Tuning.of(spark.getConf()).partitionRows();
        Ranking ranking = new Ranking(design, series, RankPlan.of(census, perPartition));
        JavaRDD<byte[]> adjusted = Jobs.named(spark, "Adjusting p-values", () -> ranking.run(aligned.blocks()));

        List<Criterion> criteria = design.criteria();
        double[] boundLevels = criteria.stream()
                .mapToDouble(criterion -> logBoundLevel(design, criterion, series, census, ranking))
                .toArray();
        long replicated = IntStream.range(0, criteria.size())
                .mapToLong(i -> ranking.rejections(i).count())
                .sum();
        List<List<Locus>> loci = replicated == 0 || !aligned.summary().hasPositions()
                ? Collections.nCopies(criteria.size(), List.of())
                : Jobs.named(
                        spark,
                        "Finding loci",
                        () -> Locus.find(ranges(aligned, adjusted, boundLevels, LocusIndex.NONE), design, replicated));
        List<Pi0Estimate> estimates = estimates(spark, aligned, census);

        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < criteria.size(); i++) {
            Criterion criterion = criteria.get(i);
            Map<Procedure, Long> discoveries = new LinkedHashMap<>();
            for (Procedure procedure : Procedure.allValid(criterion.gamma(), design.isTwoSided())) {
                discoveries.put(
                        procedure,
                        ranking.rejections(Series.indexOf(series, criterion, procedure))
                                .count());
            }
            RankedSlice.Rejections chosen = ranking.rejections(i);
            findings.add(new Finding(
                    criterion,
                    aligned.summary().selectedAt(criterion.level()),
                    census.tested[i],
                    chosen.count(),
                    chosen.logThreshold(),
                    discoveries,
                    loci.get(i),
                    estimates.stream()
                            .filter(estimate -> estimate.criterion().equals(criterion))
                            .toList()));
        }
        return new Decisions(findings, ranges(aligned, adjusted, boundLevels, LocusIndex.of(loci)));
    }

    /** Computes ln(α·r/m1), where BH at γ = 1 rejects r of m1 (Benjamini, Heller and Yekutieli 2009). */
    private static double logBoundLevel(
            Design design, Criterion criterion, List<Series> series, Census census, Ranking ranking) {
        int index = Series.indexOf(series, Series.anyEffect(criterion), Series.boundProcedure(design));
        long rejected = index < 0 ? 0 : ranking.rejections(index).count();
        return rejected == 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(design.alpha() * rejected / census.tested[index]) + StepUpSearch.ROUNDING;
    }

    private static JavaRDD<ResultRange> ranges(
            AlignedVariants aligned, JavaRDD<byte[]> adjusted, double[] boundLevels, LocusIndex loci) {
        Design design = aligned.design();
        return aligned.blocks().zipPartitions(adjusted, (blocks, returned) -> {
            List<Variant> variants = Variant.readAll(blocks);
            double[][] logAdjusted = Ranking.unpack(returned, boundLevels.length, variants.size());
            return List.of(new ResultRange(design, variants, logAdjusted, boundLevels, loci))
                    .iterator();
        });
    }

    private static List<Pi0Estimate> estimates(JavaSparkContext spark, AlignedVariants aligned, Census census) {
        Design design = aligned.design();
        List<Criterion> criteria = design.criteria();
        List<MonteCarlo.Case> cases = new ArrayList<>();
        for (int i = 0; i < criteria.size(); i++) {
            for (double lambda : design.lambdas()) {
                cases.add(new MonteCarlo.Case(criteria.get(i), census.pi0[i].at(lambda)));
            }
        }
        List<Frequencies> draws = Jobs.named(
                spark,
                "Repeating the randomization",
                () -> MonteCarlo.run(spark, cases, design.repetitions(), design.seed()));
        List<Pi0Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < cases.size(); i++) {
            Criterion criterion = cases.get(i).criterion();
            estimates.add(new Pi0Estimate(
                    criterion,
                    aligned.selection().tests(),
                    aligned.summary().selectedAt(criterion.level()),
                    census.tested[criteria.indexOf(criterion)],
                    cases.get(i).estimator(),
                    draws.get(i)));
        }
        return estimates;
    }
}
