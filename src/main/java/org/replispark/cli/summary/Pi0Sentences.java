package org.replispark.cli.summary;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.overlap.Overlap;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.output.prose.Answers;
import org.replispark.output.prose.Sharing;
import org.replispark.stats.SchwederSpjotvoll;

/** What the terminal says of Hoang and Dickhaus's π0, in a setting that has tested some variants. */
record Pi0Sentences(Analysis analysis, Finding finding) {

    private static final String ABOVE_ONE =
            "A pi0 above 1 means that the p-values are too large for this estimate, not that nothing replicates.";

    /** For the paper's analysis: both estimates, why they differ, and why they do not add up with the count of those that replicate. */
    List<String> inFull() {
        SchwederSpjotvoll pi0 = finding.headline().exact();
        return Stream.concat(
                        Stream.of(
                                "Hoang and Dickhaus's pi0, the share that does not replicate, is estimated at "
                                        + text(pi0.randomizedMean()) + " from randomized p-values" + doubt() + "."
                                        + errsHigh(analysis),
                                "Without randomizing, pi0 is " + text(pi0.lfc()) + ". " + lfc(analysis)),
                        aboveOne(DoubleStream.of(pi0.randomizedMean(), pi0.lfc())).stream())
                .toList();
    }

    /** For a run that asks about loci. A handful of variants would say nothing that their loci do not. */
    Optional<String> inBrief() {
        if (finding.tested() < Answers.FEWEST_FOR_A_SHARE) {
            return Optional.empty();
        }
        double pi0 = finding.headline().exact().randomizedMean();
        return Optional.of("Taken singly, " + Words.count(finding.replicated()) + " of the "
                + Answers.variants(finding.tested(), analysis.design())
                + (finding.replicated() == 1 ? " tested replicates." : " tested replicate.")
                + " Their pi0, an upper estimate of the share that does not, is " + text(pi0) + doubt() + "."
                + (isAboveOne(pi0) ? " " + ABOVE_ONE : ""));
    }

    /** Why π0 and the share that replicates do not add up to 1. Shared samples can make it err either way. */
    static String errsHigh(Analysis analysis) {
        return Sharing.doubt(analysis).isPresent()
                ? ""
                : " It errs high, since null p-values crowd towards 1. So 1 - pi0 can be far below the share that replicates.";
    }

    /** What the estimate without randomizing is, and which of the two to quote. */
    static String lfc(Analysis analysis) {
        String meaning =
                "That is from LFC p-values, which assume the least favourable configuration: huge effects in just too few studies to replicate.";
        if (Sharing.doubt(analysis).isEmpty()) {
            return meaning + " It usually errs higher still, so quote the randomized pi0.";
        }
        boolean holds = analysis.overlap().pairs().stream().noneMatch(Overlap.Pair::isUnmet)
                && analysis.design().lambdas().stream().allMatch(lambda -> lambda <= 0.5);
        return meaning
                + (holds
                        ? " It errs high, but holds though samples are shared, so quote this one."
                        : " It is no more reliable here.");
    }

    private String doubt() {
        return Sharing.doubt(analysis).map(doubt -> " (" + doubt + ")").orElse("");
    }

    static Optional<String> aboveOne(DoubleStream printed) {
        return printed.anyMatch(Pi0Sentences::isAboveOne) ? Optional.of(ABOVE_ONE) : Optional.empty();
    }

    /** As it is printed, with two decimals. */
    private static boolean isAboveOne(double pi0) {
        return pi0 >= 1.005;
    }

    /** Further decimals would be far below the sampling error. They are in pi0.tsv. */
    static String text(double pi0) {
        return Double.isNaN(pi0) ? "NA" : Words.fixed(pi0, 2);
    }
}
