package org.replispark.stats.multiple;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class NullChanceTest {

    /** The table is a separate SciPy implementation's. */
    @ParameterizedTest
    @CsvFileSource(files = "src/test/fixtures/adafisher-chance.tsv", delimiter = '\t', numLinesToSkip = 1)
    void matchesTheTable(int k, double a, double t, double expected) {
        int level = (int) Math.round(-4 * Math.log(t) / Math.log(2)) - 4;

        assertThat(NullChance.threshold(level)).isCloseTo(t, withinPercentage(1e-3));
        assertThat(NullChance.ratios(k, (int) (16 * a))[level]).isCloseTo(expected, within(2e-4));
    }

    /** A variant keeps one study at p = e^−a, and draws k more; Fisher's test then drops the strongest. The margin is 4.5 SEs. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1, 0.5, 0", "2, 1, 0", "3, 2.5, 8", "7, 3, 12", "40, 4, 4"})
    void matchesPlainSimulation(int k, double a, int level) {
        int draws = 200_000;
        double t = NullChance.threshold(level);
        double critical = new GammaDistribution(k, 1).inverseCumulativeProbability(1 - t);
        SplittableRandom random = new SplittableRandom(k);
        int passed = 0;
        for (int draw = 0; draw < draws; draw++) {
            DoubleSummaryStatistics studies = DoubleStream.concat(
                            DoubleStream.of(a), random.doubles(k).map(p -> -Math.log(p)))
                    .summaryStatistics();
            passed += studies.getSum() - studies.getMax() >= critical ? 1 : 0;
        }

        double chance = t * NullChance.ratios(k, (int) (16 * a))[level];
        assertThat((double) passed / draws).isCloseTo(chance, within(4.5 * Math.sqrt(chance / draws)));
    }

    @Property(tries = 60, seed = "15")
    void theRatioIsAChanceThatRisesWithTAndWithA(
            @ForAll @IntRange(min = 1, max = 66) int k, @ForAll @IntRange(max = 500) int steps) {
        double[] ratios = NullChance.ratios(k, steps);
        double[] stronger = NullChance.ratios(k, steps + 1);

        for (int level = 1; level < ratios.length; level++) {
            assertThat(ratios[level])
                    .isBetween(0.0, 1 + 1e-12)
                    .isLessThanOrEqualTo(ratios[level - 1] + 1e-4)
                    .isLessThanOrEqualTo(stronger[level] + 1e-12);
        }
    }
}
