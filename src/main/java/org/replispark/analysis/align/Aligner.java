package org.replispark.analysis.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.align.MatchCounts.Event;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.select.Selection;
import org.replispark.source.scan.RowCodec;
import org.replispark.sumstats.Site;

/** Turns all rows that share a key into variants, with every Z-score for one effect allele. Row order never matters. */
final class Aligner {
    private static final double AMBIGUOUS_FROM = 0.4;
    private static final double AMBIGUOUS_TO = 0.6;
    private static final double CLEAR_REFERENCE_Z = 3;
    private static final double CLEAR_Z = 2;

    private final Design design;
    private final Selection selection;
    private final Comparator<Association> precedence;
    private final MatchCounts primaryCounts = new MatchCounts();
    private final MatchCounts[] counts;

    Aligner(Design design, Selection selection) {
        this.design = design;
        this.selection = selection;
        counts = new MatchCounts[design.followUps().size()];
        Arrays.setAll(counts, study -> new MatchCounts());
        // By study; the primary's most significant row first; and ties by content.
        precedence = Comparator.comparingInt(Association::study)
                .thenComparingDouble(row -> row.study() == RowCodec.PRIMARY ? design.pOrder(row.z()) : 0)
                .thenComparing(Association::site)
                .thenComparingDouble(row -> -row.z())
                .thenComparingDouble(Association::frequency);
    }

    /** The counts of the primary study, then of each follow-up. */
    List<MatchCounts> counts() {
        List<MatchCounts> all = new ArrayList<>(List.of(primaryCounts));
        all.addAll(Arrays.asList(counts));
        return all;
    }

    /** Adds the variants of one key to {@code variants}. Sorts {@code rows}. */
    void align(List<Association> rows, List<Variant> variants) {
        rows.sort(precedence);
        for (Association reference : design.primary() != null ? primaryRows(rows) : firstRows(rows)) {
            double[] z = new double[counts.length];
            int from = endOfStudy(rows, 0, RowCodec.PRIMARY);
            for (int study = 0; study < z.length; study++) {
                int to = endOfStudy(rows, from, study);
                z[study] = alignedZ(reference, rows.subList(from, to), counts[study]);
                from = to;
            }
            boolean isPrimary = reference.study() == RowCodec.PRIMARY;
            Variant variant = isPrimary
                    ? new Variant(reference.site(), reference.z(), selection.tierOf(design.pOrder(reference.z())), z)
                    : new Variant(reference.site(), Double.NaN, 0, z);
            compareSigns(reference, variant);
            variants.add(variant);
        }
    }

    /** The primary's best row for each pair of alleles. */
    private List<Association> primaryRows(List<Association> rows) {
        List<Association> kept = new ArrayList<>(1);
        List<Association> own = rows.subList(0, endOfStudy(rows, 0, RowCodec.PRIMARY));
        for (Association row : own) {
            if (kept.stream().noneMatch(row::hasAllelesOf)) {
                kept.add(row);
                primaryCounts.add(Event.MATCHED);
                if (own.size() > 1 && own.stream().filter(row::hasAllelesOf).count() > 1) {
                    primaryCounts.add(Event.DUPLICATED);
                }
            }
        }
        return kept;
    }

    /** Without a primary: each row that matches no variant of an earlier row defines one. */
    private static List<Association> firstRows(List<Association> rows) {
        List<Association> kept = new ArrayList<>(1);
        for (Association row : rows) {
            boolean known = false;
            for (int i = 0; i < kept.size() && !known; i++) {
                Site site = kept.get(i).site();
                known = row.signAgainst(site) != 0
                        || (row.signAgainstOtherStrand(site) != 0
                                && rows.stream()
                                        .noneMatch(
                                                other -> other.study() == row.study() && other.signAgainst(site) != 0));
            }
            if (!known) {
                kept.add(row);
            }
        }
        return kept;
    }

    private static int endOfStudy(List<Association> rows, int from, int study) {
        int to = from;
        while (to < rows.size() && rows.get(to).study() == study) {
            to++;
        }
        return to;
    }

    private double alignedZ(Association reference, List<Association> rows, MatchCounts count) {
        boolean direct = false;
        for (Association row : rows) {
            direct |= row.signAgainst(reference.site()) != 0;
        }
        double z = Double.NaN;
        int matches = 0;
        Event outcome = rows.isEmpty() ? Event.ABSENT : Event.ALLELE_MISMATCH;
        boolean swapped = true;
        boolean flipped = !direct;
        for (Association row : rows) {
            int sign = direct ? row.signAgainst(reference.site()) : row.signAgainstOtherStrand(reference.site());
            int strand = sign == 0 ? 0 : strandOf(row, sign, reference);
            if (strand != 0) {
                double aligned = sign * strand * row.z() + 0.0;
                outcome = matches++ == 0 || (outcome == Event.MATCHED && aligned == z) ? Event.MATCHED : Event.CONFLICT;
                z = aligned;
                swapped &= sign * strand < 0;
                flipped |= strand < 0;
            } else if (sign != 0 && matches == 0) {
                outcome = Event.PALINDROMIC;
            }
        }
        count.add(outcome);
        if (outcome != Event.MATCHED) {
            return Double.NaN;
        }
        count.addIf(swapped, Event.SWAPPED);
        count.addIf(flipped, Event.STRAND_FLIPPED);
        count.addIf(matches > 1, Event.DUPLICATED);
        return z;
    }

    /** For a row whose alleles match: +1 to believe them, −1 if it is on the other strand, 0 if that cannot be told. */
    private int strandOf(Association row, int sign, Association reference) {
        Palindromic treatment = design.palindromic();
        if (treatment == Palindromic.TRUST || !(row.isPalindromic() || reference.isPalindromic())) {
            return 1;
        }
        if (treatment == Palindromic.DROP) {
            return 0;
        }
        // A study is on its own strand, whatever the frequency.
        return row.study() == reference.study() ? 1 : sign * side(row.frequency()) * side(reference.frequency());
    }

    private static int side(double frequency) {
        return frequency < AMBIGUOUS_FROM ? -1 : frequency > AMBIGUOUS_TO ? 1 : 0;
    }

    private void compareSigns(Association reference, Variant variant) {
        boolean shared = reference.study() == RowCodec.PRIMARY || variant.studies() > 1;
        for (int study = 0; study < counts.length; study++) {
            double z = variant.z()[study];
            counts[study].addIf(shared && !Double.isNaN(z), Event.SHARED);
            if (study != reference.study() && Math.abs(reference.z()) >= CLEAR_REFERENCE_Z && Math.abs(z) >= CLEAR_Z) {
                counts[study].add(z * reference.z() > 0 ? Event.SIGN_AGREES : Event.SIGN_OPPOSES);
            }
        }
    }
}
