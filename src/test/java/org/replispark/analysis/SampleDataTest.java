package org.replispark.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.replispark.testing.ExpectedPi0;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The whole pipeline on the sample data, against base R: src/test/fixtures/sample-expected/expected.R. */
class SampleDataTest extends Workspace {
    private static final Path EXPECTED = Path.of("src", "test", "fixtures", "sample-expected");

    @Test
    void theReadmesAnalysisGivesWhatRGives() {
        Path result = run("--studies", SAMPLE, "--q", "0.2,0.5", "--gamma", "2,4");
        List<Line> settings = Rows.of(EXPECTED.resolve("pi0.tsv"));
        List<Line> variants = variants(result);
        List<Line> loci = Rows.of(result.resolve("loci.tsv"));

        new ExpectedPi0(settings).assertMatches(result);
        for (Line setting : settings) {
            assertThat(variants)
                    .filteredOn(row -> row.agrees(setting, "q", "gamma") && row.is("replicated"))
                    .hasSize((int) setting.count("replicated"));
            assertThat(loci)
                    .filteredOn(row -> row.agrees(setting, "q", "gamma"))
                    .hasSize((int) setting.count("loci"));
        }
        Map<String, Line> found = variants.stream().collect(Collectors.toMap(SampleDataTest::key, row -> row));
        assertThat(Rows.of(EXPECTED.resolve("variants.tsv"))).hasSize(2 * 481).allSatisfy(want -> {
            for (String column : List.of("n_studies", "p_lfc", "p_replication", "p_adjusted")) {
                // R's values are stored to twelve digits.
                assertThat(found.get(key(want)).number(column)).isCloseTo(want.number(column), withinPercentage(1e-8));
            }
        });
    }

    private static String key(Line row) {
        return row.text("q") + " " + row.text("gamma") + " " + row.text("id");
    }
}
