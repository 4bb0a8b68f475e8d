package org.replispark.sumstats.qc;

import java.util.ArrayList;
import java.util.List;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.read.ZScoreReader;

/** Judges one study by what its scan gathered. The thresholds are documented in docs/checks.md. */
public final class StudyChecks {
    private static final int FEWEST_FOR_SHAPE = 50;
    private static final int FEWEST_FOR_INFLATION = 1000;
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
        PRIMARY,
        /** A primary study for which the user has given the full number of tests. */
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
        checks.checkPValues();
        if (use != Use.PRIMARY_TOP_HITS && profile.count() >= FEWEST_FOR_SHAPE) {
            checks.checkShape(use);
        }
        return checks.warnings;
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
                            + MalformedLimit.first(counts) + ".",
                    "See whether they point to a fault in the file; a run lists them in rejected.tsv.");
        }
    }

    private void checkRows() {
        checkMalformed();
        long incomplete = counts.skipped(Skip.MISSING_STATISTIC)
                + counts.skipped(Skip.MISSING_ALLELE)
                + counts.skipped(Skip.MISSING_KEY);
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
                    "Check with 'replispark inspect' that the right columns are read.");
        }
    }

    private void checkPValues() {
        long zeros = counts.noted(RowCounts.Note.ZERO_P);
        if (zeros > 0) {
            warn(
                    "zero_p",
                    Words.count(zeros, "row has", "rows have") + " p = 0 and no standard error, so |z| = "
                            + ZScoreReader.Z_AT_ZERO_P + " was used.",
                    "A column with the SE, Z or -log10 p would give the true values.");
        }
        long compared = counts.noted(RowCounts.Note.P_COMPARED);
        double atOdds = (double) counts.noted(RowCounts.Note.P_AT_ODDS) / compared;
        if (compared >= FEWEST_FOR_SHAPE && atOdds > MOST_AT_ODDS) {
            warn(
                    "p_at_odds",
                    "in " + Words.percent(atOdds)
                            + " of rows the p-value disagrees with the Z-score, which is what is used.",
                    "The columns may come from different tests or scales (an odds ratio's SE, a one-sided or corrected"
                            + " p). Check the mapping; for a t statistic, give df.");
        }
    }

    private void checkShape(Use use) {
        double positive = profile.positiveShare();
        double inflation = profile.inflation();
        boolean enoughForInflation = profile.count() >= FEWEST_FOR_INFLATION;
        if (Math.max(positive, 1 - positive) > MOST_OF_ONE_SIGN) {
            warn(
                    "not_centred",
                    Words.percent(positive) + " of the Z-scores are positive, where about half should be.",
                    "Odds ratios may have been given as betas (use --column odds_ratio=NAME), or the values may have"
                            + " lost their signs.");
        } else if (profile.weakShare() < FEWEST_WEAK) {
            warn(
                    "no_weak_signals",
                    "only " + Words.percent(profile.weakShare()) + " of the Z-scores lie between -1 and 1, so the file"
                            + " seems filtered to its hits.",
                    use == Use.PRIMARY
                            ? "Give the number of variants that were tested with --primary-tests, or use the full file."
                            : "That invalidates the tests: use the study's full summary statistics.");
        } else if (enoughForInflation && inflation > MOST_INFLATION) {
            warn(
                    "inflation",
                    "genomic inflation is " + Words.fixed(inflation, 2) + ".",
                    "That is expected of selected regions or a very polygenic trait; otherwise suspect stratification"
                            + " or too small standard errors, which overstate replication.");
        } else if (enoughForInflation && inflation < LEAST_INFLATION) {
            warn(
                    "deflation",
                    "genomic inflation is only " + Words.fixed(inflation, 2) + ".",
                    "The column read as z may hold effect sizes, or the standard errors may be on another scale.");
        }
    }

    private void warn(String code, String problem, String advice) {
        warnings.add(new Warning(code, problem, advice).about(study));
    }
}
