package org.replispark.sumstats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.InputException;
import org.replispark.io.record.Header;
import org.replispark.sumstats.cells.RowTest;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Mapping;

/** The headers are those in each producer's documentation, and the rows are made up. Every Z-score is the effect over its SE. */
class QtlLayoutsTest {
    private static final String GENE = "ENSG00000000001";
    private static final String ALL_PAIRS =
            "gene_id variant_id tss_distance ma_samples ma_count maf pval_nominal slope slope_se";
    private static final String TENSOR =
            "phenotype_id variant_id start_distance end_distance af ma_samples ma_count pval_nominal slope slope_se";
    private static final String QTLTOOLS = "G1 chr1 5 6 + 10 -95 chr1_100_A_G chr1 100 100 ";

    private static Reading read(Mapping mapping, String lines) {
        return Reading.of(mapping, lines.replace("GENE", GENE).split(" / ", -1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gtex | " + ALL_PAIRS
                        + " / GENE.5 chr1_100_A_G_b38 -900 9 9 0.1 0.0455 -0.5 0.25 | chr1_100_A_G_b38 1 100 G A -2 GENE",
                "gtex | variant_id gene_id tss_distance af ma_samples ma_count pval_nominal slope slope_se pval_nominal_threshold min_pval_nominal pval_beta"
                        + " / chrX_100_AT_A_b38 GENE.5_PAR_Y 900 0.7 9 9 0.0455 0.5 0.25 1e-4 1e-9 1e-5 | chrX_100_AT_A_b38 X 100 A AT 2 GENE_PAR_Y",
                "tensorqtl | " + TENSOR
                        + " / GENE.5 chr1_100_A_G_b38 -900 -950 0.7 9 9 0.0455 0.5 0.25 | chr1_100_A_G_b38 1 100 G A 2 GENE",
                "tensorqtl | variant_id phenotype_id pval b b_se r2 af / rs1 P1 0.0455 0.5 0.25 0.1 0.3 | rs1 NA NA NA NA 2 P1",
                "eqtl-catalogue | molecular_trait_id chromosome position ref alt variant ma_samples maf pvalue beta se type ac an r2 molecular_trait_object_id gene_id median_tpm rsid"
                        + " / ENST00000000002 1 100 A G chr1_100_A_G 9 0.1 0.0455 0.5 0.25 SNP 9 90 0.9 GENE GENE 3.2 rs1 | rs1 1 100 G A 2 ENST00000000002",
                "eqtlgen | Pvalue SNP SNPChr SNPPos AssessedAllele OtherAllele Zscore Gene GeneSymbol GeneChr GenePos NrCohorts NrSamples FDR BonferroniP"
                        + " / 3.2717E-310 rs1 1 100 T A -200.5 GENE ABC 2 555555 34 30596 0.0 4.1662E-302 | rs1 1 100 T A -200.5 GENE",
                "matrixeqtl | SNP gene beta t-stat p-value FDR / rs1 250.20 0.5 2 0.0455 0.2 | rs1 NA NA NA NA 2 250.20",
                "matrixeqtl | snps gene statistic pvalue FDR beta / rs1 G1 2 0.0455 0.2 0.5 | rs1 NA NA NA NA 2 G1",
                "smr | SNP Chr BP A1 A2 Freq Probe Probe_Chr Probe_bp Gene Orientation b SE p / rs1 1 100 T A 0.2 cg1 2 555555 ABC - 0.5 0.25 0.0455 | rs1 1 100 T A 2 cg1",
                "qtltools | grp_id phe_chr phe_from phe_to phe_strd phe_id n_phe_in_grp n_var_in_cis dist_phe_var var_id var_chr var_from var_to nom_pval r_squared slope slope_se best_hit"
                        + " / G1 chr2 5 6 - exon1 3 10 -95 rs1 chr1 100 100 0.0455 0.1 0.5 0.25 1 | rs1 1 100 NA NA 2 exon1"
            })
    void aLayoutIsRecognisedWithItsPhenotypeAndDrawsNoWarning(String dialect, String lines, String row) {
        Reading reading = read(Mapping.NONE, lines);

        assertThat(reading.description().dialect()).isEqualTo(dialect);
        assertThat(reading.rows()).containsExactly(row.replace("GENE", GENE));
        assertThat(reading.warningCodes()).isEmpty();
    }

    /** 0.04550026389635842 is R's 2 * pnorm(-2). */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fastqtl | G1 chr1_100_A_G -95 P -0.5",
                "fastqtl | G1 chr1_100_A_G -95 9 9 0.1 P -0.5 0.25",
                "fastqtl | G1 10 1.0 99.0 380.1 chr1_100_A_G -95 P -0.5 0.01 0.01",
                "fastqtl | G1 10 1.0 99.0 380.1 0.3 chr1_100_A_G -95 9 9 0.1 1 P -0.5 0.25 0.01 0.01",
                "qtltools | " + QTLTOOLS + "P -0.5 1",
                "qtltools | " + QTLTOOLS + "P 0.1 -0.5 1",
                "qtltools | " + QTLTOOLS + "P 0.1 -0.5 0.25 1",
                "qtltools-permutation | " + QTLTOOLS + "356 330.2 1.0 99.0 P -0.5 0.01 0.01",
                "qtltools-permutation | " + QTLTOOLS + "356 330.2 1.0 99.0 P 0.1 -0.5 0.01 0.01",
                "qtltools-permutation | " + QTLTOOLS + "356 330.2 1.0 99.0 P 0.1 -0.5 0.25 0.01 0.01"
            })
    void aFileWithoutAHeaderIsReadFromItsFirstLineOnceItsLayoutIsNamed(String dialect, String line) {
        byte[] content =
                (line.replace("P", "0.04550026389635842") + "\n").repeat(3).getBytes(StandardCharsets.UTF_8);

        for (int splitBytes : new int[] {7, 1000}) {
            Reading reading = Reading.of(content, Mapping.NONE.withDialect(dialect), splitBytes);
            assertThat(reading.z()).containsExactly(new double[] {-2, -2, -2}, within(1e-12));
            assertThat(reading.rows())
                    .allMatch(row -> row.startsWith("chr1_100_A_G 1 100 G A ") && row.endsWith(" G1"));
        }
        assertThatThrownBy(() -> Reading.of(content))
                .hasMessageContaining("no header line")
                .hasMessageContaining("--dialect fastqtl");
    }

    @Test
    void aHeaderlessFileOfAnotherWidthIsRefused() {
        assertThatThrownBy(() -> read(Mapping.NONE.withDialect("fastqtl"), "G1 rs1 -95 0.3"))
                .hasMessageContaining("4 columns")
                .hasMessageContaining("5, 9, 11 and 17");
    }

    @Test
    void aLayoutTellsItsBuildAndWhoseFrequencyItHas() {
        Description gtex = read(Mapping.NONE, ALL_PAIRS + " / G1 1_100_A_G_b37 -900 9 9 0.1 0.0455 0.5 0.25")
                .description();

        assertThat(gtex.columns())
                .containsEntry(Description.BUILD, "GRCh37")
                .containsEntry("maf", "maf")
                .doesNotContainKeys("eaf", "pos", "n");
    }

    @Test
    void tensorQtlsEffectsMayBeTheMinorAllelesUnlessAFrequencyShowsOtherwise() {
        assertThat(read(Mapping.NONE, TENSOR + " / G1 chr1_100_A_G -900 -950 0.3 9 9 0.0455 0.5 0.25")
                        .warningCodes())
                .containsExactly("allele_order");
    }

    @Test
    void aFileOfEveryGenesBestVariantNeedsATest() {
        String lines = ALL_PAIRS
                + " qval / G1 chr1_100_A_G_b38 1 9 9 0.1 0.0455 0.5 0.25 0.4 / G2 chr1_100_A_G_b38 1 9 9 0.1 0.0455 0.5 0.25 0.01";
        Reading tested = read(Mapping.NONE.withWhere("qval <= 0.05"), lines);

        assertThat(read(Mapping.NONE, lines).warningCodes()).containsExactly("best_variants");
        assertThat(tested.warningCodes()).isEmpty();
        assertThat(tested.rows()).singleElement().asString().endsWith("G2");
    }

    /** In R, 2 * pt(-30, 100) is 8.4e-52, which is a |z| of 15. */
    @Test
    void aStrongTIsNoContradictionOfItsPValueButAWeakOneIs() {
        assertThat(read(Mapping.NONE, ALL_PAIRS + " / G1 chr1_100_A_G_b38 1 9 9 0.1 8.4e-52 3.00 0.100")
                        .warningCodes())
                .isEmpty();
        assertThat(read(Mapping.NONE, ALL_PAIRS + " / G1 chr1_100_A_G_b38 1 9 9 0.1 8.4e-52 0.30 0.100")
                        .warningCodes())
                .contains("contradictory_rows");
    }

    @Test
    void ukbPppsIdsGiveNoPositionAndDecodesRepeatedAlleleIsUnknown() {
        Reading ukb = read(
                Mapping.NONE,
                "CHROM GENPOS ID ALLELE0 ALLELE1 BETA SE CHISQ / 1 500 1:100:A:G:imp:v1 A G 0.5 0.25 4 / 1 NA 1:200:A:G:imp:v1 A G 0.5 0.25 4");
        Reading decode = read(
                Mapping.NONE,
                "Chrom Pos Name rsids effectAllele otherAllele Beta SE / chr1 100 chr1:100:A:A rs1 A A 0.5 0.25 / chr1 200 chr1:200:A:! rs2 A ! 0.5 0.25");

        assertThat(ukb.rows()).containsExactly("1:100:A:G:imp:v1 1 500 G A 2", "1:200:A:G:imp:v1 1 NA G A 2");
        assertThat(decode.rows()).containsExactly("rs1 1 100 A NA 2", "rs2 1 200 A NA 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SNP z phecode / rs1 1 250.2 / rs1 2 250.20 | true",
                "SNP z phenotype_id / rs1 1 P1 / rs2 2 P1 | true",
                "SNP z Phenotype / rs1 1 LDL / rs2 2 LDL | false",
                "SNP z gene / rs1 1 A / rs2 2 B | false",
                "SNP z gene / rs1 1 A / rs1 1 B / rs2 2 A / rs2 2 B | false",
                "gene_id SNP z / GENE rs1 1 / ENSG00000000002 rs2 2 | false"
            })
    void inOtherFilesOnlyAPlainColumnIsTaken(String lines, boolean taken) {
        assertThat(read(Mapping.NONE, lines).description().hasPhenotypes()).isEqualTo(taken);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trait | SNP z trait / rs1 1 A / rs2 2 B",
                "gene | SNP z gene / rs1 1 A / rs1 3 B / rs2 2 A / rs2 4 B",
                "gene | SNP slope slope_se gene / rs1 1 0.5 A / rs2 2 0.5 B"
            })
    void aColumnThatMayNamePhenotypesIsAskedAboutAndEitherAnswerIsTaken(String column, String lines) {
        assertThatThrownBy(() -> read(Mapping.NONE, lines))
                .hasMessageContainingAll("'A' and 'B'", "--column phenotype=" + column, "--column phenotype=off");
        assertThat(read(Mapping.NONE.with(Role.PHENOTYPE, column), lines).rows().get(0))
                .endsWith(" A");
        assertThat(read(Mapping.NONE.with(Role.PHENOTYPE, "off"), lines)
                        .description()
                        .hasPhenotypes())
                .isFalse();
    }

    @Test
    void aSecondPhenotypeBelowTheFirstRowsIsAskedAboutToo() {
        String lines = "SNP z phenotype" + " / rs1 1 A".repeat(Header.SAMPLE_ROWS + 10) + " / rs1 1 B";

        assertThatThrownBy(() -> read(Mapping.NONE, lines))
                .hasMessageContainingAll("study.txt", "'A' and 'B'", "--column phenotype=phenotype");
        assertThat(read(Mapping.NONE.withWhere("phenotype = B"), lines).rows()).containsExactly("rs1 NA NA NA NA 1");
    }

    @Test
    void aStrandBesideTheColumnOfPhenotypesIsStillTheGenes() {
        assertThat(read(Mapping.NONE.with(Role.PHENOTYPE, "gene_id"), "gene_id strand SNP EA NEA z / G1 - rs1 T C 4")
                        .rows())
                .containsExactly("rs1 NA NA T C 4 G1");
    }

    @Test
    void aColumnThatIsEmptyInTheFirstRowsIsWatchedToo() {
        String lines = "SNP z phenotype_id" + " / rs1 1 NA".repeat(Header.SAMPLE_ROWS + 10);

        assertThat(read(Mapping.NONE, lines).description().hasPhenotypes()).isFalse();
        assertThatThrownBy(() -> read(Mapping.NONE, lines + " / rs1 1 P1")).hasMessageContaining("such as 'P1'");
    }

    @Test
    void aFileOfSeveralPhenotypesCannotBeGivenOne() {
        Mapping named = Mapping.NONE.with(Role.PHENOTYPE_NAME, "IL6");
        String lines = "SNP z phenotype_id / rs1 1 P1 / rs1 2 P2";

        assertThatThrownBy(() -> read(named, lines)).hasMessageContaining("'phenotype_id' names several");
        assertThat(read(named.withWhere("phenotype_id = P2"), lines).rows()).containsExactly("rs1 NA NA NA NA 2 IL6");
    }

    @Test
    void aRowWithoutItsPhenotypeIsCounted() {
        Reading reading = read(Mapping.NONE, "SNP z phenotype_id / rs1 1 P1 / rs2 1 NA");

        assertThat(reading.rows()).hasSize(1);
        assertThat(reading.counts().skipped(Skip.MISSING_PHENOTYPE)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "q <= 0.05 | rs1 rs2 rs5",
                "q<5e-2 | rs1 rs5",
                "q > 0.05 | rs3",
                "q = 0.050 | rs2",
                "q != 0.05 | rs1 rs3 rs5",
                "q = NA | rs4",
                "q != NA and kind == cis | rs1 rs3",
                "kind != cis & z >= 2 | rs2",
                "phecode = 250.2 | rs1 rs3",
                "@4 = \"trans\" | rs2"
            })
    void aTestKeepsTheRowsThatPassAndCountsTheOthers(String test, String kept) {
        Mapping mapping = Mapping.NONE.withWhere(test);
        Reading reading = read(
                mapping,
                "SNP z q kind phecode / rs1 1 0.01 cis 250.2 / rs2 2 0.05 trans 250.20 / rs3 3 0.5 cis 250.2 / rs4 4 NA cis 8 / rs5 5 <1e-300 NA 8");

        assertThat(reading.rows().stream().map(row -> row.substring(0, 3))).containsExactly(kept.split(" ", -1));
        assertThat(reading.counts().skipped(Skip.WHERE))
                .isEqualTo(5 - reading.rows().size());
        assertThat(mapping.where().stream().flatMap(each -> RowTest.parse(each.toString()).stream()))
                .containsExactlyElementsOf(mapping.where());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "q; is no test",
                "q < 1 or q > 2; is no test",
                "kind = a | b; is no test",
                "q < 1 &; is no test",
                "q < 0,05; no number",
                "r < 1; no column 'r'",
                "kind < 1; holds text"
            })
    void aTestThatCannotBeMeantIsRefused(String test, String message) {
        assertThatThrownBy(() -> read(Mapping.NONE.withWhere(test), "SNP z q kind / rs1 1 0.01 cis"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    /** Read one by one, no id has a model before it, and so each takes the general way. */
    @Property(tries = 30, seed = "28")
    void idsThatStartAlikeAreReadAsAnyOther(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> starts = List.of("chr1_", "1:", "chr25_", "chrX_", "chr22-", "NC_000001.11:", "0_", "rs1_");
        List<String> positions = List.of("5", "0", "16000", "12345678", "123456789", "1234567890", "1x", "");
        List<String> ends = List.of(
                "_A_G", "_A_G_b38", ":C:T", "_A_GT", "_AT_G_b38", "_a_g", "_A/G", "_A_G:x", "_A_", "-T-C", "_N_G", "");
        StringBuilder text = new StringBuilder(
                "phenotype_id\tvariant_id\tslope\tslope_se\n" + "G\tchr1_5_A_G\t1\t0.5\n".repeat(Header.SAMPLE_ROWS));
        for (int run = 0; run < 20; run++) {
            String start =
                    "a_long_name_of_gene_" + random.nextInt(3) + "\t" + starts.get(random.nextInt(starts.size()));
            for (int row = 0; row < 30; row++) {
                text.append(start)
                        .append(positions.get(random.nextInt(positions.size())))
                        .append(ends.get(random.nextInt(ends.size())))
                        .append("\t1\t0.5\n");
            }
        }
        byte[] content = text.toString().getBytes(StandardCharsets.UTF_8);

        assertThat(Reading.of(content).everything())
                .isEqualTo(Reading.of(content, Mapping.NONE, Integer.MAX_VALUE, false)
                        .everything());
    }
}
