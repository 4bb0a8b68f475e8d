package org.replispark.sumstats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.InputException;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.testing.Textbook;

/** Headers that no list of names has, over synthetic rows whose true Z-scores are known. */
class FindingColumnsTest {
    private static final int ROWS = 60;

    /** One synthetic variant, and an unrelated second result for it. */
    private record Truth(int index, double z, double se, double otherZ) {
        String cell(String what) {
            double beta = z * se;
            return switch (what) {
                case "id" -> "rs" + index;
                case "ea" -> index % 2 == 0 ? "G" : "C";
                case "oa" -> index % 2 == 0 ? "A" : "T";
                case "minor" -> cell(index % 3 == 0 ? "ea" : "oa");
                case "major" -> cell(index % 3 == 0 ? "oa" : "ea");
                case "sign" -> z < 0 ? "-" : "+";
                default ->
                    sixDigits(
                            switch (what) {
                                case "z" -> z;
                                case "|z|" -> Math.abs(z);
                                case "beta" -> beta;
                                case "|beta|" -> Math.abs(beta);
                                case "se" -> se;
                                case "or" -> Math.exp(beta);
                                case "se*or" -> se * Math.exp(beta);
                                case "low" -> Math.exp(beta - 1.959964 * se);
                                case "high" -> Math.exp(beta + 1.959964 * se);
                                case "u" -> z / se;
                                case "1/se" -> 1 / se;
                                case "1/se2" -> 1 / se / se;
                                case "z2" -> z * z;
                                case "p" -> p(z);
                                case "log" -> Math.log10(p(z));
                                case "-log" -> -Math.log10(p(z));
                                case "beta'" -> otherZ * 3 * se;
                                case "se'" -> 3 * se;
                                case "p'" -> p(otherZ);
                                default -> throw new IllegalArgumentException(what);
                            });
            };
        }

        private static String sixDigits(double value) {
            return String.format(Locale.ROOT, "%.6g", value);
        }

        private static double p(double z) {
            return 2 * Textbook.tail(Math.abs(z));
        }
    }

    private static final List<Truth> TRUTH = truths();

    private static List<Truth> truths() {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, ROWS)
                .mapToObj(i ->
                        new Truth(i, 2 * random.nextGaussian(), random.nextDouble(0.02, 0.2), random.nextGaussian()))
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            prefixes ~ gwas_marker gwas_EA gwas_NEA meta.logOR meta.logOR.SE meta.Pval ~ id ea oa beta se p
            the SE that the p proves ~ snp ea nea Beta_fix SE_one SE_two P_gc ~ id ea oa beta se' se p
            a named SE that the values disprove ~ snp ea nea beta se beta_se_adj p ~ id ea oa beta se' se p
            the p that the SE proves ~ snp ea nea effect_x stderr_x p_a p_b ~ id ea oa beta se p' p
            an effect in two forms ~ snp ea nea Z_meta OR_meta Beta_meta SE_meta ~ id ea oa z or beta se
            the plain set beside a qualified one ~ snp ea nea logOdds_men se_men LogOR.Estimate StdErr(logOR) ~ id ea oa beta' se' beta se
            odds ratios called an effect ~ snp ea nea Effect SE P ~ id ea oa or se p
            odds ratios called beta ~ snp ea nea BETA SE P ~ id ea oa or se p
            logarithms called OR ~ snp ea nea OR SE P ~ id ea oa beta se p
            an SE on the ratio's scale ~ snp ea nea OR SE P ~ id ea oa or se*or p
            log10 p called p ~ snp ea nea z p ~ id ea oa z log
            glued limits ~ SNPid A1 A2 OR(A1) OR_95%CIlow OR_95%CIup ~ id ea oa or low high
            a score and its SD ~ snp ea nea U_STAT SQRT_V_STAT ~ id ea oa u 1/se
            a score and its variance ~ snp ea nea Score Var ~ id ea oa u 1/se2
            a t ~ snp ea nea t_stat ~ id ea oa z
            a score called T ~ snp ea nea T Beta_g SE_g P_g ~ id ea oa u beta se p
            a statistic that p proves ~ snp ea nea STAT P ~ id ea oa z p
            a sign and a chi-squared ~ snp ea nea Direction Chisq_gc ~ id ea oa sign z2
            an effect without its sign ~ snp ea nea beta se direction ~ id ea oa |beta| se sign
            a z without its sign ~ snp ea nea z effect_all se_all ~ id ea oa |z| beta se
            an effect named for allele 2 ~ snp A1 A2 Beta_A2 SE ~ id oa ea beta se
            a tested allele beside the pair ~ snp A1 A2 TestAllele beta se ~ id minor major ea beta se
            another allele without a name ~ snp effect_allele X7 beta se ~ id ea oa beta se
            a pair without names ~ snp effect_allele lesser greater beta se ~ id ea minor major beta se
            an rsID without a name ~ V3 ea nea beta se ~ id ea oa beta se
            """)
    void theWordsAndTheArithmeticFindTheColumns(String kind, String header, String cells) {
        Reading reading = read(Mapping.NONE, header, cells);

        assertThat(reading.rows()).hasSize(ROWS).first().asString().startsWith("rs0 NA NA G A ");
        assertThat(reading.z())
                .containsExactly(TRUTH.stream().mapToDouble(Truth::z).toArray(), within(2e-3));
        assertThat(reading.warningCodes()).doesNotContain("contradictory_rows", "p_at_odds");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            two results ~ snp ea nea beta_men se_men p_men beta_women se_women ~ id ea oa beta se p beta' se' ~ beta=beta_men se=se_men
            minor and major ~ snp major minor beta se ~ id oa ea beta se ~ effect_allele=minor
            unnamed alleles ~ snp alleleX alleleY beta se ~ id ea oa beta se ~ effect_allele=alleleX
            odds ratios or betas ~ snp ea nea Effect P ~ id ea oa or p ~ odds_ratio=Effect
            a logarithm that nothing proves ~ snp ea nea beta P ~ id ea oa beta -log ~ neg_log10_p=P
            an unsigned beta beside a signed z ~ snp ea nea beta se z ~ id ea oa |beta| se z ~ z=z
            twins ~ snp ea nea OR P OR P ~ id ea oa or p or p' ~ odds_ratio=@4 p=@5
            """)
    void whatIsAmbiguousIsAskedAboutAndThePastedAnswerReadsIt(String kind, String header, String cells, String answer) {
        List<String[]> pairs = Stream.of(answer.split(" ", -1))
                .map(pair -> pair.split("=", -1))
                .toList();
        Mapping mapping = Mapping.NONE;
        for (String[] pair : pairs) {
            mapping = mapping.with(pair[0], pair[1]);
        }

        assertThatThrownBy(() -> read(Mapping.NONE, header, cells))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(answer.contains("@") ? "=@" : "--column " + answer.replace(" ", " --column "));
        Reading answered = read(mapping, header, cells);
        assertThat(answered.rows()).first().asString().startsWith("rs0 NA NA G A ");
        assertThat(answered.z())
                .containsExactly(TRUTH.stream().mapToDouble(Truth::z).toArray(), within(2e-3));
    }

    @Property(seed = "1", tries = 40)
    void theOrderOfTheColumnsDecidesNothing(@ForAll long seed) {
        List<String> pairs = new ArrayList<>(List.of(
                "RSID_dbSNP=id",
                "TestedAllele=ea",
                "OtherAllele=oa",
                "Effect_gc=beta",
                "SE_raw=se'",
                "SE_gc=se",
                "HetPVal=p'",
                "MLOG10P=-log",
                "P_other=p'"));
        Collections.shuffle(pairs, new Random(seed));
        Reading reading = read(
                Mapping.NONE,
                String.join(" ", pairs).replaceAll("=\\S+", ""),
                String.join(" ", pairs).replaceAll("\\S+=", ""));

        assertThat(reading.description().columnList())
                .isEqualTo(
                        "id=RSID_dbSNP, effect_allele=TestedAllele, other_allele=OtherAllele, beta=Effect_gc, se=SE_gc, neg_log10_p=MLOG10P");
    }

    @Test
    void aTBecomesAZWithItsRowsDegreesOfFreedom() {
        // SciPy 1.17: norm.isf(t.sf(2, 10)).
        assertThat(Reading.of("snp t df", "a -2 10").z())
                .containsExactly(new double[] {-1.790409932268829}, within(1e-14));
    }

    @Test
    void aFrequencyIsTakenOnlyIfItIsTheEffectAlleles() {
        assertThat(Reading.of(
                                "snp effect_allele other_allele z ref_allele_freq MAF Freq_Effect_Allele_HRS",
                                "a G A 1 0.1 0.1 0.9")
                        .description()
                        .columns())
                .containsEntry("eaf", "Freq_Effect_Allele_HRS");
        assertThat(Reading.of("snp ref alt z ref_allele_freq", "a G A 1 0.1")
                        .description()
                        .has(Role.EAF))
                .isFalse();
    }

    private static Reading read(Mapping mapping, String header, String cells) {
        Stream<String> rows = TRUTH.stream()
                .map(truth -> Stream.of(cells.split(" ", -1)).map(truth::cell).collect(Collectors.joining(" ")));
        return Reading.of(mapping, Stream.concat(Stream.of(header), rows).toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({
        "log10(OR), 0.1, 1",
        "log2OR, 0.1, 1",
        "OR_log, 0.1, 1",
        "logit_OR, 0.1, 1",
        "exp(beta), 0.8, -1",
        "Exp(B), 0.8, -1"
    })
    void aTransformedEffectKeepsItsSign(String name, double value, double sign) {
        assertThat(Math.signum(Reading.of("snp ea oa " + name + " p", "a G A " + value + " 1e-9")
                        .z()[0]))
                .isEqualTo(sign);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "snp ea oa abs_z p; a G A 6.1 1e-9; has no signs",
                "snp ea oa |beta| p; a G A 0.1 1e-9; has no signs",
                "snp minor_allele major_allele risk_allele OR(minor) p; a G A A 0.8 1e-9; effect_allele=minor_allele",
                "snp protective_allele risk_allele OR(protective) p; a G A 0.8 1e-9; effect_allele=protective_allele"
            })
    void aSignThatTheHeaderPutsInDoubtIsAskedAbout(String header, String row, String saying) {
        assertThatThrownBy(() -> Reading.of(header, row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(saying);
    }

    @Test
    void aRiskAlleleThatProtectsIsDoubtedBesideOtherCandidates() {
        assertThat(Reading.of("snp A1 A2 risk_allele or p", "a G A A 0.8 1e-9").warningCodes())
                .contains("assumed_effect_allele");
        assertThat(Reading.of("snp A1 A2 risk_allele or p", "a G A A 1.2 1e-9").warningCodes())
                .isEmpty();
    }
}
