package org.replispark.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.synthetic.StudyModel;
import org.replispark.synthetic.SyntheticStudies;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** {@code --primary-overlap} of {@code generate} and {@code simulate}. */
class PrimaryOverlapTest extends Workspace {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    /** A correct value lies beyond 4.5 standard errors with probability 7e-6. */
    private static final double STANDARD_ERRORS = 4.5;

    @ParameterizedTest
    @CsvSource({"0.3, 0, 0", "0, 0.5, 0", "0.2, 0.6, 0.5"})
    void generatedFilesHaveBothCorrelationsAndUnitVariance(double between, double withPrimary, double ld) {
        int variants = 10_000;
        Path sheet = generate(
                words("--studies 4 --signals 0 --missing 0 --swapped 0"),
                "--variants",
                variants,
                "--overlap",
                between,
                "--primary-overlap",
                withPrimary,
                "--ld",
                ld);
        double[][] z = new double[4][];
        for (int study = 0; study < z.length; study++) {
            z[study] = Rows.of(sheet.resolveSibling("study" + (study + 1) + ".tsv.gz")).stream()
                    .mapToDouble(row -> row.number("beta") / row.number("standard_error"))
                    .toArray();
        }

        for (int i = 0; i < z.length; i++) {
            for (int j = i; j < z.length; j++) {
                double want = i == j ? 1 : i == 0 ? withPrimary : between;
                // This is Bartlett's variance of a covariance between two AR(1) series.
                double variance = (1 + want * want) * (1 + ld * ld) / (1 - ld * ld) / variants;
                assertThat(new Covariance().covariance(z[i], z[j]))
                        .isCloseTo(want, within(STANDARD_ERRORS * Math.sqrt(variance)));
            }
        }
        assertThat(Rows.text(sheet.resolveSibling("README.md"))).contains("--primary-overlap");
    }

    /** The expected line is from the build before the option existed. */
    @Test
    void generateIsUnchangedWithoutTheOptionAndChangesOnlyThePrimaryWithIt() {
        List<String> options = words("--studies 3 --variants 1000 --overlap 0.3 --ld 0.8");
        Path without = generate(options);
        Path apart = generate(options, "--primary-overlap", 0);

        assertThat(Rows.text(without.resolveSibling("study1.tsv.gz")))
                .endsWith("21\t40676217\tC\tG\t0.03437\t0.05138\t0.779\t0.5036\tsyn1000\n");
        assertThat(Rows.text(without.resolveSibling("run.json"))).doesNotContain("primary-overlap");
        for (String name : List.of("study2.tsv.gz", "study3.tsv.gz", "truth.tsv.gz")) {
            assertThat(apart.resolveSibling(name)).hasSameBinaryContentAs(without.resolveSibling(name));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "generate --primary-overlap 0.38 | at most 0.377 for 7 follow-up studies with --overlap 0:",
                "generate --primary-overlap 1 | must be from 0 and below 1",
                "simulate --s 4 --overlap 0.2 --primary-overlap 0,0.7 | at most 0.632 for 4 follow-up studies",
                "simulate --primary-overlap=-0.1 | must be from 0 and below 1",
                "simulate --primary-overlap 0.1 --repetitions 0 | no exact values",
                "simulate --primary-overlap 0.1 --paper | fixes the design"
            })
    void whatCannotBeIsRefused(String command, String message) {
        Outcome.of(words(command), "--out", fresh()).refused(message);
    }

    @Test
    void onTheBoundThePrimaryIsItsFollowUpStudiesPooled() {
        double[] z = new SyntheticStudies(new StudyModel(101, 0, 0, 0, 0, 0.1, false, 1), 1, 0)
                .variants(0, 1)
                .get(0)
                .z();

        assertThat(z[0]).isCloseTo(Arrays.stream(z).skip(1).sum() / 10, within(1e-6));
    }

    /**
     * Without effects, Stouffer's Z of four studies has variance 1 + 3r and covariance 2R with the primary's noise x. So
     * given x it is normal with mean 2Rx and variance 1 + 3r − 4R². Only the null endpoints' x lies in the tail.
     */
    @Test
    void chanceHitsShiftTheStudiesAsTheConditionalNormalSays() {
        Path out = simulate("--s 4 --gamma 1 --pi0 0,1 --mu=0:1e-9 --overlap 0.2 --primary-overlap 0.3 --ld 0,0.8"
                + " --lambda 0.001,0.2 --repetitions 300");
        double threshold = -NORMAL.inverseCumulativeProbability(5e-5);

        assertThat(Rows.of(out.resolve("simulation.tsv")))
                .filteredOn(row -> row.text("p_values").equals("stouffer"))
                .hasSize(8)
                .allSatisfy(row -> {
                    double cut = -NORMAL.inverseCumulativeProbability(row.number("lambda"));
                    double above = row.number("pi0") == 0
                            ? NORMAL.cumulativeProbability(cut / Math.sqrt(1.6))
                            : new SimpsonIntegrator()
                                    .integrate(
                                            100_000,
                                            x -> NORMAL.density(x)
                                                    / 5e-5
                                                    * NORMAL.cumulativeProbability((cut - 0.6 * x) / Math.sqrt(1.24)),
                                            threshold,
                                            10);
                    assertThat(row.number("mc_mean"))
                            .isCloseTo(
                                    above / (1 - row.number("lambda")),
                                    within(STANDARD_ERRORS * row.number("mc_sd") / Math.sqrt(300)));
                });
    }

    @Test
    void chanceHitsBreakEvenBonferronisTestAndEveryTableSaysWhy() {
        Path out = simulate("--s 4 --gamma 1 --mu=0:1 --primary-overlap 0,0.3 --procedures --repetitions 100");

        assertThat(Rows.of(out.resolve("procedures.tsv")))
                .filteredOn(row -> row.joined("test", "adjust").matches("bonferroni\\Wbh"))
                .satisfiesExactly(
                        apart -> assertThat(apart.number("fdr"))
                                .isLessThan(0.05 + STANDARD_ERRORS * apart.number("fdr_se")),
                        shared -> assertThat(shared.number("fdr")).isGreaterThan(0.25));
        for (String table : List.of("simulation", "procedures", "shares", "figure3", "figure4")) {
            assertThat(Rows.text(out.resolve(table + ".tsv"))).contains("\tlargest\tprimary_overlap\n");
        }
        assertThat(Rows.text(out.resolve("report.html"))).contains("primary overlap", "primary_overlap", "chance hit");
    }

    /** The expected values are from the build before the option existed. */
    @Test
    void simulateKeepsItsDigitsWithoutTheOption() {
        Path out = simulate("--s 3 --overlap 0.3 --ld 0.5 --largest 1,4 --repetitions 50");

        assertThat(Rows.of(out.resolve("simulation.tsv")))
                .filteredOn(row -> row.text("p_values").equals("lfc"))
                .extracting((Line row) -> row.text("mc_sd"))
                .containsExactly("0.0995016152058419", "0.0844912747578357");
    }

    private Path simulate(String options) {
        Path out = fresh();
        Outcome.of("simulate", words(options), "--out", out).succeeded();
        return out;
    }

    private static List<String> words(String line) {
        return List.of(line.split(" ", -1));
    }
}
