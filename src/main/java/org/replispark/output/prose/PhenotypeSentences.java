package org.replispark.output.prose;

import java.util.Optional;
import org.replispark.Words;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;

/** What is said of a setting's phenotypes. A phenotype has no error rate of its own, so it "has a locus that replicates" and never replicates itself. */
public final class PhenotypeSentences {
    private PhenotypeSentences() {}

    /** How many phenotypes have a selected pair. */
    public static long selected(Finding finding) {
        return finding.phenotypes().stream().filter(own -> own.selected() > 0).count();
    }

    /** Which phenotypes the headline's count is of; empty for a run of one trait. */
    public static Optional<String> spread(Finding finding, Analysis analysis) {
        long all = selected(finding);
        if (all == 0) {
            return Optional.empty();
        }
        if (finding.loci().isPresent() && analysis.design().hasOneLead()) {
            return Optional.of("Each phenotype with a selected pair is one locus.");
        }
        String unit = finding.loci().isEmpty() || Answers.standAlone(analysis)
                ? "pair"
                : analysis.hasSignals() ? "signal" : "locus";
        long replicating = finding.phenotypes().stream()
                .filter(own -> own.loci()
                        .map(loci -> loci.stream().anyMatch(Locus::isReplicated))
                        .orElse(own.replicated() > 0))
                .count();
        return Optional.of(
                all == 1
                        ? "One phenotype has selected pairs."
                        : "The " + (unit.equals("locus") ? "loci" : unit + "s") + " are of " + Words.count(all)
                                + " phenotypes, of which "
                                + (replicating == 0 ? "none has" : Words.count(replicating, "has", "have"))
                                + " a " + unit + " that replicates.");
    }
}
