package org.replispark.stats.tails;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are from R 4.2.2, with lower.tail = FALSE and log.p = TRUE. */
class TailsTest {
    /** A tail at z magnifies the rounding of z by about z², which is 900 at most where the logarithm is near 0. */
    private static final double RELATIVE = 5e-13;

    @ParameterizedTest
    @CsvSource({
        "-30, -4.9067139271481872e-198", "-5, -2.8665161296376358e-07", "-0.3, -0.48141016158848116",
                "0, -0.69314718055994529",
        "1.96, -3.6889636517296385", "5.99, -20.675232923387291", "6.01, -20.798402577796029",
                "20, -203.91715537109727",
        "38.5, -745.69527029041103", "40, -804.6084420137538", "100, -5005.5242086942053", "5000, -12500009.436131764"
    })
    void normalTailMatchesPnorm(double z, double expected) {
        assertClose(Normal.logUpperTail(z), expected);
    }

    @Property(seed = "1")
    void quantileInvertsTheTail(@ForAll @DoubleRange(min = -30, max = 20_000) double z) {
        assertThat(Normal.upperQuantileOfLog(Normal.logUpperTail(z)))
                .isCloseTo(z, within(1e-14 * Math.max(1, Math.abs(z))));
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 3, -1.1217049359318676",
        "2, 10, -3.3051415512324529",
        "-4, 1, -2.5513140473574074",
        "6, 500, -20.083930293222526",
        "1e-8, 20, -0.69314718843971701",
        "60, 5000, -1360.5531754877379",
        "300, 1e6, -43095.427764046675",
        "1e30, 12, -816.20339485476586",
        "3, 1e9, -6.6077261968871088"
    })
    void tBecomesTheZWithTheTailOfPt(double t, double df, double expected) {
        double z = StudentT.toZ(t, df);
        assertThat(Math.signum(z)).isEqualTo(Math.signum(t));
        assertClose(Normal.logUpperTail(Math.abs(z)), expected);
    }

    @ParameterizedTest
    @CsvSource({
        "0.001, 5, -8.3263918642115388e-18",
        "0.7, 2, -0.16937174893782955",
        "3, 7, -0.034082811525194531",
        "40, 3, -33.265408340027051",
        "599, 10, -554.22935980161515",
        "601, 10, -556.19941036190494",
        "1e7, 47, -9999391.5201704912",
        "650, 900, -1.1299147904617087e-20",
        "950, 900, -3.0018681977937911",
        "200, 900, -2.2263383735919729e-286",
        "0, 3, 0"
    })
    void chiSquaredTailMatchesPchisq(double halfStatistic, int halfDf, double expected) {
        // With 900 studies, terms near 6,000 cancel in the logarithm of a Poisson probability.
        assertThat(EvenChiSquared.logUpperTail(halfStatistic, halfDf))
                .isCloseTo(expected, within(Math.abs(expected) * (halfDf > 100 ? 1e-11 : RELATIVE)));
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(Math.abs(expected) * RELATIVE));
    }
}
