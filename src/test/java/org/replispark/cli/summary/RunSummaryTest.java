package org.replispark.cli.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** What is printed must be what the result files hold, in the order of the run's question. */
class RunSummaryTest extends Workspace {
    private static final String LOCI_SAMPLE = "sample-loci/studies.tsv";

    private String printedBy(Path out, Object... arguments) {
        return Outcome.of("run", List.of(arguments), "--out", out).succeeded().out();
    }

    /** The table's rows, each with single spaces between its cells. */
    private static List<String> tableOf(String printed) {
        return printed.lines()
                .takeWhile(line -> !line.isEmpty())
                .skip(1)
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void severalSettingsAreOneTableThatHasTheFilesNumbersAndExplainsEachEstimate() {
        Path out = fresh();
        String printed =
                printedBy(out, "--studies", SAMPLE, "--q", "0.2,0.5", "--gamma", "2,4", "--lambda", "0.25,0.5");

        List<Rows.Line> summary = Rows.of(out.resolve("summary.tsv"));
        List<Rows.Line> estimates = Rows.of(out.resolve("pi0.tsv"));
        List<String> expected =
                new ArrayList<>(List.of("q gamma lambda tested replicate share pi0 pi0 LFC tested replicate"));
        for (int row = 0; row < estimates.size(); row++) {
            Rows.Line pi0 = estimates.get(row);
            Rows.Line setting = summary.get(row / 2);
            expected.add(String.format(
                    Locale.ROOT,
                    "%s %s %.0f%% %.2f %.2f %s",
                    pi0.joined("q", "gamma", "lambda"),
                    setting.joined("m", "replicated"),
                    100 * setting.number("share"),
                    pi0.number("pi0_rand"),
                    pi0.number("pi0_lfc"),
                    setting.joined("loci_tested", "loci_replicated")));
        }
        assertThat(tableOf(printed)).hasSize(9).isEqualTo(expected);
        assertThat(printed.replaceAll("\\s+", " "))
                .contains(
                        "least favourable configuration",
                        "exceed lambda",
                        "A pi0 above 1 means",
                        "1 - pi0 can be far below")
                .contains("call for caution (strong heterogeneity)")
                .doesNotContain("No selection was given");
        assertThat(printed.lines()).allMatch(line -> line.length() <= 100);
    }

    @Test
    void thePapersSelectionPutsPi0FirstAndIsNeverMadeInSilence() {
        assertThat(printedBy(fresh(), "--studies", SAMPLE).replaceAll("\\s+", " "))
                .containsSubsequence(
                        "variants replicate",
                        "pi0",
                        "LFC",
                        "quote the randomized pi0",
                        "loci replicate",
                        "No selection was given",
                        "--q 0.2",
                        "--select-p 5e-8",
                        "Each cohort")
                .doesNotContain("above 1");
    }

    @Test
    void aSelectionByPValuePutsTheLociFirst() {
        assertThat(printedBy(fresh(), "--studies", LOCI_SAMPLE, "--select-p", "5e-8"))
                .containsSubsequence("loci replicate", "pi0", "Each cohort")
                .doesNotContain("LFC", "No selection was given");
    }

    @Test
    void aSettingThatSelectsNothingKeepsItsRowAndSaysWhy() {
        String printed = printedBy(
                fresh(),
                study("p", "x 1 1 A G 6", "y 2 1 A G 6"),
                study("f", "x 1 1 A G 5"),
                "--select-p",
                "1e-20,5e-8");

        assertThat(tableOf(printed))
                .containsExactly(
                        "p gamma selected tested replicate pooled tested replicate pi0",
                        "1e-20 1 0 0 0 0 0 0 NA",
                        "5e-8 1 2 1 1 1 1 1 NA");
        assertThat(printed).contains("No variant of the primary study is selected at p <= 1e-20");
    }

    @Test
    void thePi0ThatSharedSamplesVoidIsNotTheOneToQuote() {
        Path overlap = table("overlap.tsv", "study1 study2 r", "study2 study3 0.3");

        assertThat(printedBy(fresh(), "--studies", LOCI_SAMPLE, "--overlap", overlap)
                        .replaceAll("\\s+", " "))
                .containsSubsequence("randomized p-values (unreliable", "Without randomizing", "quote this one")
                .doesNotContain("quote the randomized");
    }

    @Test
    void onlyAPi0ThatIsPrintedIsExplained() {
        Path out = fresh();
        String printed = printedBy(out, "--studies", SAMPLE, "--select-p", "1e-4", "--gamma", "4,6");

        assertThat(Rows.of(out.resolve("pi0.tsv"))).anyMatch(row -> row.number("pi0_lfc") > 1.01);
        assertThat(printed).doesNotContain("above 1");
    }

    @Test
    void variantsWithoutPositionsAreCountedOnceAndNotAsLoci() {
        Path primary = table("p.tsv", "id z", "x 6", "y 7");
        Path followUp = table("f.tsv", "id z", "x 5", "y 0");

        assertThat(printedBy(fresh(), primary, followUp, "--q", "0.2")).containsOnlyOnce("1 of 2 variants replicates");
        assertThat(printedBy(fresh(), primary, followUp, "--select-p", "1e-10,5e-8")
                        .lines()
                        .findFirst())
                .get()
                .asString()
                .containsOnlyOnce("variants")
                .doesNotContain("loci");
    }
}
