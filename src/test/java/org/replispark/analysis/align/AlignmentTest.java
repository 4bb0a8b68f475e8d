package org.replispark.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The rules of alignment, on rows made by hand. */
class AlignmentTest extends Workspace {

    @Test
    void eachKindOfMatchGivesItsZAndItsCount() {
        Path primary = study(
                "p",
                "same 1 1 A G 9",
                "swapped 1 2 A G 9",
                "strand 1 3 A G 9",
                "strandSwapped 1 4 A G 9",
                "directWins 1 5 A G 9",
                "mismatch 1 6 A G 9",
                "twiceEqual 1 7 A G 9",
                "conflict 1 8 A G 9",
                "absent 1 9 A G 9",
                "indel 1 10 A AT 9",
                "indelHasNoStrand 1 11 A AG 9",
                "codes 1 12 D R 9",
                "onlyEffect 1 13 A G 9",
                "onlyEffectForeign 1 14 A G 9",
                "firstOfTwo 1 15 A C 9",
                "secondOfTwo 1 15 A G 9",
                "palindrome 1 16 A T 9",
                "zero 23 1 A G 9");
        Path other = study(
                "f",
                "x chr1 1 a g 1",
                "x 1 2 G A 2",
                "x 1 3 T C 3",
                "x 1 4 C T 4",
                "x 1 5 T C 7",
                "x 1 5 A G 5",
                "x 1 6 A C 6",
                "x 1 7 A G 7",
                "x 1 7 G A -7",
                "x 1 8 A G 8",
                "x 1 8 G A 8",
                "x 1 10 AT A 10",
                "x 1 11 T TC 11",
                "x 1 12 R D 12",
                "x 1 13 G NA 13",
                "x 1 14 T NA 14",
                "x 1 15 3 1 15",
                "x 1 16 T A 16",
                "x X 1 G A 0");

        Path result = run(primary, other);

        assertThat(cellsOf(result, "id", "z_f"))
                .containsExactly(
                        "same 1",
                        "swapped -2",
                        "strand 3",
                        "strandSwapped -4",
                        "directWins 5",
                        "mismatch NA",
                        "twiceEqual 7",
                        "conflict NA",
                        "absent NA",
                        "indel -10",
                        "indelHasNoStrand NA",
                        "codes -12",
                        "onlyEffect -13",
                        "onlyEffectForeign NA",
                        "firstOfTwo NA",
                        "secondOfTwo -15",
                        "palindrome -16",
                        "zero 0");
        assertThat(account(result, "f").cells())
                .containsEntry("selected", "18")
                .containsEntry("matched", "12")
                .containsEntry("unmatched_absent", "1")
                .containsEntry("unmatched_allele_mismatch", "4")
                .containsEntry("unmatched_conflict", "1")
                .containsEntry("swapped", "8")
                .containsEntry("strand_flipped", "2")
                .containsEntry("duplicated", "1");
    }

    @Test
    void palindromesAreTrustedDroppedOrOrientedByFrequency() {
        Path primary = table(
                "p.tsv",
                HEADER + " eaf",
                "agree 1 1 A T 9 0.1",
                "flip 1 2 A T 9 0.1",
                "swap 1 3 C G 9 0.9",
                "near 1 4 A T 9 0.1",
                "plain 1 5 A G 9 0.5");
        Path other = table(
                "f.tsv",
                HEADER + " eaf",
                "x 1 1 A T 1 0.2",
                "x 1 2 A T 2 0.85",
                "x 1 3 G C 3 0.1",
                "x 1 4 A T 4 0.4",
                "x 1 5 A G 5 0.5");

        assertThat(cellsOf(run(primary, other), "id", "z_f"))
                .containsExactly("agree 1", "flip 2", "swap -3", "near 4", "plain 5");
        assertThat(cellsOf(run(primary, other, "--palindromic", "frequency"), "id", "z_f"))
                .containsExactly("agree 1", "flip -2", "swap -3", "near NA", "plain 5");
        Path dropped = run(primary, other, "--palindromic", "drop");
        assertThat(cellsOf(dropped, "id", "z_f"))
                .containsExactly("agree NA", "flip NA", "swap NA", "near NA", "plain 5");
        assertThat(account(dropped, "f").count("unmatched_palindromic")).isEqualTo(4);
    }

    @Test
    void aVariantTwiceInThePrimaryCountsTwiceInNAndKeepsItsBestRowInAnyOrder() {
        Path other = study("f", "x 1 1 A G 1", "x 1 2 A G 2");
        Path forwards = run(study("a/p", "weak 1 1 A G 5", "strong 1 1 G A 7", "b 1 2 A G 6", "a 1 2 A G -6"), other);
        Path backwards = run(study("b/p", "a 1 2 A G -6", "b 1 2 A G 6", "strong 1 1 G A 7", "weak 1 1 A G 5"), other);

        assertThat(cellsOf(forwards, "id", "z_f"))
                .isEqualTo(cellsOf(backwards, "id", "z_f"))
                .containsExactly("strong -1", "a 2");
        assertThat(Rows.of(forwards.resolve("pi0.tsv")).get(0).cells())
                .containsEntry("n_primary", "4")
                .containsEntry("n_selected", "2");
    }

    @Test
    void idsMatchWhenAStudyHasNoPositionsOrWhenAskedFor() {
        Path primary = study("p", "rs1 1 1 A G 9", "rs2 1 2 A G 9");
        assertThat(cellsOf(run(primary, table("f.tsv", "snp z", "rs2 2")), "id", "z_f"))
                .containsExactly("rs1 NA", "rs2 2");
        Path otherBuild = study("g", "rs1 1 2 G A 1");
        assertThat(cellsOf(run(primary, otherBuild, "--match", "position"), "id", "z_g"))
                .containsExactly("rs1 NA", "rs2 -1");
        assertThat(cellsOf(run(primary, otherBuild, "--match", "id"), "id", "z_g"))
                .containsExactly("rs1 -1", "rs2 NA");
    }

    @Test
    void withoutAPrimaryTheFirstStudyThatHasAVariantGivesItsAlleles() {
        Path result = run(
                study("a", "one 1 1 A G -6"),
                study("b", "x 1 1 C T 6", "two 1 2 T C 6"),
                study("c", "y 1 2 C T -6", "three 1 2 T G 1"),
                "--no-primary");
        assertThat(cellsOf(
                        result,
                        "id",
                        "effect_allele",
                        "direction",
                        "z_a",
                        "z_b",
                        "z_c",
                        "replicated",
                        "primary_z",
                        "p_lfc"))
                .containsExactly(
                        "one A - -6 -6 NA true NA NA", "three T NA NA NA 1 false NA NA", "two T + NA 6 6 true NA NA");
    }

    /** Asking about every row for every other would take hours. */
    @Test
    void aPlaceholderIdOnThousandsOfRowsIsAConflictAndNoHang() {
        List<String> lines = Stream.concat(
                        Stream.of("SNP effect_allele other_allele Z", "rs1 A G 3"),
                        IntStream.range(0, 20_000)
                                .mapToObj(i -> "novel "
                                        + List.of("A G", "A C", "A T", "C G").get(i % 4) + " " + i / 1e4))
                .toList();

        Path out = run(table("a.tsv", lines), table("b.tsv", lines), "--no-primary");

        assertThat(variants(out))
                .filteredOn(row -> row.text("n_studies").equals("2"))
                .map(row -> row.text("id"))
                .containsExactly("rs1");
        assertThat(account(out, "b").count("unmatched_conflict")).isEqualTo(4);
    }
}
