package org.replispark.cli.summary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.decide.Pi0Estimate;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.loci.PooledVerdict;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.cli.runtime.Terminal;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.Labels;
import org.replispark.output.prose.LdSentences;
import org.replispark.output.prose.Sharing;

/** The answers of several settings as one table, with a line on what each column is. */
final class SettingsTable {
    /** A row: an estimate of π0, and the finding of its setting. */
    private record Line(Finding finding, Pi0Estimate estimate) {}

    private final Analysis analysis;
    private final Design design;
    private final Terminal terminal;
    private final List<Line> lines;
    private final TextTable<Line> table = new TextTable<>();
    private final Map<String, String> legend = new LinkedHashMap<>();

    SettingsTable(Analysis analysis, Terminal terminal) {
        this.analysis = analysis;
        this.terminal = terminal;
        design = analysis.design();
        lines = analysis.findings().stream()
                .flatMap(finding -> finding.estimates().stream().map(estimate -> new Line(finding, estimate)))
                .toList();
    }

    void print() {
        List<Finding> findings = analysis.findings();
        List<String> whyEmpty = findings.stream()
                .flatMap(finding -> Answers.whyEmpty(finding, analysis).stream())
                .distinct()
                .toList();
        if (findings.stream().allMatch(finding -> finding.selected() == 0)) {
            whyEmpty.forEach(terminal::paragraph);
            return;
        }
        boolean hasLoci = findings.stream().anyMatch(finding -> finding.loci().isPresent());
        addSettings();
        if (!hasLoci || SettingSentences.isPapersAnalysis(design)) {
            addVariants(true);
            if (hasLoci && !Answers.standAlone(analysis)) {
                addLoci(false);
            }
        } else {
            addLoci(true);
            if (!Answers.standAlone(analysis)) {
                addVariants(false);
            }
        }
        table.print(lines, 0, terminal);
        terminal.line("");
        terminal.definitions(legend);
        List<String> notes = Stream.of(whyEmpty.stream(), panel(), cautions().stream())
                .flatMap(Function.identity())
                .toList();
        if (!notes.isEmpty()) {
            terminal.line("");
            notes.forEach(terminal::paragraph);
        }
    }

    private void addSettings() {
        String which = design.hasList()
                ? "The listed " + Answers.unit(design) + "s"
                : "The primary's " + Answers.unit(design) + "s";
        if (!design.qs().isEmpty()) {
            table.add("q", line -> Words.decimal(line.finding().setting().q()));
            legend.put(
                    "q",
                    which + " are selected at this false discovery rate."
                            + (design.qs().contains(1.0) ? " At 1, all are." : ""));
        }
        if (!design.selectPs().isEmpty()) {
            table.add("p", line -> Words.small(line.finding().setting().selectP()));
            legend.put("p", which + " are selected up to this p-value.");
        }
        table.add("gamma", line -> Integer.toString(line.finding().setting().gamma()));
        legend.put(
                "gamma",
                "An effect replicates if it is in at least this many "
                        + (design.followUps().size() == 1
                                ? "follow-up studies"
                                : "of the " + Answers.studies(design.followUps().size(), design))
                        + ".");
        if (hasSeveralLambdas()) {
            table.add("lambda", line -> Words.decimal(line.estimate().exact().lambda()));
        }
    }

    private boolean hasSeveralLambdas() {
        return !design.isTwoSided() && lines.size() > analysis.findings().size();
    }

    /** @param inFull whether the variants are the run's question, and not an aside to its loci */
    private void addVariants(boolean inFull) {
        table.startGroup(Answers.unit(design) + "s");
        addCounts(line -> line.finding().selected(), line -> line.finding().tested(), inFull);
        addReplicated(line -> line.finding().replicated());
        if (design.isTwoSided()) {
            return;
        }
        if (inFull) {
            addShare(
                    line -> line.finding().share(),
                    line -> line.finding().replicated(),
                    line -> line.finding().tested());
        }
        // As an aside, an estimate from a handful of variants is withheld.
        ToDoubleFunction<Line> pi0 = line -> inFull || line.finding().tested() >= Answers.FEWEST_FOR_A_SHARE
                ? line.estimate().exact().randomizedMean()
                : Double.NaN;
        ToDoubleFunction<Line> lfc = line -> inFull ? line.estimate().exact().lfc() : Double.NaN;
        table.add(marked("pi0"), line -> Pi0Sentences.text(pi0.applyAsDouble(line)));
        legend.put(
                "pi0",
                "Hoang and Dickhaus's estimate of the share that does not replicate, from how many randomized p-values exceed lambda"
                        + (hasSeveralLambdas()
                                ? ""
                                : " = "
                                        + Words.decimal(
                                                lines.get(0).estimate().exact().lambda()))
                        + "." + Pi0Sentences.errsHigh(analysis));
        if (inFull) {
            table.add("pi0 LFC", line -> Pi0Sentences.text(lfc.applyAsDouble(line)));
            legend.put("pi0 LFC", "The same without randomizing. " + Pi0Sentences.lfc(analysis));
        }
        Pi0Sentences.aboveOne(DoubleStream.concat(
                        lines.stream().mapToDouble(pi0), lines.stream().mapToDouble(lfc)))
                .ifPresent(sentence -> legend.put("", sentence));
        Sharing.doubt(analysis).ifPresent(doubt -> legend.put("*", "This is " + doubt + "."));
    }

    private void addLoci(boolean inFull) {
        table.startGroup(units());
        ToLongFunction<Line> replicated = ofLoci(LocusFinding::replicated);
        addCounts(ofLoci(loci -> loci.loci().size()), ofLoci(LocusFinding::tested), inFull);
        addReplicated(replicated);
        if (inFull && analysis.hasSignals()) {
            addLocusCount(
                    "regions",
                    loci -> loci.regionsOf(Locus::isReplicated),
                    "How many regions hold the signals that replicate.");
        }
        if (analysis.known().filter(known -> known.placed() > 0).isPresent()) {
            addLocusCount(
                    "new",
                    loci -> loci.count(locus -> locus.isReplicated() && locus.known() == null),
                    "How many of those that replicate are not known from --known.");
        }
        if (inFull && !design.isTwoSided()) {
            addLocusCount(
                    "pooled",
                    loci -> loci.reaching(PooledVerdict.Call.BONFERRONI),
                    "How many pass the usual test: the studies pooled, with Bonferroni's correction.");
            addShare(
                    line -> line.finding()
                            .loci()
                            .map(loci -> loci.share().estimate())
                            .orElse(Double.NaN),
                    replicated,
                    ofLoci(LocusFinding::tested));
        }
    }

    private void addLocusCount(String title, ToLongFunction<LocusFinding> count, String meaning) {
        table.add(title, line -> Words.count(ofLoci(count).applyAsLong(line)));
        legend.put(title, meaning);
    }

    private static ToLongFunction<Line> ofLoci(ToLongFunction<LocusFinding> count) {
        return line -> line.finding().loci().map(count::applyAsLong).orElse(0L);
    }

    /** The number selected has a column of its own only where some could not be tested. */
    private void addCounts(ToLongFunction<Line> selected, ToLongFunction<Line> tested, boolean inFull) {
        if (lines.stream().anyMatch(line -> selected.applyAsLong(line) > tested.applyAsLong(line))) {
            if (inFull) {
                table.add("selected", line -> Words.count(selected.applyAsLong(line)));
            }
            legend.put("tested", "Those that are in at least gamma of the studies.");
        }
        table.add("tested", line -> Words.count(tested.applyAsLong(line)));
    }

    private void addReplicated(ToLongFunction<Line> replicated) {
        table.add("replicate", line -> Words.count(replicated.applyAsLong(line)));
        legend.put(
                "replicate",
                "How many are declared to replicate, at a " + Answers.errorRate(design) + " of "
                        + Words.decimal(design.alpha()) + ".");
    }

    private void addShare(ToDoubleFunction<Line> share, ToLongFunction<Line> replicated, ToLongFunction<Line> tested) {
        Predicate<Line> isShown = line -> Answers.addsTo(
                share.applyAsDouble(line), replicated.applyAsLong(line), tested.applyAsLong(line), design);
        if (lines.stream().anyMatch(isShown)) {
            table.add(
                    marked("share"),
                    line -> isShown.test(line) ? Math.round(100 * share.applyAsDouble(line)) + "%" : "-");
            legend.put(
                    "share",
                    "replispark's own estimate of the share that replicates, with those too weak to be declared."
                            + (Sharing.doubt(analysis).isPresent()
                                    ? ""
                                    : " It allows for p-values that are too large, and usually errs low.")
                            + (lines.stream().allMatch(isShown)
                                    ? ""
                                    : " A dash means that it adds nothing to the count."));
        }
    }

    private String units() {
        return Answers.pluralOfLoci(analysis);
    }

    private String marked(String title) {
        return analysis.overlap().spoilsEstimates() ? title + "*" : title;
    }

    /** What the panel has, and the proxies, for the widest selection. */
    private Stream<String> panel() {
        Finding widest = lines.get(lines.size() - 1).finding();
        LdSentences ld = new LdSentences(analysis, widest, "r2");
        String said =
                Stream.of(ld.coverage(), ld.proxies()).flatMap(Optional::stream).collect(Collectors.joining(" "));
        String which =
                design.tiers() == 1 ? "" : "For the selection " + Answers.selection(widest.setting(), design) + ": ";
        return said.isEmpty() ? Stream.empty() : Stream.of(which + said);
    }

    /** A count of loci must not pass without the doubts about them. */
    private Optional<String> cautions() {
        List<String> grounds = analysis.findings().stream()
                .flatMap(finding -> finding.loci().stream())
                .flatMap(loci -> loci.loci().stream())
                .filter(Locus::isReplicated)
                .flatMap(locus -> locus.cautions().stream())
                .distinct()
                .sorted()
                .map(caution -> Labels.of(caution).text())
                .toList();
        return grounds.isEmpty()
                ? Optional.empty()
                : Optional.of("Some " + units() + " that replicate call for caution (" + String.join("; ", grounds)
                        + "). The report names them.");
    }
}
