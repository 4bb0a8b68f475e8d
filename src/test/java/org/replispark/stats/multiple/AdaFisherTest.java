package org.replispark.stats.multiple;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Evidence;
import org.replispark.stats.PartialConjunction;

/** AdaFisher and the share, in seeded simulations of five studies at γ = 3. */
class AdaFisherTest {
    private static final double ALPHA = 0.05;
    private static final Procedure ADAFISHER = Procedure.of(null, Adjustment.ADAFISHER);

    static Stream<Arguments> nulls() {
        Map<String, double[]> means = new TreeMap<>(Map.of(
                "least favourable", new double[] {50, 50, 0, 0, 0},
                "effects of only z = 3", new double[] {3, 3, 0, 0, 0},
                "global null", new double[5],
                "opposite effects", new double[] {50, 50, -3, 0, 0}));
        return means.keySet().stream()
                .flatMap(name -> Stream.of(10, 1000)
                        .flatMap(m -> Stream.of(0.0, 0.3).map(share -> Arguments.of(name, means.get(name), m, share))));
    }

    /**
     * A repetition's false discovery proportion lies in [0, 1], and its miss is 0 or 1. Both have a mean of at most α, so an SE of at
     * most √(α(1 − α)/R); the proportion's own is measured. A margin of four fails correct code with probability 3e-5.
     */
    @ParameterizedTest(name = "{0}, {2} variants, share {3}")
    @MethodSource("nulls")
    void theFdrIsKeptAndTheBoundCovers(String name, double[] nullMeans, int m, double share) {
        int repetitions = m == 10 ? 4000 : 150;
        int replicating = (int) (share * m);
        SplittableRandom random = new SplittableRandom(name.length() + m + replicating);
        SummaryStatistics proportions = new SummaryStatistics();
        int misses = 0;
        for (int repetition = 0; repetition < repetitions; repetition++) {
            List<Evidence> variants = IntStream.range(0, m)
                    .mapToObj(j -> evidence(Arrays.stream(nullMeans)
                            .map(mean -> (j < replicating ? 4 : mean) + random.nextGaussian())
                            .toArray()))
                    .toList();
            double[] adjusted = ADAFISHER.logAdjusted(variants);
            int[] declared = IntStream.range(0, m)
                    .filter(j -> Procedure.rejects(adjusted[j], ALPHA))
                    .toArray();
            proportions.addValue((double) Arrays.stream(declared)
                            .filter(j -> j >= replicating)
                            .count()
                    / Math.max(1, declared.length));
            misses += new Share(FisherCounts.of(variants)).bounded().low() > share ? 1 : 0;
        }

        assertThat(proportions.getMean())
                .isLessThanOrEqualTo(ALPHA + 4 * proportions.getStandardDeviation() / Math.sqrt(repetitions));
        assertThat((double) misses / repetitions).isLessThanOrEqualTo(ALPHA);
    }

    /** Where BH takes every null for least favourable, and they are only noise, it loses most of its power and 1 − π0 is below 0. */
    @Test
    void itFindsMoreThanBhAndTheShareIsNearTheTruth() {
        SplittableRandom random = new SplittableRandom(15);
        List<Evidence> variants = IntStream.range(0, 5000)
                .mapToObj(j -> evidence(random.doubles(5)
                        .map(u -> (j < 1000 ? 2 : 0) + random.nextGaussian())
                        .toArray()))
                .toList();
        ToLongFunction<Procedure> declared = procedure -> Arrays.stream(procedure.logAdjusted(variants))
                .filter(p -> Procedure.rejects(p, ALPHA))
                .count();

        Share.Bounded share = new Share(FisherCounts.of(variants)).bounded();

        assertThat(declared.applyAsLong(ADAFISHER))
                .isGreaterThan(6 * declared.applyAsLong(Procedure.of(null, Adjustment.BH)) / 5);
        assertThat(share.estimate()).isBetween(0.16, 0.21);
        assertThat(share.low()).isBetween(0.1, share.estimate());
    }

    private static Evidence evidence(double[] z) {
        return Evidence.oneSided(PartialConjunction.of(z), 3);
    }
}
