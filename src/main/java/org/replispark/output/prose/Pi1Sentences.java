package org.replispark.output.prose;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.pi1.CohortPi1;
import org.replispark.analysis.pi1.Pi1Caution;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.stats.Direction;
import org.replispark.stats.Pi1;

/**
 * What is said of π1 in one setting. It never stands without the agreement in sign and the leads that are missing.
 *
 * @param symbol how the medium writes π1
 */
public record Pi1Sentences(Analysis analysis, List<CohortRecord> cohorts, String symbol) {
    private static final int MOST_NAMED = 6;

    /** Empty without follow-up studies' records. A run of one trait with a few dozen loci is not told what it cannot have. */
    public static Optional<Pi1Sentences> of(Analysis analysis, Finding finding, String symbol) {
        return finding.loci()
                .filter(loci -> !loci.loci().isEmpty())
                .map(LocusFinding::cohorts)
                .filter(cohorts -> cohorts.stream()
                        .anyMatch(cohort ->
                                analysis.design().hasPhenotypes() || cohort.found() >= CohortPi1.FEWEST_LEADS))
                .map(cohorts -> new Pi1Sentences(analysis, cohorts, symbol));
    }

    /** The studies whose π1 is shown. */
    public List<CohortRecord> shown() {
        return cohorts.stream()
                .filter(cohort -> analysis.pi1Of(cohort).isShown())
                .toList();
    }

    /** For example "0.43 (0.26 to 0.58)", with some words before the interval. */
    public static String withInterval(Pi1 pi1, String before) {
        return Words.fixed(pi1.estimate(), 2) + " (" + before + Words.fixed(pi1.low(), 2) + " to "
                + Words.fixed(pi1.high(), 2) + ")";
    }

    /** A sentence for each study, or one for them all if they are many. */
    public List<String> estimates() {
        List<CohortRecord> shown = shown();
        return shown.size() > MOST_NAMED
                ? List.of(range(shown))
                : shown.stream().map(this::estimate).toList();
    }

    private String estimate(CohortRecord cohort) {
        CohortPi1 own = analysis.pi1Of(cohort);
        List<String> asides = new ArrayList<>();
        if (own.missing() > 0) {
            asides.add("of " + Words.count(cohort.leads()));
        }
        if (cohort.proxies() > 0) {
            asides.add(Words.count(cohort.proxies()) + " by a proxy");
        }
        return "Among the " + Words.count(cohort.found()) + " lead " + Answers.unit(analysis.design()) + "s that "
                + nameOf(cohort) + " has" + (asides.isEmpty() ? "" : " (" + String.join("; ", asides) + ")")
                + ", " + symbol + " = " + withInterval(own.pi1(), "95% CI ")
                + (own.caution() == Pi1Caution.SHARED_SAMPLES ? ", which shared samples inflate" : "")
                + ", and " + Words.count(cohort.sameDirection()) + " (" + sameShare(cohort) + ") have the "
                + (analysis.design().direction() == Direction.PRIMARY ? "same" : "tested") + " direction of effect."
                + (Double.isNaN(own.mafMissing() + own.mafFound())
                        ? ""
                        : " The "
                                + (own.missing() == 1
                                        ? "one that is missing has a"
                                        : Words.count(own.missing()) + " that are missing have a median")
                                + " minor allele frequency of " + frequency(own.mafMissing())
                                + ", against " + (own.missing() == 1 ? "a median of " : "") + frequency(own.mafFound())
                                + " for the others.");
    }

    private String range(List<CohortRecord> shown) {
        long sharing = shown.stream()
                .filter(cohort -> analysis.pi1Of(cohort).caution() == Pi1Caution.SHARED_SAMPLES)
                .count();
        return "In " + shown.size() + " studies, " + symbol + " is "
                + span(shown, cohort -> cohort.pi1().pi1().estimate(), value -> Words.fixed(value, 2))
                + (sharing == 0 ? "" : " (inflated by shared samples in " + sharing + ")")
                + ". They have " + span(shown, CohortRecord::found, value -> Words.count((long) value))
                + " of the " + Words.count(shown.get(0).leads()) + " leads, and "
                + span(shown, cohort -> (double) cohort.sameDirection() / cohort.found(), Pi1Sentences::percent)
                + " of those have the tested direction of effect.";
    }

    private static String span(
            List<CohortRecord> cohorts, ToDoubleFunction<CohortRecord> value, DoubleFunction<String> text) {
        DoubleSummaryStatistics all = cohorts.stream().mapToDouble(value).summaryStatistics();
        return Stream.of(all.getMin(), all.getMax()).map(text::apply).distinct().collect(Collectors.joining(" to "));
    }

    /** Which studies have no π1, and why. */
    public List<String> withheld() {
        return Stream.of(
                        named(Pi1Caution.CUT_AT_P)
                                .map(
                                        names -> "No " + symbol + " is given for " + names
                                                + ": results that are cut at a p-value, or that helped to find the leads, lack the large p-values that it counts, and flatter the agreement in sign."),
                        named(Pi1Caution.FEW_LEADS)
                                .map(names -> "No " + symbol + " is given for " + names + ", with under "
                                        + CohortPi1.FEWEST_LEADS + " of the leads."))
                .flatMap(Optional::stream)
                .toList();
    }

    /** What belongs under a table of the estimates. */
    public List<String> notes() {
        return Stream.of(withheld().stream(), inflated().stream(), noisy().stream())
                .flatMap(Function.identity())
                .toList();
    }

    private Optional<String> inflated() {
        return named(Pi1Caution.SHARED_SAMPLES)
                .map(names -> "Samples shared with the primary inflate " + symbol + " in " + names + ".");
    }

    private Optional<String> noisy() {
        return Optional.of("The smoothed " + symbol + " is qvalue's, for comparison: it is noisy below "
                        + Words.count(CohortPi1.FEWEST_TO_SMOOTH) + " leads.")
                .filter(sentence -> shown().stream().anyMatch(cohort -> cohort.found() < CohortPi1.FEWEST_TO_SMOOTH));
    }

    private Optional<String> named(Pi1Caution caution) {
        List<String> names = cohorts.stream()
                .filter(cohort -> analysis.pi1Of(cohort).caution() == caution)
                .map(Pi1Sentences::nameOf)
                .toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(Words.and(names, MOST_NAMED));
    }

    private static String nameOf(CohortRecord cohort) {
        return Words.clip(Answers.name(cohort.study()));
    }

    /** The share of the leads found that are in the tested direction. */
    public static String sameShare(CohortRecord cohort) {
        return percent((double) cohort.sameDirection() / cohort.found());
    }

    /** Only all of them are 100%. */
    private static String percent(double share) {
        return (share < 1 && share >= 0.995
                        ? Words.fixed(Math.floor(1000 * share) / 10, 1)
                        : Words.fixed(100 * share, 0))
                + "%";
    }

    public static String frequency(double maf) {
        return maf < 0.01 ? Words.significant(maf, 2) : Words.fixed(maf, maf < 0.1 ? 3 : 2);
    }
}
