package org.replispark.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The reports, in a real browser. */
class ReportTest extends Workspace {
    private static Browser browser;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void whatIsPlottedIsWhatTheTablesHoldInEachSetting() {
        Path result = run("--studies", SAMPLE, "--q", "0.2,0.5", "--gamma", "2,4");
        browser.open(result);
        List<Line> estimates = Rows.of(result.resolve("pi0.tsv"));
        for (int setting : new int[] {0, 3}) {
            Line estimate = estimates.get(setting);
            List<Line> rows = variants(result).stream()
                    .filter(row -> row.agrees(estimate, "q", "gamma") && row.number("p_lfc") >= 0)
                    .toList();
            browser.find("#setting option[value='" + setting + "']").click();

            String ecdf = "#ecdf-" + setting;
            assertThat(number(ecdf + " .lfc-intercept", "[0][1]")).isEqualTo(1 - estimate.number("pi0_lfc"));
            assertThat(number(ecdf + " .rand-intercept", "[0][1]")).isEqualTo(1 - estimate.number("pi0_rand"));
            for (String kind : List.of("lfc", "rand")) {
                double share = (double) rows.stream()
                                .filter(row -> row.number("p_" + kind) <= 0.3)
                                .count()
                        / rows.size();
                assertThat(number(ecdf + " ." + kind, ".find(([t]) => t === 0.3)[1]"))
                        .isEqualTo(share);
                assertThat(number("#by-lambda ." + kind, ".find(([lambda]) => lambda === 0.5)[1]"))
                        .isEqualTo(estimate.number("pi0_" + kind));
            }
            assertThat(number("#monte-carlo .exact", "[0][0]")).isEqualTo(estimate.number("pi0_rand"));
            assertThat(numbers("#monte-carlo .bar", "[2]").stream()
                            .mapToDouble(Double::doubleValue)
                            .sum())
                    .isEqualTo(100_000);
            assertVariantPlots(rows);
            assertThat(browser.texts(".card").get(setting))
                    .contains(String.format(
                            Locale.ROOT,
                            "%.1f%%",
                            100
                                    * Rows.of(result.resolve("summary.tsv"))
                                            .get(setting)
                                            .number("share")));
        }
        browser.assertQuiet();
    }

    private static void assertVariantPlots(List<Line> rows) {
        List<Double> heights = rows.stream()
                .map(row -> row.number("neg_log10_p_replication"))
                .sorted(Comparator.reverseOrder())
                .toList();
        List<Double> replicated = heights.subList(
                0, (int) rows.stream().filter(row -> row.is("replicated")).count());
        assertThat(numbers("#manhattan .replicated path", "[1]")).containsExactlyInAnyOrderElementsOf(replicated);
        assertThat(numbers("#manhattan .other path", "[1]")).hasSize(heights.size() - replicated.size());
        assertThat(number("#manhattan .threshold", "[0][1]")).isEqualTo(replicated.get(replicated.size() - 1));
        List<Double> ranks = numbers("#qq .observed path", "[2]");
        assertThat(numbers("#qq .observed path", "[1]"))
                .isNotEmpty()
                .isEqualTo(ranks.stream()
                        .map(rank -> heights.get(rank.intValue() - 1))
                        .toList());
    }

    @Test
    void sortingSearchingChoosingHoveringAndDownloading() throws InterruptedException {
        Path result = run("--studies", SAMPLE);
        browser.open(result);
        List<Line> loci = Rows.of(result.resolve("loci.tsv"));
        Map<String, Line> byId =
                variants(result).stream().collect(Collectors.toMap(row -> row.text("id"), Function.identity()));
        List<String> bySignificance = loci.stream()
                .sorted(Comparator.comparingDouble(row -> -row.number("neg_log10_p_replication")))
                .map(row -> row.text("lead_id"))
                .toList();
        assertThat(column(1)).isEqualTo(bySignificance);

        browser.find("#results th:nth-child(2) button").click();
        assertThat(column(1))
                .isEqualTo(loci.stream().map(row -> row.text("lead_id")).toList());
        browser.find("#results th:nth-child(2) button").click();
        assertThat(column(3).get(0)).isEqualTo(Integer.toString(loci.size()));

        browser.find("#unit option[value=variants]").click();
        Line incomplete = column(1).stream()
                .map(byId::get)
                .filter(row -> row.count("n_studies") == 6)
                .findFirst()
                .orElseThrow();
        browser.find("#results tbody tr:nth-child(" + (column(1).indexOf(incomplete.text("id")) + 1) + ") td")
                .click();
        assertThat(browser.text("#z-scores h3")).endsWith(incomplete.text("id"));
        assertThat(browser.texts("#z-scores .missing")).containsExactly("missing");
        assertThat(numbers("#z-scores .follow-up path", "[0]"))
                .isEqualTo(incomplete.cells().keySet().stream()
                        .filter(name -> name.startsWith("z_"))
                        .map(incomplete::number)
                        .filter(z -> !z.isNaN())
                        .toList());

        browser.find("#search").sendKeys("chr" + incomplete.text("chrom") + ":" + incomplete.text("pos"));
        assertThat(column(1)).containsExactly(incomplete.text("id"));
        browser.pointAt("#manhattan .replicated path:last-child");
        assertThat(browser.text("#tooltip")).startsWith(bySignificance.get(0));

        browser.saveDownloadsIn(folder);
        browser.find("#qq .download").click();
        for (int waited = 0; waited < 100 && !Files.exists(folder.resolve("qq.svg")); waited++) {
            Thread.sleep(100);
        }
        assertThat(Rows.text(folder.resolve("qq.svg")))
                .startsWith("<svg xmlns=")
                .contains("Expected");
        browser.assertQuiet();
    }

    @Test
    void hostileNamesShowAsText() {
        List<String> names = List.of(
                "</script><script>alert(1)</script>", "<img src=x onerror=alert(2)>", "a\"b'c&amp;<!--", "=1+1");
        List<String> lines = new ArrayList<>(List.of("id\tchr\tpos\tz\tcohort"));
        names.forEach(study ->
                names.forEach(id -> lines.add(id + "\t1\t" + (1 + 1_000_000 * names.indexOf(id)) + "\t6\t" + study)));
        Path result = run(
                "--table",
                write("<b>.tsv", String.join("\n", lines)),
                "--study-column",
                "cohort",
                "--primary",
                names.get(0));

        browser.open(result);

        assertThat(column(1)).isEqualTo(names);
        assertThat(browser.text("#studies")).contains(names);
        assertThat(browser.text("#command")).contains("<b>.tsv");
        assertThat(browser.texts("img, b")).isEmpty();
        assertThat(Rows.results(result).values())
                .noneMatch(table -> table.matches("(?sm).*(^|\t)\"?[=@].*"))
                .anyMatch(table -> table.contains("\t'=1+1\t"));
    }

    @Test
    void itMakesSenseWithNothingSelectedOrNothingReplicated() {
        browser.open(run(study("weak", "x 1 1 A G 0.1"), study("f", "x 1 1 A G 0.5")));
        assertThat(browser.text(".card")).contains("No variant of the primary study is selected");
        assertThat(browser.texts("figure svg")).isEmpty();

        browser.open(run(study("strong", "x 1 1 A G 9"), folder.resolve("f.tsv")));
        assertThat(browser.text(".card")).contains("0\nvariants are declared replicated", "1 of 1 follow-up study");
        assertThat(browser.text("#manhattan")).contains("no variant is");
        assertThat(column(1)).containsExactly("x");
    }

    @Test
    void itMakesSenseWithoutPositionsOrWithoutAPrimary() {
        List<Path> files =
                List.of(table("a.tsv", "snp z", "rs1 9", "rs2 8"), table("b.tsv", "snp z", "rs1 9", "rs2 -1"));
        browser.open(run(files));
        assertThat(browser.text("#manhattan")).contains("no positions");
        assertThat(column(1)).containsExactly("rs1", "rs2");

        browser.open(run(files, "--no-primary"));
        assertThat(browser.text("#answer")).contains("no estimate of π0");
        assertThat(browser.texts("#share, #stability")).isEmpty();
    }

    @Test
    void itMakesSenseWith48Studies() {
        browser.open(run("--studies", generate("--studies", 48, "--variants", 600), "--gamma", "2,20"));
        assertThat(browser.texts("#studies tbody tr")).hasSize(48);
        assertThat(browser.texts("#correlations .cell")).hasSize(48 * 47 / 2);
    }

    @Test
    void itStaysUnderFiveMegabytesWithManySettingsAndStudies() {
        String gammas = IntStream.rangeClosed(1, 20).mapToObj(Integer::toString).collect(Collectors.joining(","));
        Path result = run(
                "--studies",
                generate("--studies", 48, "--variants", 300, "--signals", 1),
                "--q",
                "0.5,1",
                "--gamma",
                gammas,
                "--repetitions",
                100);
        assertThat(result.resolve("report.html").toFile().length()).isBetween(2_000_000L, 5_000_000L);
    }

    @Test
    void theSimulationReportDrawsTheFourFiguresAndTheTables() {
        Path result = fresh();
        Outcome.of("simulate", "--paper", "--repetitions", 20, "--out", result).succeeded();
        browser.open(result);

        List<Double> exact = Rows.of(result.resolve("figure3.tsv")).stream()
                .filter(row -> row.text("p_values").equals("rand"))
                .map(row -> row.number("exact_mean"))
                .toList();
        assertThat(numbers("#figure3 .rand path", "[1]")).containsExactlyInAnyOrderElementsOf(exact);
        assertThat(number("#figure1-null .lfc", "[100][1]"))
                .isEqualTo(Rows.of(result.resolve("figure1.tsv")).get(100).number("cdf_lfc"));
        assertThat(number("#figure2 .rand", "[250][0]"))
                .isEqualTo(Rows.of(result.resolve("figure2.tsv")).get(249).number("p_rand"));
        assertThat(number("#figure4 .lfc", "[0][1]"))
                .isEqualTo(Rows.of(result.resolve("figure4.tsv")).get(0).number("exact_mean"));
        assertThat(browser.texts("table.paper")).hasSize(6).first().asString().contains("0.71623177");
        assertThat(browser.text("#answer")).contains("80 of 80");

        Path own = fresh();
        Outcome.of("simulate", "--model", "t", "--ld", "0,0.5", "--procedures", "--repetitions", 20, "--out", own)
                .succeeded();
        browser.open(own);
        assertThat(browser.texts("#procedures tbody tr")).hasSize(40);
    }

    private static List<String> column(int number) {
        return browser.texts("#results tbody td:nth-child(" + number + ")");
    }

    private static List<Double> numbers(String selector, String path) {
        // Through text, since WebDriver's own numbers are cut to 15 digits.
        return browser.drawn(selector, path + ".toString()").stream()
                .map(value -> Double.valueOf(value.toString()))
                .toList();
    }

    private static double number(String selector, String path) {
        return numbers(selector, path).get(0);
    }
}
