package org.replispark.analysis.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.replispark.analysis.align.MatchCounts.Event;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.select.Selection;
import org.replispark.source.scan.KeptRow;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Site;

/** Turns all rows that share a key into variants, with every Z-score for one effect allele. Row order never matters. */
final class Aligner {

    private static final double CLEAR_REFERENCE_Z = 3;
    private static final double CLEAR_Z = 2;

    private final Design design;
    private final Selection selection;
    private final Comparator<Association> precedence;
    private final MatchCounts primaryCounts = new MatchCounts();
    private final RowMatcher[] matchers;
    private final List<Measure> reported;

    Aligner(Design design, Selection selection) {
        this.design = design;
        this.selection = selection;
        reported = design.reportedMeasures();
        matchers = new RowMatcher[design.followUps().size()];
        Arrays.setAll(matchers, study -> new RowMatcher(design.palindromic()));
        // By study; the primary's most significant row first; and ties by content.
        precedence = Comparator.comparingInt(Association::study)
                .thenComparingDouble(row -> row.isPrimary() ? design.pOrder(row.z()) : 0)
                .thenComparing(Association::site)
                .thenComparingDouble(row -> -row.z())
                .thenComparing(Association::measures, Arrays::compare);
    }

    /** The counts of the primary study, then of each follow-up. */
    List<MatchCounts> counts() {
        List<MatchCounts> all = new ArrayList<>(List.of(primaryCounts));
        Arrays.stream(matchers).map(RowMatcher::counts).forEach(all::add);
        return all;
    }

    /** Adds the variants of one key to {@code variants}. Sorts {@code rows}. */
    void align(List<Association> rows, List<Variant> variants) {
        rows.sort(precedence);
        for (Association reference : design.primary() != null ? primaryRows(rows) : firstRows(rows)) {
            Variant variant = variantOf(reference, rows);
            compareSigns(reference, variant);
            variants.add(variant);
        }
    }

    private Variant variantOf(Association reference, List<Association> rows) {
        double[][] followUps = new double[reported.size()][matchers.length];
        int from = endOfStudy(rows, 0, KeptRow.PRIMARY);
        for (int study = 0; study < matchers.length; study++) {
            int to = endOfStudy(rows, from, study);
            AlignedRow row = matchers[study].match(reference, rows.subList(from, to));
            for (int measure = 0; measure < followUps.length; measure++) {
                followUps[measure][study] = row == null ? Double.NaN : row.get(reported.get(measure));
            }
            from = to;
        }
        double[] primary = new double[reported.size()];
        Arrays.setAll(primary, measure -> reference.isPrimary() ? reference.get(reported.get(measure)) : Double.NaN);
        int tier = reference.isPrimary() ? selection.tierOf(design.pOrder(reference.z())) : 0;
        return new Variant(reference.site(), tier, primary, followUps);
    }

    /** The primary's best row for each pair of alleles. */
    private List<Association> primaryRows(List<Association> rows) {
        List<Association> kept = new ArrayList<>(1);
        List<Association> own = rows.subList(0, endOfStudy(rows, 0, KeptRow.PRIMARY));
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

    private void compareSigns(Association reference, Variant variant) {
        boolean shared = reference.isPrimary() || variant.studies() > 1;
        for (int study = 0; study < matchers.length; study++) {
            double z = variant.z()[study];
            matchers[study].counts().addIf(shared && !Double.isNaN(z), Event.SHARED);
            if (study != reference.study() && Math.abs(reference.z()) >= CLEAR_REFERENCE_Z && Math.abs(z) >= CLEAR_Z) {
                matchers[study].counts().add(z * reference.z() > 0 ? Event.SIGN_AGREES : Event.SIGN_OPPOSES);
            }
        }
    }
}
