package org.replispark.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.replispark.testing.Rows.Line;

/** Rows of pi0.tsv as a separate SciPy implementation of the method gives them for the reference data. */
public record ExpectedPi0(List<Line> rows) {

    public static ExpectedPi0 of(String data, String primary, String direction) {
        return new ExpectedPi0(Rows.of(Prerequisites.shared("expected/" + data + "-pi0.tsv")).stream()
                .filter(row -> row.text("primary").equals(primary)
                        && row.text("direction").equals(direction))
                .toList());
    }

    /** Counts exactly, estimates within 1e-9, and Monte Carlo within 5 standard errors of the exact values. */
    public void assertMatches(Path result) {
        List<Line> actual = Rows.of(result.resolve("pi0.tsv"));
        assertThat(actual).isNotEmpty().hasSameSizeAs(rows);
        for (int i = 0; i < rows.size(); i++) {
            Line got = actual.get(i);
            Line want = rows.get(i);
            for (String column : List.of(
                    "q", "gamma", "lambda", "n_primary", "n_selected", "m", "pi0_lfc", "pi0_rand", "pi0_rand_sd")) {
                assertThat(got.number(column))
                        .as("%s of %s", column, want)
                        .isCloseTo(want.number(column), within(1e-9));
            }
            double sd = want.number("pi0_rand_sd");
            double meanError = sd / Math.sqrt(got.number("repetitions"));
            assertThat(got.number("pi0_rand_mc")).isCloseTo(want.number("pi0_rand"), within(5 * meanError + 1e-9));
            assertThat(got.number("pi0_rand_mc_sd")).isCloseTo(sd, within(5 * meanError / Math.sqrt(2) + 1e-9));
            // The count of draws is whole, and one more of them moves the estimate by 2/m.
            double slack = 0.05 * sd + 2 / want.number("m");
            assertThat(got.number("pi0_rand_mc_low")).isCloseTo(want.number("pi0_rand") - 1.96 * sd, within(slack));
            assertThat(got.number("pi0_rand_mc_high")).isCloseTo(want.number("pi0_rand") + 1.96 * sd, within(slack));
        }
    }
}
