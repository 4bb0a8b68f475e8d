package org.replispark.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.replispark.testing.Prerequisites.shared;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

class InspectTest extends Workspace {

    /** The expected values are from a separate SciPy implementation. */
    @Test
    void realOutputOfEachToolIsReadWithNoMapping() {
        List<Line> expected = Rows.of(shared("expected/dialects.tsv"));
        assertThat(expected).isNotEmpty().allSatisfy(want -> {
            Outcome outcome = Outcome.of("inspect", "--rows", shared("data/dialects/" + want.text("file")))
                    .succeeded();
            List<Line> rows = Rows.parse(outcome.out());
            assertThat(rows).hasSize((int) want.count("usable_rows"));
            for (String allele : List.of("effect_allele", "other_allele")) {
                assertThat(want.text("first_" + allele)).isIn("NA", rows.get(0).text(allele));
            }
            assertThat(rows.get(0).number("z")).isCloseTo(want.number("first_z"), within(0.002));
            assertThat(rows.stream()
                            .mapToDouble(row -> row.number("z"))
                            .average()
                            .orElseThrow())
                    .isCloseTo(want.number("mean_z"), within(0.002));
            assertThat(rows.stream()
                            .mapToDouble(row -> Math.abs(row.number("z")))
                            .average()
                            .orElseThrow())
                    .isCloseTo(want.number("mean_abs_z"), within(0.002));
            assertThat(outcome.err()).doesNotContain("malformed", "taken as the effect allele");
        });
    }

    @Test
    void itSaysHowToNameEffectsOnlyWhereAColumnCouldHoldThem() {
        String start = "SNP\tEA\tOA\tZ";
        assertThat(Outcome.of("inspect", write("odd.tsv", start + "\tfoo\nrs1\tA\tG\t2\t0.1\n"))
                        .succeeded()
                        .out())
                .contains("--column beta=NAME");
        assertThat(Outcome.of("inspect", write("bare.tsv", start + "\nrs1\tA\tG\t2\n"))
                        .succeeded()
                        .out())
                .doesNotContain("Effects:");
        assertThat(Outcome.of("inspect", write("full.tsv", start + "\tBETA\tSE\tfoo\nrs1\tA\tG\t2\t0.1\t0.05\tx\n"))
                        .succeeded()
                        .out())
                .doesNotContain("Effects:");
    }

    /** Each z is worked out by hand from the first usable row of the file. */
    @ParameterizedTest
    @CsvSource({
        "gwas-catalog-pre-ssf/GCST90131434_buildGRCh38.head.tsv, , 499, T, C, -0.235502",
        "ldsc/correct_merge.sumstats, , 1, T, G, 1.242370",
        "plink1/eur.qassoc, , 200, NA, NA, -0.6059",
        "plink1/eur_beta_ci.assoc.logistic, , 200, AC, NA, 1.604",
        "plink2/eur_log10.QT.glm.linear, , 185, AC, A, -0.555503",
        "gwas-vcf/spec_example.vcf, EFO0001360, 5, C, T, 0.308704",
        "finngen-meta/Z21_KIDNEY_TRANSPLANT_STATUS_meta_out.tsv.gz, ukbb, 1, G, T, 0.078195"
    })
    void theOtherRealFilesAreReadOrAskWhichTrait(
            String file, String trait, int usable, String effect, String other, double z) {
        if (trait != null) {
            Outcome.of("inspect", shared("data/dialects/" + file)).refused(trait, "--column trait=");
        }
        List<String> mapping = trait == null ? List.of() : List.of("--column", "trait=" + trait);
        List<Line> rows = Rows.parse(Outcome.of("inspect", "--rows", mapping, shared("data/dialects/" + file))
                .succeeded()
                .out());
        assertThat(rows).hasSize(usable);
        assertThat(List.of(rows.get(0).text("effect_allele"), rows.get(0).text("other_allele")))
                .containsExactly(effect, other);
        assertThat(rows.get(0).number("z")).isCloseTo(z, within(1e-5));
    }

    @Test
    void theSummarySaysHowTheFileIsReadAndWhatBecomesOfItsRows() {
        Outcome outcome = Outcome.of(
                        "inspect",
                        write(
                                "my study.csv",
                                "SNP;EA;NEA;OR;SE;note\nrs1;a;g;2,5;0,5;x\nrs2;a;g;NA;1;x\nrs3;a;g;1;-1;x\n"))
                .succeeded();
        assertThat(outcome.out().replaceAll(" +", " "))
                .contains(
                        "semicolon-separated",
                        "generic",
                        "odds_ratio=OR",
                        "Others: note",
                        "ln(OR) / SE",
                        "rows 3",
                        "usable 1")
                .contains(
                        "skipped: malformed 1",
                        "skipped: missing_statistic 1",
                        "line 4: SE '-1' is not above 0",
                        "rs1 NA NA A G 1.83");
        assertThat(outcome.err()).startsWith("warning: ");
    }

    @Test
    void aFolderIsOneStudyAndAMissingOrRowlessFileIsRefused() {
        study("parts/chr1", "a 1 1 A G 1");
        study("parts/chr2", "b 2 1 A G 2");
        assertThat(Rows.parse(Outcome.of("inspect", "--rows", folder.resolve("parts"))
                        .succeeded()
                        .out()))
                .hasSize(2);
        Outcome.of("inspect", folder.resolve("absent.tsv")).refused("absent.tsv", "no such file");
        Outcome.of("inspect", study("bare")).refused("bare.tsv", "a header but no rows");
    }

    @Test
    void severalStudiesGetALineEachAndOneThatFailsHidesNoOther() {
        assertThat(Outcome.of("inspect", "--studies", SAMPLE).succeeded().out().lines())
                .hasSize(9)
                .element(1)
                .asString()
                .matches(" +study1 +gwas-ssf +effect_allele +beta / standard_error +12,000 +12,000 +1\\.\\d+ +0");

        Outcome outcome = Outcome.of("inspect", table("bad.tsv", "id weight", "a 1"), study("good", "a 1 1 A G 1"))
                .refused("bad.tsv: no Z-score");
        assertThat(outcome.out()).containsPattern("bad +\\(not read\\)").containsPattern("good +generic");
    }

    @Test
    void aFilterThatCannotUseItsColumnSaysSo() {
        Path file = table("a.tsv", "id z eaf", "a 1 NA", "b 1 0.3");
        assertThat(Outcome.of("inspect", file, "--min-maf", 0.1, "--min-info", 0.5)
                        .succeeded()
                        .err())
                .contains("1 of 2 usable rows have no frequency", "no info scores");
    }

    /** Other people's sound files must stay quiet. */
    @Test
    void noRealFileIsSaidToContradictItself() throws IOException {
        try (Stream<Path> files = Files.walk(shared("data"))) {
            assertThat(files.filter(file ->
                            Files.isRegularFile(file) && file.toString().matches(".*/(dialects|ldl|asthma|t2d)/.*")))
                    .hasSizeGreaterThan(40)
                    .allSatisfy(file -> assertThat(Outcome.of("inspect", file).err())
                            .as("%s", file)
                            .doesNotContain("contradict", "opposite signs", "rounded", "is read so"));
        }
    }

    @Test
    void theInflationOfAFileOfHitsIsExplained() {
        Path hits = study("hits", "a 1 1 A G 9", "b 2 1 A G -7");

        assertThat(Outcome.of("inspect", hits).succeeded().out()).contains("High inflation is normal");
        assertThat(Outcome.of("inspect", hits, "sample-data/study2.tsv.gz")
                        .succeeded()
                        .out())
                .contains("* High inflation is normal");
        assertThat(Outcome.of("inspect", "sample-data/study1.tsv.gz", "sample-data/study2.tsv.gz")
                        .succeeded()
                        .out())
                .doesNotContain("High inflation");
    }
}
