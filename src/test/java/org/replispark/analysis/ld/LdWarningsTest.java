package org.replispark.analysis.ld;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Bed;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The synthetic sample draws no warning with its own panel, and the right one once the panel is spoilt. */
class LdWarningsTest extends Workspace {
    private static final Path PANEL = Path.of("sample-ld", "panel");
    private static final List<Object> STUDIES =
            List.of("--studies", Path.of("sample-ld", "studies.tsv"), "--select-p", "5e-8", "--repetitions", 0);

    private String warningsWith(Bed panel) throws IOException {
        return attempt(STUDIES, "--ld", panel.write(folder.resolve("spoilt")))
                .succeeded()
                .err()
                .replaceAll("\\s+", " ");
    }

    @Test
    void itsOwnPanelDrawsNoneAndPartitionsChangeNothing() {
        Path result = fresh();
        assertThat(Outcome.of("run", STUDIES, "--ld", PANEL, "--out", result)
                        .succeeded()
                        .err())
                .doesNotContain("warning:");
        Path split = run(
                STUDIES,
                "--ld",
                PANEL,
                "--conf",
                "spark.replispark.splitBytes=20000",
                "--conf",
                "spark.replispark.partitionRows=150");
        assertThat(Rows.results(split)).isEqualTo(Rows.results(result));
        assertThat(Rows.plotted(split)).isEqualTo(Rows.plotted(result));
    }

    @Test
    void allelesThatAreNamedTheWrongWayRoundContradictTheFrequenciesAndTheZScores() throws IOException {
        Bed panel = Bed.read(PANEL);
        Random random = new Random(6);
        panel.variants().stream()
                .filter(variant -> random.nextBoolean())
                .forEach(variant -> ArrayUtils.swap(variant, Bed.FIRST, Bed.SECOND));
        assertThat(warningsWith(panel)).contains("allele frequencies differ", "show no effect, or the opposite one");
    }

    @Test
    void aPanelWithoutTheLdOfTheStudySplitsItsSignals() throws IOException {
        Bed panel = Bed.read(PANEL);
        Random random = new Random(7);
        panel.codes().forEach(codes -> ArrayUtils.shuffle(codes, random));
        assertThat(warningsWith(panel)).contains("show no LD with it").doesNotContain("allele frequencies differ");
    }

    @Test
    void aPanelThatLacksMostLeadsIsNamed() throws IOException {
        Bed panel = Bed.read(PANEL);
        // A variant without a second allele in anyone counts as absent.
        IntStream.range(0, panel.codes().size())
                .filter(variant -> variant % 5 != 0)
                .forEach(variant -> Arrays.fill(panel.codes().get(variant), (byte) 0));
        assertThat(warningsWith(panel)).containsPattern("the panel has only \\d+ of the \\d+ leads");
    }

    @Test
    void aPanelOfFewPeopleOrOfOtherChromosomesIsNamed() throws IOException {
        Bed panel = Bed.read(PANEL);
        panel.people().stream().skip(30).forEach(person -> person[2] = "father");
        panel.variants().forEach(variant -> {
            variant[Bed.CHROM] = "Y";
            variant[Bed.ID] = ".";
        });
        assertThat(warningsWith(panel)).contains("only 30 founders", "has none of 186 selected variants");
    }
}
