package org.replispark.stats.tails;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, with tails that stay accurate where Φ(−z) underflows (z above 38.5). */
public final class Normal {
    public static final double LN_2 = Math.log(2);
    public static final double LN_10 = Math.log(10);

    /** Φ⁻¹(0.975), the half-width of a 95% confidence interval in standard errors. */
    public static final double Z_95 = 1.959963984540054;

    private static final double ROOT_2 = Math.sqrt(2);
    private static final double ROOT_2_PI = Math.sqrt(2 * Math.PI);
    private static final double SCALED_TAIL_FROM = 6;
    private static final double SMALLEST_DIRECT_LOG = -700;
    private static final int NEWTON_STEPS = 4;

    private Normal() {}

    /** The density φ(z). */
    public static double density(double z) {
        return Math.exp(-z * z / 2) / ROOT_2_PI;
    }

    /** The distribution function Φ(z). */
    public static double cdf(double z) {
        return upperTail(-z);
    }

    /** The upper tail Φ(−z). */
    public static double upperTail(double z) {
        return Erfc.value(z / ROOT_2) / 2;
    }

    /** Computes ln Φ(−z); far out as −z²/2 + ln(erfcx(z/√2)/2). */
    public static double logUpperTail(double z) {
        if (z < 0) {
            return Math.log1p(-upperTail(-z));
        }
        if (z < SCALED_TAIL_FROM) {
            return Math.log(upperTail(z));
        }
        return Math.log(Erfcx.value(z / ROOT_2) / 2) - z * z / 2;
    }

    /** The logarithm of the two-sided p-value, 2Φ(−|z|). */
    public static double logBothTails(double z) {
        return Math.min(0, LN_2 + logUpperTail(Math.abs(z)));
    }

    /** The z with Φ(−z) = p. */
    public static double upperQuantile(double p) {
        return ROOT_2 * InverseErfc.value(2 * p);
    }

    /** The z with ln Φ(−z) = {@code logP}. */
    public static double upperQuantileOfLog(double logP) {
        if (logP > -LN_2) {
            return -upperQuantile(-Math.expm1(logP));
        }
        if (logP > SMALLEST_DIRECT_LOG) {
            return upperQuantile(Math.exp(logP));
        }
        // Newton's method from the asymptotic root; the slope of ln Φ(−z) is −1 over Mills' ratio.
        double z = Math.sqrt(-2 * logP - Math.log(-4 * Math.PI * logP));
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double millsRatio = Erfcx.value(z / ROOT_2) * ROOT_2_PI / 2;
            z += (logUpperTail(z) - logP) * millsRatio;
        }
        return z;
    }

    /** Turns ln p into −log10 p, with 0 rather than −0 at p = 1. */
    public static double negLog10(double logP) {
        return 0 - logP / LN_10;
    }
}
