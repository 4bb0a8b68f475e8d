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
    static final double MOST_AT_ODDS = 0.1;
    static final double MOST_INCOMPLETE = 0.5;

    private final String study;
    private final RowCounts counts;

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

    private StudyChecks(String study, RowCounts counts) {
        this.study = Words.printable(study);
        this.counts = counts;
    }

    public static List<Warning> of(String study, Description description, RowCounts counts, Profile profile, Use use) {
        StudyChecks checks = new StudyChecks(study, counts);
        description.warnings().forEach(assumed -> checks.warnings.add(assumed.about(checks.study)));
        checks.checkRows();
        checks.checkPValues(description);
        checks.checkContradictions();
        checks.checkFilters(description);
        new ShapeChecks(description, counts, profile, use)
                .warning()
                .ifPresent(shape -> checks.warnings.add(shape.about(checks.study)));
        return checks.warnings;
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
        StudyChecks checks = new StudyChecks("Rows without a study", counts);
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
        if (compared >= ShapeChecks.FEWEST_FOR_SHAPE && atOdds > MOST_AT_ODDS) {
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
