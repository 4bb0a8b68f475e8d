package org.replispark.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.replispark.testing.Prerequisites.shared;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.storage.Json;
import org.replispark.testing.ExpectedPi0;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** Real public studies, against the results of a separate SciPy implementation of the method. */
@Tag("slow")
class ReferenceDataTest extends Workspace {
    private static final List<String> ANCESTRIES = List.of("EUR", "AFR", "AMR", "EAS", "SAS");

    @ParameterizedTest
    @CsvSource({"EUR, primary", "EUR, positive", "EUR, negative", "EAS, primary"})
    void ldlPi0(String primary, String direction) {
        Path result = run(
                "--studies",
                ldl(),
                "--primary",
                primary,
                "--direction",
                direction,
                "--q",
                "0.2,0.5",
                "--gamma",
                "1,2,4");
        ExpectedPi0.of("ldl", primary, direction).assertMatches(result);
    }

    @Test
    void asthmaPi0FromThreeLayouts() {
        Path result = run("--studies", shared("data/asthma/studies.tsv"), "--q", "0.5,1", "--gamma", "1,2");
        ExpectedPi0.of("asthma", "UKB", "primary").assertMatches(result);
    }

    @Test
    void cadPi0FromALongTableOf48Studies() {
        Path result = run(
                "--table",
                shared("data/cad-48-studies/heartgenes214.tsv"),
                "--study-column",
                "studies",
                "--column",
                "id=variants",
                "--column",
                "beta=beta_flipped",
                "--column",
                "se=gcse",
                "--primary",
                "48",
                "--gamma",
                "2,20,35");
        ExpectedPi0.of("cad", "48", "primary").assertMatches(result);
    }

    @Test
    void ldlPi0FromOneWideTable() {
        Map<String, String[]> wide = new LinkedHashMap<>();
        for (String study : ANCESTRIES) {
            for (Line row : Rows.of(shared("data/ldl/ldl_" + study + ".tsv.gz"))) {
                // One row for each position and unordered pair of alleles, with every z for the first of the two.
                boolean turned = row.text("ea").compareTo(row.text("nea")) > 0;
                String key = String.join(
                        " ",
                        row.text("chr"),
                        row.text("position"),
                        row.text(turned ? "nea" : "ea"),
                        row.text(turned ? "ea" : "nea"));
                String[] z = wide.computeIfAbsent(key, absent -> new String[] {"NA", "NA", "NA", "NA", "NA"});
                z[ANCESTRIES.indexOf(study)] =
                        Double.toString((turned ? -1 : 1) * row.number("beta") / row.number("se"));
            }
        }
        List<String> lines = new ArrayList<>(List.of("chr pos ea nea " + String.join(" ", ANCESTRIES)));
        wide.forEach((key, z) -> lines.add(key + " " + String.join(" ", Arrays.asList(z))));

        Path result = run(
                "--table",
                table("wide.tsv", lines),
                "--z-columns",
                String.join(",", ANCESTRIES),
                "--q",
                "0.2,0.5",
                "--gamma",
                "1,2,4");

        ExpectedPi0.of("ldl", "EUR", "primary").assertMatches(result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fisher", "simes", "bonferroni", "stouffer"})
    void everyColumnOfTheLdlVariants(String test) {
        Map<String, Line> tested = variants(run("--studies", ldl(), "--test", test)).stream()
                .filter(row -> !row.text("p_lfc").equals("NA"))
                .collect(Collectors.toMap(row -> row.text("id"), Function.identity()));
        List<Line> expected = Rows.of(shared("expected/ldl-variants.tsv.gz"));

        assertThat(tested).hasSameSizeAs(expected);
        for (Line want : expected) {
            Line got = tested.get(want.text("id"));
            assertThat(List.of(got.text("n_studies"), got.text("randomized")))
                    .containsExactly(want.text("n_studies"), want.text("randomized"));
            assertClose(got.number("primary_z"), want.number("primary_z"));
            assertClose(got.number("neg_log10_p_lfc"), want.number("neg_log10_p_lfc"));
            assertClose(got.number("p_lfc"), Math.pow(10, -want.number("neg_log10_p_lfc")));
            assertClose(got.number("neg_log10_p_replication"), want.number("neg_log10_p_" + test));
            if (test.equals("fisher")) {
                assertThat(got.text("min_studies")).isEqualTo(want.text("min_studies"));
            }
        }
    }

    @Test
    void ldlDiscoveriesOfEveryProcedure() throws IOException {
        Path result = run("--studies", ldl(), "--gamma", "2,4", "--adjust", "adafilter");

        List<String> counted = new ArrayList<>();
        for (JsonNode setting :
                Json.parse(Rows.text(result.resolve("run.json"))).get("settings")) {
            setting.get("procedures")
                    .forEach(one -> counted.add(String.join(
                            " ",
                            setting.get("gamma").asText(),
                            one.get("test").asText(),
                            one.get("adjust").asText(),
                            setting.get("tested").asText(),
                            one.get("replicated").asText())));
        }
        List<String> expected = Rows.of(shared("expected/ldl-discoveries.tsv")).stream()
                .map(row -> String.join(" ", row.cells().values()))
                .toList();
        assertThat(counted).filteredOn(row -> !row.contains("adafisher")).containsExactlyInAnyOrderElementsOf(expected);
        for (String gamma : List.of("2", "4")) {
            assertThat(expected)
                    .anyMatch(row -> row.matches(gamma + " bonferroni adafilter \\d+ " + replicated(result, gamma)));
        }
    }

    @Test
    void ldlByAdaFisherWithItsShare() {
        List<Line> summary =
                Rows.of(run("--studies", ldl(), "--q", "0.2,0.5", "--gamma", "1,2,3,4", "--adjust", "adafisher")
                        .resolve("summary.tsv"));

        assertThat(Rows.of(shared("expected/ldl-adafisher.tsv"))).isNotEmpty().allSatisfy(want -> {
            Line got = summary.stream()
                    .filter(row -> row.agrees(want, "q", "gamma", "m"))
                    .findFirst()
                    .orElseThrow();
            assertThat(got.number("replicated")).isCloseTo(want.number("replicated"), withinPercentage(0.5));
            assertThat(got.number("share")).isCloseTo(want.number("share"), within(0.001));
        });
    }

    @Test
    void ldlWithoutAPrimary() {
        Path result = run("--studies", ldl(), "--no-primary", "--gamma", "2,4");
        for (Line want : Rows.of(shared("expected/ldl-no-primary.tsv"))) {
            Line got = Rows.where(Rows.of(result.resolve("pi0.tsv")), "gamma", want.text("gamma"));
            assertThat(got.count("m")).isEqualTo(want.count("m"));
            assertThat(List.of(got.text("q"), got.text("pi0_lfc"), got.text("pi0_rand")))
                    .containsOnly("NA");
            assertThat(replicated(result, want.text("gamma"))).isEqualTo(want.count("replicated"));
        }
    }

    private static long replicated(Path result, String gamma) {
        return variants(result).stream()
                .filter(row -> row.text("gamma").equals(gamma) && row.is("replicated"))
                .count();
    }

    private static Path ldl() {
        return shared("data/ldl/studies.tsv");
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-8 * Math.max(1, Math.abs(expected))));
    }
}
