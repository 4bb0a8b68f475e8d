package org.replispark.output.prose;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.loci.PooledVerdict.Call;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.stats.Direction;
import org.replispark.stats.effects.EffectRatio;
import org.replispark.stats.effects.MetaAnalysis;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.dialect.EffectScale;

/** The replication paragraph of a paper's results, for one setting. It leaves a reader nothing to compute. */
public final class ResultsParagraph {
    private static final int MOST_NAMED = 12;

    private final Verdicts verdicts;
    private final Design design;
    private final LocusFinding loci;

    private ResultsParagraph(Verdicts verdicts) {
        this.verdicts = verdicts;
        design = verdicts.analysis().design();
        loci = verdicts.loci();
    }

    /** Empty for a setting without loci. */
    public static Optional<String> of(Analysis analysis, Finding finding) {
        return Verdicts.of(analysis, finding, "≤").map(verdicts -> new ResultsParagraph(verdicts).text());
    }

    private String text() {
        LdSentences ld = new LdSentences(verdicts.analysis(), verdicts.finding(), "r²");
        return Stream.of(
                        Optional.of(selected()),
                        verdicts.withoutLeads(),
                        Answers.withoutPositions(verdicts.analysis()),
                        ld.coverage(),
                        ld.proxies(),
                        neighbours(),
                        pooled(),
                        Optional.of(replicated()),
                        ld.regions(),
                        verdicts.others().reduce((first, second) -> first + " " + second),
                        verdicts.known(),
                        pi1(),
                        ratios(),
                        // Thousands of phenotypes have no one ratio, so those that depart from it are no news.
                        ratios().filter(shown -> !design.hasPhenotypes()).flatMap(shown -> verdicts.departing()),
                        verdicts.cautions(),
                        Answers.doubtfulSigns(verdicts.analysis()),
                        Optional.of(String.join(" ", Sharing.inPaper(verdicts.analysis())))
                                .filter(text -> !text.isEmpty()))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    private String selected() {
        String primary = design.primary();
        // At q = 1 nothing is left out, so there is no selection to report.
        String selection = verdicts.finding().setting().q() == 1 && !design.hasList()
                ? ""
                : Answers.selection(verdicts.finding().setting(), design).replace("<=", "≤");
        List<String> studies =
                design.followUps().stream().map(Answers::name).map(Words::clip).toList();
        long found = loci.found();
        return "Of " + verdicts.units(loci.loci().size()) + Answers.inRegions(verdicts.finding(), verdicts.analysis())
                + ofPhenotypes() + (selection.isEmpty() ? "" : " selected " + selection)
                + (primary == null ? "" : " in " + Words.clip(Answers.name(primary))) + ", "
                + (found == loci.loci().size() && found > 1 ? "all are" : Words.count(found, "is", "are"))
                + " present in "
                + (studies.size() == 1
                        ? studies.get(0)
                        : "at least one of " + Answers.studies(studies.size(), design)
                                + (studies.size() > MOST_NAMED ? "" : " (" + Words.and(studies) + ")"))
                + ".";
    }

    private String ofPhenotypes() {
        return !design.hasPhenotypes()
                ? ""
                : design.hasOneLead()
                        ? ", one for each phenotype,"
                        : " of "
                                + Words.count(
                                        PhenotypeSentences.selected(verdicts.finding()), "phenotype", "phenotypes");
    }

    private Optional<String> neighbours() {
        long count = loci.count(locus -> locus.testedAs() != Locus.TestedAs.LEAD);
        return count == 0
                ? Optional.empty()
                : Optional.of("For " + Words.count(count)
                        + ", too few studies have the lead variant, and a neighbour is tested in its place.");
    }

    private Optional<String> pooled() {
        long found = loci.found();
        if (found == 0 || design.isTwoSided()) {
            return Optional.empty();
        }
        String alpha = Words.decimal(design.alpha());
        long alone = loci.count(locus -> locus.studies() == 1);
        String where = design.followUps().size() == 1
                ? "In that study, "
                : "In the meta-analysis of these studies"
                        + (alone == 0 ? "" : " (which for " + Words.count(alone) + " is a single study)") + ", ";
        if (found == 1) {
            return loci.loci().stream()
                    .filter(locus -> locus.pooled().call() != null)
                    .findFirst()
                    .map(locus -> where + resultOf(locus));
        }
        return Optional.of(where
                + Words.count(loci.reaching(Call.SAME_DIRECTION), "has", "have") + " an effect in the "
                + (design.direction() == Direction.PRIMARY ? "discovery" : "tested") + " direction (sign test p "
                + pValue(loci.signP()) + "), "
                + Words.count(loci.reaching(Call.NOMINAL), "is", "are") + " nominally significant (one-sided p ≤ "
                + alpha + "), and "
                + Words.count(loci.reaching(Call.BONFERRONI), "remains", "remain")
                + " so after Bonferroni correction (p ≤ " + alpha + "/" + Words.count(found)
                + " = " + Words.significant(design.alpha() / found, 2) + ").");
    }

    /** Of a single locus, a reader expects the effect itself. */
    private String resultOf(Locus locus) {
        MetaAnalysis pooled = locus.followUpEffect();
        EffectScale scale = verdicts.analysis().effectScale();
        String ratio = scale == null ? null : scale.ratioName();
        DoubleFunction<String> shown = errors -> {
            double beta = pooled.fixed().beta() + errors * pooled.fixed().se();
            return Words.significant(ratio == null ? beta : Math.exp(beta), 3);
        };
        String allele = locus.site().effectAllele();
        double p = Math.exp(locus.pooled().logP());
        return Words.clip(locus.tested().name()) + " has "
                + (pooled.studies() < locus.studies()
                                || !locus.units()
                                        .agreeWithPrimary(locus.variant().z())
                        ? ""
                        : (ratio == null ? "beta" : ratio) + " = " + shown.apply(0)
                                + (allele == null ? "" : " for " + Words.clip(allele)) + " (95% CI "
                                + shown.apply(-Normal.Z_95)
                                + " to " + shown.apply(Normal.Z_95) + ") and ")
                + "a one-sided p " + pValue(p) + ".";
    }

    private static String pValue(double p) {
        return p < Double.MIN_NORMAL ? "< 1e-300" : "= " + Words.significant(p, 2);
    }

    private String replicated() {
        List<String> named = loci.loci().stream()
                .filter(Locus::isReplicated)
                .map(locus -> Words.clip(locus.tested().name()))
                .toList();
        return "At a " + Answers.errorRate(design) + " of " + Words.significant(100 * design.alpha(), 6) + "%, "
                + (loci.tested() == 0
                        ? "none can be tested"
                        : named.isEmpty() ? "none replicates" : Words.count(named.size(), "replicates", "replicate"))
                + " "
                + Answers.where(verdicts.finding().setting(), design)
                + (named.isEmpty() || named.size() > MOST_NAMED ? "" : ": " + Words.and(named)) + ".";
    }

    private Optional<String> pi1() {
        return Pi1Sentences.of(verdicts.analysis(), verdicts.finding(), "π1")
                .map(own -> Stream.concat(own.estimates().stream(), own.withheld().stream())
                        .collect(Collectors.joining(" ")));
    }

    private Optional<String> ratios() {
        List<CohortRecord> cohorts = loci.cohorts().stream()
                .filter(cohort -> cohort.hasRatio() && !cohort.isUnlikePrimary())
                .toList();
        if (cohorts.isEmpty()) {
            return Optional.empty();
        }
        DoubleSummaryStatistics all =
                cohorts.stream().mapToDouble(cohort -> cohort.ratio().value()).summaryStatistics();
        String each = cohorts.size() > MOST_NAMED
                ? "from " + Words.fixed(all.getMin(), 2) + " to " + Words.fixed(all.getMax(), 2) + " in the "
                        + cohorts.size() + " studies"
                : Words.and(cohorts.stream()
                        .map(cohort -> withInterval(
                                        cohort.ratio(),
                                        cohort.study().equals(cohorts.get(0).study())) + " in "
                                + Words.clip(Answers.name(cohort.study())))
                        .toList());
        return Optional.of("As a multiple of the discovery effects"
                + (design.hasThreshold() ? ", corrected for the winner's curse," : ",")
                + " those at the lead variants are "
                + each + ".");
    }

    private static String withInterval(EffectRatio ratio, boolean isFirst) {
        return Words.fixed(ratio.value(), 2) + " (" + (isFirst ? "95% CI " : "")
                + Words.fixed(ratio.value() - Normal.Z_95 * ratio.se(), 2) + " to "
                + Words.fixed(ratio.value() + Normal.Z_95 * ratio.se(), 2) + ")";
    }
}
