package org.replispark.simulation;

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
import org.junit.jupiter.api.Test;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

class GenerateTest extends Workspace {

    @Test
    void theSampleDataIsWhatItsNoteSaysAndIsSmall() throws IOException {
        String command = Rows.text(SAMPLE.resolveSibling("README.md"))
                .lines()
                .filter(line -> line.contains("replispark generate"))
                .findFirst()
                .orElseThrow();
        Path again = generate(
                List.of(command.replaceFirst(".*generate (.*) --out.*", "$1").split(" ", -1)));
        long bytes = 0;
        for (String name : snapshot(SAMPLE.getParent()).keySet()) {
            if (name.contains(".tsv")) {
                assertThat(Rows.text(again.resolveSibling(name)))
                        .as(name)
                        .isEqualTo(Rows.text(SAMPLE.resolveSibling(name)));
                bytes += Files.size(SAMPLE.resolveSibling(name));
            }
        }
        assertThat(bytes).isBetween(1_000_000L, 3_000_000L);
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
}
