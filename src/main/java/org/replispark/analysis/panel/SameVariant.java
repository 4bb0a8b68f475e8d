package org.replispark.analysis.panel;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.match.AlignedRow;
import org.replispark.analysis.match.Association;
import org.replispark.analysis.match.RowMatcher;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;

/**
 * Matches between a reference panel and a study. The rules are those between studies, with one exception: a panel's alleles are in no meaningful order,
 * so where an insertion and a deletion have the same ones, the id or the frequency chooses, and never the order.
 */
public final class SameVariant {
    private SameVariant() {}

    /** The row that is a variant, among those under its key; null if there is none, or several that differ. */
    public static @Nullable AlignedRow among(List<Association> rows, Association variant, Palindromic treatment) {
        List<AlignedRow> found = rows.stream()
                .flatMap(row -> Stream.ofNullable(AlignedRow.of(row, variant)))
                .toList();
        found = nearest(found, row -> row.likeness().ordinal());
        if (variant.site().isIndel()) {
            found = nearest(found, row -> row.row().site().sharesIdWith(variant.site()) ? 0 : 1);
            found = nearest(found, row -> Math.abs(row.get(Measure.EAF) - variant.get(Measure.EAF)));
        }
        if (found.isEmpty()
                || (found.size() > 1
                        && found.stream()
                                        .mapToDouble(row -> row.get(Measure.Z))
                                        .distinct()
                                        .count()
                                > 1)) {
            return null;
        }
        AlignedRow first = Collections.min(
                found,
                Comparator.comparing((AlignedRow row) -> row.row().site())
                        .thenComparing(row -> row.row().measures(), Arrays::compare));
        return treatment == Palindromic.TRUST
                ? first
                : new RowMatcher(treatment, Route.POSITION, null)
                        .match(variant, List.of(variant), List.of(first.row()));
    }

    /** Those with the least distance; all of them if any distance is unknown. */
    private static List<AlignedRow> nearest(List<AlignedRow> rows, ToDoubleFunction<AlignedRow> distance) {
        double least = rows.size() < 2
                ? Double.NaN
                : rows.stream().mapToDouble(distance).min().orElseThrow();
        return Double.isNaN(least)
                ? rows
                : rows.stream()
                        .filter(row -> distance.applyAsDouble(row) == least)
                        .toList();
    }
}
