package org.replispark.sumstats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.RowCounts;

/** Tables as journals print them. The Z-scores are from R 4.2.2: qnorm(2.1e-9 / 2) and qnorm(4e-9 / 2). */
class PaperTablesTest {
    private static final double[] Z = {5.989876843, -5.884193355};
    private static final String TABLE = """
            SNP|Chr|Position (hg19)|Nearest gene|Alleles (effect/other)|EAF|OR (95% CI)|P value|Phet
            rs1|1|1000|CAT|G/A|0.31|1.25 (1.16–1.34)|2.1 × 10−9|0.4
            rs2|2|2000|TAT|C/T|0.12|0.80 (0.74–0.86)|4.0 × 10−9|0.9
            """.replace('|', '\t');

    /** A code page has no typographic minus, and writes a question mark for it. That row must not pass for another. */
    @ParameterizedTest
    @MethodSource("org.replispark.testing.SavedForms#all")
    void noSavedFormIsMisread(Function<String, byte[]> save) {
        byte[] saved = save.apply(TABLE);
        boolean lostItsMinus = new String(saved, ISO_8859_1).contains("10?9");
        Reading reading = Reading.of(saved);

        if (lostItsMinus) {
            assertThat(reading.rows()).isEmpty();
            assertThat(reading.warningCodes()).contains("malformed_rows");
        } else {
            assertThat(reading.rows())
                    .map(row -> row.substring(0, row.lastIndexOf(' ')))
                    .containsExactly("rs1 1 1000 G A", "rs2 2 2000 C T");
            assertThat(reading.z()).containsExactly(Z, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            SNP|Chr:Pos|EA/OA|Beta (SE)|P ~ rs1|1:1,000|G/A|−0.03 (0.005)|4x10-9
            SNP|Location|Effect allele/other allele|β ± SE|P-value ~ rs1|chr1:1000|G / A|–0.03 ± 0.005|4 × 10⁻⁹
            rsID|CHR|BP|Risk/non-risk allele|Effect (95% CI)|p ~ rs1|1|1000|G/A*|-0.03 (-0.04--0.02)|4E−09†
            SNP|Chr|Pos|Ref/Alt|Beta (95% CI)|P ~ rs1|1|1 000|A>G|−0·03 (−0·04 to −0·02)|4·0 × 10^-9
            SNP|Chr|Pos|EA.NEA|OR..95..CI.|P ~ rs1|1|1000|G/A|0,80 (0,74; 0,86)|4,0E-09
            SNP|Chr|Pos|Coded allele|Noncoded allele|HR|95% CI|P ~ rs1|1|1000|G|A|0.80|[0.74, 0.86]|4e-9
            SNP-effect allele|Chr|Pos|Other allele|OR (P) ~ rs1-G|1|1000|A|0.80 (4 × 10−9)
            SNP|Chr|Pos|EA|OA|OR or beta|95% CI|P ~ rs1|1|1000|G|A|0.80|0.743-0.862|4e-9
            """)
    void eachWayOfPrintingGivesTheSameRow(String header, String row) {
        Reading reading = read(header, row);

        assertThat(reading.rows()).singleElement().asString().startsWith("rs1 1 1000 G A ");
        assertThat(reading.z()[0]).isCloseTo(Z[1], within(1e-6));
    }

    @Test
    void withoutAPValueTheBracketsGiveTheSize() {
        assertThat(read("SNP|EA/OA|Beta (SE)", "rs1|G/A|−0.03 (0.005)").z())
                .containsExactly(new double[] {-6}, within(1e-12));
        assertThat(read("SNP|EA/OA|OR (95% CI)|P", "rs1|G/A|2 (1.644–2.433)|<0.001", "rs2|G/A|0.5 (0.411–0.608)|NR")
                        .z())
                .containsExactly(new double[] {Math.log(2) / 0.1, -Math.log(2) / 0.1}, within(0.02));
    }

    @Test
    void aPairThatDoesNotSayWhichIsTheEffectAlleleIsAskedAbout() {
        String[] table = {"SNP|Alleles|OR|P", "rs1|G/A|0.8|4e-9"};
        assertThatThrownBy(() -> read(table)).hasMessageContaining("--column 'effect_allele=Alleles[first]'");
        assertThatThrownBy(() -> read("SNP|Major/minor|OR|P", table[1]))
                .hasMessageContaining("--column 'effect_allele=Major/minor[second]'");

        Reading answered =
                Reading.of(bytes(table), Mapping.NONE.with("effect_allele", "Alleles[second]"), Integer.MAX_VALUE);
        assertThat(answered.rows()).singleElement().asString().startsWith("rs1 NA NA A G -5.88");
    }

    @Test
    void aMisprintIsCountedAndAPowerThatLostItsSuperscriptIsNoNumber() {
        Reading reading = read(
                "SNP|EA/OA|OR (95% CI)|P",
                "rs1|G/A|1.25 (1.16–1.34)|2.1 × 10−9",
                "rs2|G/A|0.80 (1.16–1.34)|4 × 10−9",
                "rs3|G/A|1.25 (1.16–1.34)|2 × 109");

        assertThat(reading.counts().noted(RowCounts.Note.CONTRADICTORY)).isEqualTo(1);
        assertThat(reading.warningCodes()).containsExactly("malformed_rows", "contradictory_rows");
    }

    private static Reading read(String... lines) {
        return Reading.of(bytes(lines));
    }

    private static byte[] bytes(String... lines) {
        return String.join("\n", lines).replace('|', '\t').getBytes(UTF_8);
    }

    /** The sizes are SciPy's norm.isf(p / 2). */
    @Test
    void aBetaAndAnSeOfTwoDecimalsLeaveTheSizeToP() {
        assertThat(Reading.of("snp ea oa beta se p", "a G A 0.03 0.01 4e-8", "b G A -0.08 0.01 5e-8")
                        .z())
                .containsExactly(new double[] {5.4909, -5.4513}, within(1e-3));
        assertThat(Reading.of("snp ea oa beta se p", "a G A 0.06 0.01 2e-9").z())
                .containsExactly(new double[] {6}, within(1e-12));
    }
}
