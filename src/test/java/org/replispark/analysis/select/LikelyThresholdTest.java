package org.replispark.analysis.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.replispark.analysis.design.PrimaryOrder;
import org.replispark.stats.Direction;

/** The expected values follow from Benjamini-Hochberg's rule: with a share s of sure hits among null rows, its threshold is q·s/(1 − q + q·s). */
class LikelyThresholdTest {
    private static final PrimaryOrder ORDER = new PrimaryOrder(Direction.PRIMARY);
    private static final int ROWS = 1_000_000;

    /** The p-value that is guessed from rows whose null p-values are evenly spread. */
    private static double guessedP(double q, double share, long fewestRows) {
        int nulls = (int) (ROWS * (1 - share));
        LikelyThreshold likely = new LikelyThreshold(q, ORDER, fewestRows);
        likely.add(
                IntStream.range(0, ROWS)
                        .mapToDouble(i -> i < nulls ? (i + 0.5) / nulls : 1e-12)
                        .filter(p -> p <= q)
                        .map(ORDER::at)
                        .toArray(),
                ROWS);
        return Math.exp(ORDER.logP(likely.largestOrder()));
    }

    @Test
    void withFewHitsItIsAnEighthOfQ() {
        assertThat(guessedP(0.5, 0.001, ROWS)).isCloseTo(0.0625, within(1e-9));
    }

    @Test
    void withManyHitsItIsAboutTwiceTheThreshold() {
        double threshold = 0.5 * 0.1 / (1 - 0.5 + 0.5 * 0.1);
        assertThat(guessedP(0.5, 0.1, ROWS)).isBetween(2 * threshold, 2.5 * threshold);
    }

    @Test
    void nearQOfOneItAllowsForChanceButNotTwice() {
        // The threshold solves p = q(0.998p + 0.002). With four SDs added to the count, that p is 0.37 for a million
        // rows.
        double threshold = 0.99 * 0.002 / (1 - 0.99 * 0.998);
        assertThat(guessedP(0.99, 0.002, ROWS)).isGreaterThan(2 * threshold).isBetween(0.37, 0.45);
    }

    @Test
    void thereIsNoneFromFewRowsOrWhereItWouldReachQ() {
        assertThat(guessedP(0.5, 0.001, ROWS + 1)).isEqualTo(1);
        assertThat(guessedP(0.5, 0.6, ROWS)).isEqualTo(1);
        assertThat(guessedP(1, 0, ROWS)).isEqualTo(1);
    }
}
