package org.replispark.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.replispark.stats.random.Seed;
import org.replispark.testing.Textbook;

class PartialConjunctionTest {
    private static final int DRAWS = 20_000;
    /** By Dvoretzky-Kiefer-Wolfowitz, a correct ECDF strays this far with probability 2·exp(−2·DRAWS·ε²) = 2e-7. */
    private static final double ECDF_MARGIN = 0.02;

    @Property(seed = "1")
    void everyTestMatchesItsTextbookFormula(
            @ForAll @Size(min = 1, max = 12) List<@DoubleRange(min = -7, max = 7) Double> scores,
            @ForAll @IntRange(max = 11) int pick,
            @ForAll Combination test) {
        double[] z = scores.stream().mapToDouble(Double::doubleValue).toArray();
        int gamma = 1 + pick % z.length;
        double expected = Textbook.p(z, gamma, test);
        assertThat(Math.exp(PartialConjunction.of(z).logP(test, gamma))).isCloseTo(expected, within(1e-10 * expected));
        double lfc = Textbook.p(z, gamma, Combination.MIN);
        assertThat(PartialConjunction.of(z).lfc(gamma)).isCloseTo(lfc, within(1e-10 * lfc));
    }

    @Test
    void missingStudiesAreLeftOutAndTheSignTurnsTheRest() {
        PartialConjunction turned = PartialConjunction.of(-1, new double[] {-2, Double.NaN, 1, -3});
        assertThat(turned.studies()).isEqualTo(3);
        assertThat(turned.lfc(2)).isCloseTo(Textbook.p(new double[] {2, -1, 3}, 2, Combination.MIN), within(1e-15));
    }

    @Test
    void logarithmsStayRightForZInTheThousands() {
        // R: pnorm(5000, lower.tail = FALSE, log.p = TRUE); with k = 3, p_lfc is 3p and c is 7/8.
        double logTail = -12500009.436131764;
        PartialConjunction huge = PartialConjunction.of(6000, 5000, 0.1, -1);
        assertThat(huge.logP(Combination.MIN, 2)).isCloseTo(logTail + Math.log(3), within(1e-8));
        assertThat(huge.logRandomized(2, 0.5, huge.logP(Combination.MIN, 2)))
                .isCloseTo(logTail + Math.log(3 / 0.875), within(1e-8));
    }

    @Test
    void theSignDecidesRandomizationWhereTheCutoffRoundsToOne() {
        double[] z = new double[80];
        Arrays.fill(z, -1);
        z[0] = 1e-9;
        assertThat(PartialConjunction.of(z).randomized(1, 0.25)).isEqualTo(1);
        z[0] = 0;
        assertThat(PartialConjunction.of(z).randomized(1, 0.25)).isEqualTo(0.25);
    }

    @Test
    void zOfZeroIsExactlyOneHalfAndSoNotAboveLambda() {
        Pi0Counts counts = new Pi0Counts(0.5, 0.75);
        counts.add(PartialConjunction.of(0), 1);
        counts.add(PartialConjunction.of(0, -1), 1);
        assertThat(counts.at(0.5).lfcAbove()).isEqualTo(1);
        assertThat(counts.at(0.75).lfcAbove()).isZero();
    }

    @Property(seed = "2", tries = 20)
    void randomizedPIsUniformAtTheLeastFavourableConfiguration(
            @ForAll @IntRange(min = 1, max = 9) int studies, @ForAll @IntRange(max = 8) int pick, @ForAll long seed) {
        int gamma = 1 + pick % studies;
        double[] means = new double[studies];
        Arrays.fill(means, 0, gamma - 1, 1e3);
        double[] p = sortedRandomized(means, gamma, seed);
        for (int i = 0; i < DRAWS; i += 20) {
            assertThat((double) i / DRAWS).isCloseTo(p[i], within(ECDF_MARGIN));
        }
    }

    @Property(seed = "3", tries = 30)
    void randomizedPIsValidUnderAnyOtherNull(
            @ForAll @Size(min = 1, max = 6) List<@DoubleRange(min = -2, max = 0) Double> nonPositive,
            @ForAll @Size(max = 4) List<@DoubleRange(min = 0, max = 6) Double> positive,
            @ForAll long seed) {
        double[] means = Stream.concat(nonPositive.stream(), positive.stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        double[] p = sortedRandomized(means, positive.size() + 1, seed);
        for (int i = 0; i < DRAWS; i += 20) {
            assertThat((double) i / DRAWS).isLessThanOrEqualTo(p[i] + ECDF_MARGIN);
        }
    }

    private static double[] sortedRandomized(double[] means, int gamma, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] p = new double[DRAWS];
        Arrays.setAll(
                p,
                j -> PartialConjunction.of(Arrays.stream(means)
                                .map(mean -> mean + random.nextGaussian())
                                .toArray())
                        .randomized(gamma, Seed.of(seed).with(j).uniform()));
        Arrays.sort(p);
        return p;
    }
}
