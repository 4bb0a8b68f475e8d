package org.replispark.cli.summary;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.Sharing;

/** What {@code run} prints when it is done: one setting as sentences, or several as one table. The report has the rest. */
public record RunSummary(Analysis analysis, Terminal terminal) {
    private static final int MOST_NAMED = 12;

    public void print(String location) {
        Design design = analysis.design();
        Finding first = analysis.findings().get(0);

        boolean isOneSetting =
                analysis.findings().size() == 1 && first.estimates().size() <= 1;
        if (isOneSetting) {
            new SettingSentences(analysis, first, terminal).print();
        } else {
            new SettingsTable(analysis, terminal).print();
        }
        terminal.line("");
        defaultSelection(design).ifPresent(notice -> {
            terminal.paragraph(notice);
            terminal.line("");
        });
        // A cohort's record is of one selection, and says little of the several loose ones of the paper's analysis.
        Optional<CohortTable> cohorts = CohortTable.of(analysis, terminal)
                .filter(table -> design.tiers() == 1 || !SettingSentences.isPapersAnalysis(design));
        cohorts.ifPresent(table -> {
            table.print();
            terminal.line("");
        });
        Stream.of(
                        Answers.doubtfulSigns(analysis).stream(),
                        Sharing.of(analysis).stream(),
                        Answers.withoutPositions(analysis).stream(),
                        Stream.of(howFound(design)),
                        cohorts.isPresent() ? Stream.<String>empty() : howMatched(design))
                .flatMap(Function.identity())
                .forEach(terminal::paragraph);
        terminal.line("Results are in " + location + "; start with report.html"
                + (analysis.loci().isEmpty() ? "." : " and tables.xlsx."));
    }

    /** Most users want genome-wide significant loci, and must not take the paper's loose selection for those. */
    private static Optional<String> defaultSelection(Design design) {
        return design.selectsByDefault()
                ? Optional.of("No selection was given, so it is the loose one of Hoang and Dickhaus's paper (--q "
                        + Words.decimal(design.qs().get(0)) + "). "
                        + (design.hasPhenotypes()
                                ? "For each phenotype's lead, give --select-p"
                                        + (design.hasOneLead() ? "." : " and --one-lead.")
                                : "For genome-wide significant loci, give --select-p 5e-8."))
                : Optional.empty();
    }

    private String howFound(Design design) {
        String primary = analysis.studies().stream()
                .filter(StudyAccount::isPrimary)
                .findFirst()
                .map(study -> "Primary study: " + study.name() + ", with "
                        + Words.count(
                                study.counts().usable(),
                                "usable " + Answers.unit(design),
                                "usable " + Answers.unit(design) + "s")
                        + (design.hasPhenotypes() ? " of a variant and a phenotype" : ""))
                .orElse("No primary study"
                        + (design.tests() == 0
                                ? ""
                                : "; " + Words.count(design.tests()) + " tests in all, by --tests"));
        return primary
                + analysis.build().map(build -> "; positions on " + build).orElse("") + ". Declared by "
                + Answers.procedure(design) + ", at a " + Answers.errorRate(design) + " of "
                + Words.decimal(design.alpha()) + "."
                + (analysis.loci().stream().anyMatch(locus -> locus.testedAs() != Locus.TestedAs.LEAD)
                        ? " Where too few studies have a lead, its locus is tested at a neighbour."
                        : "");
    }

    private static Stream<String> howMatched(Design design) {
        return Answers.byWay(design).entrySet().stream()
                .map(way -> Answers.studies(way.getValue().size(), design) + ", matched " + way.getKey()
                        + (way.getValue().size() <= MOST_NAMED ? ": " + Words.list(way.getValue()) : "") + ".");
    }
}
