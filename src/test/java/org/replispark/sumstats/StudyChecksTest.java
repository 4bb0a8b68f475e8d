package org.replispark.sumstats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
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

    @Test
    void deflation() {
        assertThat(study(z -> 0.1 * z + " 1 NA").warningCodes()).containsExactly("deflation");
    }

    @Test
    void oddsRatiosGivenAsBetas() {
        assertThat(study(z -> Math.exp(0.1 * z) + " 0.1 NA").warningCodes()).containsExactly("not_centred");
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
        assertThat(study(z -> z + (z > 3 ? " 0 " : " 1 ") + p(z)).warningCodes())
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
}
