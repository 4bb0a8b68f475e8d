package org.replispark.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The report of a run with phenotypes, in a real browser. */
@Tag("slow")
class PhenotypeReportTest extends Workspace {
    private static final List<String> HOSTILE =
            List.of("</script><script>x(1)", "<img/src=x/onerror=x(2)>", "=1+1", "a'c&amp;<!--");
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

    /** Every phenotype has two loci of two variants each. Four in five are real, and a follow-up lacks one variant in ten. */
    private List<Object> studies(List<String> phenotypes, String... names) {
        SplittableRandom random = new SplittableRandom(5);
        List<Object> job = new ArrayList<>(List.of("--column", "phenotype=gene_id"));
        for (String name : names) {
            boolean isPrimary = name.equals(names[0]);
            List<String> lines =
                    new ArrayList<>(List.of("gene_id id chrom pos effect_allele other_allele beta se maf"));
            for (int row = 0; row < 4 * phenotypes.size(); row++) {
                int gene = row / 4;
                int position = 10_000 * (1 + gene / 22) + (row % 2) * 500 + (row % 4 / 2) * 2_000_000;
                double z = (isPrimary ? 7 + 3 * random.nextDouble() : (gene % 5 == 0 ? 0 : 4) + random.nextGaussian())
                        * (gene % 2 == 0 ? 1 : -1);
                if (isPrimary || random.nextInt(10) > 0) {
                    lines.add(String.format(
                            Locale.ROOT,
                            "%s chr%d_%d_G_A_b38 %2$d %3$d A G %.5f 0.05 %.3f",
                            phenotypes.get(gene),
                            1 + gene % 22,
                            position,
                            z / 20,
                            random.nextDouble(0.01, 0.5)));
                }
            }
            job.add(table(name + ".tsv", lines));
        }
        return job;
    }

    @Test
    void itDrawsPi1AndLeadsFromEachPhenotypeToItsLoci() {
        List<String> names = Stream.concat(
                        HOSTILE.stream(), IntStream.range(0, 120).mapToObj(gene -> "GENE" + gene))
                .toList();
        Path result = run(
                studies(names, "lung", "skin"),
                "--select-p",
                "5e-8",
                "--genes",
                write("genes.bed", "1\t1\t9000000\tBYSTANDER\n"));
        browser.open(result);

        Line cohort = Rows.of(result.resolve("cohorts.tsv")).get(0);
        String pi1 = String.format(Locale.ROOT, "%.2f", cohort.number("pi1"));
        assertThat(browser.text("#answer")).contains("π1 = " + pi1, "The loci are of 124 phenotypes");
        assertThat(browser.text(".results-text")).contains("lead pairs that skin has (of 248), π1 = " + pi1);
        assertThat(browser.texts("#pi1-table td"))
                .contains(cohort.text("n_found"), cohort.text("n_missing"))
                .anyMatch(cell -> cell.startsWith(pi1 + " ("));
        List<Double> pValues = leads(result).stream()
                .filter(row -> row.text("tested_as").equals("lead"))
                .map(row -> row.number("p_skin"))
                .filter(p -> p >= 0)
                .toList();
        assertThat(browser.drawn("#p-values-1 .bar", "[1]"))
                .isEqualTo(IntStream.range(0, 20)
                        .mapToObj(bin -> pValues.stream()
                                .filter(p -> (int) (20 * p) == bin)
                                .count())
                        .toList());
        assertThat(browser.drawn("#effects-1 .weak, #effects-1 .clear", ".length").stream()
                        .mapToLong(Long.class::cast)
                        .sum())
                .isEqualTo(cohort.count("n_found"));
        assertThat(browser.texts("#results th")).contains("Phenotype", "Nearest gene");
        assertThat(browser.texts("#manhattan .locus-label")).isNotEmpty().doesNotContain("BYSTANDER");

        for (String name : Stream.concat(HOSTILE.stream(), Stream.of("GENE1")).toList()) {
            browser.find("#phenotype-search").sendKeys(Keys.chord(Keys.CONTROL, "a"), name);
            assertThat(browser.texts("#phenotype-table td:first-child")).startsWith(name);
            browser.find("#phenotype-table tbody button").click();
            assertThat(browser.texts("#results td.phenotype")).containsExactly(name, name);
            assertThat(browser.text("#forest h3")).endsWith(" for " + name + " in each study");
            assertThat(browser.text("#regional h3")).endsWith(" for " + name);
            assertThat(browser.texts("#regional .members.primary path")).hasSize(2);
            assertThat(browser.copiedBy("#copy-table").get("text/plain").lines().skip(1))
                    .allMatch(line -> line.startsWith((name.startsWith("=") ? "'" : "") + name + "\t"));
        }
        browser.find("#only-phenotype").click();
        assertThat(browser.text("#results-note")).contains("all 248 loci");
        browser.find("#phenotype-search").sendKeys(Keys.chord(Keys.CONTROL, "a"), "GENE");
        browser.find("#phenotype-filter option[value='failed']").click();
        long failed = Rows.of(result.resolve("phenotypes.tsv")).stream()
                .filter(row -> row.text("phenotype").startsWith("GENE")
                        && row.count("loci_tested") > 0
                        && row.count("loci_replicated") == 0)
                .count();
        assertThat(browser.text("#phenotype-note")).startsWith(failed + " found among all 124");
        browser.assertQuiet();
    }

    @Test
    void twentyThousandPhenotypesAllLeadToALocusInUnderTenMegabytes() {
        List<String> names = IntStream.range(0, 20_000)
                .mapToObj(gene -> String.format(Locale.ROOT, "ENSG%011d", gene))
                .toList();
        Path result = run(studies(names, "lung", "skin"), "--select-p", "5e-8", "--parquet-only");
        browser.open(result, 10_000_000);

        assertThat(browser.text("#phenotype-note")).contains("all 20,000 phenotypes");
        // Sorted by their leads, any phenotype without one would come last.
        browser.find("#phenotype-table th:nth-child(2) button").click();
        browser.find("#phenotype-table th:nth-child(2) button").click();
        assertThat(browser.texts("#phenotype-table td:nth-child(2)"))
                .isNotEmpty()
                .allMatch(lead -> lead.startsWith("chr"));
        browser.find("#phenotype-search").sendKeys("ENSG00000019999.7");
        browser.find("#phenotype-table tbody button").click();
        assertThat(browser.text("#results-note")).startsWith("ENSG00000019999 has 2 loci");
        assertThat(browser.text("#forest h3")).contains("ENSG00000019999");
    }

    @Test
    void itHoldsUpWithFewLeadsWithManyCohortsAndWithoutAPrimary() {
        List<String> names = IntStream.range(0, 40).mapToObj(gene -> "g" + gene).toList();

        browser.open(run(studies(names.subList(0, 6), "lung", "skin"), "--one-lead"));
        assertThat(browser.text("#pi1")).contains("too few leads", "No π1 is given for skin");
        assertThat(browser.shows("#p-values-1")).isFalse();

        browser.open(run(studies(names, "p", "a", "b", "c", "d", "e", "f", "g", "h", "i"), "--gamma", "1,2"));
        assertThat(browser.text("#answer")).contains("In 9 studies, π1 is ");
        browser.find("#pi1-cohort option[value='9']").click();
        assertThat(browser.texts("#pi1-plots h3")).containsExactly("P-values in i", "Effects in i");

        browser.open(run(studies(names, "lung", "skin"), "--no-primary"));
        assertThat(browser.shows("#pi1")).isFalse();
        browser.find("#phenotype-table tbody button").click();
        assertThat(browser.texts("#results td.phenotype").stream().distinct()).hasSize(1);
    }
}
