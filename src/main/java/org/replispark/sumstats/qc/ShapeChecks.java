package org.replispark.sumstats.qc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.qc.StudyChecks.Use;

/** Judges the distribution of one study's Z-scores. docs/checks.md has the main thresholds. */
public record ShapeChecks(Description description, RowCounts counts, Profile profile, Use use) {
    private static final double NEARLY_ALL = 0.99;
    static final int FEWEST_FOR_SHAPE = 50;
    private static final int FEWEST_FOR_INFLATION = 1000;
    private static final int FEWEST_FOR_MILD_CUT = 1000;

    /** A study of fewer rows is a look-up, or a panel of candidates. */
    private static final int FEWEST_IF_UNCHOSEN = 5000;

    private static final double MOST_INFLATION = 1.5;
    private static final double LEAST_INFLATION = 0.6;
    private static final double MOST_OF_ONE_SIGN = 0.8;
    private static final double FEWEST_WEAK = 0.05;

    /** Whether a study has too few weak results to be all that was tested. */
    public static boolean holdsOnlyHits(Profile profile) {
        return profile.weakFraction() < FEWEST_WEAK;
    }

    /** Whether a study seems cut at some p-value, however mild, so that its rows are not all that was tested. */
    public static boolean isCut(Profile profile) {
        return holdsOnlyHits(profile) || (profile.count() >= FEWEST_FOR_MILD_CUT && profile.lacksWeakest());
    }

    /** Whether the inflation is high only because the rows are hits or a few regions, so that it says nothing of the study. */
    public static boolean isInflatedByChoice(Profile profile) {
        return profile.inflation() > MOST_INFLATION && (isExcerpt(profile) || holdsOnlyHits(profile));
    }

    private static boolean isExcerpt(Profile profile) {
        return profile.count() < FEWEST_IF_UNCHOSEN || profile.isRegional();
    }

    /** The gravest fault, if there is any. */
    Optional<Warning> warning() {
        if (profile.count() < FEWEST_FOR_SHAPE) {
            return Optional.empty();
        }
        double positive = profile.positiveFraction();
        double inflation = profile.inflation();
        boolean enoughForInflation = profile.count() >= FEWEST_FOR_INFLATION;
        boolean onlyHits = holdsOnlyHits(profile);
        boolean mayBeRatios = positive >= NEARLY_ALL && mayBeRatios();
        // A table of hits usually gives each for its risk allele, and only a follow-up study must not be one.
        if (Math.max(positive, 1 - positive) > MOST_OF_ONE_SIGN
                && (mayBeRatios
                        || (!onlyHits && use != Use.PRIMARY_TOP_HITS)
                        || use == Use.TESTED
                        || use == Use.LOOK_UP)) {
            return warn(
                    "not_centred",
                    Words.percent(positive) + " of the Z-scores are positive, where about half should be.",
                    whyOneSigned(positive, mayBeRatios, onlyHits, use));
        } else if (onlyHits && use != Use.PRIMARY_TOP_HITS) {
            return warn(
                    "no_weak_signals",
                    (profile.weakFraction() == 0 ? "none" : "only " + Words.percent(profile.weakFraction()))
                            + " of the Z-scores lie between -1 and 1, so the file seems filtered to its hits.",
                    description.hasPhenotypes() ? aboutPairs(use) : aboutHits(use));
        } else if (isCut(profile) && use != Use.PRIMARY_TOP_HITS) {
            return warn(
                    "no_weak_signals",
                    "none of the Z-scores lie between -0.25 and 0.25, so the file seems cut at a p-value.",
                    description.hasPhenotypes() ? aboutPairs(use) : aboutHits(use));
        } else if (!areChosen() && !description.hasPhenotypes() && inflation > MOST_INFLATION) {
            return warn(
                    "inflation",
                    "genomic inflation is " + Words.fixed(inflation, 2) + ".",
                    "That is expected of a very polygenic trait; otherwise suspect stratification"
                            + " or too small standard errors, which overstate replication.");
        } else if (enoughForInflation && inflation < LEAST_INFLATION) {
            return warn(
                    "deflation",
                    "genomic inflation is only " + Words.fixed(inflation, 2) + ".",
                    "The column read as z may hold effect sizes, or the standard errors may be on another scale.");
        }
        return Optional.empty();
    }

    /** Whether the rows were plainly chosen for their association, so that their Z-scores ought to be large. */
    private boolean areChosen() {
        return use == Use.PRIMARY_TOP_HITS || use == Use.LOOK_UP || isExcerpt(profile);
    }

    /** Whether odds ratios may have been read as betas: not if the p-values bear the Z-scores out. */
    private boolean mayBeRatios() {
        long compared = counts.noted(RowCounts.Note.P_COMPARED);
        boolean borneOut = description.has(Role.SE)
                && Role.TESTS.stream().anyMatch(description::has)
                && counts.noted(RowCounts.Note.NO_P) <= StudyChecks.MOST_INCOMPLETE * profile.count()
                && counts.noted(RowCounts.Note.CONTRADICTORY) + counts.noted(RowCounts.Note.P_AT_ODDS)
                        <= StudyChecks.MOST_AT_ODDS * Math.max(compared, profile.count());
        return description.has(Role.BETA) && !description.has(Role.ODDS_RATIO) && !borneOut;
    }

    private static String whyOneSigned(double positive, boolean mayBeRatios, boolean onlyHits, Use use) {
        List<String> causes = new ArrayList<>();
        causes.add("each effect is given for the allele that " + (positive > 0.5 ? "raises" : "lowers")
                + " the trait, which is harmless");
        causes.add("the file was cut to "
                + (onlyHits
                        ? "its hits" + (use == Use.PRIMARY ? "" : ", or to hits of one sign")
                        : "effects of one sign")
                + (use == Use.PRIMARY
                        ? ", and needs --primary-tests"
                        : ", which invalidates the tests of a follow-up study"));
        if (mayBeRatios) {
            causes.add("odds ratios were given as betas (use --column odds_ratio=NAME)");
        }
        if (positive >= NEARLY_ALL) {
            causes.add("the values have lost their signs");
        }
        return "Either " + String.join("; or ", causes) + ".";
    }

    private static String aboutPairs(Use use) {
        return switch (use) {
            case PRIMARY, PRIMARY_TOP_HITS ->
                "If these are the significant pairs, test them all with --q 1. Otherwise select with --select-p, or use the file of all pairs.";
            case TESTED, LOOK_UP ->
                "A file of significant pairs, or one cut at a p-value, holds only what replicates, which invalidates the tests and pi1: use the file of all pairs. A look-up of another study's hits is sound only if these people were no part of that study.";
            case OPEN ->
                "It can serve as the primary study, with --q 1, but as a follow-up study it invalidates the tests.";
        };
    }

    private static String aboutHits(Use use) {
        return switch (use) {
            case PRIMARY, PRIMARY_TOP_HITS ->
                "Give the number of variants that were tested with --primary-tests, select with --select-p, or use the full file.";
            case TESTED, LOOK_UP ->
                "If its own results chose them, that invalidates the tests: use its full summary statistics. A look-up of another study's hits is sound only if these people were no part of that study.";
            case OPEN ->
                "It can serve as the primary study, with --select-p or --primary-tests, but as a follow-up study it invalidates the tests.";
        };
    }

    private static Optional<Warning> warn(String code, String problem, String advice) {
        return Optional.of(new Warning(code, problem, advice));
    }
}
