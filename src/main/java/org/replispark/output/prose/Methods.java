package org.replispark.output.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.replispark.Version;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.OverlapSource;
import org.replispark.analysis.overlap.Overlap;
import org.replispark.analysis.result.Analysis;
import org.replispark.stats.Combination;
import org.replispark.stats.CommonEffect;
import org.replispark.stats.Direction;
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

    private static final String STOREY =
            "Storey JD, Tibshirani R (2003). Statistical significance for genomewide studies. Proc Natl Acad Sci USA 100:9440–9445.";

    private static final int MOST_NAMED = 12;
    private static final int LONGEST_TEST = 300;

    private final Design design;
    private final List<String> references = new ArrayList<>();
    private final String paragraph;

    public Methods(Analysis analysis) {
        design = analysis.design();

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
                        new LocusMethods(analysis, this::cite).sentences(),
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
            return "Every " + candidate("") + " of "
                    + Answers.studies(design.followUps().size(), design) + " was tested, without selection.";
        }
        boolean takesAll = design.qs().equals(List.of(1.0));
        if (takesAll && !design.hasList()) {
            return "Every " + Answers.unit(design) + " of the primary study (" + Words.clip(primary)
                    + ") was examined in " + Answers.studies(design.followUps().size(), design) + ".";
        }
        String sides = design.direction() == Direction.PRIMARY ? "two-sided" : "one-sided";
        String threshold = !design.qs().isEmpty()
                ? "by the Benjamini–Hochberg procedure " + cite(BH) + " at q = " + either(design.qs())
                : "at p ≤ " + either(design.selectPs());
        String chosen = takesAll || (design.qs().isEmpty() && design.selectPs().isEmpty())
                ? "Listed variants were looked up in the primary study (" + Words.clip(primary) + ")"
                : StringUtils.capitalize(candidate("s"))
                        + " were selected on the " + sides + " p-values of the primary study (" + Words.clip(primary)
                        + ") " + threshold;
        return chosen + ", and examined in "
                + Answers.studies(design.followUps().size(), design) + ".";
    }

    /** What may be selected, such as "listed variant", with the plural's ending if one is given. */
    private String candidate(String ending) {
        return design.hasPhenotypes()
                ? "pair" + ending + (design.hasList() ? " with a listed variant" : "")
                : (design.hasList() ? "listed " : "") + "variant" + ending;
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
