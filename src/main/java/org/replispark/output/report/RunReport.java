package org.replispark.output.report;

import static org.replispark.output.report.Page.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.Limits;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.Analysis;
import org.replispark.analysis.align.MatchCounts;
import org.replispark.analysis.align.MatchCounts.Event;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.plan.Setting;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.result.Finding;
import org.replispark.stats.multiple.Procedure;

/** The report of {@code run}: its text and tables. What the scripts draw comes from {@link RunPlots}. */
public final class RunReport {
    private static final int MOST_WARNINGS = 100;
    private static final int LONGEST_SENTENCE = 1000;
    private static final int LONGEST_COMMAND = 200_000;

    private final Analysis analysis;
    private final Design design;

    private RunReport(Analysis analysis) {
        this.analysis = analysis;
        this.design = analysis.design();
    }

    /** The page, given each setting's plot data. */
    public static String render(Analysis analysis, List<PlotData> plots, String command) {
        RunReport report = new RunReport(analysis);
        return Page.withinLimit(thinning -> Page.render(
                "run",
                List.of("charts.js", "pi0-plots.js", "run-plots.js", "variant-table.js", "run.js"),
                report.text(command, thinning),
                new RunPlots(analysis, thinning).data(plots)));
    }

    /** For example "q = 0.2, γ = 2". */
    static String label(Setting setting) {
        String selection = !Double.isNaN(setting.q())
                ? "q = " + Words.plain(setting.q()) + ", "
                : Double.isNaN(setting.selectP()) ? "" : "p ≤ " + Words.small(setting.selectP()) + ", ";
        return selection + "γ = " + setting.gamma();
    }

    private Map<String, @Nullable Object> text(String command, int thinning) {
        Methods methods =
                new Methods(design, analysis.hasPositions(), analysis.build().orElse(null));
        List<Warning> warnings = Page.first(analysis.warnings(), MOST_WARNINGS);
        List<StudyAccount> studies = Page.first(analysis.studies(), Math.max(MOST_WARNINGS, Limits.STUDIES / thinning));
        String primary = design.primary();
        return model(
                "title", "Replicability report",
                "subtitle",
                        (primary == null ? "No primary study; " : "Primary study " + Page.clip(primary) + ", and ")
                                + Answers.studies(design.followUps().size(), design) + ".",
                "answers", analysis.findings().stream().map(this::answer).toList(),
                "severalSettings", analysis.findings().size() > 1,
                "hasPi0", !design.isTwoSided(),
                "errorRate", Answers.errorRate(design),
                "alpha", Words.plain(design.alpha()),
                "procedure", Answers.procedure(design),
                "hasWarnings", !warnings.isEmpty(),
                "warningCount", analysis.warnings().size(),
                "warnings",
                        warnings.stream()
                                .map(warning -> model(
                                        "problem",
                                        Page.clip(warning.problem(), LONGEST_SENTENCE),
                                        "advice",
                                        warning.advice()))
                                .toList(),
                "moreWarnings", more(analysis.warnings().size() - warnings.size()),
                "studies", studies.stream().map(RunReport::study).toList(),
                "moreStudies", more(analysis.studies().size() - studies.size()),
                "procedures", procedures(),
                "methods", methods.paragraph(),
                "references", methods.references(),
                "command", Page.clip(command, LONGEST_COMMAND));
    }

    private static @Nullable Object more(int count) {
        return count > 0 ? Words.count(count) : null;
    }

    private Map<String, @Nullable Object> answer(Finding finding) {
        Pi0Estimate estimate = finding.headline();
        boolean estimated = !Double.isNaN(estimate.exact().randomizedMean());
        String variants =
                design.primary() == null ? " variants are in the studies, and " : " variants were selected, and ";
        return model(
                "index", analysis.findings().indexOf(finding),
                "label", label(finding.setting()),
                "meaning",
                        "An effect in at least " + finding.setting().gamma() + " of "
                                + Answers.studies(design.followUps().size(), design),
                "empty", Answers.whyEmpty(finding, design).orElse(null),
                "counts",
                        Words.count(finding.selected()) + variants + Words.count(finding.tested())
                                + " could be tested.",
                "share", estimated ? Words.percent(finding.share()) : null,
                "aboveOne", estimate.exact().randomizedMean() >= 1,
                "pi0", Words.fixed(estimate.exact().randomizedMean(), 4),
                "sd", Words.fixed(estimate.exact().randomizedSd(), 4),
                "pi0Lfc", Words.fixed(estimate.exact().lfc(), 4),
                "lambda", Words.plain(estimate.exact().lambda()),
                "replicated", Words.count(finding.replicated()),
                "declared",
                        (finding.replicated() == 1 ? "variant is" : "variants are") + " declared replicated"
                                + (finding.chains().isEmpty()
                                        ? ""
                                        : ", in " + Words.count(finding.chains().size(), "locus", "loci")));
    }

    private static Map<String, @Nullable Object> study(StudyAccount study) {
        MatchCounts matches = study.matches();
        return model(
                "name", Page.clip(Objects.requireNonNull(study.name())),
                "isPrimary", study.isPrimary(),
                "dialect", study.description().dialect(),
                "columns", Page.clip(study.description().columnList(), LONGEST_SENTENCE / 2),
                "statistic", Page.clip(study.description().statistic()),
                "rows", Words.count(study.counts().rows()),
                "usable", Words.count(study.counts().usable()),
                "matched", Words.count(matches.of(Event.MATCHED)),
                "matchedShare",
                        matches.selected() == 0
                                ? "–"
                                : Words.percent((double) matches.of(Event.MATCHED) / matches.selected()),
                "swapped", study.isPrimary() ? "–" : Words.count(matches.of(Event.SWAPPED)),
                "flipped", study.isPrimary() ? "–" : Words.count(matches.of(Event.STRAND_FLIPPED)),
                "inflation", Words.fixed(study.profile().inflation(), 2).replace("NA", "–"),
                "agreement", Words.percent(matches.signAgreement()).replace("NA", "–"));
    }

    /** A row for each procedure that is valid in some setting, with its count in each. */
    private List<Map<String, @Nullable Object>> procedures() {
        Setting last = design.settings().get(design.settings().size() - 1);
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (Procedure procedure : design.validProcedures(last)) {
            rows.add(model(
                    "test", Words.label(procedure.test()),
                    "adjust", Words.label(procedure.adjustment()),
                    "chosen", procedure.equals(design.procedure()),
                    "counts",
                            analysis.findings().stream()
                                    .map(finding -> finding.discoveries().get(procedure))
                                    .map(count -> count == null ? "–" : Words.count(count))
                                    .toList()));
        }
        return rows;
    }
}
