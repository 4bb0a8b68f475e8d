package org.replispark.analysis.match;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.builds.Lifter;
import org.replispark.analysis.match.MatchCounts.Event;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;

/** Finds a variant's row among those that one study has under its key. docs/matching.md has the main rules. */
public final class RowMatcher {
    private static final double AMBIGUOUS_FROM = 0.4;
    private static final double AMBIGUOUS_TO = 0.6;

    private static final double LIKE_FREQUENCIES = 0.1;

    private final Palindromic treatment;
    private final boolean mayBeOnOtherBuild;
    private final MatchCounts counts = new MatchCounts();

    private final @Nullable Lifter lifter;

    /** Matches one study; {@code lifter} is null unless its rows came through the chain onto a primary's variants. */
    public RowMatcher(Palindromic treatment, Route route, @Nullable Lifter lifter) {
        this.treatment = treatment;
        mayBeOnOtherBuild = route != Route.POSITION;
        this.lifter = lifter;
    }

    public boolean lifts() {
        return lifter != null;
    }

    public MatchCounts counts() {
        return counts;
    }

    /** The row for the variant that {@code reference} defines, among those of {@code references}; null if there is no one such row. Counts the outcome. */
    public @Nullable AlignedRow match(Association reference, List<Association> references, List<Association> all) {
        boolean isIndel = !reference.site().isSnv();
        counts.addIf(isIndel, Event.INDEL_SOUGHT);
        List<Association> rows = withoutUnconfirmed(all, reference);
        Pairing pairing = new Pairing(references, rows);
        List<AlignedRow> found = isIndel && mayBeOnOtherBuild
                ? new Pairing(references, confirmedByFrequency(rows, reference)).rowsFor(reference)
                : List.of();
        found = found.isEmpty() ? pairing.rowsFor(reference) : found;
        if (found.isEmpty() && lifter != null && !lifter.reaches(reference.site())) {
            return unmatched(Event.UNLIFTED);
        }
        if (found.isEmpty()) {
            return unmatched(
                    rows.isEmpty()
                            ? Event.ABSENT
                            : pairing.isDisputed(reference) ? Event.CONFLICT : Event.ALLELE_MISMATCH);
        }
        if (treatment != Palindromic.TRUST) {
            found = found.stream()
                    .flatMap(row -> oriented(row, reference).stream())
                    .toList();
        }
        if (found.isEmpty()) {
            return unmatched(Event.PALINDROMIC);
        }
        AlignedRow first = found.get(0);
        boolean allSwapped = true;
        boolean anyFlipped = false;
        for (AlignedRow row : found) {
            if (row.get(Measure.Z) != first.get(Measure.Z)) {
                return unmatched(Event.CONFLICT);
            }
            allSwapped &= row.sign() < 0;
            anyFlipped |= row.likeness() == AlignedRow.Likeness.ON_OTHER_STRAND;
        }
        counts.add(Event.MATCHED);
        counts.addIf(isIndel, Event.INDEL_MATCHED);
        counts.addIf(first.likeness() == AlignedRow.Likeness.RESPELT, Event.RESPELT);
        counts.addIf(treatment == Palindromic.TRUST && first.row().isPalindromic(), Event.TRUSTED);
        counts.addIf(allSwapped, Event.SWAPPED);
        counts.addIf(anyFlipped, Event.STRAND_FLIPPED);
        counts.addIf(found.size() > 1, Event.DUPLICATED);
        return first;
    }

    /** An inverted indel comes to every key at which it may belong, and its rsID says which is right. */
    private List<Association> withoutUnconfirmed(List<Association> rows, Association reference) {
        return lifter == null || !lifter.inverts(reference.site())
                ? rows
                : rows.stream()
                        .filter(row -> !row.site().hasDash() || row.site().sharesRsidWith(reference.site()))
                        .toList();
    }

    /**
     * The rows that have a variant's frequency and no other rsID, given without their reference allele. Another build may have taken an
     * indel's other allele as its reference. Then the variant looks like its mirror image, and its neighbour looks like the variant.
     */
    private static List<Association> confirmedByFrequency(List<Association> rows, Association reference) {
        return rows.stream()
                .filter(row -> !row.site().hasOtherRsidThan(reference.site()))
                .map(Association::withoutReference)
                .flatMap(row -> Stream.ofNullable(AlignedRow.of(row, reference)))
                .filter(aligned -> aligned.frequencyGap(reference) <= LIKE_FREQUENCIES)
                .map(AlignedRow::row)
                .toList();
    }

    private @Nullable AlignedRow unmatched(Event reason) {
        counts.add(reason);
        return null;
    }

    /** A matching row, on the strand that the frequencies show; empty if it is A/T or C/G and is dropped or shows none. */
    private Optional<AlignedRow> oriented(AlignedRow aligned, Association reference) {
        if (!aligned.row().isPalindromic() && !reference.isPalindromic()) {
            return Optional.of(aligned);
        }
        if (treatment == Palindromic.DROP) {
            return Optional.empty();
        }
        // A study is on its own strand, whatever the frequency.
        if (aligned.row().study() == reference.study()) {
            return Optional.of(aligned);
        }
        int agreement = aligned.sign() * side(aligned.row()) * side(reference);
        return agreement == 0 ? Optional.empty() : Optional.of(agreement > 0 ? aligned : aligned.fromOtherStrand());
    }

    /** −1 if a row's effect allele is clearly the rarer one, +1 if clearly the commoner one, and else 0. */
    private static int side(Association row) {
        double frequency = row.get(Measure.EAF);
        return frequency < AMBIGUOUS_FROM ? -1 : frequency > AMBIGUOUS_TO ? 1 : 0;
    }
}
