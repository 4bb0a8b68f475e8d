package org.replispark.stats.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialDrawsTest {
    private static final int REPETITIONS = 40_000;

    /** Two samples of one distribution differ this much in their ECDFs with probability below 2·exp(−n·ε²) = 2e-7. */
    private static final double ECDF_MARGIN = 0.02;

    @ParameterizedTest
    @CsvSource({"1, 0.5", "7, 0.9", "300, 0.5", "300, 0.02"})
    void oneBinomialDrawAgreesWithDrawingEveryUniform(int randomized, double lambda) {
        SplittableRandom random = new SplittableRandom(randomized);
        Frequencies everyUniform = new Frequencies();
        for (int repetition = 0; repetition < REPETITIONS; repetition++) {
            everyUniform.add(random.doubles(randomized).filter(u -> u > lambda).count(), 1);
        }

        Frequencies binomial = BinomialDraws.draw(randomized, 1 - lambda, REPETITIONS, Seed.of(1).stream());

        for (long count = 0; count <= randomized; count++) {
            assertThat(shareUpTo(binomial, count)).isCloseTo(shareUpTo(everyUniform, count), within(ECDF_MARGIN));
        }
    }

    @Test
    void tensOfMillionsOfTrialsKeepTheirMeanAndSd() {
        Frequencies drawn = BinomialDraws.draw(40_000_000, 0.5, REPETITIONS, Seed.of(1).stream());
        double sd = Math.sqrt(10_000_000);
        assertThat(drawn.mean()).isCloseTo(20_000_000, within(5 * sd / Math.sqrt(REPETITIONS)));
        assertThat(drawn.sd()).isCloseTo(sd, within(5 * sd / Math.sqrt(2.0 * REPETITIONS)));
    }

    @Test
    void certainOutcomesAreNotDrawn() {
        assertThat(BinomialDraws.draw(0, 0.5, 9, Seed.of(1).stream()).asMap()).isEqualTo(Map.of(0L, 9L));
        assertThat(BinomialDraws.draw(4, 1, 9, Seed.of(1).stream()).asMap()).isEqualTo(Map.of(4L, 9L));
    }

    @Test
    void summariesMatchR() {
        // x <- c(1, 1, 1, 2, 6); mean(x); sd(x); quantile(x, c(0.6, 0.61, 0.975), type = 1)
        Frequencies x = new Frequencies();
        Map.of(1, 3, 2, 1, 6, 1).forEach(x::add);
        assertThat(new double[] {x.mean(), x.sd(), x.quantile(0.6), x.quantile(0.61), x.quantile(0.975)})
                .containsExactly(new double[] {2.2, 2.167948338867880, 1, 2, 6}, within(1e-14));
    }

    private static double shareUpTo(Frequencies frequencies, long count) {
        return (double) frequencies.asMap().headMap(count, true).values().stream()
                        .mapToLong(Long::longValue)
                        .sum()
                / REPETITIONS;
    }
}
