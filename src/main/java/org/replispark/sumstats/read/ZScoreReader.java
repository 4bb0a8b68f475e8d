package org.replispark.sumstats.read;

import java.util.Arrays;
import org.replispark.stats.tails.Normal;
import org.replispark.stats.tails.StudentT;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.qc.RowCounts;

/**
 * Makes a row's Z-score from the best values it has: a Z column; else beta or ln OR over SE; else the effect's sign with
 * √χ² or with the z for which 2Φ(−z) = p.
 */
public final class ZScoreReader {
    /** Where p = 0 is all there is: about the |z| at which a p-value underflows a double. */
    public static final double Z_AT_ZERO_P = 38.5;

    /** Beyond this, z² overflows. */
    private static final double LARGEST_Z = 1e150;
    /** A stated p is at odds with the Z-score if it is off by more than this factor. */
    private static final double P_TOLERANCE = 1.5;

    private static final int STEPS_PER_UNIT = 64;
    private static final int COMPARED_BELOW_Z = 5;
    private static final double[] TWO_SIDED_P = new double[COMPARED_BELOW_Z * STEPS_PER_UNIT + 1];

    static {
        Arrays.setAll(TWO_SIDED_P, step -> 2 * Normal.upperTail((double) step / STEPS_PER_UNIT));
    }

    private final Cells cells;
    private final double df;
    private final int zColumn;
    private final int betaColumn;
    private final int oddsRatioColumn;
    private final int seColumn;
    private final int chiSquaredColumn;
    private final int pColumn;
    private final int logPColumn;
    private final double logPFactor;

    // The current row's p-value; the logarithm is set only where p itself is not enough.
    private double p;
    private double logP;
    private boolean fromP;

    ZScoreReader(Binding binding, Cells cells) {
        this.cells = cells;
        df = binding.df();
        zColumn = binding.column(Role.Z);
        betaColumn = binding.column(Role.BETA);
        oddsRatioColumn = binding.column(Role.ODDS_RATIO);
        seColumn = binding.column(Role.SE);
        chiSquaredColumn = binding.column(Role.CHI_SQUARED);
        pColumn = binding.column(Role.P);
        boolean negated = binding.column(Role.NEG_LOG10_P) >= 0;
        logPColumn = binding.column(negated ? Role.NEG_LOG10_P : Role.LOG10_P);
        logPFactor = negated ? -Normal.LN_10 : Normal.LN_10;
    }

    /** The Z-score, or NaN if there is none. Malformed values are noted in the cells. */
    double read() {
        double z = cells.number(zColumn);
        double effect = readEffect();
        double se = cells.number(seColumn);
        if (se <= 0) {
            se = cells.fail(seColumn, "is not above 0");
        }
        readP();
        fromP = false;
        if (Double.isNaN(z) && Double.isFinite(effect)) {
            z = effect / se;
        }
        if (Double.isNaN(z)) {
            return Double.isNaN(effect) ? Double.NaN : Math.signum(effect) * magnitude() + 0.0;
        }
        if (Math.abs(z) > LARGEST_Z) {
            return cells.fail(zColumn >= 0 ? zColumn : seColumn, "gives an impossibly large Z-score");
        }
        return (Double.isNaN(df) ? z : StudentT.toZ(z, df)) + 0.0;
    }

    /** Enters in the account what the row just read shows about its p-value. */
    void noteP(double z, RowCounts counts) {
        if (fromP) {
            if (logP == Double.NEGATIVE_INFINITY) {
                counts.note(RowCounts.Note.ZERO_P, 1);
            }
        } else if (Math.abs(z) < COMPARED_BELOW_Z) {
            double stated = Double.isNaN(p) && logP <= 0 ? Math.exp(logP) : p;
            if (!Double.isNaN(stated)) {
                int step = (int) (Math.abs(z) * STEPS_PER_UNIT);
                counts.note(RowCounts.Note.P_COMPARED, 1);
                if (stated > TWO_SIDED_P[step] * P_TOLERANCE || stated * P_TOLERANCE < TWO_SIDED_P[step + 1]) {
                    counts.note(RowCounts.Note.P_AT_ODDS, 1);
                }
            }
        }
    }

    private double readEffect() {
        double beta = cells.number(betaColumn);
        double oddsRatio = cells.number(oddsRatioColumn);
        if (oddsRatio < 0) {
            return cells.fail(oddsRatioColumn, "is negative, which no odds ratio is");
        }
        return Double.isNaN(beta) && oddsRatio >= 0 ? Math.log(oddsRatio) : beta;
    }

    private void readP() {
        // "<1e-300" and an infinite −log10 p mark the strongest hits, which must not be lost as malformed.
        p = cells.numberOr(pColumn, "<", Double.NaN);
        logP = p < Double.MIN_NORMAL ? cells.lastLog() : Double.NaN;
        if (p < 0 || p > 1) {
            p = cells.fail(pColumn, "is outside [0, 1]");
        }
        double stated =
                cells.numberOr(logPColumn, logPFactor < 0 ? "inf" : "-inf", -logPFactor * Double.POSITIVE_INFINITY)
                        * logPFactor;
        if (stated > 0 || (stated < -LARGEST_Z && Double.isFinite(stated))) {
            cells.fail(logPColumn, "gives a p-value outside [0, 1]");
        } else if (stated <= 0) {
            logP = stated;
        }
    }

    private double magnitude() {
        double chiSquared = cells.number(chiSquaredColumn);
        if (chiSquared < 0 || chiSquared > LARGEST_Z) {
            return cells.fail(chiSquaredColumn, "is no chi-squared value");
        }
        if (!Double.isNaN(chiSquared)) {
            return Math.sqrt(chiSquared);
        }
        fromP = true;
        if (Double.isNaN(logP)) {
            return Double.isNaN(p) ? Double.NaN : Normal.upperQuantile(p / 2);
        }
        return logP == Double.NEGATIVE_INFINITY ? Z_AT_ZERO_P : Normal.upperQuantileOfLog(logP - Normal.LN_2);
    }
}
