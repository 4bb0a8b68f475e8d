package org.replispark.synthetic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.replispark.stats.tails.Normal;

/**
 * A variant with its truth and its draws in each study, all for its effect allele.
 *
 * @param effects what the variant itself adds to the mean of each study's Z-score; empty unless it is named as causal
 * @param means the true mean of each study's Z-score, with what LD brings from other variants
 * @param z NaN where a study lacks the variant
 * @param swapped whether a study reports it for the other allele
 */
public record SyntheticVariant(Marker marker, double[] effects, double[] means, double[] z, boolean[] swapped) {
    private static final MathContext DIGITS = new MathContext(4);

    public boolean isIn(int study) {
        return !Double.isNaN(z[study]);
    }

    public boolean isCausal() {
        return effects.length > 0;
    }

    /** The effects, which are zero if the variant is not causal. */
    double[] effectsOrZeros() {
        return Arrays.copyOf(effects, means.length);
    }

    double pValue(int study) {
        return rounded(2 * Normal.upperTail(Math.abs(z[study])));
    }

    /** To the four significant digits that the files have. */
    static double rounded(double value) {
        return value == 0 ? 0 : new BigDecimal(value).round(DIGITS).doubleValue();
    }
}
