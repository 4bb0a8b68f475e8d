package org.replispark.output.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.replispark.Version;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.OverlapSource;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.overlap.Overlap;
import org.replispark.analysis.result.Analysis;
import org.replispark.stats.Combination;
import org.replispark.stats.CommonEffect;
import org.replispark.stats.Direction;
import org.replispark.stats.effects.Weights;
import org.replispark.sumstats.dialect.Description;

/** A methods paragraph for a run, with the references that it cites. */
public final class Methods {
    public static final String HOANG_DICKHAUS =
            "Hoang AT, Dickhaus T. Randomized p-values for multiple testing and their application in replicability analysis.";

    private static final String BH =
            "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and"
                    + " powerful approach to multiple testing. J R Stat Soc B 57:289–300.";
    private static final String BY =
            "Benjamini Y, Yekutieli D (2001). The control of the false discovery rate in multiple"
                    + " testing under dependency. Ann Stat 29:1165–1188.";
    private static final String HOLM =
            "Holm S (1979). A simple sequentially rejective multiple test procedure. Scand J Stat 6:65–70.";
    private static final String CONJUNCTION =
            "Benjamini Y, Heller R (2008). Screening for partial conjunction hypotheses. Biometrics 64:1215–1222.";
    private static final String COMMON_EFFECT =
            "Jaljuli I, Benjamini Y, Shenhav L, Panagiotou OA, Heller R. Quantifying replicability and consistency in systematic reviews.";
    private static final String SHARED_SUBJECTS =
            "Lin DY, Sullivan PF (2009). Meta-analysis of genome-wide association studies with overlapping subjects. Am J Hum Genet 85:862–872.";
    private static final String SCHWEDER =
            "Schweder T, Spjøtvoll E (1982). Plots of P-values to evaluate many tests simultaneously. Biometrika 69:493–502.";
    private static final String COFILTER =
            "Dickhaus T, Heller R, Hoang AT, Rinott Y. A procedure for multiple testing of"
                    + " partial conjunction hypotheses based on a hazard rate inequality.";
    private static final String ADAFILTER =
            "Wang J, Gui L, Su WJ, Sabatti C, Owen AB (2022). Detecting multiple replicating"
                    + " signals using adaptive filtering procedures. Ann Stat 50:1890–1909.";

    private static final String R_VALUES =
            "Heller R, Bogomolov M, Benjamini Y (2014). Deciding whether follow-up studies have replicated findings in a preliminary large-scale omics study. Proc Natl Acad Sci USA 111:16262–16267.";
    private static final String RANDOM_EFFECTS =
            "DerSimonian R, Laird N (1986). Meta-analysis in clinical trials. Control Clin Trials 7:177–188.";
    private static final String WINNERS_CURSE =
            "Ghosh A, Zou F, Wright FA (2008). Estimating odds ratios in genome scans: an approximate conditional likelihood approach. Am J Hum Genet 82:1064–1074.";

    private static final String STOREY =
            "Storey JD, Tibshirani R (2003). Statistical significance for genomewide studies. Proc Natl Acad Sci USA 100:9440–9445.";
    private static final String PLINK =
            "Chang CC, Chow CC, Tellier LCAM, Vattikuti S, Purcell SM, Lee JJ (2015). Second-generation PLINK: rising to the challenge of larger and richer datasets. GigaScience 4:7.";

    private static final int MOST_NAMED = 12;
    private static final int LONGEST_TEST = 300;

    private final Design design;
    private final List<String> references = new ArrayList<>();
    private final String paragraph;

    public Methods(Analysis analysis) {
        design = analysis.design();
        List<Locus> leads = analysis.loci();
        paragraph = String.join(
                        " ",
                        "Replicability was analysed with replispark "
                                + Version.current().withCommit() + ".",
                        design.hasPhenotypes()
                                ? "The unit of analysis was the pair of a variant and a phenotype; selection and error rates were over the pairs of all phenotypes together."
                                : "",
                        rowTests(analysis),
                        selection(),
                        matching(),
                        conversion(analysis),
                        analysis.build()
                                .map(build -> "Positions are on " + Words.clip(build) + ".")
                                .orElse(""),
                        sharing(analysis.overlap()),
                        testing(),
                        leads.isEmpty() ? "" : loci(leads, analysis),
                        leads.isEmpty() || design.isTwoSided() ? "" : verdicts(leads),
                        effects(
                                leads,
                                analysis.studies().stream()
                                        .filter(study -> !study.isPrimary()
                                                && study.description().effect() != null)
                                        .count()),
                        pi1(analysis),
                        design.isTwoSided() ? "" : estimation())
                .replaceAll(" +", " ")
                .strip();
    }

    public String paragraph() {
        return paragraph;
    }

    public List<String> references() {
        return references;
    }

    /** With a table of each gene's best variant, these tests are the real selection. */
    private static String rowTests(Analysis analysis) {
        Map<String, List<String>> byTest = new LinkedHashMap<>();
        analysis.input()
                .studies()
                .forEach(study -> Optional.ofNullable(
                                study.description().columns().get(Description.WHERE))
                        .ifPresent(test -> byTest.computeIfAbsent(test, absent -> new ArrayList<>())
                                .add(Words.clip(study.name()))));
        return byTest.entrySet().stream()
                .limit(MOST_NAMED)
                .map(own -> "Of " + Words.and(own.getValue(), MOST_NAMED) + ", only the rows with "
                        + Words.clip(own.getKey(), LONGEST_TEST) + " were used.")
                .collect(Collectors.joining(" "));
    }

    private String selection() {
        String primary = design.primary();
        if (primary == null) {
            return "Every "
                    + (design.hasPhenotypes()
                            ? "pair" + (design.hasList() ? " with a listed variant" : "")
                            : (design.hasList() ? "listed " : "") + "variant")
                    + " of " + Answers.studies(design.followUps().size(), design) + " was tested, without selection.";
        }
        if (design.qs().equals(List.of(1.0)) && !design.hasList()) {
            return "Every " + Answers.unit(design) + " of the primary study (" + Words.clip(primary)
                    + ") was examined in " + Answers.studies(design.followUps().size(), design) + ".";
        }
        String sides = design.direction() == Direction.PRIMARY ? "two-sided" : "one-sided";
        String threshold = !design.qs().isEmpty()
                ? "by the Benjamini–Hochberg procedure " + cite(BH) + " at q = " + either(design.qs())
                : "at p ≤ " + either(design.selectPs());
        String chosen = design.qs().isEmpty() && design.selectPs().isEmpty()
                ? "Listed variants were looked up in the primary study (" + Words.clip(primary) + ")"
                : (design.hasPhenotypes()
                                ? "Pairs" + (design.hasList() ? " with a listed variant" : "")
                                : design.hasList() ? "Listed variants" : "Variants")
                        + " were selected on the " + sides + " p-values of the primary study (" + Words.clip(primary)
                        + ") " + threshold;
        return chosen + ", and examined in "
                + Answers.studies(design.followUps().size(), design) + ".";
    }

    private String matching() {
        String palindromic = switch (design.palindromic()) {
            case TRUST -> "taken to be on one strand";
            case DROP -> "taken as missing";
            case FREQUENCY ->
                "oriented by allele frequency where that lay outside 0.4 to 0.6, and otherwise taken as missing";
        };
        return (design.minMaf() > 0
                        ? "Rows with a minor allele frequency below " + Words.decimal(design.minMaf())
                                + " were excluded. "
                        : "")
                + (design.minInfo() > 0
                        ? "Rows with an info score below " + Words.decimal(design.minInfo()) + " were excluded. "
                        : "")
                + "Studies were matched "
                + String.join(" or ", Answers.byWay(design).keySet()).replace("through the chain", "after lift-over")
                + " and aligned to one effect allele; A/T and C/G variants were "
                + palindromic + ".";
    }

    private static String conversion(Analysis analysis) {
        List<String> converted = analysis.input().studies().stream()
                .filter(study -> study.description().isConverted())
                .map(study -> Words.clip(study.name()))
                .toList();
        return converted.isEmpty()
                ? ""
                : "The linear-model effects of " + Words.and(converted, MOST_NAMED)
                        + " were converted to log odds ratios by dividing them by u(1 − u), where u is the share of cases.";
    }

    private String sharing(Overlap overlap) {
        if (!overlap.isCorrected()) {
            return "";
        }
        String source = design.overlap() == OverlapSource.ESTIMATE
                ? "was estimated by a lower bound, the mean product of their Z-scores less what true effects could explain, over variants with |z| < 5"
                : "was supplied, or computed from the numbers of shared participants " + cite(SHARED_SUBJECTS);
        boolean withPrimary = overlap.losses().stream().anyMatch(loss -> loss.r() > 0);
        boolean skipsSecond = design.procedure().test() == Combination.SIMES
                || design.procedure().test() == Combination.BONFERRONI;
        return "The correlation that shared participants give to two studies " + source + "."
                + (withPrimary
                        ? " Each follow-up result was conditioned on the primary study's, and taken as missing where the primary explained 90% of its estimate or more."
                        : "")
                + (overlap.dependence().isNone()
                        ? ""
                        : " In the " + (skipsSecond ? "" : "tests and the ")
                                + "pooled effects, each study's variance was multiplied by one plus its absolute correlations with the studies that it was combined with, by replispark's own unpublished method.");
    }

    private String testing() {
        String effect = design.isTwoSided()
                ? "an effect of one sign (doubling the smaller of the two directions' p-values)"
                : design.direction() == Direction.PRIMARY
                        ? "an effect in the primary study's direction"
                        : "a " + Words.label(design.direction()) + " effect";
        String hypothesis = "For each " + Answers.unit(design) + ", the null hypothesis of " + effect
                + " in fewer than γ = "
                + either(design.gammas()) + " of these studies was tested with " + Answers.test(design)
                + " partial conjunction p-value " + cite(CONJUNCTION)
                + (design.weighsVariants()
                        ? ", which is the fixed-effect meta-analysis without the γ − 1 studies that help it most "
                                + cite(COMMON_EFFECT)
                                + (design.gammas().stream()
                                                .allMatch(gamma -> CommonEffect.hasFewSubsets(
                                                        design.followUps().size(), gamma - 1))
                                        ? ""
                                        : " (a conservative bound on it, where those could be chosen in over "
                                                + Words.count(CommonEffect.MOST_SUBSETS) + " ways)")
                        : "")
                + ",";
        return hypothesis + " and " + Answers.unit(design) + "s were declared replicated by " + adjustment() + " at a "
                + Answers.errorRate(design) + " of " + Words.decimal(design.alpha()) + ".";
    }

    private String adjustment() {
        return switch (design.procedure().adjustment()) {
            case BH -> "the Benjamini–Hochberg procedure " + cite(BH);
            case BY -> "the Benjamini–Yekutieli procedure " + cite(BY);
            case HOLM -> "Holm's procedure " + cite(HOLM);
            case ADAPTIVE ->
                "the Benjamini–Hochberg procedure " + cite(BH)
                        + ", adapted with the expected randomized estimate of π0,";
            case COFILTER -> "adaptive testing of the p-values below 1/2 " + cite(COFILTER);
            case ADAFILTER -> "AdaFilter " + cite(ADAFILTER);
            case ADAFISHER ->
                "AdaFisher, replispark's own unpublished extension of AdaFilter " + cite(ADAFILTER)
                        + " to Fisher's test, whose guarantee is asymptotic,";
        };
    }

    private String loci(List<Locus> leads, Analysis analysis) {
        return clumping(analysis)
                + LdSentences.proxyMethod(design)
                + (leads.stream().anyMatch(lead -> !Double.isNaN(lead.verdict().logRValue()))
                        ? " Their r-values " + cite(R_VALUES) + " were computed with c2 = 1/2 and l00 = 0."
                        : "")
                + (design.files().genes() == null
                        ? ""
                        : design.hasPhenotypes()
                                ? " Each locus was annotated with its nearest gene."
                                : " Loci are named after the nearest gene.")
                + (design.files().known() == null
                        ? ""
                        : " A locus was called known if a reported variant lay within "
                                + Words.decimal(design.locusDistance() / 1000.0) + " kb of its lead"
                                + (design.ld().primary() == null
                                        ? ""
                                        : " and the reference panel did not show their r² to be at most "
                                                + Words.decimal(design.ld().knownR2()))
                                + (design.hasPhenotypes() ? ", whatever the phenotype." : "."));
    }

    private String clumping(Analysis analysis) {
        if (design.hasList()) {
            return "Each listed variant was taken as a locus"
                    + (design.hasPhenotypes() ? " of each of its phenotypes." : ".");
        }
        if (Answers.standAlone(analysis)) {
            return "For want of positions, each selected " + Answers.unit(design) + " was taken as a locus.";
        }
        String distance = Words.decimal(design.locusDistance() / 1000.0) + " kb";
        String among =
                " and these were tested and adjusted in the same way among themselves, so that the error rate holds for loci.";
        if (design.hasOneLead()) {
            return "Each phenotype was taken as one locus, led by its most significant variant in the primary study. It was represented by "
                    + (design.locusDistance() == 0
                            ? "that variant,"
                            : "its most significant variant within " + distance
                                    + " of the lead that at least γ follow-up studies had,")
                    + among;
        }
        if (analysis.hasSignals()) {
            return "Loci were formed from the primary study alone, by clumping "
                    + (design.hasPhenotypes() ? "each phenotype's" : "the") + " selected variants as PLINK does "
                    + cite(PLINK) + ", at r² > "
                    + Words.decimal(design.ld().clumpR2()) + " within " + distance + " in "
                    + LdSentences.describe(Objects.requireNonNull(design.ld().primary()))
                    + "; a variant that the panel lacked joined the locus of the nearest one that it had, or else was clumped by distance. Loci with leads within "
                    + distance
                    + " of each other were counted as one region. Each locus was represented by its most significant variant that at least γ follow-up studies had,"
                    + among;
        }
        return "Loci were formed from the primary study alone, by clumping "
                + (design.hasPhenotypes() ? "each phenotype's" : "the") + " selected variants within " + distance
                + " of the most significant ones. Each was represented by its most significant variant that at least γ follow-up studies had,"
                + among;
    }

    private String verdicts(List<Locus> leads) {
        boolean bySize = leads.stream()
                .anyMatch(lead -> lead.studies() > 1 && lead.pooled().weights() != Weights.Basis.SE);
        boolean compared =
                leads.stream().anyMatch(lead -> !Double.isNaN(lead.pooled().pSmaller()));
        return "Each locus was also tested, at the same variant, in the "
                + (design.followUps().size() == 1
                        ? "follow-up study"
                        : "fixed-effect meta-analysis of the follow-up studies")
                + ", one-sided and with Bonferroni correction for the loci that could be looked up"
                + (bySize
                        ? "; where effects were missing or in different units, Z-scores were weighted by the root of the sample size, or equally where that was unknown."
                        : ".")
                + (compared
                        ? " A tested locus that did not replicate was called inconclusive unless its pooled effect passed that test, or was nominally significant in the opposite direction or as smaller than the primary's."
                        : "");
    }

    private String effects(List<Locus> leads, long withEffects) {
        boolean pooled = (design.reportsEffects() && withEffects > 1)
                || leads.stream()
                        .anyMatch(lead -> lead.tested().pooled().followUps().studies() > 1);
        boolean corrected = design.hasThreshold()
                && leads.stream().anyMatch(lead -> !Double.isNaN(lead.tested().correctedBeta()));
        return (pooled
                        ? "Effects were pooled over the " + (design.primary() == null ? "" : "follow-up ")
                                + "studies by inverse-variance weighting, with fixed and with random effects "
                                + cite(RANDOM_EFFECTS) + ". "
                        : "")
                + (corrected
                        ? "The primary study's effects were corrected for the winner's curse by the mean of their conditional likelihood "
                                + cite(WINNERS_CURSE)
                                + ", and each study's expected number of nominal replications is the sum of its power at those effects. "
                        : "")
                + (leads.stream().anyMatch(lead -> !Double.isNaN(lead.pooled().pSmaller()))
                        ? "A study's effect ratio is the random-effects mean, over the leads, of its effect divided by the primary's, with Paule and Mandel's estimate of their variance."
                        : "");
    }

    private String pi1(Analysis analysis) {
        boolean isShown =
                analysis.cohorts().stream().anyMatch(cohort -> cohort.pi1().isShown());
        return !isShown
                ? ""
                : "In each follow-up study, the share π1 of the lead " + Answers.unit(design) + "s with an effect "
                        + cite(STOREY)
                        + " was estimated as one minus twice the share of their two-sided p-values above 0.5, with a Clopper–Pearson interval; leads that the study lacked were left out.";
    }

    private String estimation() {
        return "The share that replicates was estimated by replispark's own, unpublished method, from how often each "
                + Answers.unit(design)
                + " would pass on its γ − 1 strongest studies and noise. The proportion π0 of true null hypotheses was estimated by the Schweder–Spjøtvoll estimator "
                + cite(SCHWEDER) + " at λ = "
                + either(design.lambdas()) + " from randomized p-values " + cite(HOANG_DICKHAUS)
                + ", as its exact mean over the randomization"
                + (design.repetitions() == 0
                        ? "."
                        : " (checked by " + Words.count(design.repetitions()) + " Monte Carlo repetitions, seed "
                                + design.seed() + ").");
    }

    private String cite(String reference) {
        if (!references.contains(reference)) {
            references.add(reference);
        }
        return "[" + (references.indexOf(reference) + 1) + "]";
    }

    private static String either(List<? extends Number> values) {
        String joined =
                values.stream().map(value -> Words.small(value.doubleValue())).collect(Collectors.joining(", "));
        return joined.replaceFirst(", ([^,]*)$", " or $1");
    }
}
