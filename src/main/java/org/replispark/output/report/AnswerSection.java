package org.replispark.output.report;

import static org.replispark.output.report.Page.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.LdSentences;
import org.replispark.output.prose.PhenotypeSentences;
import org.replispark.output.prose.Pi1Sentences;
import org.replispark.output.prose.ResultsParagraph;
import org.replispark.output.prose.Verdicts;
import org.replispark.stats.SchwederSpjotvoll;

/** The text of the report that changes with the setting: the answer, what qualifies it, and the estimates. */
final class AnswerSection {
    private final Analysis analysis;
    private final Design design;

    AnswerSection(Analysis analysis) {
        this.analysis = analysis;
        design = analysis.design();
    }

    Map<String, @Nullable Object> of(Finding finding) {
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
                RunReport.label(finding.setting()),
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
                        .flatMap(own -> Stream.concat(
                                own.others(),
                                Stream.of(
                                                own.withoutLeads(),
                                                own.known(),
                                                ld.regions(),
                                                ld.coverage(),
                                                ld.proxies(),
                                                own.cautions())
                                        .flatMap(Optional::stream)))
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
                + Words.clip(Answers.where(setting, design), RunReport.LONGEST_TITLE)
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
}
