package org.replispark.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.replispark.Words;
import org.replispark.analysis.Analysis;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.result.Finding;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.report.Answers;
import org.replispark.stats.SchwederSpjotvoll;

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
                        + Words.count(study.counts().usable(), "usable variant", "usable variants")
                        + analysis.build().map(build -> ", on " + build).orElse(""));
            }
        }
        Map<String, List<String>> byWay = Answers.byWay(design);
        byWay.forEach((way, names) -> terminal.paragraph(Answers.studies(names.size(), design) + ", matched " + way
                + (names.size() <= MOST_NAMED ? ": " + Words.list(names) : "")));
        if (design.primary() == null) {
            analysis.build().ifPresent(build -> terminal.line("Positions are on " + build + "."));
        }
    }

    /** One line of the table: an estimate, and the finding of its setting. */
    private record Line(Finding finding, Pi0Estimate estimate) {}

    private List<List<String>> rows(Design design) {
        Map<String, Function<Line, String>> columns = columns(design);
        List<List<String>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
        for (Finding finding : analysis.findings()) {
            for (Pi0Estimate estimate : finding.estimates()) {
                rows.add(columns.values().stream()
                        .map(cell -> cell.apply(new Line(finding, estimate)))
                        .toList());
            }
        }
        return rows.stream().distinct().toList();
    }

    /** The columns that this design has values for, by their titles. */
    private Map<String, Function<Line, String>> columns(Design design) {
        Map<String, Function<Line, String>> columns = new LinkedHashMap<>();
        boolean hasPi0 = !design.isTwoSided();
        if (design.primary() != null) {
            columns.put("q", line -> Words.plain(line.finding().setting().q()));
        }
        columns.put("gamma", line -> Integer.toString(line.finding().setting().gamma()));
        if (hasPi0) {
            columns.put("lambda", line -> Words.plain(line.estimate().exact().lambda()));
        }
        columns.put("selected", line -> Words.count(line.finding().selected()));
        columns.put("tested", line -> Words.count(line.finding().tested()));
        if (hasPi0) {
            columns.put("pi0 LFC", line -> Words.fixed(line.estimate().exact().lfc(), 4));
            columns.put("pi0 rand (SD)", line -> withSd(line.estimate().exact()));
            columns.put("share", line -> Words.percent(line.estimate().replicatingShare()));
        }
        columns.put("replicated", line -> Words.count(line.finding().replicated()));
        columns.put(
                "loci",
                line -> analysis.hasPositions()
                        ? Words.count(line.finding().loci().size())
                        : "NA");
        return columns;
    }

    private static String withSd(SchwederSpjotvoll estimate) {
        double pi0 = estimate.randomizedMean();
        return Double.isNaN(pi0) ? "NA" : Words.fixed(pi0, 4) + " (" + Words.fixed(estimate.randomizedSd(), 4) + ")";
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
