package org.replispark.output.report;

import static org.replispark.output.report.Page.model;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Limits;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.match.MatchCounts;
import org.replispark.analysis.match.MatchCounts.Event;
import org.replispark.analysis.qc.StudyAccount;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.LdSentences;
import org.replispark.output.prose.Methods;
import org.replispark.output.prose.PhenotypeSentences;
import org.replispark.output.prose.Pi1Sentences;
import org.replispark.output.prose.ResultsParagraph;
import org.replispark.output.prose.Sharing;
import org.replispark.output.prose.Verdicts;
import org.replispark.stats.SchwederSpjotvoll;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Role;

/** The report of {@code run}: its text. What the scripts draw comes from {@link RunPlots}. */
public final class RunReport {
    private static final int MOST_WARNINGS = 100;
    private static final int MOST_IN_HEADING = 12;
    private static final int LONGEST_TITLE = 200;
    private static final int LONGEST_SENTENCE = 1000;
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

    /** Warnings by their codes, the gravest first: wrong signs, then void tests, then lost variants. The others follow. */
    private static final List<String> GRAVEST = List.of(
            "opposite_signs",
            "mixed_signs",
            "mirrored_frequencies",
            "different_phenotypes",
            "primary_conflicts",
            "outdated_reader",
            "harmonised_z",
            "not_centred",
            "other_strand",
            "preselected",
            "correlated_with_primary",
            "inside_primary",
            "no_weak_signals",
            "correlated_follow_ups",
            "q_like_p",
            "other_build",
            "wrong_build",
            "few_usable_rows",
            "few_matched",
            "conflicts",
            "deflation",
            "p_at_odds",
            "contradictory_rows",
            "opposite_sign_in_row",
            "assumed_effect_allele",
            "no_alleles",
            "effect_scale",
            "ld_build",
            "ld_mismatch",
            "ld_frequency",
            "genes_build",
            "not_found");

    private final Analysis analysis;
    private final Design design;

    /** These are the same however much the page is thinned. */
    private final List<Map<String, @Nullable Object>> answers;

    private final Methods methods;

    private RunReport(Analysis analysis) {
        this.analysis = analysis;
        this.design = analysis.design();
        answers = analysis.findings().stream().map(this::answer).toList();
        methods = new Methods(analysis);
    }

    /** The page, given each setting's plot data. */
    public static String render(Analysis analysis, List<PlotData> plots, @Nullable String title, String command) {
        RunReport report = new RunReport(analysis);
        String heading = title == null || title.isBlank() ? "Replication report" : Words.clip(title, LONGEST_TITLE);
        return Page.withinLimit(
                report.design.hasPhenotypes() ? Page.MOST_BYTES_WITH_PHENOTYPES : Page.MOST_BYTES,
                thinning -> Page.render(
                        "run",
                        SCRIPTS,
                        report.text(heading, command, thinning),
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
                .sorted(Comparator.comparingInt(
                        warning -> GRAVEST.contains(warning.code()) ? GRAVEST.indexOf(warning.code()) : GRAVEST.size()))
                .limit(MOST_WARNINGS)
                .toList();
        List<Map<String, @Nullable Object>> studies = analysis.studies().stream()
                .sorted(Comparator.comparing(study -> !study.isPrimary()))
                .limit(Math.max(MOST_WARNINGS, Limits.STUDIES / thinning))
                .map(this::study)
                .toList();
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
                Words.decimal(design.locusDistance() / 1000.0),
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

    private Map<String, @Nullable Object> answer(Finding finding) {
        SchwederSpjotvoll pi0 = finding.headline().exact();
        Optional<LocusFinding> loci = finding.loci().filter(found -> found.tested() > 0);
        int index = analysis.design().settings().indexOf(finding.setting());
        Optional<Verdicts> verdicts = Verdicts.of(analysis, finding, "≤");
        LdSentences ld = new LdSentences(analysis, finding, "r²");
        Optional<Pi1Sentences> pi1 = Pi1Sentences.of(analysis, finding, "π1");
        return model(
                "index",
                index,
                "hidden",
                index != opening(),
                "label",
                label(finding.setting()),
                "sentence",
                Answers.whyEmpty(finding, analysis).orElseGet(() -> sentence(finding)),
                "headline",
                Answers.headline(finding, analysis),
                "phenotypes",
                PhenotypeSentences.spread(finding, analysis).orElse(null),
                "pi1",
                pi1.filter(first -> design.hasPhenotypes())
                        .map(Pi1Sentences::estimates)
                        .orElse(List.of()),
                "pi1Notes",
                pi1.map(Pi1Sentences::notes).orElse(List.of()),
                "pooled",
                verdicts.flatMap(Verdicts::pooled).orElse(null),
                "details",
                verdicts.stream()
                        .flatMap(own -> Stream.of(
                                own.reasons(),
                                own.sizeNeeded(),
                                own.uncompared(),
                                own.known(),
                                ld.regions(),
                                ld.coverage(),
                                ld.proxies(),
                                own.cautions()))
                        .flatMap(Optional::stream)
                        .toList(),
                "departing",
                verdicts.flatMap(Verdicts::departing).orElse(null),
                "results",
                ResultsParagraph.of(analysis, finding).orElse(null),
                "share",
                Answers.share(finding, analysis).orElse(null),
                "variants",
                Words.count(finding.replicated()) + " of " + Words.count(finding.tested()),
                "alsoVariants",
                loci.isPresent() && !design.hasList() && analysis.hasPositions(),
                "lociShare",
                loci.map(found -> shareCard(
                                found.share().estimate(),
                                found.replicated(),
                                found.tested(),
                                found.share().low()))
                        .orElse(null),
                "variantShare",
                finding.tested() == 0 || (loci.isPresent() && (design.hasList() || !analysis.hasPositions()))
                        ? null
                        : shareCard(finding.share(), finding.replicated(), finding.tested(), 0),
                "pi0",
                Words.fixed(pi0.randomizedMean(), 4),
                "sd",
                Words.fixed(pi0.randomizedSd(), 4),
                "pi0Lfc",
                Words.fixed(pi0.lfc(), 4),
                "lambda",
                Words.decimal(pi0.lambda()));
    }

    /** The page opens on the first setting that has something to show. */
    private int opening() {
        return IntStream.range(0, analysis.findings().size())
                .filter(index -> analysis.findings().get(index).tested() > 0)
                .findFirst()
                .orElse(0);
    }

    /** The answer, to be quoted. */
    private String sentence(Finding finding) {
        Setting setting = finding.setting();
        long all = finding.loci().map(loci -> (long) loci.loci().size()).orElse(finding.selected());
        long tested = finding.loci().map(LocusFinding::tested).orElse(finding.tested());
        long replicated = finding.loci().map(LocusFinding::replicated).orElse(finding.replicated());
        String units = design.hasList() && design.hasPhenotypes()
                ? Answers.variants(all, design) + " with a listed variant"
                : design.hasList()
                        ? Words.count(all, "listed variant", "listed variants")
                        : Answers.units(all, finding, analysis);
        String threshold = !Double.isNaN(setting.selectP())
                ? " at p ≤ " + Words.small(setting.selectP())
                : setting.q() < 1 ? " at a false discovery rate of " + percent(setting.q()) : "";
        String primary = design.primary();
        return "Of " + units
                + (primary == null
                        ? ""
                        : (threshold.isEmpty() ? " in " : " selected in ")
                                + Words.clip(Answers.name(primary))
                                + threshold)
                + ", "
                + (replicated == 0 ? "none" : Words.count(replicated))
                + (replicated <= 1 ? " replicates " : " replicate ")
                + Words.clip(Answers.where(setting, design), LONGEST_TITLE)
                + " (" + Answers.errorRate(design) + " " + percent(design.alpha()) + ")."
                + (tested == all || finding.loci().isPresent()
                        ? ""
                        : " " + Words.count(all - tested) + " could not be tested, since too few studies have "
                                + (all - tested == 1 ? "it." : "them."));
    }

    private static String percent(double rate) {
        return Words.significant(100 * rate, 6) + "%";
    }

    /** The count first, and the estimate only where it adds to that. */
    private Map<String, @Nullable Object> shareCard(double share, long replicated, long tested, double low) {
        boolean adds = Answers.addsTo(share, replicated, tested, design);
        return model(
                "declared",
                Words.count(replicated) + " of " + Words.count(tested),
                "estimate",
                adds ? Math.round(100 * share) + "%" : null,
                "low",
                adds && low >= 0.005 ? Math.round(100 * low) + "%" : null);
    }

    private Map<String, @Nullable Object> study(StudyAccount study) {
        MatchCounts matches = study.matches();
        return model(
                "name", Words.clip(Objects.requireNonNull(study.name())),
                "isPrimary", study.isPrimary(),
                "size", sampleSize(study),
                "build", study.build() == null ? null : Words.clip(study.build()),
                "way", Objects.requireNonNullElse(study.way(), "–"),
                "dialect", study.description().dialect(),
                "columns", Words.clip(study.description().columnList(), LONGEST_SENTENCE / 2),
                "statistic", Words.clip(study.description().statistic()),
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

    /** The largest N at any locus, or else the number that the user gave; null if neither is known. */
    private @Nullable String sampleSize(StudyAccount study) {
        int followUp = design.followUps().indexOf(study.name());
        double given = study.description().statedCount(Role.N);
        double largest = analysis.findings().get(analysis.findings().size() - 1).loci().stream()
                .flatMap(loci -> loci.loci().stream())
                .mapToDouble(lead -> followUp < 0
                        ? lead.variant().inPrimary(Measure.N)
                        : lead.variant().inFollowUps(Measure.N)[followUp])
                .filter(size -> !Double.isNaN(size))
                .max()
                .orElse(given);
        return Double.isNaN(largest) ? null : Words.count(Math.round(largest));
    }
}
