package org.replispark.sumstats.qc;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.variant.Numbering;

/** Judges one study by what its scan gathered. docs/checks.md has the main thresholds. */
public final class StudyChecks {
    public static final String OTHER_SPECIES = "other_species";

    /** Where p = 0 is all there is: about the |z| at which a p-value underflows a double. */
    public static final double Z_AT_ZERO_P = 38.5;

    private static final int A_HANDFUL = 5;
    private static final double MOST_UNFILTERED = 0.1;
    private static final double NEARLY_ALL = 0.99;
    private static final int FEWEST_FOR_SHAPE = 50;
    private static final int FEWEST_FOR_INFLATION = 1000;

    /** A study of fewer rows is a look-up, or a panel of candidates. */
    private static final int FEWEST_IF_UNCHOSEN = 5000;

    private static final double MOST_INFLATION = 1.5;
    private static final double LEAST_INFLATION = 0.6;
    private static final double MOST_OF_ONE_SIGN = 0.8;
    private static final double FEWEST_WEAK = 0.05;
    private static final double MOST_AT_ODDS = 0.1;
    private static final double MOST_INCOMPLETE = 0.5;

    private final String study;
    private final RowCounts counts;
    private final Profile profile;
    private final List<Warning> warnings = new ArrayList<>();

    /** What a study is used for, which decides whether a file of top hits is a fault. */
    public enum Use {
        TESTED,
        /** A follow-up study that holds little more than the primary's selected variants. */
        LOOK_UP,
        /** Not known yet, as in {@code inspect} and {@code ingest}. */
        OPEN,
        PRIMARY,
        /** A primary study that holds only hits, and whose full number of tests is given or plays no part in the selection. */
        PRIMARY_TOP_HITS
    }

    private StudyChecks(String study, RowCounts counts, Profile profile) {
        this.study = Words.printable(study);
        this.counts = counts;
        this.profile = profile;
    }

    public static List<Warning> of(String study, Description description, RowCounts counts, Profile profile, Use use) {
        StudyChecks checks = new StudyChecks(study, counts, profile);
        description.warnings().forEach(assumed -> checks.warnings.add(assumed.about(checks.study)));
        checks.checkRows();
        checks.checkPValues(description);
        checks.checkContradictions();
        checks.checkFilters(description);
        if (profile.count() >= FEWEST_FOR_SHAPE) {
            checks.checkShape(description, use);
        }
        return checks.warnings;
    }

    /** Whether a study has too few weak results to be all that was tested. */
    public static boolean holdsOnlyHits(Profile profile) {
        return profile.weakFraction() < FEWEST_WEAK;
    }

    /** Reports together the studies that lack a column which an option needs. */
    public static List<Warning> ofLackingColumns(
            Map<String, Description> studies, boolean needsMaf, boolean needsEaf, boolean needsInfo) {
        List<Warning> warnings = new ArrayList<>();
        if (needsMaf) {
            ofLacking(
                            studies,
                            Description::hasFrequencies,
                            new Warning(
                                    "no_frequencies",
                                    "there are no allele frequencies, so --min-maf removes nothing.",
                                    "Name the column with --column eaf=NAME, or maf=NAME."))
                    .ifPresent(warnings::add);
        }
        if (needsEaf) {
            ofLacking(
                            studies,
                            description -> description.has(Role.EAF),
                            new Warning(
                                    "no_frequencies",
                                    "there are no frequencies of the effect allele, so --palindromic frequency orients nothing.",
                                    "Name the column with --column eaf=NAME."))
                    .ifPresent(warnings::add);
        }
        if (needsInfo) {
            ofLacking(
                            studies,
                            description -> description.has(Role.INFO),
                            new Warning(
                                    "no_info",
                                    "there are no info scores, so --min-info removes nothing.",
                                    "Name the column with --column info=NAME."))
                    .ifPresent(warnings::add);
        }
        return warnings;
    }

    /** A warning about the studies that lack something, if any do. */
    public static Optional<Warning> ofLacking(
            Map<String, Description> studies, Predicate<Description> has, Warning warning) {
        List<String> lacking = studies.entrySet().stream()
                .filter(study -> !has.test(study.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        return lacking.isEmpty() ? Optional.empty() : Optional.of(warning.about(Words.list(lacking)));
    }

    /** Reports the rows of a long table that could not be put down to any study. */
    public static List<Warning> ofRowsWithoutStudy(RowCounts counts) {
        StudyChecks checks = new StudyChecks("Rows without a study", counts, new Profile(1));
        checks.checkMalformed();
        return checks.warnings;
    }

    private void checkMalformed() {
        long malformed = counts.skipped(Skip.MALFORMED);
        if (malformed > 0) {
            warn(
                    "malformed_rows",
                    Words.count(malformed, "malformed row was", "malformed rows were") + " skipped. The first: "
                            + counts.rejected().get(0).describe() + ".",
                    "See whether they point to a fault in the file; a run lists them in rejected.tsv.");
        }
    }

    private void checkRows() {
        checkMalformed();
        long rounded = counts.skipped(Skip.ROUNDED_EFFECT);
        if (rounded > 0) {
            warn(
                    "rounded_effects",
                    Words.count(rounded, "row was", "rows were")
                            + " skipped, since the effect is rounded to nothing and hides the sign of a significant p-value.",
                    "Use a file with more decimals, or with a Z-score or a direction.");
        }
        long incomplete = counts.skipped(Skip.MISSING_STATISTIC)
                + counts.skipped(Skip.MISSING_ALLELE)
                + counts.skipped(Skip.MISSING_KEY)
                + counts.skipped(Skip.MISSING_PHENOTYPE);
        if (counts.usable() == 0 || incomplete > MOST_INCOMPLETE * counts.rows()) {
            List<String> reasons = new ArrayList<>();
            for (Skip reason : Skip.values()) {
                if (counts.skipped(reason) > 0) {
                    reasons.add(Words.label(reason) + " " + Words.count(counts.skipped(reason)));
                }
            }
            warn(
                    "few_usable_rows",
                    "only " + Words.count(counts.usable()) + " of " + Words.count(counts.rows()) + " rows are usable ("
                            + Words.list(reasons) + ").",
                    counts.skipped(Skip.WHERE) + counts.skipped(Skip.OTHER_PHENOTYPE) > incomplete
                            ? "Check the tests of --where, and the names in --phenotypes."
                            : "Check with 'replispark inspect' that the right columns are read.");
        }
    }

    private void checkPValues(Description description) {
        long zeros = counts.noted(RowCounts.Note.ZERO_P);
        if (zeros > 0) {
            warn(
                    "zero_p",
                    Words.count(zeros, "row has", "rows have") + " p = 0 and no standard error, so |z| = " + Z_AT_ZERO_P
                            + " was used.",
                    "A column with the SE, Z or -log10 p would give the true values.");
        }
        long bounded = counts.noted(RowCounts.Note.BOUNDED_P)
                + (counts.noted(RowCounts.Note.P_BELOW_PRECISION) == 0
                        ? counts.noted(RowCounts.Note.P_AT_PRECISION)
                        : 0);
        if (bounded > 0) {
            warn(
                    "bounded_p",
                    Words.count(bounded, "row has", "rows have")
                            + " only a bound on p, such as <1e-300 or a floor of 2.2e-16, which was used as p.",
                    "That understates |z|. A column with the SE or Z would give the true values.");
        }
        long compared = counts.noted(RowCounts.Note.P_COMPARED);
        double atOdds = (double) counts.noted(RowCounts.Note.P_AT_ODDS) / compared;
        if (compared >= FEWEST_FOR_SHAPE && atOdds > MOST_AT_ODDS) {
            warn(
                    "p_at_odds",
                    "in " + Words.percent(atOdds)
                            + " of rows the p-value disagrees with the Z-score, which is what is used.",
                    Dialect.named(description.dialect()).givesT()
                            ? "The statistic is a t, and with so few samples it overstates |z|. Give its degrees of freedom (samples less covariates less 2) with --df or in the sheet's df."
                            : "The columns may come from different tests or scales (an odds ratio's SE, a one-sided or corrected"
                                    + " p). Check the mapping; for a t statistic, give df.");
        }
    }

    private void checkContradictions() {
        long opposed = counts.noted(RowCounts.Note.OPPOSITE_SIGN);
        if (opposed > 0) {
            warn(
                    "opposite_sign_in_row",
                    "in " + Words.count(opposed, "row", "rows")
                            + " the Z-score and the effect have opposite signs, and the effect's sign was used."
                            + first(RowCounts.Note.OPPOSITE_SIGN),
                    "Usually the alleles were swapped and only the effect was flipped. If the Z-score is the right one, name it with --column z=NAME.");
        }
        long all = counts.noted(RowCounts.Note.CONTRADICTORY);
        long strong = counts.noted(RowCounts.Note.STRONG_CONTRADICTORY);
        if (strong > 0 || all >= A_HANDFUL) {
            warn(
                    "contradictory_rows",
                    Words.count(all, "row contradicts itself", "rows contradict themselves")
                            + (strong > 0
                                    ? ", " + Words.count(strong) + " with |z| of 5 or more by one of the statistics."
                                    : ".")
                            + first(strong > 0 ? RowCounts.Note.STRONG_CONTRADICTORY : RowCounts.Note.CONTRADICTORY),
                    "Such a row can be a false hit or hide a true one. If the p-values are corrected (Firth, saddlepoint) and so the ones to trust, name both the effect and p with --column.");
        }
    }

    private String first(RowCounts.Note note) {
        return counts.first(note)
                .map(row -> " The first: " + row.describe() + ".")
                .orElse("");
    }

    /** A study without the column is reported with all such studies together. */
    private void checkFilters(Description description) {
        checkFilter(
                description.hasFrequencies(),
                RowCounts.Note.NO_FREQUENCY,
                "no_frequencies",
                "frequency from 0 to 1, so --min-maf");
        checkFilter(description.has(Role.INFO), RowCounts.Note.NO_INFO, "no_info", "info score, so --min-info");
    }

    private void checkFilter(boolean hasColumn, RowCounts.Note lacking, String code, String what) {
        if (hasColumn && counts.noted(lacking) > MOST_UNFILTERED * counts.usable()) {
            warn(
                    code,
                    Words.count(counts.noted(lacking)) + " of " + Words.count(counts.usable()) + " usable rows have no "
                            + what + " lets them pass.",
                    "Check with 'replispark inspect' that the right column is read.");
        }
    }

    private void checkShape(Description description, Use use) {
        double positive = profile.positiveFraction();
        double inflation = profile.inflation();
        boolean enoughForInflation = profile.count() >= FEWEST_FOR_INFLATION;
        boolean onlyHits = holdsOnlyHits(profile);
        boolean mayBeRatios = positive >= NEARLY_ALL && mayBeRatios(description);
        // A table of hits usually gives each for its risk allele, and only a follow-up study must not be one.
        if (Math.max(positive, 1 - positive) > MOST_OF_ONE_SIGN
                && (mayBeRatios
                        || (!onlyHits && use != Use.PRIMARY_TOP_HITS)
                        || use == Use.TESTED
                        || use == Use.LOOK_UP)) {
            warn(
                    "not_centred",
                    Words.percent(positive) + " of the Z-scores are positive, where about half should be.",
                    whyOneSigned(positive, mayBeRatios, onlyHits, use));
        } else if (onlyHits && use != Use.PRIMARY_TOP_HITS) {
            warn(
                    "no_weak_signals",
                    (profile.weakFraction() == 0 ? "none" : "only " + Words.percent(profile.weakFraction()))
                            + " of the Z-scores lie between -1 and 1, so the file seems filtered to its hits.",
                    description.hasPhenotypes() ? aboutPairs(use) : aboutHits(use));
        } else if (!areChosen(use) && !description.hasPhenotypes() && inflation > MOST_INFLATION) {
            warn(
                    "inflation",
                    "genomic inflation is " + Words.fixed(inflation, 2) + ".",
                    "That is expected of a very polygenic trait; otherwise suspect stratification"
                            + " or too small standard errors, which overstate replication.");
        } else if (enoughForInflation && inflation < LEAST_INFLATION) {
            warn(
                    "deflation",
                    "genomic inflation is only " + Words.fixed(inflation, 2) + ".",
                    "The column read as z may hold effect sizes, or the standard errors may be on another scale.");
        }
    }

    /** Whether the rows were plainly chosen for their association, so that their Z-scores ought to be large. */
    private boolean areChosen(Use use) {
        return use == Use.PRIMARY_TOP_HITS
                || use == Use.LOOK_UP
                || profile.count() < FEWEST_IF_UNCHOSEN
                || profile.isRegional();
    }

    /** Whether odds ratios may have been read as betas: not if the p-values bear the Z-scores out. */
    private boolean mayBeRatios(Description description) {
        long compared = counts.noted(RowCounts.Note.P_COMPARED);
        boolean borneOut = description.has(Role.SE)
                && Role.TESTS.stream().anyMatch(description::has)
                && counts.noted(RowCounts.Note.NO_P) <= MOST_INCOMPLETE * profile.count()
                && counts.noted(RowCounts.Note.CONTRADICTORY) + counts.noted(RowCounts.Note.P_AT_ODDS)
                        <= MOST_AT_ODDS * Math.max(compared, profile.count());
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
                "A file of significant pairs, or one cut at a p-value, holds only what replicates, which invalidates the tests and pi1: use the file of all pairs. A look-up of another study's hits is sound.";
            case OPEN ->
                "It can serve as the primary study, with --q 1, but as a follow-up study it invalidates the tests.";
        };
    }

    private static String aboutHits(Use use) {
        return switch (use) {
            case PRIMARY, PRIMARY_TOP_HITS ->
                "Give the number of variants that were tested with --primary-tests, select with --select-p, or use the full file.";
            case TESTED, LOOK_UP ->
                "If its own results chose them, that invalidates the tests: use its full summary statistics. A look-up of another study's hits is sound.";
            case OPEN ->
                "It can serve as the primary study, with --primary-tests, but as a follow-up study it invalidates the tests.";
        };
    }

    private void warn(String code, String problem, String advice) {
        warnings.add(new Warning(code, problem, advice).about(study));
    }

    /** The warning that some scanned study is not human. One study's proof holds for all, since another may cover only some chromosomes. */
    public static Optional<Warning> ofOtherSpecies(List<String> studies, Function<String, RowCounts> scanned) {
        return studies.stream()
                .filter(study -> scanned.apply(study).numbering().isOtherSpecies())
                .findFirst()
                .map(study -> ofOtherSpecies(
                        study, scanned.apply(study).numbering(), "so 23 to 26 are taken as autosomes in every file."));
    }

    /** Says that a study is not human, and what follows from that. */
    public static Warning ofOtherSpecies(String study, Numbering numbering, String consequence) {
        return new Warning(
                OTHER_SPECIES,
                Words.printable(study) + ": it has " + numbering.proof() + ", as no human study does, " + consequence,
                "Give the species' number of autosomes with --autosomes, such as 29 for cattle or 22 for humans. The next number is then X.");
    }
}
