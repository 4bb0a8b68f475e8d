package org.replispark.sumstats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.testing.Textbook;

/** Each check, on a null study that has one fault, and on the same study without it. */
class StudyChecksTest {

    @Test
    void aCleanStudyRaisesNothing() {
        Reading clean = study(z -> z + " 1 " + p(z));
        assertThat(clean.warningCodes()).isEmpty();
        // The median of 5,000 squares has a standard error of 3.3%.
        assertThat(clean.profile().inflation()).isCloseTo(1, within(0.14));
    }

    @Test
    void inflation() {
        assertThat(study(z -> 1.5 * z + " 1 " + p(1.5 * z)).warningCodes()).containsExactly("inflation");
    }

    /** Each step is how far apart the 5,000 variants are, in runs of 500 whose starts are 10 Mb apart. */
    @ParameterizedTest
    @CsvSource({"20000, 5000, true", "1000, 5000, false", "20000, 4000, false"})
    void inflationIsExpectedOfRegionsAndLookUps(int step, int variants, boolean warns) {
        SplittableRandom random = new SplittableRandom(1);
        Stream<String> rows = IntStream.range(0, variants)
                .mapToObj(i ->
                        "1 " + (1 + i / 500 * 10_000_000 + i % 500 * step) + " A G " + 1.5 * random.nextGaussian());

        assertThat(Reading.of(Stream.concat(Stream.of("chr pos ea nea z"), rows).toArray(String[]::new))
                        .warningCodes()
                        .contains("inflation"))
                .isEqualTo(warns);
    }

    @Test
    void deflation() {
        assertThat(study(z -> 0.1 * z + " 1 NA").warningCodes()).containsExactly("deflation");
    }

    @Test
    void oddsRatiosGivenAsBetas() {
        assertThat(study(z -> Math.exp(0.1 * z) + " 0.1 NA").warningCodes()).containsExactly("not_centred");
    }

    /** A cut at p < 0.5 leaves many weak results, and yet doubles the chance that a null row is significant. */
    @Test
    void aFileCutAtAMildPValue() {
        Reading cut = study(z -> (Math.abs(z) > 0.6745 ? String.valueOf(z) : "NA") + " 1 NA");
        assertThat(cut.warningCodes()).contains("no_weak_signals").doesNotContain("inflation");
    }

    @Test
    void aFileFilteredToItsHits() {
        Reading hits = study(z -> z + Math.signum(z) * 5 + " 1 NA");
        assertThat(hits.warningCodes()).containsExactly("no_weak_signals");
        assertThat(StudyChecks.of(
                        "s", hits.description(), hits.counts(), hits.profile(), StudyChecks.Use.PRIMARY_TOP_HITS))
                .isEmpty();
    }

    @Test
    void pAtOddsWithBetaOverSe() {
        assertThat(study(z -> z + " 1 " + p(z) / 2).warningCodes()).containsExactly("p_at_odds");
    }

    @Test
    void mostlyEmptyRows() {
        assertThat(study(z -> Math.abs(z * 1000) % 1 < 0.9 ? "NA NA NA" : z + " 1 NA")
                        .warningCodes())
                .containsExactly("few_usable_rows");
    }

    @Test
    void someMalformedRows() {
        assertThat(study(z -> z + (z > 3 ? " -1 " : " 1 ") + p(z)).warningCodes())
                .containsExactly("malformed_rows");
    }

    private static double p(double z) {
        return 2 * Textbook.tail(Math.abs(z));
    }

    private static Reading study(DoubleFunction<String> betaSeAndP) {
        SplittableRandom random = new SplittableRandom(1);
        List<String> lines = new ArrayList<>(List.of("id ea nea beta se p"));
        for (int i = 0; i < 5000; i++) {
            lines.add("v" + i + " A G " + betaSeAndP.apply(random.nextGaussian()));
        }
        return Reading.of(lines.toArray(new String[0]));
    }

    @Test
    void oneStrongRowThatContradictsItselfOrAHandfulOfWeakOnes() {
        assertThat(withRows("x A G 8 1 0.5").warningCodes()).containsExactly("contradictory_rows");
        assertThat(withRows("x A G 0.1 1 1e-30").warningCodes()).containsExactly("contradictory_rows");
        assertThat(withRows("x A G 4.0 1.0 0.9\n".repeat(4)).warningCodes()).isEmpty();
        assertThat(withRows("x A G 4.0 1.0 0.9\n".repeat(5)).warningCodes()).containsExactly("contradictory_rows");
    }

    @Test
    void roundingAndFloorsAreNoContradiction() {
        assertThat(withRows(
                                "x A G 0.05 0.01 1e-20\nx A G 60.0 1.00 1e-308\nx A G 30.0 1.00 2.2e-16\nx A G 9.0 1.00 0.0000")
                        .warningCodes())
                .isEmpty();
    }

    @Test
    void oneSignedZScoresGetEveryCauseThatFitsAndNoOther() {
        String cut = advice(study(z -> Math.abs(z) + 4 + " 1 " + p(Math.abs(z) + 4)), StudyChecks.Use.TESTED);
        assertThat(cut)
                .contains("allele that raises the trait, which is harmless", "cut to its hits", "lost their signs")
                .doesNotContain("odds");
        assertThat(advice(study(z -> Math.exp(0.1 * z) + " 0.1 NA"), StudyChecks.Use.TESTED))
                .contains("odds ratios were given as betas");
    }

    @Test
    void aTableOfRiskAllelesIsOnlyCalledFiltered() {
        Reading table = Reading.of("snp risk_allele or p", "a G 1.2 1e-9\n".repeat(60));
        assertThat(advice(table, StudyChecks.Use.OPEN))
                .contains("--primary-tests")
                .doesNotContain("dds ratio");
    }

    private static String advice(Reading reading, StudyChecks.Use use) {
        return StudyChecks.of("s", reading.description(), reading.counts(), reading.profile(), use)
                .toString();
    }

    /** A sound study, and then some more rows. */
    private static Reading withRows(String more) {
        return Reading.of(
                "id ea nea beta se p", "a A G 1.000 1.000 0.3173\nb A G -0.500 1.000 0.6171\n".repeat(200), more);
    }
}
