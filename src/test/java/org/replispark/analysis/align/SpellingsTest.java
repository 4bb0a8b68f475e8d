package org.replispark.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Ids and indels as files spell them. The right Z-scores follow from the invented values. */
class SpellingsTest extends Workspace {
    private static final Path CASES = Path.of("src", "test", "fixtures", "matching");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        mirrored-indels         | rs1 5, rs2 4, rs3 NA, rs5 5
        indels-as-codes         | rs1 5, rs2 4
        indels-with-dash        | rs1 5, rs2 4
        indels-untrimmed        | rs1 5, rs2 4
        indels-in-a-repeat      | v1 NA
        one-allele-two-variants | rs1 5, rs2 NA
        positions-in-ids        | rs1 5, rs2 4
        several-ids             | rs1 5
        each-study-its-own-key  | rs1 5, rs2 4
        another-build           | rs1 0.1, rs2 0.2, rs3 0.3, rs4 0.4
        """)
    void aCaseGivesItsZScores(String name, String expected) {
        Path[] files = Stream.of("primary.tsv", "ids-only.tsv", "study.tsv")
                .map(CASES.resolve(name)::resolve)
                .filter(Files::exists)
                .toArray(Path[]::new);
        Path out = fresh();

        Outcome outcome = Outcome.of("run", List.of(files), "--q", 1, "--gamma", 1, "--out", out)
                .succeeded();

        assertThat(cellsOf(out, "id", "z_study")).contains(expected.split(", ", -1));
        assertThat(outcome.err().contains("another genome build")).isEqualTo(name.equals("another-build"));
    }

    @Test
    void theCodesForAReferenceAlleleStayText() {
        Path result = run(
                study("p", "a 1 1 AT A 9", "b 1 2 I R 9", "c 1 3 AT A 9"),
                study("f", "x 1 1 I R 1", "x 1 2 R I 2", "x 1 3 D I3 3"));

        assertThat(cellsOf(result, "id", "z_f")).containsExactly("a NA", "b -2", "c -3");
        assertThat(account(result, "f").count("respelt")).isEqualTo(1);
    }

    @Test
    void aFileThatHoldsBothMirrorImagesKeepsThemApartInAnyOrder() {
        Path primary = study("p", "ins 1 1 AT A 9", "del 1 1 A AT 8");

        for (Path other :
                List.of(study("a/f", "x 1 1 AT A 1", "y 1 1 A AT 2"), study("b/f", "y 1 1 A AT 2", "x 1 1 AT A 1"))) {
            assertThat(cellsOf(run(primary, other), "id", "z_f")).containsExactly("del 2", "ins 1");
        }
    }

    @Test
    void aStudyThatMatchesNoIndelIsWarnedOf() {
        String[] rows = IntStream.rangeClosed(1, 40)
                .mapToObj(i -> "v" + i + " 1 " + i + (i % 2 == 0 ? " A G 9" : " AT A 9"))
                .toArray(String[]::new);
        Path without =
                study("f", Stream.of(rows).filter(row -> row.contains(" A G ")).toArray(String[]::new));

        assertThat(attempt(study("p", rows), without).succeeded().err()).contains("none of the 20 selected indels");
        assertThat(attempt(study("p", rows), study("g", rows)).succeeded().err())
                .doesNotContain("indels");
    }

    /** Headers are judged on 500 rows, and these files turn to the other kind of id after those. */
    @Test
    void whetherAStudyHasPositionsDoesNotHangOnItsFirstRows() {
        Path primary = study("p", "rs1 1 7000 A G 9", "rs7000 2 1 A G 9");
        List<String> late = IntStream.rangeClosed(1, 7000)
                .mapToObj(i -> (i <= 600 ? "rs" + i : "1:" + i) + " A G " + i / 1000.0)
                .toList();
        List<String> early = IntStream.rangeClosed(1, 7000)
                .mapToObj(i -> (i <= 600 ? "1:" + i : "rs" + i) + " A G " + i / 1000.0)
                .toList();

        for (boolean reversed : List.of(false, true)) {
            assertThat(cellsOf(run(primary, withIds(late, reversed)), "id", "z_f"))
                    .containsExactly("rs1 7", "rs7000 NA");
            assertThat(cellsOf(run(primary, withIds(early, reversed)), "id", "z_f"))
                    .containsExactly("rs1 NA", "rs7000 7");
        }
    }

    private Path withIds(List<String> rows, boolean reversed) {
        List<String> lines = new ArrayList<>(rows);
        if (reversed) {
            Collections.reverse(lines);
        }
        lines.add(0, "id effect_allele other_allele z");
        return table("f.tsv", lines);
    }

    @Test
    void whichRowServesAVariantDoesNotDependOnWhatElseIsSelected() {
        Path primary = study("p", "rs1 1 100 AT A 8", "rs2 1 100 A AT 0.1", "a 1 200 C A 8", "b 1 200 G A 0.1");
        List<Path> files =
                List.of(primary, study("f", "rs2 1 100 A AT -6"), table("g.tsv", "chr pos ea z", "1 200 A 6"));

        for (List<?> selection :
                List.of(List.of("--q", 0.05), List.of("--q", 1), List.of("--variants", write("list", "rs1\na\n")))) {
            assertThat(cellsOf(run(files, selection), "id", "z_f", "z_g")).contains("rs1 NA NA", "a NA NA");
        }
        assertThat(cellsOf(
                        LocalSpark.with(
                                Map.of("spark.replispark.broadcastKeys", "0"),
                                () -> run(files.subList(0, 2), "--q", 0.05)),
                        "id",
                        "z_f"))
                .contains("rs1 NA");
    }

    @ParameterizedTest
    @CsvSource({"Y, 6", "N, NA"})
    void plinksProvisionalReferenceAlleleKeepsNoIndelsApart(String provisional, String z) {
        String header = "#CHROM POS ID REF ALT PROVISIONAL_REF? A1 OMITTED BETA SE";

        assertThat(cellsOf(
                        run(
                                table("p.tsv", header, "1 100 rs1 A AT N AT A 8 1"),
                                table("f.tsv", header, "1 100 rs1 AT A " + provisional + " A AT -6 1")),
                        "z_f"))
                .containsExactly(z);
    }

    @Test
    void withoutAPrimaryAnyListOfRsidsMeetsItsLowest() {
        Path result = run(
                table("a.tsv", "snp ea nea z", "rs902;rs2 A G 1", "rs3:300:A:G A G 2"),
                table("b.tsv", "snp ea nea z", "rs2 A G 3", "rs3 A G 4"),
                "--no-primary");

        assertThat(cellsOf(result, "id", "z_a", "z_b")).containsExactly("rs2 1 3", "rs3 2 4");
    }

    @Test
    void aStudyWithFewPositionsIsMatchedByIdAndOneThatLosesSomeRowsSaysSo() {
        IntFunction<Path> placed = count -> study(
                "f",
                IntStream.rangeClosed(1, 20)
                        .mapToObj(i -> "rs" + i + " 1 " + (i <= count ? i : "NA") + " A G 9")
                        .toArray(String[]::new));
        Path primary = write("p.tsv", Rows.text(placed.apply(20)));

        assertThat(account(run(primary, placed.apply(1)), "f").joined("matched_by", "matched"))
                .isEqualTo("id 20");
        assertThat(attempt(primary, placed.apply(18)).succeeded().err()).contains("2 of 20 rows have no position");
    }
}
