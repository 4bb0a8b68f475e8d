package org.replispark.output.report;

import static org.replispark.output.report.Page.model;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.Limits;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.result.Analysis;
import org.replispark.output.plots.PlotData;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.Methods;
import org.replispark.output.prose.Sharing;

/** The report of {@code run}: its text. What the scripts draw comes from {@link RunPlots}. */
public final class RunReport {
    static final int LONGEST_TITLE = 200;
    static final int LONGEST_SENTENCE = 1000;

    private static final int MOST_WARNINGS = 100;
    private static final int MOST_IN_HEADING = 12;
    private static final int LONGEST_COMMAND = 200_000;
    private static final List<String> SCRIPTS = List.of(
            "charts.js",
            "pi0-plots.js",
            "run-data.js",
            "run-plots.js",
            "manhattan.js",
            "verdicts.js",
            "cohorts.js",
            "pi1.js",
            "forest.js",
            "regional.js",
            "table-export.js",
            "result-table.js",
            "phenotype-table.js",
            "run.js");

    private final Analysis analysis;
    private final Design design;

    /** These are the same however much the page is thinned. */
    private final List<Map<String, @Nullable Object>> answers;

    private final List<Map<String, @Nullable Object>> allStudies;
    private final Methods methods;

    public RunReport(Analysis analysis) {
        this.analysis = analysis;
        this.design = analysis.design();
        answers = analysis.findings().stream()
                .map(new AnswerSection(analysis)::of)
                .toList();
        allStudies = analysis.studies().stream()
                .sorted(Comparator.comparing(study -> !study.isPrimary()))
                .limit(Limits.STUDIES)
                .map(new StudyRows(analysis)::of)
                .toList();
        methods = new Methods(analysis);
    }

    /** The page, given each setting's plot data. */
    public String render(List<PlotData> plots, @Nullable String title, String command) {
        String heading = title == null || title.isBlank() ? "Replication report" : Words.clip(title, LONGEST_TITLE);
        return Page.withinLimit(
                design.hasPhenotypes() ? Page.MOST_BYTES_WITH_PHENOTYPES : Page.MOST_BYTES,
                thinning -> Page.render(
                        "run",
                        SCRIPTS,
                        text(heading, command, thinning),
                        new RunPlots(analysis, thinning).data(plots)));
    }

    /** For example "q = 0.2, γ = 2". */
    static String label(Setting setting) {
        String selection = !Double.isNaN(setting.q())
                ? "q = " + Words.decimal(setting.q()) + ", "
                : Double.isNaN(setting.selectP()) ? "" : "p ≤ " + Words.small(setting.selectP()) + ", ";
        return selection + "γ = " + setting.gamma();
    }

    private Map<String, @Nullable Object> text(String title, String command, int thinning) {
        List<Warning> warnings = analysis.warnings().stream()
                .sorted(WarningOrder.GRAVEST_FIRST)
                .limit(MOST_WARNINGS)
                .toList();
        List<Map<String, @Nullable Object>> studies =
                Page.first(allStudies, Math.max(MOST_WARNINGS, Limits.STUDIES / thinning));
        String primary = design.primary();
        return model(
                "title",
                title,
                "subtitle",
                (primary == null
                                ? "No primary study: " + Answers.unit(design) + "s are tested in "
                                : "Found in " + Words.clip(Answers.name(primary))
                                        + ", the primary study, and followed up in ")
                        + Words.count(design.followUps().size(), "study", "studies") + "."
                        + analysis.build()
                                .map(build -> " Positions are on " + Words.clip(build) + ".")
                                .orElse(""),
                "heading",
                Page.first(studies, MOST_IN_HEADING),
                "moreInHeading",
                more(analysis.studies().size() - MOST_IN_HEADING),
                "answers",
                answers,
                "severalSettings",
                analysis.findings().size() > 1,
                "hasPrimary",
                primary != null,
                "hasPhenotypes",
                design.hasPhenotypes(),
                "oneLead",
                design.hasOneLead(),
                "unit",
                Answers.unit(design),
                "units",
                design.hasPhenotypes() ? "Pairs" : "Variants",
                "hasPi0",
                !design.isTwoSided(),
                "hasLoci",
                !analysis.loci().isEmpty(),
                "hasList",
                design.hasList(),
                "standAlone",
                Answers.standAlone(analysis),
                "clumpR2",
                analysis.hasSignals() ? Words.decimal(design.ld().clumpR2()) : null,
                "proxyR2",
                analysis.cohorts().stream().anyMatch(cohort -> cohort.proxies() > 0)
                        ? Words.decimal(design.ld().proxyR2())
                        : null,
                "withoutPositions",
                Answers.withoutPositions(analysis).orElse(null),
                "corrects",
                design.hasThreshold(),
                "hasQ",
                !design.qs().isEmpty(),
                "hasGenes",
                design.files().genes() != null,
                "unreliable",
                analysis.overlap().spoilsEstimates(),
                "sharing",
                Sharing.of(analysis),
                "isCorrected",
                analysis.overlap().isCorrected(),
                "distance",
                Answers.kilobases(design),
                "isFwer",
                design.procedure().stepsDown(),
                "alpha",
                Words.decimal(design.alpha()),
                "procedure",
                Answers.procedure(design),
                "hasWarnings",
                !warnings.isEmpty(),
                "warningCount",
                analysis.warnings().size(),
                "warnings",
                warnings.stream()
                        .map(warning -> model(
                                "problem", Words.clip(warning.problem(), LONGEST_SENTENCE), "advice", warning.advice()))
                        .toList(),
                "moreWarnings",
                more(analysis.warnings().size() - warnings.size()),
                "studies",
                studies,
                "moreStudies",
                more(analysis.studies().size() - studies.size()),
                "methods",
                methods.paragraph(),
                "references",
                methods.references(),
                "command",
                Words.clip(command, LONGEST_COMMAND));
    }

    private static @Nullable Object more(int count) {
        return count > 0 ? Words.count(count) : null;
    }
}
