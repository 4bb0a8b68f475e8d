package org.replispark.stats.multiple;

import java.util.Arrays;
import java.util.List;
import org.replispark.stats.Adjustment;

/**
 * The r-values of Heller, Bogomolov and Benjamini (2014), with c2 = 1/2 and l00 = 0. With n tests in the primary study and R
 * followed up, e = max(2n·p1, 2R·p2), and r = min(1, min over e′ ≥ e of e′/#{e ≤ e′}). It is the false discovery rate of the claim
 * that an effect is in both stages.
 */
public final class RValues {
    private RValues() {}

    /** The logarithms of the r-values, from those of the one-sided p-values of each stage. */
    public static double[] of(long primaryTests, double[] logPrimary, double[] logFollowUp) {
        double[] logE = new double[logPrimary.length];
        Arrays.setAll(
                logE,
                i -> Math.max(
                        Math.log(2.0 * primaryTests) + logPrimary[i], Math.log(2.0 * logE.length) + logFollowUp[i]));
        // That is Benjamini-Hochberg on e, with a multiplier of 1.
        RankedBand ranked =
                new RankedBand(Procedure.of(null, Adjustment.BH), new double[] {1}, logE.clone(), 0, new double[0], 0);
        return Arrays.stream(logE).map(ranked.adjuster(List.of())).toArray();
    }
}
