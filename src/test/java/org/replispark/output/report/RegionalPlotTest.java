package org.replispark.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Plink;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The report of a run with a reference panel, in a real browser. PLINK gives the r² by which the variants must be coloured. */
@Tag("slow")
class RegionalPlotTest extends Workspace {
    private static final Path PANEL = Path.of("sample-ld", "panel");

    @Test
    void itColoursEveryVariantByItsLdAndNamesEachProxy() {
        Path genes =
                write("genes.bed", Rows.text(Path.of("sample-ld", "genes.bed")).replace("SYN", "<b>"));
        Path result = run(
                "--studies",
                Path.of("sample-ld", "studies.tsv"),
                "--select-p",
                "5e-8",
                "--ld",
                PANEL,
                "--genes",
                genes);
        Rows.Line lead = leads(result).stream()
                .filter(row -> !row.text("proxy_study2").equals("NA"))
                .findFirst()
                .orElseThrow();
        Path pairs = new Plink(folder)
                .run(
                        "pairs",
                        "--bfile",
                        PANEL,
                        "--r2",
                        "dprime",
                        "--ld-snp",
                        lead.text("lead_id"),
                        "--ld-window",
                        9999,
                        "--ld-window-kb",
                        500,
                        "--ld-window-r2",
                        0);
        Map<Long, List<Double>> expected = Plink.table(Plink.with(pairs, ".ld")).stream()
                .collect(Collectors.groupingBy(
                        pair -> 2 * Math.min(4, (long) (5 * pair.number("R2"))),
                        Collectors.mapping(pair -> pair.number("BP_B"), Collectors.toList())));
        String proxy = lead.text("proxy_study2") + " (r² = "
                + String.format(Locale.ROOT, "%.2f", lead.number("proxy_r2_study2")) + ")";
        try (Browser browser = new Browser()) {
            browser.open(result);
            browser.find("#search").sendKeys(lead.text("lead_id"));
            assertThat(expected)
                    .hasSize(5)
                    .allSatisfy(
                            (tenths, positions) -> assertThat(browser.drawn("#regional .ld-" + tenths + " path", "[0]"))
                                    .map(position -> ((Number) position).doubleValue())
                                    .isEqualTo(positions));
            assertThat(browser.texts("#regional .proxies path")).hasSize(1);
            assertThat(browser.texts("#regional .genes text"))
                    .hasSizeGreaterThan(1)
                    .anyMatch(name -> name.contains(lead.text("gene")));
            assertThat(browser.texts("#forest .proxy path")).hasSize(1);
            assertThat(browser.text("#forest figcaption")).contains("study2: " + proxy);
            assertThat(browser.copiedBy("#copy-table").get("text/plain")).contains(proxy);
            assertThat(browser.text("#records")).contains("By proxy");
            assertThat(browser.texts("#effects-1 .by-proxy path, #frequencies-1 .by-proxy path"))
                    .isNotEmpty();
            browser.assertQuiet();
        }
    }
}
