package org.replispark.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.replispark.Words;
import org.replispark.analysis.Analysis;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.result.Finding;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.report.Answers;

/** What {@code run} prints when it is done: one table, and what its columns mean. */
record RunSummary(Analysis analysis, Terminal terminal) {
    private static final int MOST_NAMED = 12;

    void print(String location) {
        Design design = analysis.design();
        printStudies(design);
        terminal.line("");
        terminal.table(rows(design), 0);
        terminal.line("");
        analysis.findings().stream()
                .flatMap(finding -> Answers.whyEmpty(finding, design).stream())
                .distinct()
                .forEach(terminal::paragraph);
        if (analysis.findings().stream().anyMatch(finding -> finding.tested() > 0)) {
            explain(design);
        }
        terminal.line("");
        terminal.line("Results are in " + location + "; start with report.html.");
    }

    private void printStudies(Design design) {
        for (StudyAccount study : analysis.studies()) {
            if (study.isPrimary()) {
                terminal.line("Primary study: " + study.name() + ", with "
                        + Words.count(study.counts().usable(), "usable variant", "usable variants"));
            }
        }
        List<String> names = design.followUps();
        terminal.paragraph(Answers.studies(names.size(), design) + ", matched by " + Words.label(design.match())
                + (names.size() <= MOST_NAMED ? ": " + Words.list(names) : ""));
    }

    private List<List<String>> rows(Design design) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(visible(
                design,
                "q",
                "gamma",
                "lambda",
                "selected",
                "tested",
                "pi0 LFC",
                "pi0 rand (SD)",
                "share",
                "replicated",
                "loci"));
        for (Finding finding : analysis.findings()) {
            for (Pi0Estimate estimate : finding.estimates()) {
                double pi0 = estimate.exact().randomizedMean();
                rows.add(visible(
                        design,
                        Words.plain(finding.setting().q()),
                        Integer.toString(finding.setting().gamma()),
                        Words.plain(estimate.exact().lambda()),
                        Words.count(finding.selected()),
                        Words.count(finding.tested()),
                        Words.fixed(estimate.exact().lfc(), 4),
                        Double.isNaN(pi0)
                                ? "NA"
                                : Words.fixed(pi0, 4) + " ("
                                        + Words.fixed(estimate.exact().randomizedSd(), 4) + ")",
                        Words.percent(estimate.replicatingShare()),
                        Words.count(finding.replicated()),
                        analysis.hasPositions() ? Words.count(finding.loci().size()) : "NA"));
            }
        }
        return rows.stream().distinct().toList();
    }

    /** Leaves out the columns that this design has no values for. */
    private static List<String> visible(Design design, String... cells) {
        List<String> shown = design.isTwoSided()
                ? List.of(cells[0], cells[1], cells[3], cells[4], cells[8], cells[9])
                : List.of(cells);
        return shown.subList(design.primary() == null ? 1 : 0, shown.size());
    }

    private void explain(Design design) {
        String studies = design.primary() == null ? "studies" : "follow-up studies";
        if (design.isTwoSided()) {
            terminal.paragraph(
                    "A variant replicates if it has an effect of one sign in at least gamma studies. There is no pi0,"
                            + " which needs a direction fixed in advance.");
        } else {
            terminal.paragraph(
                    "pi0 estimates the share of tested variants that do not replicate, that is, have their effect in"
                            + " fewer than gamma " + studies
                            + ". 'share' is 1 - pi0 rand, a conservative estimate of the share that does."
                            + " The SD is that of the randomization, and no confidence interval.");
        }
        if (analysis.estimates().stream()
                .anyMatch(row -> row.exact().lfc() > 1 || row.exact().randomizedMean() > 1)) {
            terminal.paragraph(
                    "An estimate above 1 is no error: pi0 errs upwards, LFC more so. Such an estimate finds no sign of"
                            + " replication overall, though single variants can still replicate.");
        }
        terminal.paragraph("'replicated' counts the variants declared by " + Answers.procedure(design) + " at a "
                + Answers.errorRate(design) + " of " + Words.plain(design.alpha())
                + ". That rate holds for variants, not for loci.");
    }
}
