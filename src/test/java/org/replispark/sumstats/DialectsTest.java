package org.replispark.sumstats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.InputException;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.dialect.Mapping;

/** Synthetic rows in each tool's layout. In each, the first says that allele G of rs1 at 1:5 has z = 2 against A. */
class DialectsTest {

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', textBlock = """
            gwas-ssf ~ chromosome base_pair_location effect_allele other_allele beta standard_error neg_log_10_p_value rsid variant_id ~ 1 5 G A 1 0.5 1.3 rs1 1_5_A_G ~
            gwas-ssf ~ chromosome base_pair_location reference_allele alternative_allele effect_allele beta OR_se rsid variant_id ~ 1 5 G A G 1 0.5 #NA rs1 ~
            harmonised ~ chromosome base_pair_location effect_allele other_allele beta standard_error rsid hm_code ~ 1 5 G A 1 0.5 rs1 10 ~ 1 6 G A 1 0.5 rs2 15
            harmonised-old ~ hm_variant_id hm_rsid hm_chrom hm_pos hm_other_allele hm_effect_allele hm_beta hm_code chromosome base_pair_location effect_allele other_allele beta standard_error ~ v rs1 1 5 A G 1 11 2 9 A G -1 0.5 ~ NA NA NA NA NA NA NA 14 1 6 A G 1 1
            plink1-assoc ~ CHR SNP BP A1 F_A F_U A2 CHISQ P OR ~ 1 rs1 5 G 0.2 0.1 A 4 0.0455 1.5 ~
            plink2 ~ #CHROM POS ID REF ALT A1 TEST OBS_CT BETA SE Z_OR_F_STAT P ERRCODE ~ 1 5 rs1 G A G ADD 9 1 0.5 4 0.0455 . ~ 1 6 rs2 G A G ADD 9 1 1 1 0.3 UNFINISHED
            regenie ~ CHROM GENPOS ID ALLELE0 ALLELE1 TEST BETA SE CHISQ LOG10P EXTRA ~ 1 5 rs1 A G ADD 1 0.5 4 1.3419860844769558 NA ~ 1 6 rs2 A G ADD 1 0.5 NA NA TEST_FAIL
            regenie ~ CHROM GENPOS ID ALLELE0 ALLELE1 TEST BETA.Y1 SE.Y1 LOG10P.Y1 ~ 1 5 rs1 A G ADD 1 0.5 1.3419860844769558 ~
            saige ~ CHR POS MarkerID Allele1 Allele2 AC_Allele2 BETA SE Tstat p.value p.value.NA ~ 1 5 rs1 A G 9 1 0.5 7 0.04550026389635842 0.9 ~
            bolt-lmm ~ SNP CHR BP GENPOS ALLELE1 ALLELE0 BETA SE P_BOLT_LMM_INF ~ rs1 1 5 0.4 G A 1 0.5 0.046 ~
            fastgwa ~ CHR SNP POS A1 A2 N AF1 T SE_T BETA SE P CONVERGE ~ 1 rs1 5 G A 9 0.1 7 3 1 0.5 0.0455 1 ~ 1 rs2 6 G A 9 0.1 7 3 1 0.5 0.0455 0
            metal ~ Chromosome Position MarkerName Allele1 Allele2 Effect StdErr log(P) Direction ~ 1 5 rs1 g a 1 0.5 -1.34 ++ ~
            metal ~ Chromosome Position MarkerName Allele1 Allele2 Weight Zscore P.value Direction ~ 1 5 rs1 g a 9 2 0.0455 ++ ~
            gwama ~ chromosome position rs_number reference_allele other_allele eaf OR OR_se z p-value _-log10_p-value ~ 1 5 rs1 G A -9 1.5 9 2 -9 -9 ~
            daner ~ CHR SNP BP A1 A2 FRQ_A_12 FRQ_U_34 INFO OR SE P ~ 1 rs1 5 G A 0.1 0.1 1 2 0.34657359027997264 0.0455 ~
            pgc ~ #CHROM ID POS A1 A2 FCAS FCON IMPINFO BETA SE PVAL ~ 1 rs1 5 G A 0.1 0.1 1 1 0.5 0.0455 ~
            finngen ~ #chrom pos ref alt rsids pval mlogp beta sebeta af_alt ~ 1 5 A G rs1 0.0455 1.34 1 0.5 0.1 ~
            finngen-meta ~ #CHR POS REF ALT SNP fg_beta fg_sebeta all_inv_var_meta_beta leave_fg_inv_var_meta_beta rsid ~ 1 5 A G 1:5:A:G 1 0.5 9 9 rs1 ~
            pan-ukb ~ chr pos ref alt rsid beta_meta se_meta beta_EUR se_EUR neglog10_pval_EUR low_confidence_EUR ~ 1 5 A G rs1 9 1 1 0.5 1.34 false ~ 1 6 A G rs2 9 1 1 0.5 1.34 true
            snptest ~ rsid chromosome position alleleA alleleB frequentist_add_pvalue frequentist_add_beta_1 frequentist_add_se_1 comment ~ rs1 01 5 A G 0.0455 1 0.5 NA ~ rs2 01 6 A G NA NA NA model_not_fit
            snptest ~ rsid chromosome pos allele_A allele_B frequentist_add_beta_1 frequentist_add_se_1 ~ rs1 1 5 A G 1 0.5 ~
            gemma ~ chr rs ps n_miss allele1 allele0 af beta se p_wald ~ 1 rs1 5 0 G A 0.1 1 0.5 0.0455 ~
            gwas-vcf ~ #CHROM POS ID REF ALT QUAL FILTER INFO FORMAT t1 ~ 1 5 . A G . PASS AF=0.1;RSID=rs1 SS:SE:ES 9:0.5:1 ~ 1 6 rs2 A G . LowQual . ES:SE 1:1
            decode ~ Chrom Pos Name rsids effectAllele otherAllele Beta Pval SE ImpMAF ~ chr1 5 chr1:5:G:A rs1 G A 1 0.0455 0.5 0.1 ~
            generic ~ MARKER Chr BP Tested_Allele Non_Effect_Allele Effect StdErr ~ rs1 1 5 G A 1 0.5 ~
            """)
    void theHeaderAloneGivesTheRightAlleleAndZ(String dialect, String header, String row, String failedRow) {
        Reading reading = Reading.of(header, row, failedRow == null ? "" : failedRow);
        assertThat(reading.description().dialect()).isEqualTo(dialect);
        assertThat(reading.rows()).singleElement().asString().startsWith("rs1 1 5 G A ");
        assertThat(reading.z()).containsExactly(new double[] {2}, within(1e-14));
        assertThat(reading.counts().skipped(Skip.FAILED)).isEqualTo(failedRow == null ? 0 : 1);
        assertThat(reading.warningCodes()).isEmpty();
    }

    @Test
    void nealesEffectAlleleIsInTheIdAndIsNotTheMinorAllele() {
        Reading reading = Reading.of(
                "variant minor_allele low_confidence_variant ytx beta se tstat pval",
                "1:5:A:G A false 3 1 0.5 2 0.0455",
                "1:6:A:G A true 3 1 0.5 2 0.0455");
        assertThat(reading.rows()).containsExactly("1:5:A:G 1 5 G A 2");
        assertThat(reading.warningCodes()).isEmpty();
    }

    @Test
    void covariateRowsAreCounted() {
        Reading reading = Reading.of(
                "CHR SNP BP A1 TEST NMISS OR STAT P", "1 rs1 5 G ADD 9 1.5 2 0.0455", "1 rs1 5 G AGE 9 0.5 -7 0");
        assertThat(reading.rows()).containsExactly("rs1 1 5 G NA 2");
        assertThat(reading.counts().skipped(Skip.COVARIATE)).isEqualTo(1);
    }

    @Test
    void bareA1IsTheEffectAlleleWithAWarningUnlessTheUserSays() {
        String[] file = {"SNP CHR BP A1 A2 FRQ BETA SE", "rs1 1 5 A G 0.1 1 0.5"};
        assertThat(Reading.of(file).rows()).containsExactly("rs1 1 5 A G 2");
        assertThat(Reading.of(file).description().warnings())
                .singleElement()
                .asString()
                .contains("MungeSumstats");
        for (Mapping said : new Mapping[] {
            Mapping.NONE.withDialect("MungeSumstats"),
            Mapping.NONE.with("effect_allele", "a2"),
            Mapping.NONE.with("other_allele", "A1")
        }) {
            assertThat(Reading.of(said, file).rows()).containsExactly("rs1 1 5 G A 2");
            assertThat(Reading.of(said, file).warningCodes()).isEmpty();
        }
    }

    @Test
    void gctaIsReadByPositionWhateverItsNames() {
        assertThat(Reading.of(
                                Mapping.NONE.withDialect("gcta-ma"),
                                "one two three four five six seven eight",
                                "rs1 G A 0.1 1 0.5 0.0455 9")
                        .rows())
                .containsExactly("rs1 NA NA G A 2");
    }

    @Test
    void aMappingWinsOverABetterDetectedColumn() {
        assertThat(Reading.of(Mapping.NONE.with("beta", "b2").with("se", "s2"), "id z beta se b2 s2", "a 9 9 1 1 0.5")
                        .z())
                .containsExactly(2);
    }

    @Test
    void aFileOfSeveralStudiesAsksWhichAndTakesEitherAnswer() {
        String[] file = {"chr pos ref alt beta_AFR se_AFR beta_EUR se_EUR neglog10_pval_EUR", "1 5 A G 9 1 1 0.5 1.34"};
        assertThatThrownBy(() -> Reading.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("AFR, EUR", "--column trait=AFR");
        assertThat(Reading.of(Mapping.NONE.with("trait", "eur"), file).z()).containsExactly(2);
        assertThat(Reading.of(Mapping.NONE.with("beta", "beta_EUR"), file).z()).containsExactly(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            snp weight spread ~ --column beta=NAME --column se=NAME
            snp beta spread   ~ --column se=NAME
            locus beta se     ~ --column id=NAME
            snp a2 z          ~ --column effect_allele=NAME
            """)
    void anUnreadableHeaderGetsItsColumnsAndTheMappingToAdd(String header, String advice) {
        assertThatThrownBy(() -> Reading.of(header, "a 1 1"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(header.replace(" ", ", "), advice);
    }

    @Test
    void twoColumnsOfOneNameAreNeverChosenBetweenInSilence() {
        assertThatThrownBy(() -> Reading.of("id beta se beta", "a 1 1 2")).hasMessageContaining("columns 2 and 4");
    }

    @Test
    void theManualListsEveryDialect() throws IOException {
        String manual = Files.readString(Path.of("docs", "dialects.md"));
        assertThat(Dialect.all())
                .allSatisfy(dialect -> assertThat(manual).containsPattern("(?m)^\\|[^|]*`" + dialect.name() + "`"));
    }

    /** Layouts that once misled the reader. In each, allele G has z = 2 against A. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', textBlock = """
            a mapped SE beside a Z ~ se=SE_gc ~ id ea nea beta se z SE_gc ~ x G A 1 0.25 4 0.5
            a mapped effect and p beside an SE ~ beta=b2 neg_log10_p=lp2 ~ id ea nea beta se b2 lp2 ~ x G A 1 1 7 1.3419860844769558
            a score called Tstat ~ ~ id effect_allele other_allele BETA SE Tstat ~ x G A 1 0.5 40
            an effect allele beside A1 and A2 ~ ~ id A1 A2 effect_allele z ~ x A G G 2
            an infinite -log10 p ~ ~ id ea nea beta se mlogp ~ x G A 1 0.5 Inf
            a bound for p ~ ~ id ea nea beta se p ~ x G A 1 0.5 <1e-300
            a logarithm of p that is not negated ~ ~ id ea nea beta log10(P) ~ x G A 1 -1.3419860844769558
            an empty beta beside OR ~ ~ chromosome base_pair_location effect_allele other_allele beta OR standard_error ~ 1 5 G A NA 2 0.34657359027997264
            GEMMA without positions ~ ~ chr rs ps allele1 allele0 beta se ~ -9 x -9 G A 1 0.5
            Neale by rsid ~ id=rsid ~ variant rsid ytx tstat ~ 1:5:A:G rs1 3 2
            SNPTEST's newml ~ ~ rsid alleleA alleleB frequentist_add_beta_1:add/cc=1 frequentist_add_se_1:add/cc=1 ~ x A G 1 0.5
            REGENIE's htp ~ odds_ratio=Effect se=S ~ Name Chr Pos Ref Alt Model Effect LCI_Effect Pval S ~ x 1 5 A G ADD 2 1 0.0455 0.34657359027997264
            """)
    void aTrapIsAvoided(String trap, String mapped, String header, String row) {
        Mapping mapping = Mapping.NONE;
        for (String pair : mapped == null ? new String[0] : mapped.split(" ", -1)) {
            mapping = mapping.with(pair.split("=", -1)[0], pair.split("=", -1)[1]);
        }
        Reading reading = Reading.of(mapping, header, row);
        assertThat(reading.rows()).singleElement().asString().contains(" G A ");
        assertThat(reading.z()).containsExactly(new double[] {2}, within(1e-12));
    }

    @Test
    void anEffectThatMayBeABetaOrAnOddsRatioIsAskedAbout() {
        assertThatThrownBy(() ->
                        Reading.of("Name Chr Pos Ref Alt Model Effect LCI_Effect Pval", "x 1 5 A G ADD 0.8 0.7 0.001"))
                .hasMessageContaining("--column beta=Effect or --column odds_ratio=Effect");
    }

    /** Columns after the bar are optional. In each row, allele G has z = 2 against A, and the second is a covariate's. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', textBlock = """
        plink2 ~ ID=rs1 REF=G ALT=A A1=G TEST=ADD BETA=1 SE=0.5 | #CHROM=1 POS=5 OBS_CT=9 T_STAT=2 P=0.0455 ERRCODE=.
        regenie ~ ID=rs1 ALLELE0=A ALLELE1=G TEST=ADD BETA=1 LOG10P=1.34199 | CHROM=1 GENPOS=5 A1FREQ=0.1 SE=0.4 CHISQ=4 EXTRA=NA
        saige ~ MarkerID=rs1 Allele1=A Allele2=G BETA=1 p.value=0.0455 | CHR=1 AC_Allele2=9 AF_Allele2=0.1 SE=0.4 Tstat=7 p.value.NA=0.01
        metal ~ MarkerName=rs1 Allele1=g Allele2=a Freq1=0.1 Effect=1 StdErr=0.5 | P-value=0.0455 Direction=++ HetISq=0
        generic ~ SNP=rs1 EA=G NEA=A Test=ADD BETA=1 SE=0.5 | P=0.0455 N=9
        """)
    void anyOptionalColumnsMayBeLost(String dialect, String layout) {
        List<String> needed = List.of(layout.split(" \\| ", -1)[0].split(" ", -1));
        List<String> optional = List.of(layout.split(" \\| ", -1)[1].split(" ", -1));
        for (int kept = 0; kept < 1 << optional.size(); kept++) {
            int bits = kept;
            String pairs = Stream.concat(
                            needed.stream(),
                            optional.stream().filter(pair -> (bits >> optional.indexOf(pair) & 1) == 1))
                    .collect(Collectors.joining(" "));
            String row = pairs.replaceAll("\\S+=", "");
            Reading reading = Reading.of(
                    pairs.replaceAll("=\\S+", ""), row, row.contains("ADD") ? row.replace("ADD", "AGE") : "");

            assertThat(reading.description().dialect()).as(pairs).isEqualTo(dialect);
            assertThat(reading.rows()).as(pairs).singleElement().asString().contains(" G A ");
            assertThat(reading.z()[0]).as(pairs).isCloseTo(2, within(1e-4));
            assertThat(reading.warningCodes()).as(pairs).isEmpty();
        }
    }

    @Test
    void interactionsAndCovariatesAreNoVariantsInAnyToolsWords() {
        assertThat(Reading.of(
                                "ID ALLELE0 ALLELE1 TEST BETA LOG10P",
                                "a A G ADD-CONDTL 1 0",
                                "a A G ADD-INT_SNPxAGE 1 9")
                        .z())
                .containsExactly(0);
        assertThat(Reading.of("CHROM POS REF ALT Test Beta SE", "1 5 A G 1:5 1 1", "1 5 A G age 9 1")
                        .z())
                .containsExactly(1);
        assertThat(Reading.of("snp ea nea Test z", "a A G Wald 1").z()).containsExactly(1);
    }

    @Test
    void aHarmonisedFilesOwnColumnsAreTurnedByItsCodes() {
        String[] zAlone = {"rsid effect_allele other_allele z hm_code", "a G A 4 11", "b G A 4 10", "c G A 4 13"};
        assertThat(Reading.of(zAlone).z()).containsExactly(-4, 4, -4);
        assertThat(Reading.of(Mapping.NONE.with("z", "z"), zAlone).z()).containsExactly(-4, 4, -4);
        assertThat(Reading.of("hm_rsid hm_effect_allele hm_other_allele hm_beta hm_code z", "a G A NA 11 4")
                        .z())
                .containsExactly(-4);
        assertThat(Reading.of("rsid effect_allele other_allele z_score hm_code", "a G A 4 11")
                        .warningCodes())
                .containsExactly("harmonised_z");
        assertThatThrownBy(() -> Reading.of("rsid effect_allele other_allele z hm_coordinate_conversion", "a G A 4 lo"))
                .hasMessageContaining("no hm_code");
    }

    @Test
    void pooledColumnsAreNeverStudies() {
        String header =
                "#CHR POS REF ALT UKB_beta UKB_sebeta BBJ_beta BBJ_sebeta all_inv_var_meta_beta all_inv_var_meta_sebeta lmso_inv_var_beta leave_UKB_inv_var_meta_beta";
        String row = "1 5 A G 1 1 1 1 1 0.5 1 1";
        assertThatThrownBy(() -> Reading.of(header, row)).hasMessageContaining("2 traits or studies: UKB, BBJ.");
        assertThat(Reading.of(Mapping.NONE.with("beta", "all_inv_var_meta_beta"), header, row)
                        .z())
                .containsExactly(2);
    }

    @Test
    void htpWithoutABetaInItsInfoProvesWhatItsEffectIs() {
        String header = "Name Ref Alt Model Effect LCI_Effect UCI_Effect Pval Info";
        assertThat(Reading.of(header, "a A G ADD-WGR-LR 0.8 0.0160 1.584 0.0455 REGENIE_SE=0.4")
                        .z()[0])
                .isCloseTo(2, within(1e-4));
        assertThat(Reading.of(header, "a A G ADD-WGR-FIRTH 0.8 0.6429 0.9955 0.0455 MAC=9")
                        .z()[0])
                .isCloseTo(-2, within(1e-4));
    }
}
