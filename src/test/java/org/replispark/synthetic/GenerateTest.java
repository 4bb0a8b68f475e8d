package org.replispark.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

class GenerateTest extends Workspace {

    @ParameterizedTest
    @ValueSource(strings = {"sample-data", "sample-loci", "sample-ld"})
    void aSampleIsWhatItsNoteSaysAndIsSmall(Path sample) throws IOException {
        String command = Rows.text(sample.resolve("README.md"))
                .lines()
                .filter(line -> line.contains("replispark generate"))
                .findFirst()
                .orElseThrow();
        Path again = generate(
                List.of(command.replaceFirst(".*generate (.*) --out.*", "$1").split(" ", -1)));
        long bytes = 0;
        for (String name : snapshot(sample).keySet()) {
            if (name.startsWith("panel.")) {
                assertThat(again.resolveSibling(name)).hasSameBinaryContentAs(sample.resolve(name));
                bytes += Files.size(sample.resolve(name));
            } else if (name.contains(".tsv") || name.endsWith(".bed")) {
                assertThat(Rows.text(again.resolveSibling(name))).as(name).isEqualTo(Rows.text(sample.resolve(name)));
                bytes += Files.size(sample.resolve(name));
            }
        }
        assertThat(bytes).isBetween(500_000L, 3_000_000L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--panel 100 --ld 0.5 | --ld does not go with --panel",
                "--phenotypes 5 --ld 0.5 | --ld does not go with --phenotypes",
                "--phenotypes 5 --swapped 0.3 | --swapped does not go with --phenotypes",
                "--panel 10 | --panel is 10, but must be from 50",
                "--phenotypes 5 --panel 0 | --panel is 0, but must be from 50",
                "--panel 100 --variants 20 | must be from 250 to 400000 with --panel",
                "--phenotypes 0 | --phenotypes is 0, but must be from 1",
                "--phenotypes 5 --variants 12000 | counts those of one gene"
            })
    void optionsThatDoNotFitAreRefused(String options, String saying) {
        Outcome.of("generate", List.of(options.split(" ", -1)), "--out", fresh())
                .refused(saying);
    }

    @Test
    void eachZScoreIsItsTrueMeanPlusStandardNoise() {
        Map<String, Line> truth = Rows.of(SAMPLE.resolveSibling("truth.tsv.gz")).stream()
                .collect(Collectors.toMap(row -> row.text("id"), Function.identity()));
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        int swapped = 0;
        for (Line row : Rows.of(SAMPLE.resolveSibling("study4.tsv.gz"))) {
            Line known = truth.get(row.text("variant_id"));
            int sign = row.text("effect_allele").equals(known.text("effect_allele")) ? 1 : -1;
            squares.accept(Math.pow(
                    sign * row.number("beta") / row.number("standard_error") - known.number("mean_study4"), 2));
            swapped += sign < 0 ? 1 : 0;
        }
        // Five standard errors of each, at 12,000 variants.
        assertThat(squares.getAverage()).isCloseTo(1, within(0.066));
        assertThat(squares.getCount() / 12_000.0).isCloseTo(0.95, within(0.01));
        assertThat((double) swapped / squares.getCount()).isCloseTo(0.3, within(0.022));
    }

    /** Alleles are drawn at random, so only the squares of the noise show LD: theirs is the square of the correlation. */
    @Test
    void linkageDisequilibriumCorrelatesTheNoiseAndSpreadsTheSignal() {
        SyntheticStudies synthetic = new SyntheticStudies(new StudyModel(2, 0.5, 0, 0, 0, 0, false, 1), 40_000, 0.8);
        List<SyntheticVariant> all = synthetic.variants(0, 40_000);
        SimpleRegression squares = new SimpleRegression();
        for (int i = 1; i < all.size(); i++) {
            SyntheticVariant before = all.get(i - 1);
            SyntheticVariant own = all.get(i);
            if (i % 20 > 0) {
                squares.addData(
                        Math.pow(before.z()[0] - before.means()[0], 2), Math.pow(own.z()[0] - own.means()[0], 2));
                double smaller = Math.min(Math.abs(before.means()[0]), Math.abs(own.means()[0]));
                assertThat(smaller)
                        .isCloseTo(
                                0.8 * Math.max(Math.abs(before.means()[0]), Math.abs(own.means()[0])), within(0.002));
            }
        }

        assertThat(squares.getR()).isCloseTo(0.64, within(0.04));
        assertThat(synthetic.variants(1234, 1235).get(0).z())
                .isEqualTo(all.get(1234).z());
    }
}
