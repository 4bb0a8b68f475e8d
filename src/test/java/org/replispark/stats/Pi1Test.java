package org.replispark.stats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.replispark.stats.tails.Normal;
import org.replispark.testing.Prerequisites;

/** π1 against R's binom.test and the package qvalue. */
class Pi1Test {
    private static final String SCRIPT = """
            for (line in readLines(commandArgs(TRUE))) {
              p <- as.numeric(strsplit(line, " ")[[1]])
              interval <- binom.test(sum(p > 0.5), length(p))$conf.int
              values <- 1 - c(qvalue::pi0est(p, lambda = 0.5 + 1e-12)$pi0, 2 * rev(interval), qvalue::pi0est(p)$pi0)
              cat(sprintf("%.15f", pmax(0, values)), "\\n")
            }
            """;

    @Test
    void itEqualsQvalueAndClopperAndPearson(@TempDir Path folder) throws IOException, InterruptedException {
        Path rscript = Prerequisites.program("Rscript");
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> samples = new ArrayList<>();
        for (int n : new int[] {40, 300, 5000}) {
            for (double share : new double[] {0, 0.4, 0.9}) {
                // qvalue stops unless some p-value reaches 0.95.
                double[] exact = DoubleStream.concat(
                                DoubleStream.of(0.97),
                                random.doubles(n).map(u -> random.nextDouble() < share ? Math.pow(u, 8) : u))
                        .toArray();
                samples.add(exact);
                samples.add(
                        Arrays.stream(exact).map(p -> Math.ceil(100 * p) / 100).toArray());
            }
        }
        Path input = Files.write(
                folder.resolve("p.txt"),
                samples.stream()
                        .map(sample ->
                                Arrays.stream(sample).mapToObj(Double::toString).collect(Collectors.joining(" ")))
                        .toList());
        Process r = new ProcessBuilder(
                        rscript.toString(),
                        Files.writeString(folder.resolve("pi1.R"), SCRIPT).toString(),
                        input.toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(r.getInputStream().readAllBytes(), UTF_8);
        Prerequisites.require(!printed.contains("there is no package called"), "the R package qvalue is not installed");
        assertThat(r.waitFor()).as(printed).isZero();

        List<String> lines = printed.lines().toList();
        assertThat(lines).hasSameSizeAs(samples);
        for (int i = 0; i < lines.size(); i++) {
            double[] expected = Arrays.stream(lines.get(i).strip().split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            // A study's p-values arrive by way of its Z-scores.
            Pi1 pi1 = Pi1.of(Arrays.stream(samples.get(i))
                    .map(p -> Math.exp(Normal.logBothTails(Normal.upperQuantile(p / 2))))
                    .toArray());
            assertThat(new double[] {pi1.estimate(), pi1.low(), pi1.high()})
                    .containsExactly(Arrays.copyOf(expected, 3), within(1e-10));
            // R ends its search for three degrees of freedom at 3.0003.
            assertThat(pi1.smoothed()).isCloseTo(expected[3], within(1e-4));
        }
    }

    @Test
    void itDoesNotStopWhereQvalueDoes() {
        Pi1 pi1 = Pi1.of(new double[] {1e-9, 0.001, 0.02, 0.03});

        assertThat(pi1.estimate()).isEqualTo(1);
        assertThat(pi1.smoothed()).isEqualTo(1);
        assertThat(pi1.low()).isZero();
        assertThat(Pi1.of(new double[0]).estimate()).isNaN();
    }

    @Test
    void theSplineLeavesAStraightLineAsItIs() {
        double[] weights = SmoothingSpline.weightsAtEnd(19, 3);

        assertThat(IntStream.range(0, 19)
                        .mapToDouble(x -> weights[x] * (2 + 3 * x))
                        .sum())
                .isCloseTo(56, within(1e-9));
    }

    @Property(tries = 100, seed = "1")
    void theIntervalHoldsTheEstimateAndTheHistogramEveryValue(
            @ForAll @Size(min = 1, max = 200) List<@DoubleRange(min = 0, max = 1) Double> pValues) {
        Pi1 pi1 = Pi1.of(pValues.stream().mapToDouble(Double::doubleValue).toArray());

        assertThat(new double[] {0, pi1.low(), pi1.estimate(), pi1.high(), 1}).isSorted();
        assertThat(pi1.smoothed()).isBetween(0.0, 1.0);
        assertThat(pi1.histogram().stream().mapToInt(Integer::intValue).sum()).isEqualTo(pValues.size());
    }
}
