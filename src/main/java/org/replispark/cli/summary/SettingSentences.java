package org.replispark.cli.summary;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.LdSentences;
import org.replispark.output.prose.PhenotypeSentences;
import org.replispark.output.prose.Verdicts;

/** The answer of a run with one setting: a paragraph on its loci, and one on its single variants and π0. */
record SettingSentences(Analysis analysis, Finding finding, Terminal terminal) {
    /** Whether the run selects as Hoang and Dickhaus do. Its question is then π0, which comes first. */
    static boolean isPapersAnalysis(Design design) {
        return !design.qs().isEmpty()
                && design.qs().stream().allMatch(q -> q < 1)
                && !design.hasList()
                && !design.hasPhenotypes();
    }

    void print() {
        boolean hasPi0 = finding.tested() > 0 && !analysis.design().isTwoSided();
        boolean hasLoci = finding.loci().isPresent();
        boolean isPapers = isPapersAnalysis(analysis.design());
        if (!hasPi0) {
            print(verdicts());
        } else if (!hasLoci || (isPapers && Answers.standAlone(analysis))) {
            print(Stream.concat(verdicts().stream(), pi0().inFull().stream()).toList());
        } else if (isPapers) {
            print(variantsFirst());
            terminal.line("");
            print(verdicts());
        } else {
            print(Stream.concat(verdicts().stream(), pi0().inBrief().stream()).toList());
        }
    }

    private void print(List<String> sentences) {
        terminal.paragraph(sentences.get(0));
        sentences.stream().skip(1).forEach(sentence -> terminal.paragraph("  " + sentence));
    }

    private Pi0Sentences pi0() {
        return new Pi0Sentences(analysis, finding);
    }

    private List<String> variantsFirst() {
        Design design = analysis.design();
        long untested = finding.selected() - finding.tested();
        String headline = Words.count(finding.replicated()) + " of " + Answers.variants(finding.selected(), design)
                + (finding.replicated() == 1 || finding.selected() == 1 ? " replicates " : " replicate ")
                + whereAndWhich(untested);
        return Stream.of(Stream.of(headline), Answers.variantShare(finding, analysis).stream(), pi0().inFull().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** The count of loci, or without loci of variants; then why the others failed, and what else a reader must know. */
    private List<String> verdicts() {
        Optional<Verdicts> verdicts = Verdicts.of(analysis, finding, "<=");
        LdSentences ld = new LdSentences(analysis, finding, "r2");
        return Stream.of(
                        Stream.of(headline()),
                        ld.regions().stream(),
                        ld.coverage().stream(),
                        verdicts.flatMap(Verdicts::withoutLeads).stream(),
                        PhenotypeSentences.spread(finding, analysis).stream(),
                        verdicts.flatMap(Verdicts::pooled).stream(),
                        verdicts.stream().flatMap(Verdicts::others),
                        verdicts.flatMap(Verdicts::known).stream(),
                        ld.proxies().stream(),
                        verdicts.flatMap(Verdicts::cautions).stream(),
                        Answers.share(finding, analysis).stream())
                .flatMap(Function.identity())
                .toList();
    }

    private String headline() {
        long untested = finding.loci()
                .map(loci -> loci.loci().size() - loci.tested())
                .orElse(finding.selected() - finding.tested());
        return Answers.whyEmpty(finding, analysis)
                .orElse(Answers.headline(finding, analysis) + " " + whereAndWhich(untested));
    }

    private String whereAndWhich(long untested) {
        String selection = Answers.selection(finding.setting(), analysis.design());
        return Answers.where(finding.setting(), analysis.design())
                + (selection.isEmpty() ? "" : " (selected " + selection + ")")
                + (untested == 0 ? "." : "; " + Words.count(untested) + " could not be tested.");
    }
}
