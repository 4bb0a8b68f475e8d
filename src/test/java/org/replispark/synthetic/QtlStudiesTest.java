package org.replispark.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.replispark.synthetic.QtlStudies.Pair;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Textbook;
import org.replispark.testing.Workspace;

/** {@code generate --phenotypes}. */
class QtlStudiesTest extends Workspace {

    @Test
    void theTruthGivesThePi1OfTheLeads() {
        Path sheet = generate("--studies", 2, "--phenotypes", 1500, "--variants", 10, "--signals", 1, "--panel", 60);
        Map<String, Line> truth = Rows.of(sheet.resolveSibling("truth.tsv.gz")).stream()
                .collect(Collectors.toMap(row -> row.joined("phenotype", "id"), row -> row));
        Map<String, Line> followUp = Rows.of(sheet.resolveSibling("study2.tsv.gz")).stream()
                .collect(Collectors.toMap(QtlStudiesTest::pair, row -> row));
        Map<String, Line> leads = Rows.of(sheet.resolveSibling("study1.tsv.gz")).stream()
                .filter(row -> row.number("pval_nominal") <= 1e-5)
                .collect(Collectors.toMap(
                        row -> row.text("gene_id"),
                        row -> row,
                        (one, other) -> Math.abs(z(one)) >= Math.abs(z(other)) ? one : other));
        List<Line> found = leads.values().stream()
                .map(lead -> followUp.get(pair(lead)))
                .filter(Objects::nonNull)
                .toList();
        double truePi1 = found.stream().filter(row -> mean(truth, row) != 0).count() / (double) found.size();
        double estimate = 1
                - 2.0
                        * found.stream()
                                .filter(row -> row.number("pval_nominal") > 0.5)
                                .count()
                        / found.size();

        // Each tolerance is about four standard errors, at some 1,250 leads.
        assertThat((double) found.size() / leads.size()).isCloseTo(0.95, within(0.025));
        assertThat(truePi1).isCloseTo(0.7, within(0.055));
        assertThat(estimate).isCloseTo(truePi1, within(0.065));
        assertThat(found.stream()
                        .mapToDouble(row -> Math.pow(z(row) - mean(truth, row), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.16));
        // The slope has four digits, which moves a p-value by less than 0.001.
        assertThat(found)
                .allSatisfy(row -> assertThat(row.number("pval_nominal"))
                        .isCloseTo(2 * Textbook.tail(Math.abs(z(row))), within(0.001)));
        assertThat(Rows.text(sheet.resolveSibling("panel.bim"))).hasLineCount(1500 / 5 * 30);
    }

    @Property(tries = 20, seed = "1")
    void neighboursShareVariantsAndAStudyLacksOneForAllGenes(
            @ForAll @IntRange(min = 2, max = 23) int genes,
            @ForAll @IntRange(min = 10, max = 41) int variants,
            @ForAll long seed) {
        QtlStudies studies = new QtlStudies(new StudyModel(300, 0.5, 0.3, 0, 0, 0, false, seed), genes, variants, 50);
        List<Pair> pairs = IntStream.range(0, studies.stretches())
                .mapToObj(studies::stretch)
                .flatMap(List::stream)
                .toList();
        Map<String, List<Pair>> byVariant = pairs.stream().collect(Collectors.groupingBy(Pair::variantId));

        assertThat(pairs.stream().collect(Collectors.groupingBy(Pair::gene)).values())
                .hasSize(genes)
                .allSatisfy(cis ->
                        assertThat(cis).hasSize(variants).isSortedAccordingTo(Comparator.comparing(Pair::tssDistance)));
        assertThat(pairs.get(variants).variantId())
                .isEqualTo(pairs.get(variants / 2).variantId());
        assertThat(byVariant.values())
                .allSatisfy(same -> assertThat(
                                same.stream().map(pair -> studies.isIn(pair, 1)).distinct())
                        .hasSize(1));
    }

    private static String pair(Line row) {
        return row.joined("gene_id", "variant_id");
    }

    private static double mean(Map<String, Line> truth, Line row) {
        return Objects.requireNonNull(truth.get(pair(row))).number("mean_study2");
    }

    private static double z(Line row) {
        return row.number("slope") / row.number("slope_se");
    }
}
