package org.replispark.sumstats.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.absz.AbsZ;
import org.replispark.sumstats.absz.AbsZ.Way;
import org.replispark.sumstats.absz.PValueFloors;
import org.replispark.sumstats.absz.Range;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Statistic;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.qc.RowCounts.Note;

/** Counts what each usable row shows about its own statistics. docs/checks.md has the thresholds. */
final class Contradictions {
    /** A stated p is at odds with the Z-score if it is off by more than this factor. */
    private static final double P_TOLERANCE = 1.5;

    /** Two values of |z| contradict each other if they differ by more than both of these. Other tests of one effect seldom do. */
    private static final double MOST_DIFFERENCE = 2;

    private static final double MOST_RATIO = 1.5;
    private static final int STRONG_Z = 5;
    private static final int STEPS_PER_UNIT = 64;
    private static final double[] TWO_SIDED_P = new double[STRONG_Z * STEPS_PER_UNIT + 1];

    static {
        Arrays.setAll(TWO_SIDED_P, step -> 2 * Normal.upperTail((double) step / STEPS_PER_UNIT));
    }

    private final ZScoreReader reader;
    private final Binding binding;
    private final Cells cells;
    private final Function<String, RowCounts.Rejected> example;

    /** Watches a reader; {@code example} describes the current row, with a reason. */
    Contradictions(ZScoreReader reader, Binding binding, Cells cells, Function<String, RowCounts.Rejected> example) {
        this.reader = reader;
        this.binding = binding;
        this.cells = cells;
        this.example = example;
    }

    static boolean areFarApart(double first, double second) {
        return exceeds(first, second) || exceeds(second, first);
    }

    static boolean exceeds(double larger, double smaller) {
        return larger > smaller + MOST_DIFFERENCE && larger > MOST_RATIO * smaller;
    }

    void note(double z, RowCounts counts) {
        boolean suspect = reader.mayDisagree();
        if (reader.way() == Way.P) {
            noteBounds(reader.test(), counts);
        } else {
            suspect |= !agreesWithP(Math.abs(z), counts);
        }
        if (suspect || reader.signsOppose()) {
            lookCloser(z, counts);
        }
    }

    private static void noteBounds(StatedTest test, RowCounts counts) {
        boolean isBelowPrecision = test.p() < PValueFloors.BELOW_PRECISION;
        counts.note(Note.ZERO_P, test.isZero() ? 1 : 0);
        counts.note(Note.BOUNDED_P, test.isBound() || (test.isAtFloor() && isBelowPrecision) ? 1 : 0);
        counts.note(Note.P_AT_PRECISION, test.isAtFloor() && !isBelowPrecision ? 1 : 0);
        counts.note(Note.P_BELOW_PRECISION, isBelowPrecision ? 1 : 0);
    }

    /** The check that every row gets. It evaluates a tail only for strong hits, and passes nearly all rows of a sound file. */
    private boolean agreesWithP(double absZ, RowCounts counts) {
        double stated = reader.test().p();
        if (Double.isNaN(stated)) {
            counts.note(Note.NO_P, 1);
            return true;
        }
        if (absZ >= STRONG_Z) {
            return stated > 0
                    && !areFarApart(absZ, Normal.upperQuantile(stated / 2))
                    && !areFarApart(absZ, reader.test().absZ());
        }
        counts.note(Note.P_COMPARED, 1);
        if (!isWeakAndAgrees(absZ, stated)) {
            counts.note(Note.P_AT_ODDS, 1);
            return !areFarApart(absZ, reader.test().absZ());
        }
        return true;
    }

    private static boolean isWeakAndAgrees(double absZ, double stated) {
        int step = (int) (absZ * STEPS_PER_UNIT);
        return stated <= TWO_SIDED_P[step] * P_TOLERANCE && stated * P_TOLERANCE >= TWO_SIDED_P[step + 1];
    }

    private void lookCloser(double z, RowCounts counts) {
        if (reader.signsOppose()) {
            counts.noteRow(Note.OPPOSITE_SIGN, () -> example.apply(values(Role.SIGNED)));
        }
        Statistic statistic = binding.statistic();
        if (statistic.isCorrected()) {
            return;
        }
        AbsZ row = reader.absZs();
        List<Range> absZs = new ArrayList<>();
        for (Way way : Way.values()) {
            Range absZ = row.by(way);
            // With degrees of freedom, these are a t, and the Z-score that was made of it stands in for them.
            boolean mayBeT = way == Way.Z || way == Way.EFFECT_OVER_SE;
            boolean isT = mayBeT && (statistic.df() > 0 || binding.column(Role.DF) >= 0);
            if (absZ != null && mayBeT && !isT && binding.habits().contains(Binding.Habit.STATISTIC_IS_T)) {
                // Without them, a t may stand for any smaller |z|.
                absZs.add(new Range(0, absZ.high()));
            } else if (absZ != null) {
                absZs.add(isT ? new Range(Math.min(absZ.low(), Math.abs(z)), absZ.high()) : absZ);
            }
        }
        double least = absZs.stream().mapToDouble(Range::high).min().orElse(0);
        double most = absZs.stream().mapToDouble(Range::low).max().orElse(0);
        if ((most > least && areFarApart(least, most))
                || (statistic.swapped() == null
                        && binding.column(Role.EFFECT_SIGN) < 0
                        && row.effectIsOutsideInterval())) {
            Supplier<RowCounts.Rejected> here = () -> example.apply(values(
                    Stream.concat(Role.SIGNED.stream(), Role.SCALES.stream()).toList()));
            counts.noteRow(Note.CONTRADICTORY, here);
            if (Math.max(most, Math.abs(z)) >= STRONG_Z) {
                counts.noteRow(Note.STRONG_CONTRADICTORY, here);
            }
        }
    }

    private String values(List<Role> roles) {
        return roles.stream()
                .map(binding::column)
                .filter(column -> column >= 0 && !cells.peek(column).isEmpty())
                .distinct()
                .map(cells::describe)
                .collect(Collectors.joining(", "));
    }
}
