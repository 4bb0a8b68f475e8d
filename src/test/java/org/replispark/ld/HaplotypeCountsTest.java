package org.replispark.ld;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The oracle is a search of the likelihood on a fine grid, from the people's genotypes one by one. LdPlinkTest compares with PLINK. */
class HaplotypeCountsTest {
    private static final int MISSING = -1;
    private static final int GRID = 20_000;

    /** Each person's copies of the counted allele; a person is haploid where {@code haploid} says so. */
    private static Genotypes pack(int[] copies, boolean[] haploid) {
        long[] bits = new long[Genotypes.wordsFor(copies.length)];
        long[] called = new long[bits.length];
        for (int person = 0; person < copies.length; person++) {
            if (copies[person] != MISSING) {
                bits[person / 32] |= (copies[person] == 0 ? 0L : copies[person] == 1 ? 2L : 3L) << (2 * (person % 32));
                called[person / 32] |= (haploid[person] ? 2L : 3L) << (2 * (person % 32));
            }
        }
        return Genotypes.of(bits, called);
    }

    private record Pair(int[] first, int[] second, boolean[] haploid) {
        /** Haplotypes whose second allele mostly copies or opposes the first, with some genotypes missing. */
        static Pair random(long seed) {
            Random random = new Random(seed);
            int people = 5 + random.nextInt(300);
            double frequency = 0.05 + 0.9 * random.nextDouble();
            double noise = Math.pow(random.nextDouble(), 4);
            boolean opposes = random.nextBoolean();
            double missing = random.nextBoolean() ? 0 : 0.1;
            double males = random.nextBoolean() ? 0 : 0.5;
            Pair pair = new Pair(new int[people], new int[people], new boolean[people]);
            for (int person = 0; person < people; person++) {
                pair.haploid[person] = random.nextDouble() < males;
                for (int copy = pair.haploid[person] ? 1 : 0; copy < 2; copy++) {
                    boolean has = random.nextDouble() < frequency;
                    pair.first[person] += has ? 1 : 0;
                    pair.second[person] +=
                            (random.nextDouble() < noise ? random.nextBoolean() : has != opposes) ? 1 : 0;
                }
                pair.first[person] = random.nextDouble() < missing ? MISSING : pair.first[person];
                pair.second[person] = random.nextDouble() < missing ? MISSING : pair.second[person];
            }
            return pair;
        }

        Genotypes one() {
            return pack(first, haploid);
        }

        Genotypes other() {
            return pack(second, haploid);
        }

        IntStream both() {
            return IntStream.range(0, first.length)
                    .filter(person -> first[person] != MISSING && second[person] != MISSING);
        }

        double frequency(int[] copies) {
            return (double) both().map(person -> copies[person]).sum()
                    / both().map(person -> haploid[person] ? 1 : 2).sum();
        }

        /** The logarithm of the chance of all genotypes, if the correlation is r. */
        DoubleUnaryOperator likelihood() {
            double p = frequency(first);
            double q = frequency(second);
            int[][][] people = new int[2][3][3];
            both().forEach(person -> people[haploid[person] ? 0 : 1][first[person]][second[person]]++);
            return r -> {
                double f11 = p * q + r * Math.sqrt(p * (1 - p) * q * (1 - q));
                double[][] f = {{1 - p - q + f11, q - f11}, {p - f11, f11}};
                double[][][] chances = new double[2][3][3];
                for (int one = 0; one < 4; one++) {
                    chances[0][one / 2][one % 2] = f[one / 2][one % 2];
                    for (int other = 0; other < 4; other++) {
                        chances[1][one / 2 + other / 2][one % 2 + other % 2] +=
                                f[one / 2][one % 2] * f[other / 2][other % 2];
                    }
                }
                double sum =
                        Arrays.stream(f).flatMapToDouble(Arrays::stream).min().orElseThrow() < -1e-12
                                ? Double.NEGATIVE_INFINITY
                                : 0;
                for (int cell = 0; cell < 18; cell++) {
                    int count = people[cell / 9][cell / 3 % 3][cell % 3];
                    sum += count == 0 ? 0 : count * Math.log(Math.max(0, chances[cell / 9][cell / 3 % 3][cell % 3]));
                }
                return sum;
            };
        }
    }

    @Property(tries = 150, seed = "14")
    void noOtherCorrelationIsMoreLikely(@ForAll long seed) {
        Pair pair = Pair.random(seed);
        double r = HaplotypeCounts.of(pair.one(), pair.other()).r();
        boolean varies = pair.frequency(pair.first) % 1 > 0 && pair.frequency(pair.second) % 1 > 0;
        assertThat(Double.isNaN(r)).isEqualTo(!varies);
        DoubleUnaryOperator likelihood = pair.likelihood();
        if (varies) {
            double best = IntStream.rangeClosed(0, GRID)
                    .mapToDouble(step -> 2.0 * step / GRID - 1)
                    .map(likelihood)
                    .max()
                    .orElseThrow();
            assertThat(likelihood.applyAsDouble(r)).isGreaterThanOrEqualTo(best - 1e-8);
        }
    }

    @Property(tries = 500, seed = "15")
    void countingTheOtherAlleleChangesOnlyTheSign(@ForAll long seed) {
        Pair pair = Pair.random(seed);
        HaplotypeCounts counts = HaplotypeCounts.of(pair.one(), pair.other());
        Assume.that(!counts.isSymmetric() && !Double.isNaN(counts.r()));
        assertThat(HaplotypeCounts.of(pair.one().flipped(), pair.other()).r() + 0.0)
                .isEqualTo(0 - counts.r());
        assertThat(HaplotypeCounts.of(pair.other().flipped(), pair.one().flipped())
                                .r()
                        + 0.0)
                .isEqualTo(counts.r() + 0.0);
    }

    @Property(tries = 2000, seed = "16")
    void noShortcutRulesOutAPairThatReachesTheThreshold(@ForAll long seed) {
        Pair pair = Pair.random(seed);
        HaplotypeCounts counts = HaplotypeCounts.of(pair.one(), pair.other());
        double r2 = counts.r() * counts.r();
        Assume.that(r2 > 0);
        assertThat(counts.exceeds(Math.nextDown(r2))).isTrue();
        assertThat(counts.exceeds(r2)).isFalse();
        Genotypes one = pair.one();
        Genotypes other = pair.other();
        assertThat(new ProxyScreen(one, r2).mayPass(other)).isTrue();
        // A reader gives variants without missing genotypes one array of called alleles, and they get the tighter
        // bound.
        if (Arrays.equals(one.called(), other.called())) {
            assertThat(new ProxyScreen(one, r2).mayPass(Genotypes.of(other.copies(), one.called())))
                    .isTrue();
        }
    }

    @Test
    void theScreenRulesOutAnUnlinkedVariantOfTheSameFrequency() {
        boolean[] haploid = new boolean[270];
        Genotypes lead = pack(IntStream.range(0, 270).map(person -> person % 3).toArray(), haploid);
        Genotypes other =
                pack(IntStream.range(0, 270).map(person -> person / 90).toArray(), haploid);
        assertThat(new ProxyScreen(lead, 0.8).mayPass(other)).isFalse();
        assertThat(new ProxyScreen(lead, 0.8).mayPass(Genotypes.of(other.copies(), lead.called())))
                .isFalse();
    }
}
