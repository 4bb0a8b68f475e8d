package org.replispark.analysis.overlap;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.OverlapSource;
import org.replispark.source.scan.StudySet;
import org.replispark.stats.Combination;

/** Warns of shared samples that the tests do not allow for, and of studies that have nothing of their own. */
record OverlapChecks(Design design, StudySet studies) {
    private static final int PAIRS_SHOWN = 3;
    private static final String GIVEN_TWICE = "One file seems to have been given twice.";
    /** Above this floor, a study would have over 99% of the other's weight, and nothing would be left if it were taken out. */
    private static final double SAME_DATA = 0.995;

    /** {@code losses} are those of the run, and {@code byFloors} what they would be under {@code --overlap estimate}. */
    List<Warning> of(List<Overlap.Pair> pairs, List<Overlap.Loss> losses, List<Overlap.Loss> byFloors) {
        List<Overlap.Pair> unmet = pairs.stream()
                .filter(Overlap.Pair::isUnmet)
                .sorted(Comparator.comparingDouble(
                        pair -> -pair.studies().floor().value()))
                .toList();
        List<String> missing = inside(losses);
        List<String> uncorrected = inside(byFloors).stream()
                .filter(study -> !missing.contains(study))
                .toList();
        return Stream.of(
                        withPrimary(
                                unmet.stream()
                                        .filter(pair -> pair.studies().withPrimary())
                                        .toList(),
                                uncorrected),
                        amongFollowUps(unmet.stream()
                                .filter(pair -> !pair.studies().withPrimary())
                                .toList()),
                        insidePrimary(missing))
                .flatMap(Optional::stream)
                .toList();
    }

    private static List<String> inside(List<Overlap.Loss> losses) {
        return losses.stream()
                .filter(Overlap.Loss::isInside)
                .map(Overlap.Loss::study)
                .toList();
    }

    private Optional<Warning> withPrimary(List<Overlap.Pair> pairs, List<String> inside) {
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        List<String> copies = pairs.stream()
                .filter(OverlapChecks::isSameData)
                .map(pair -> pair.studies().second())
                .toList();
        List<String> parts =
                inside.stream().filter(study -> !copies.contains(study)).toList();
        String orSubtract = copies.isEmpty() && design.overlap() == OverlapSource.UNSTATED
                ? " If one is a meta-analysis that contains the other, it is better to subtract that with 'replispark pool'."
                : "";
        String remedy = parts.isEmpty()
                ? remedy(pairs) + orSubtract
                : (copies.isEmpty() ? "" : GIVEN_TWICE + " ") + names(parts) + (parts.size() == 1 ? " seems" : " seem")
                        + " to lie inside the primary. " + subtract(parts);
        return Optional.of(new Warning(
                "correlated_with_primary",
                "Samples are shared with the primary study (" + listed(pairs)
                        + "), so its chance hits will seem to replicate.",
                remedy));
    }

    private Optional<Warning> amongFollowUps(List<Overlap.Pair> pairs) {
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        String spoilt = design.procedure().test() == Combination.BONFERRONI
                        && !design.procedure().isAdaptive()
                ? "Bonferroni's test stays valid, but the pooled effects, pi0 and the share count those people twice."
                : "The tests, the pooled effects, pi0 and the share count those people twice, and overstate replication.";
        return Optional.of(new Warning(
                "correlated_follow_ups",
                "Samples are shared among the " + (design.primary() == null ? "" : "follow-up ") + "studies ("
                        + listed(pairs) + ").",
                spoilt + " " + remedy(pairs)));
    }

    private Optional<Warning> insidePrimary(List<String> inside) {
        return inside.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        "inside_primary",
                        names(inside)
                                + (inside.size() == 1
                                        ? " lies inside the primary study, has nothing of its own, and counts"
                                        : " lie inside the primary study, have nothing of their own, and count")
                                + " as missing.",
                        subtract(inside)));
    }

    private String remedy(List<Overlap.Pair> pairs) {
        return pairs.stream().anyMatch(OverlapChecks::isSameData) ? GIVEN_TWICE : allowForIt();
    }

    private String allowForIt() {
        return switch (design.overlap()) {
            case FILE -> "That is more than the file of --overlap gives. Check the file, or use --overlap estimate.";
            case NONE ->
                "Though --overlap none denies it, little else does this but genomic control that deflated the Z-scores. Try --overlap estimate.";
            case UNSTATED, ESTIMATE ->
                "Allow for that with --overlap estimate, or state what is shared with --overlap FILE.";
        };
    }

    private String subtract(List<String> inside) {
        return "If the primary is a fixed-effect meta-analysis, take " + (inside.size() == 1 ? "it" : "them")
                + " out and use the result as the primary: " + PoolAdvice.command(design, studies, inside);
    }

    private static boolean isSameData(Overlap.Pair pair) {
        return pair.studies().floor().value() > SAME_DATA;
    }

    private static String listed(List<Overlap.Pair> pairs) {
        List<String> each = pairs.stream()
                .map(Overlap.Pair::studies)
                .map(pair -> Words.printable(pair.first() + " and " + pair.second()) + " r >= "
                        + Words.fixed(pair.floor().value(), 2))
                .toList();
        return String.join(", ", each.subList(0, Math.min(PAIRS_SHOWN, each.size())))
                + (each.size() > PAIRS_SHOWN ? ", and " + (each.size() - PAIRS_SHOWN) + " more" : "");
    }

    private static String names(List<String> studies) {
        return Words.printable(Words.and(studies));
    }
}
