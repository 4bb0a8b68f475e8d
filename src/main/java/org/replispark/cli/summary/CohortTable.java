package org.replispark.cli.summary;

import java.util.List;
import java.util.Optional;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.Pi1Sentences;
import org.replispark.output.prose.Verdicts;

/** Each follow-up study's record at the leads of one selection, and for studies of many phenotypes its π1. */
record CohortTable(Analysis analysis, Finding finding, List<CohortRecord> cohorts, Terminal terminal) {
    private static final int MOST_NAMED = 12;
    private static final int MOST_IN_SENTENCES = 2;

    /** For the strictest selection that has leads. */
    static Optional<CohortTable> of(Analysis analysis, Terminal terminal) {
        return analysis.findings().stream()
                .flatMap(finding -> finding
                        .loci()
                        .filter(loci ->
                                !loci.loci().isEmpty() && !loci.cohorts().isEmpty())
                        .map(loci -> new CohortTable(analysis, finding, loci.cohorts(), terminal))
                        .stream())
                .findFirst();
    }

    void print() {
        Design design = analysis.design();
        String nominal = "p <= " + Words.decimal(design.alpha());
        TextTable<CohortRecord> table = new TextTable<>();
        table.add("cohort", CohortRecord::study);
        table.add("matched by", cohort -> design.matching().wayOf(cohort.study()));
        table.add("found", cohort -> Words.count(cohort.found()));
        if (cohorts.stream().anyMatch(cohort -> cohort.proxies() > 0)) {
            table.add("by proxy", cohort -> Words.count(cohort.proxies()));
        }
        table.add("same sign", cohort -> Words.count(cohort.sameDirection()));
        table.add(
                "sign test",
                cohort -> cohort.signP() < Double.MIN_NORMAL ? "<1e-300" : Words.significant(cohort.signP(), 2));
        table.add(nominal, cohort -> Words.count(cohort.nominal()));
        table.add(
                "expected",
                cohort -> cohort.hasRatio() && !cohort.isUnlikePrimary()
                        ? Words.fixed(cohort.expectedNominal(), 1)
                        : "NA");
        // Thousands of leads give an error that two decimals would show as none.
        int decimals = cohorts.stream().anyMatch(cohort -> cohort.ratio().se() < 0.005) ? 3 : 2;
        table.add(
                "effect ratio (SE)",
                cohort -> Double.isNaN(cohort.ratio().value())
                        ? "NA"
                        : Words.fixed(cohort.ratio().value(), decimals) + " ("
                                + Words.fixed(cohort.ratio().se(), decimals) + ")");
        terminal.line("Each cohort at the " + Words.count(cohorts.get(0).leads(), "lead", "leads")
                + (design.tiers() > 1 ? " selected " + Answers.selection(finding.setting(), design) : "")
                + ", with one-sided p-values:");
        printFirst(table, cohorts, 2);
        terminal.paragraph(
                cohorts.stream().anyMatch(CohortRecord::hasRatio)
                        ? "  If its effects were the primary's, a cohort would have the expected count at " + nominal
                                + ", and an effect ratio of 1."
                        : "  The expected counts and the effect ratios need effect sizes in both studies.");
        Verdicts.of(analysis, finding, "<=")
                .flatMap(Verdicts::departing)
                .ifPresent(sentence -> terminal.paragraph("  " + sentence));
        // The paper's analysis already shows three estimates, so its π1 is left to cohorts.tsv and the report.
        Pi1Sentences.of(analysis, finding, "pi1")
                .filter(sentences -> !SettingSentences.isPapersAnalysis(design))
                .ifPresent(this::printPi1);
    }

    private void printPi1(Pi1Sentences sentences) {
        List<CohortRecord> shown = sentences.shown();
        if (!shown.isEmpty()) {
            TextTable<CohortRecord> table = new TextTable<>();
            table.add("cohort", CohortRecord::study);
            table.add(
                    "pi1 (95% CI)",
                    cohort -> Pi1Sentences.withInterval(cohort.pi1().pi1(), ""));
            table.add("smoothed", cohort -> Words.fixed(cohort.pi1().pi1().smoothed(), 2));
            table.add("same sign", Pi1Sentences::sameShare);
            table.add("missing", cohort -> Words.count(cohort.pi1().missing()));
            if (shown.stream().anyMatch(cohort -> !Double.isNaN(cohort.pi1().mafMissing()))) {
                table.add(
                        "median MAF of missing",
                        cohort -> Pi1Sentences.frequency(cohort.pi1().mafMissing()));
                table.add(
                        "of found",
                        cohort -> Pi1Sentences.frequency(cohort.pi1().mafFound()));
            }
            terminal.line("");
            terminal.line("The share of the leads found that have an effect of either sign (pi1):");
            printFirst(table, shown, 1);
        }
        sentences.notes().forEach(sentence -> terminal.paragraph("  " + sentence));
        if (analysis.design().hasPhenotypes() && !shown.isEmpty() && shown.size() <= MOST_IN_SENTENCES) {
            // This is the sentence that a QTL paper quotes.
            terminal.line("");
            sentences.estimates().forEach(terminal::paragraph);
        }
    }

    private void printFirst(TextTable<CohortRecord> table, List<CohortRecord> rows, int textColumns) {
        table.print(rows.subList(0, Math.min(rows.size(), MOST_NAMED)), textColumns, terminal);
        if (rows.size() > MOST_NAMED) {
            terminal.line("  and " + (rows.size() - MOST_NAMED) + " more in cohorts.tsv");
        }
    }
}
