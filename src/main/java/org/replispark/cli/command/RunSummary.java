package org.replispark.cli.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.CohortRecord;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.LdSentences;
import org.replispark.output.prose.PhenotypeSentences;
import org.replispark.output.prose.Pi1Sentences;
import org.replispark.output.prose.Sharing;
import org.replispark.output.prose.Verdicts;

/** What {@code run} prints when it is done, on one screen: the loci, each cohort's record, and the variants. The report explains them. */
record RunSummary(Analysis analysis, Terminal terminal) {
    private static final int MOST_NAMED = 12;
    private static final int MOST_IN_SENTENCES = 2;

    void print(String location) {
        Design design = analysis.design();
        analysis.findings().stream().map(this::sentences).distinct().forEach(sentences -> {
            terminal.paragraph(sentences.get(0));
            sentences.stream().skip(1).forEach(sentence -> terminal.paragraph("  " + sentence));
        });
        Sharing.of(analysis).forEach(terminal::paragraph);
        Answers.withoutPositions(analysis).ifPresent(terminal::paragraph);
        terminal.paragraph(howFound(design));
        terminal.line("");
        Optional<Finding> withCohorts = analysis.findings().stream()
                .filter(finding -> finding.loci()
                        .filter(loci ->
                                !loci.loci().isEmpty() && !loci.cohorts().isEmpty())
                        .isPresent())
                .findFirst();
        withCohorts.ifPresentOrElse(
                this::printCohorts,
                () -> Answers.byWay(design)
                        .forEach((way, names) -> terminal.paragraph(Answers.studies(names.size(), design) + ", matched "
                                + way + (names.size() <= MOST_NAMED ? ": " + Words.list(names) : ""))));
        terminal.line("");
        terminal.line(
                design.isTwoSided()
                        ? "Single " + Answers.unit(design) + "s:"
                        : "Single " + Answers.unit(design)
                                + "s, the estimated share that replicates, and Hoang and Dickhaus's pi0:");
        printVariants(design);
        terminal.line("");
        terminal.line("Results are in " + location + "; start with report.html"
                + (analysis.loci().isEmpty() ? "." : " and tables.xlsx."));
    }

    /** Both claims, then why the other loci failed, and what else a reader must know of them. */
    private List<String> sentences(Finding finding) {
        Optional<Verdicts> verdicts = Verdicts.of(analysis, finding, "<=");
        LdSentences ld = new LdSentences(analysis, finding, "r2");
        // The sentence that a QTL paper quotes. It is the same at every γ, and many studies have their table.
        Optional<String> pi1 = Pi1Sentences.of(analysis, finding, "pi1")
                .filter(own -> analysis.design().hasPhenotypes()
                        && finding.setting().gamma()
                                == analysis.design().gammas().get(0))
                .filter(own -> !own.shown().isEmpty() && own.shown().size() <= MOST_IN_SENTENCES)
                .map(own -> String.join(" ", own.estimates()));
        return Stream.of(
                        Optional.of(answer(finding)),
                        ld.regions(),
                        PhenotypeSentences.spread(finding, analysis),
                        verdicts.flatMap(Verdicts::pooled),
                        verdicts.flatMap(Verdicts::reasons),
                        verdicts.flatMap(Verdicts::sizeNeeded),
                        verdicts.flatMap(Verdicts::uncompared),
                        verdicts.flatMap(Verdicts::known),
                        ld.coverage(),
                        ld.proxies(),
                        verdicts.flatMap(Verdicts::cautions),
                        Answers.share(finding, analysis),
                        pi1)
                .flatMap(Optional::stream)
                .toList();
    }

    private String answer(Finding finding) {
        Design design = analysis.design();
        long untested = finding.loci()
                .map(loci -> loci.loci().size() - loci.tested())
                .orElse(finding.selected() - finding.tested());
        String selection = Answers.selection(finding.setting(), design);
        return Answers.whyEmpty(finding, analysis)
                .orElse(Answers.headline(finding, analysis) + " " + Answers.where(finding.setting(), design)
                        + (selection.isEmpty() ? "" : " (selected " + selection + ")")
                        + (untested == 0 ? "." : "; " + Words.count(untested) + " could not be tested."));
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
                .orElse("No primary study");
        return primary
                + analysis.build().map(build -> "; positions on " + build).orElse("") + ". Declared by "
                + Answers.procedure(design) + ", at a " + Answers.errorRate(design) + " of "
                + Words.decimal(design.alpha()) + "."
                + (analysis.loci().stream().anyMatch(locus -> locus.testedAs() != Locus.TestedAs.LEAD)
                        ? " Where too few studies have a lead, its locus is tested at a neighbour."
                        : "");
    }

    private void printCohorts(Finding finding) {
        Design design = analysis.design();
        List<CohortRecord> cohorts = finding.loci().orElseThrow().cohorts();
        Map<String, Function<CohortRecord, String>> columns = new LinkedHashMap<>();
        columns.put("cohort", CohortRecord::study);
        columns.put("matched by", cohort -> design.matching().wayOf(cohort.study()));
        columns.put("found", cohort -> Words.count(cohort.found()));
        if (cohorts.stream().anyMatch(cohort -> cohort.proxies() > 0)) {
            columns.put("by proxy", cohort -> Words.count(cohort.proxies()));
        }
        columns.put("same sign", cohort -> Words.count(cohort.sameDirection()));
        columns.put(
                "sign test",
                cohort -> cohort.signP() < Double.MIN_NORMAL ? "<1e-300" : Words.significant(cohort.signP(), 2));
        columns.put("p <= " + Words.decimal(design.alpha()), cohort -> Words.count(cohort.nominal()));
        columns.put(
                "expected",
                cohort -> cohort.hasRatio() && !cohort.isUnlikePrimary()
                        ? Words.fixed(cohort.expectedNominal(), 1)
                        : "NA");
        // Thousands of leads give an error that two decimals would show as none.
        int decimals = cohorts.stream().anyMatch(cohort -> cohort.ratio().se() < 0.005) ? 3 : 2;
        columns.put(
                "effect ratio (SE)",
                cohort -> withError(cohort.ratio().value(), cohort.ratio().se(), decimals));
        terminal.line("Each cohort at the " + Words.count(cohorts.get(0).leads(), "lead", "leads")
                + (design.tiers() > 1 ? " selected " + Answers.selection(finding.setting(), design) : "")
                + ", with one-sided p-values:");
        terminal.table(rows(columns, cohorts.stream().limit(MOST_NAMED)), 2);
        if (cohorts.size() > MOST_NAMED) {
            terminal.line("  and " + (cohorts.size() - MOST_NAMED) + " more in cohorts.tsv");
        }
        Verdicts.of(analysis, finding, "<=")
                .flatMap(Verdicts::departing)
                .ifPresent(sentence -> terminal.paragraph("  " + sentence));
        Pi1Sentences.of(analysis, finding, "pi1").ifPresent(this::printPi1);
    }

    private void printPi1(Pi1Sentences sentences) {
        List<CohortRecord> shown = sentences.shown();
        if (!shown.isEmpty()) {
            Map<String, Function<CohortRecord, String>> columns = new LinkedHashMap<>();
            columns.put("cohort", CohortRecord::study);
            columns.put(
                    "pi1 (95% CI)",
                    cohort -> Pi1Sentences.withInterval(cohort.pi1().pi1(), ""));
            columns.put("smoothed", cohort -> Words.fixed(cohort.pi1().pi1().smoothed(), 2));
            columns.put("same sign", Pi1Sentences::sameShare);
            columns.put("missing", cohort -> Words.count(cohort.pi1().missing()));
            if (shown.stream().anyMatch(cohort -> !Double.isNaN(cohort.pi1().mafMissing()))) {
                columns.put(
                        "their median MAF",
                        cohort -> Pi1Sentences.frequency(cohort.pi1().mafMissing()));
                columns.put(
                        "the others'",
                        cohort -> Pi1Sentences.frequency(cohort.pi1().mafFound()));
            }
            terminal.line("");
            terminal.line("The share of the leads found that have an effect of either sign (pi1):");
            terminal.table(rows(columns, shown.stream().limit(MOST_NAMED)), 1);
            if (shown.size() > MOST_NAMED) {
                terminal.line("  and " + (shown.size() - MOST_NAMED) + " more in cohorts.tsv");
            }
        }
        sentences.notes().forEach(sentence -> terminal.paragraph("  " + sentence));
    }

    /** One line of the variants' table: an estimate, and the finding of its setting. */
    private record Line(Finding finding, Pi0Estimate estimate) {}

    private void printVariants(Design design) {
        Map<String, Function<Line, String>> columns = new LinkedHashMap<>();
        if (!design.qs().isEmpty()) {
            columns.put("q", line -> Words.decimal(line.finding().setting().q()));
        }
        if (!design.selectPs().isEmpty()) {
            columns.put("p", line -> Words.small(line.finding().setting().selectP()));
        }
        columns.put("gamma", line -> Integer.toString(line.finding().setting().gamma()));
        columns.put("selected", line -> Words.count(line.finding().selected()));
        columns.put("tested", line -> Words.count(line.finding().tested()));
        columns.put("replicated", line -> Words.count(line.finding().replicated()));
        if (!design.isTwoSided()) {
            columns.put(
                    analysis.overlap().spoilsEstimates() ? "share*" : "share",
                    line -> showsShare(line.finding())
                            ? Words.percent(line.finding().share())
                            : "-");
            columns.put("lambda", line -> Words.decimal(line.estimate().exact().lambda()));
            columns.put("pi0 LFC", line -> Words.fixed(line.estimate().exact().lfc(), 4));
            columns.put(
                    analysis.overlap().spoilsEstimates() ? "pi0 rand* (SD)" : "pi0 rand (SD)",
                    line -> withError(
                            line.estimate().exact().randomizedMean(),
                            line.estimate().exact().randomizedSd(),
                            4));
        }
        terminal.table(
                rows(
                        columns,
                        analysis.findings().stream()
                                .flatMap(finding ->
                                        finding.estimates().stream().map(estimate -> new Line(finding, estimate)))),
                0);
        Sharing.doubt(analysis).filter(doubt -> !design.isTwoSided()).ifPresent(doubt -> terminal.line("  * " + doubt));
    }

    private boolean showsShare(Finding finding) {
        return Answers.addsTo(finding.share(), finding.replicated(), finding.tested(), analysis.design());
    }

    private static <T> List<List<String>> rows(Map<String, Function<T, String>> columns, Stream<T> items) {
        Stream<List<String>> cells = items.map(
                item -> columns.values().stream().map(cell -> cell.apply(item)).toList());
        return Stream.concat(Stream.of(List.copyOf(columns.keySet())), cells)
                .distinct()
                .toList();
    }

    private static String withError(double value, double error, int decimals) {
        return Double.isNaN(value) ? "NA" : Words.fixed(value, decimals) + " (" + Words.fixed(error, decimals) + ")";
    }
}
