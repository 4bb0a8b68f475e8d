package org.replispark.analysis.loci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** π1 in a run, on studies whose answers follow from counting. */
class CohortPi1Test extends Workspace {
    private static final int LEADS = 200;

    /** The first 160 leads are common. Of them every fourth has p = 0.84, and the others are strong; one in ten is opposed. */
    private static double followUpZ(int lead) {
        return (lead % 4 == 0 ? 0.2 : 4) * (lead % 10 == 0 ? -1 : 1);
    }

    private static String[] rows(IntPredicate has, IntToDoubleFunction z) {
        return IntStream.range(0, LEADS)
                .filter(has)
                .mapToObj(lead -> "rs" + (lead + 1) + " 1 " + (lead + 1) * 1_000_000 + " A G " + z.applyAsDouble(lead))
                .toArray(String[]::new);
    }

    @Test
    void itStandsBesideTheSignsAndTheMissingLeadsAndIsWithheldWhereItWouldMislead() {
        List<String> primary = new ArrayList<>(List.of(HEADER + " maf"));
        String[] leads = rows(lead -> true, lead -> 7);
        IntStream.range(0, LEADS).forEach(lead -> primary.add(leads[lead] + (lead < 160 ? " 0.3" : " 0.02")));
        Path result = fresh();

        Outcome outcome = Outcome.of(
                        "run",
                        table("primary.tsv", primary),
                        study("full", rows(lead -> lead < 160, CohortPi1Test::followUpZ)),
                        study("cut", rows(lead -> lead < 160 && lead % 4 != 0 && lead != 1, CohortPi1Test::followUpZ)),
                        study("dozen", rows(lead -> lead < 12, CohortPi1Test::followUpZ)),
                        study("strong", rows(lead -> true, lead -> 5)),
                        "--select-p",
                        "5e-8",
                        "--out",
                        result)
                .succeeded();

        List<Line> cohorts = Rows.of(result.resolve("cohorts.tsv"));
        assertThat(cohorts.stream()
                        .map(row -> row.joined(
                                "study",
                                "pi1",
                                "pi1_caution",
                                "same_direction",
                                "n_missing",
                                "maf_found",
                                "maf_missing")))
                .containsExactly(
                        "full 0.5 NA 144 40 0.3 0.02",
                        "cut NA cut_at_p 111 81 0.3 0.3",
                        "dozen 0.5 few_leads 10 188 0.3 0.3",
                        "strong 1 NA 200 0 0.3 NA");
        // R: 1 - 2 * binom.test(40, 160)$conf.int
        assertThat(cohorts.get(0).number("pi1_low")).isCloseTo(0.35100386309, within(1e-9));
        assertThat(outcome.out().replaceAll("\\s+", " "))
                .containsPattern("full 0.50 \\(0.35 to 0.63\\) \\S+ 90% 40 0.020 0.30 strong 1.00")
                .contains(
                        "No pi1 is given for cut: results that are cut",
                        "No pi1 is given for dozen, with under 50 of the leads.");
        assertThat(Rows.text(result.resolve("report.html")))
                .contains(
                        "Among the 160 lead variants that full has (of 200), π1",
                        "and 144 (90%) have the same direction of effect. The 40 that are missing have a median minor allele frequency of 0.020, against 0.30 for the others.");
    }
}
