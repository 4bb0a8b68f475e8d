package org.replispark.output.prose;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.OverlapSource;
import org.replispark.analysis.overlap.Overlap;
import org.replispark.analysis.qc.StudyPair;
import org.replispark.analysis.result.Analysis;
import org.replispark.sumstats.qc.Floor;

/** What a reader must know of shared samples, beside the headline. */
public final class Sharing {
    private static final int MOST_NAMED = 6;

    /** A smaller loss is not worth a reader's time. */
    private static final double MOST_KEPT_IN_WORDS = 0.995;

    /** A check that would miss a larger correlation than this says too little to pass in silence. */
    private static final double MOST_MISSED = 0.2;

    private Sharing() {}

    /** The sentences that apply to a run. */
    public static List<String> of(Analysis analysis) {
        return analysis.findings().stream().allMatch(finding -> finding.selected() == 0)
                ? List.of()
                : Stream.of(
                                unmet(analysis),
                                losses(analysis),
                                unknownNames(analysis),
                                unchecked(analysis).or(() -> weaklyChecked(analysis)))
                        .flatMap(Optional::stream)
                        .toList();
    }

    /** Those that belong in a paper, which names no option. */
    public static List<String> inPaper(Analysis analysis) {
        return Stream.of(
                        unmet(analysis),
                        losses(analysis).filter(sentence -> analysis.overlap().isCorrected()),
                        unchecked(analysis)
                                .or(() -> weaklyChecked(analysis))
                                .map(sentence -> "These results assume that the studies share no"
                                        + (analysis.overlap().isCorrected() ? " further" : "")
                                        + " participants, which the data could not confirm."))
                .flatMap(Optional::stream)
                .toList();
    }

    /** That the counts are too high, which must not be left to a warning that a script may hide. */
    private static Optional<String> unmet(Analysis analysis) {
        List<StudyPair> unmet = analysis.overlap().pairs().stream()
                .filter(Overlap.Pair::isUnmet)
                .map(Overlap.Pair::studies)
                .toList();
        if (unmet.isEmpty()) {
            return Optional.empty();
        }
        List<String> withPrimary = withPrimary(unmet);
        return Optional.of((withPrimary.isEmpty()
                        ? "Some " + (analysis.design().primary() == null ? "" : "follow-up ")
                                + "studies share samples with each other"
                        : Words.and(withPrimary, MOST_NAMED) + (withPrimary.size() == 1 ? " shares" : " share")
                                + " samples with the primary")
                + (analysis.overlap().isCorrected()
                        ? ", more than the tests allow for"
                        : ", and the tests do not allow for that")
                + ": these counts overstate replication.");
    }

    /** What allowing for shared samples cost each study. */
    private static Optional<String> losses(Analysis analysis) {
        List<Overlap.Loss> losses = analysis.overlap().losses();
        List<String> kept = losses.stream()
                .filter(loss -> !loss.isInside() && (loss.kept() < MOST_KEPT_IN_WORDS || loss.inside() > 0))
                .sorted(Comparator.comparingDouble(Overlap.Loss::kept))
                .map(loss -> name(loss.study()) + " " + Math.round(100 * loss.kept()) + "%"
                        + (loss.inside() == 0
                                ? ""
                                : " (and nothing at " + Words.percent(loss.inside()) + " of its variants)"))
                .toList();
        List<String> inside = losses.stream()
                .filter(Overlap.Loss::isInside)
                .map(loss -> name(loss.study()))
                .toList();
        if (losses.isEmpty()) {
            return Optional.of("No pair of studies shows shared samples, so --overlap estimate changed nothing.")
                    .filter(sentence -> analysis.design().overlap() == OverlapSource.ESTIMATE
                            && pairs(analysis, Floor.Verdict.SHARES_SAMPLES).isEmpty());
        }
        return Optional.of((analysis.overlap().pairs().stream().anyMatch(Overlap.Pair::isUnmet)
                        ? "The tests allow for the stated shared samples."
                        : "The tests allow for shared samples.")
                + (analysis.design().overlap() == OverlapSource.ESTIMATE
                        ? " The estimate of those is a lower bound, so the counts may still be too high."
                        : "")
                + (kept.isEmpty()
                        ? ""
                        : " In the pooled effects, a study keeps this much of its effective size: "
                                + Words.and(kept, MOST_NAMED) + ".")
                + (inside.isEmpty()
                        ? ""
                        : " " + Words.and(inside, MOST_NAMED)
                                + (inside.size() == 1
                                        ? " lies inside the primary, and counts"
                                        : " lie inside the primary, and count")
                                + " as missing."));
    }

    /** A misspelt name would otherwise leave a pair uncorrected, unseen. */
    private static Optional<String> unknownNames(Analysis analysis) {
        List<String> names = analysis.overlap().unknownNames().stream()
                .map(name -> Words.clip(Words.printable(name)))
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("The file of --overlap also names " + Words.and(names, MOST_NAMED)
                        + (names.size() == 1 ? ", which is no study" : ", which are no studies")
                        + " of this run. Those rows were left out.");
    }

    private static boolean isStated(Design design) {
        return design.overlap() == OverlapSource.NONE || design.overlap() == OverlapSource.FILE;
    }

    /** That no sign of shared samples is weak evidence, where the variants are few or from few regions. */
    private static Optional<String> weaklyChecked(Analysis analysis) {
        return pairs(analysis, Floor.Verdict.NO_SIGN).stream()
                .map(pair -> pair.floor().leastShown())
                .filter(missed -> missed > MOST_MISSED && !isStated(analysis.design()))
                .min(Comparator.naturalOrder())
                .map(missed ->
                        "These variants are too few to rule out shared people: the studies' noise could correlate by "
                                + Words.fixed(Math.min(1, missed), 1) + " or more, unseen. "
                                + howToState("nobody is shared"));
    }

    /** Which pairs cannot be checked, unless the user has said what is shared. */
    private static Optional<String> unchecked(Analysis analysis) {
        List<StudyPair> unchecked = pairs(analysis, Floor.Verdict.CANNOT_BE_CHECKED);
        if (unchecked.isEmpty() || isStated(analysis.design())) {
            return Optional.empty();
        }
        List<String> withPrimary = withPrimary(unchecked);
        String reason = " cannot be checked, since that takes many null variants. ";
        if (withPrimary.isEmpty()) {
            StudyPair first = unchecked.get(0);
            return Optional.of("Whether " + name(first.first()) + " and " + name(first.second()) + " share people"
                    + (unchecked.size() == 1
                            ? ""
                            : ", or " + Words.count(unchecked.size() - 1, "other pair does,", "other pairs do,"))
                    + reason + howToState("nobody is shared"));
        }
        boolean isOne = withPrimary.size() == 1;
        return Optional.of("Whether " + Words.and(withPrimary, MOST_NAMED) + (isOne ? " shares" : " share")
                + " people with the primary"
                + (unchecked.size() > withPrimary.size()
                        ? (isOne ? ", or with the others," : ", or with each other,")
                        : "")
                + reason + howToState((isOne ? "it was" : "they were") + " no part of the discovery"));
    }

    private static String howToState(String knowledge) {
        return "If you know that " + knowledge
                + ", add --overlap none. Otherwise say what is shared with --overlap FILE.";
    }

    /** Why the share and the randomized π0 cannot be relied on, if they cannot. */
    public static Optional<String> doubt(Analysis analysis) {
        return Optional.of("unreliable, since studies share samples")
                .filter(words -> analysis.overlap().spoilsEstimates());
    }

    private static List<StudyPair> pairs(Analysis analysis, Floor.Verdict verdict) {
        return analysis.overlap().pairs().stream()
                .map(Overlap.Pair::studies)
                .filter(pair -> pair.floor().verdict() == verdict)
                .toList();
    }

    private static List<String> withPrimary(List<StudyPair> pairs) {
        return pairs.stream()
                .filter(StudyPair::withPrimary)
                .map(pair -> name(pair.second()))
                .toList();
    }

    private static String name(String study) {
        return Words.clip(Answers.name(study));
    }
}
