package org.replispark.bench;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.replispark.stats.Combination;
import org.replispark.stats.PartialConjunction;
import org.replispark.stats.tails.Normal;
import org.replispark.stats.tails.StudentT;

/** The cost of one tail, and of one variant's p-value from seven studies at γ = 2. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class PValueBenchmark {
    private static final int VARIANTS = 1 << 14;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[][] variants = Stream.generate(
                    () -> random.doubles(7).map(u -> 2 * random.nextGaussian()).toArray())
            .limit(VARIANTS)
            .toArray(double[][]::new);
    private int position;

    private double[] next() {
        position = (position + 1) % VARIANTS;
        return variants[position];
    }

    @Benchmark
    public double logTail() {
        return Normal.logUpperTail(next()[0]);
    }

    @Benchmark
    public double tToZ() {
        return StudentT.toZ(next()[0], 500);
    }

    @Benchmark
    public double randomized() {
        return PartialConjunction.of(next()).randomized(2, 0.5);
    }

    @Benchmark
    public double fisher() {
        return PartialConjunction.of(next()).logP(Combination.FISHER, 2);
    }
}
