package org.replispark.analysis.loci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.replispark.testing.Prerequisites.shared;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Textbook;
import org.replispark.testing.Workspace;

/** The replication table of a paper. */
class LociTest extends Workspace {
    private static final String EFFECTS = "id chrom pos effect_allele other_allele beta se eaf n";

    /** The expected values are a separate SciPy implementation's, which agree with metafor, winnerscurse and radjust. */
    @Test
    void theLdlLociCohortsAndSummary() {
        Path result = run(
                "--studies",
                shared("data/ldl/studies.tsv"),
                "--select-p",
                "5e-8",
                "--gamma",
                "1,2",
                "--genes",
                shared("data/genes/protein-coding.GRCh37.bed.gz"));

        for (String name : List.of("leads", "cohorts", "summary")) {
            List<Line> expected = Rows.of(shared("expected/ldl-" + name + ".tsv"));
            List<Line> found = Rows.of(result.resolve(name + ".tsv"));
            assertThat(found).hasSameSizeAs(expected);
            for (int row = 0; row < found.size(); row++) {
                assertAgrees(found.get(row), expected.get(row));
            }
        }
    }

    @Test
    void theLdlLociByAdaFisher() {
        Path out = fresh();

        Outcome outcome = Outcome.of(
                        "run",
                        "--studies",
                        shared("data/ldl/studies.tsv"),
                        "--select-p",
                        "5e-8",
                        "--gamma",
                        "1,2",
                        "--adjust",
                        "adafisher",
                        "--out",
                        out)
                .succeeded();

        List<Line> expected = Rows.of(shared("expected/ldl-leads.tsv"));
        assertThat(leads(out))
                .zipSatisfy(
                        expected,
                        (got, want) -> assertThat(got.number("p_adjusted"))
                                .isCloseTo(want.number("p_adjusted_adafisher"), withinPercentage(0.1)));
        assertThat(outcome.out())
                .containsPattern("tested +replicate .*\n.*\n +5e-8 +2 +12 +7 ")
                .doesNotContain("unreliable");
        attempt("--studies", SAMPLE, "--no-primary", "--adjust", "adafisher").refused("direction fixed in advance");
    }

    @Test
    void aShareIsPutInWordsOnlyWhereItAddsToTheCount() {
        Path weak = study(
                "weak",
                IntStream.rangeClosed(1, 20)
                        .mapToObj(i -> "rs" + i + " " + i + " 1 A G " + (i <= 2 ? 6 : 1))
                        .toArray(String[]::new));
        Path against = study(
                "against",
                IntStream.rangeClosed(1, 20)
                        .mapToObj(i -> "rs" + i + " " + i + " 1 A G " + (i <= 2 ? 6 : -1))
                        .toArray(String[]::new));
        Path primary = write("p.tsv", Rows.text(weak).replaceAll("\\t[16]\n", "\t9\n"));

        assertThat(attempt(primary, weak, "--q", 1).succeeded().out().replace('\n', ' '))
                .contains(
                        "2 of 20 loci replicate in weak (selected without a threshold).",
                        "About 100% of the 20 loci tested",
                        "with 95% confidence.");
        assertThat(attempt(primary, against, "--q", 1).succeeded().out())
                .startsWith("2 of 20 loci replicate")
                .doesNotContain("About", "%", "no sign");
    }

    private static void assertAgrees(Line got, Line want) {
        want.cells().forEach((column, text) -> {
            if (column.contains("adafisher")) {
                return;
            }
            if (text.matches("-?\\d.*[.e].*")) {
                assertThat(got.number(column))
                        .as(column)
                        .isCloseTo(want.number(column), withinPercentage(column.contains("share") ? 0.1 : 1e-3));
            } else {
                assertThat(got.text(column)).as(column).isEqualTo(text);
            }
        });
    }

    @Test
    void everyStudysValuesAreTurnedToTheEffectAllele() {
        table("found.tsv", EFFECTS, "rs1 1 100 A G 0.8 0.1 0.25 1000");
        table("swapped.tsv", EFFECTS, "rs1 1 100 G A 0.5 0.25 0.75 2,500");
        table("ratio.tsv", "id chrom pos ea nea or ci_lower ci_upper cases controls", "rs1 1 100 A G 2 1 4 30 70");
        table("only-z.tsv", HEADER, "rs1 1 100 G A -3");
        table("only-p.tsv", "id chrom pos ea nea beta p size", "rs1 1 100 A G 0.3 0.05 77");
        Path sheet = table(
                "sheet.tsv",
                "study path n",
                "found found.tsv NA",
                "replication swapped.tsv NA",
                "ratio ratio.tsv NA",
                "z only-z.tsv 12.345",
                "p only-p.tsv size");

        Path result = run("--studies", sheet, "--select-p", 1e-4, "--gamma", 1);

        Line lead = leads(result).get(0);
        assertThat(lead.joined(
                        "directions",
                        "beta_replication",
                        "se_replication",
                        "eaf_replication",
                        "n_replication",
                        "n_found",
                        "n_ratio",
                        "beta_z",
                        "n_z",
                        "n_p"))
                .isEqualTo("-+++ -0.5 0.25 0.25 2500 1000 100 NA 12345 77");
        assertThat(new double[] {
                    lead.number("beta_ratio"),
                    lead.number("se_ratio"),
                    lead.number("se_p"),
                    lead.number("p_study_replication")
                })
                .containsExactly(
                        new double[] {
                            Math.log(2), Math.log(2) / 1.959963984540054, 0.3 / 1.959963984540054, 2 * Textbook.tail(2)
                        },
                        within(1e-9));
        assertThat(Rows.of(result.resolve("studies.tsv")))
                .map(row -> row.text("effect_scale"))
                .containsExactly("beta", "beta", "log_odds_ratio", "NA", "beta");
    }

    @Test
    void aSheetsNThatMeansNothingStopsNoRun() {
        study("p", "rs1 1 1 A G 9");
        study("f", "rs1 1 1 A G 2");

        assertThat(attempt("--studies", table("sheet.tsv", "study path n", "p p.tsv many", "f f.tsv 10"))
                        .succeeded()
                        .err())
                .contains("p: n is 'many'");
    }

    @Test
    void effectsAreGivenForEveryVariantOnRequestWithOrWithoutAPrimary() {
        List<Path> files = List.of(
                table("a.tsv", EFFECTS, "rs1 1 100 A G 0.8 0.1 NA NA", "rs2 1 200 A G 0.6 0.1 NA NA"),
                table("b.tsv", EFFECTS, "rs2 1 200 G A -0.3 0.1 NA NA"),
                table("c.tsv", EFFECTS, "rs2 1 200 A G 0.3 0.1 NA NA"));

        Line with = variants(run(files, "--effects")).get(1);
        Line without = variants(run(files, "--effects", "--no-primary")).get(1);

        assertThat(with.joined("primary_beta", "beta_b", "se_b", "i2", "lead_id"))
                .isEqualTo("0.6 0.3 0.1 0 rs1");
        assertThat(new double[] {
                    with.number("meta_beta"),
                    with.number("combined_beta"),
                    without.number("meta_beta"),
                    without.number("meta_se")
                })
                .containsExactly(new double[] {0.3, 0.4, 0.4, 0.1 / Math.sqrt(3)}, within(1e-12));
        assertThat(without.joined("primary_beta", "combined_beta", "lead_id")).isEqualTo("NA NA NA");
        assertThat(variants(run(files)).get(0).cells().keySet())
                .doesNotContain("meta_beta")
                .endsWith("lead_id", "phenotype");
    }

    @Test
    void aPublishedTableServesAsThePrimaryAndItsStatedThresholdPasses() {
        List<String> lines = new ArrayList<>(List.of("snp risk_allele other_allele or p"));
        IntStream.range(0, 60)
                .forEach(i -> lines.add("rs" + i + " A G 1.2 " + (i < 2 ? "5e-8" : i < 4 ? "5.001e-8" : "1e-12")));
        List<Path> files = List.of(table("hits.tsv", lines), table("f.tsv", "snp ea nea z", "rs0 A G 4", "rs9 G A 4"));
        Path out = fresh();

        Outcome outcome =
                Outcome.of("run", files, "--select-p", "5e-8", "--out", out).succeeded();

        assertThat(variants(out))
                .hasSize(58)
                .allMatch(row -> row.joined("q", "select_p").equals("NA 5e-8"));
        assertThat(outcome.err()).doesNotContain("hits:");
        assertThat(outcome.out()).startsWith("1 of 58 variants replicates in f");
        assertThat(attempt(files, "--q", "5e-8").succeeded().err())
                .contains("give it as --select-p", "filtered to its hits");
        attempt(files, "--q", 0.1, "--select-p", 0.1).refused("two ways to select");
        attempt(files, "--no-primary", "--select-p", 0.1).refused("nothing to act on");
    }

    /** The sample studies are all in one unit. Without a threshold, nearly all their leads are chance peaks. */
    @Test
    void chancePeaksDoNotPassForAnotherUnit() {
        Path result = run("--studies", "sample-data/studies.tsv", "--q", 1);

        assertThat(Rows.of(result.resolve("cohorts.tsv")))
                .anyMatch(cohort -> cohort.number("slope") + 3 * cohort.number("slope_se") < 0.25);
        assertThat(Rows.text(result.resolve("run.json"))).doesNotContain("effect_scale");
    }

    @Test
    void rValuesNeedTheNumberOfAllThePrimarysTests() {
        List<Object> input = List.of(
                study("p", "rs1 1 1 A G 6", "rs2 2 1 A G -7"),
                study("f", "rs1 1 1 A G 4", "rs2 2 1 A G -2"),
                "--select-p",
                5e-8);

        assertThat(leads(run(input))).map(row -> row.text("r_value")).containsExactly("NA", "NA");
        assertThat(leads(run(input, "--primary-tests", 1_000_000)).stream()
                        .mapToDouble(row -> row.number("r_value"))
                        .toArray())
                .containsExactly(new double[] {2e6 * Textbook.tail(6), 4 * Textbook.tail(2) / 2}, within(1e-12));
    }

    @Test
    void listedVariantsAreEachALocusAndThoseThatThePrimaryLacksAreNamed() {
        List<Object> files = List.of(
                study("p", "rs1 1 100 A G 9", "rs2 1 200 A G 0.5", "rs3 1 300 A G 3", "rs4 1 400 A G 9"),
                study("f", "x 1 100 A G 3", "x 1 200 A G 3"),
                "--variants",
                write("list.txt", "rs1\n1:200\nrs77\nrs3\n"));
        Path out = fresh();

        assertThat(Outcome.of("run", files, "--out", out).succeeded().err())
                .contains("1 listed variant is not among the usable rows of p: rs77.");
        assertThat(leads(out))
                .map(row -> row.joined("lead_id", "n_selected", "status"))
                .containsExactly("rs1 1 replicated", "rs2 1 replicated", "rs3 1 untested");
        assertThat(Rows.text(out.resolve("not_found.tsv"))).isEqualTo("line\tvariant\n3\trs77\n");
        assertThat(cellsOf(run(files, "--select-p", 1e-4), "id")).containsExactly("rs1");
        // rs3 has p = 0.0027, and passes 0.004·3/4 only because the unlisted rs4 counts.
        assertThat(cellsOf(run(files, "--q", 0.004), "id")).containsExactly("rs1", "rs3");
        assertThat(leads(run(files, "--no-primary")))
                .map(row -> row.joined("lead_id", "directions"))
                .containsExactly("rs1 ++", "rs2 ++", "rs3 +?");
    }

    @Test
    void effectsOnAnotherScaleAreWarnedOfAndFailuresToReplicateAreNot() {
        IntFunction<Path> scaled = percent -> table(
                "s" + percent + ".tsv",
                Stream.concat(
                                Stream.of(EFFECTS),
                                IntStream.rangeClosed(1, 5)
                                        .mapToObj(i -> "rs" + i + " " + i + " 1 A G " + percent / 100.0 + " "
                                                + Math.max(5, percent) / 1000.0 + " NA NA"))
                        .toList());

        String warnings = attempt(
                        IntStream.of(100, 3000, 70, 5, 0).mapToObj(scaled).toList(), "--select-p", 5e-8)
                .succeeded()
                .err();

        assertThat(warnings.lines().filter(line -> line.contains("another scale")))
                .map(line -> line.replaceFirst(" times.*", ""))
                .containsExactly("warning: s3000: its effects are 30", "warning: s5: its effects are 0.05");
    }

    @Test
    void aLakeKeepsTheEffectsAndAConfigTakesTheNewOptions() {
        Path lake = fresh();
        Outcome.of("ingest", "--studies", "sample-loci/studies.tsv", "--lake", lake)
                .succeeded();
        write("conf/genes.bed", Rows.text(Path.of("sample-loci", "genes.bed")));
        Path config = write("conf/run.conf", "select-p = 5e-8\ngenes = genes.bed\neffects = true\nprimary = study1\n");

        Path fromText = run("--config", config, "--studies", "sample-loci/studies.tsv");

        assertThat(Rows.results(run("--config", config, "--lake", lake))).isEqualTo(Rows.results(fromText));
        assertThat(leads(fromText))
                .isNotEmpty()
                .allMatch(row -> row.text("gene").startsWith("SYN") && row.count("n_study1") == 4400);
        assertThat(variants(run("--config", config, "--lake", lake, "--q", 0.1))
                        .get(0)
                        .joined("q", "select_p"))
                .isEqualTo("0.1 NA");
    }

    @Test
    void aCatalogTableOfTheFirstReleaseStillTakesResultsAndLeadsGetOneToo() {
        SparkSession spark = LocalSpark.session();
        spark.read()
                .parquet("src/test/fixtures/format-1/result/variants.parquet")
                .withColumn("run_id", functions.lit("old"))
                .write()
                .partitionBy("run_id")
                .saveAsTable("older");

        Outcome outcome = attempt(
                        study("p", "rs1 1 1 A G 9"),
                        study("f", "rs1 1 1 A G -3"),
                        "--select-p",
                        5e-8,
                        "--variants-table",
                        "older",
                        "--leads-table",
                        "loci",
                        "--run-id",
                        "new")
                .succeeded();

        assertThat(outcome.err()).contains("older: the table has no columns select_p");
        assertThat(spark.table("older").where("run_id = 'new' AND z['f'] = -3").count())
                .isEqualTo(1);
        assertThat(spark.table("loci")
                        .select("lead_id", "directions", "status", "run_id")
                        .first()
                        .mkString(" "))
                .isEqualTo("rs1 - not_replicated new");
    }

    @Test
    void aNeighbourOfTheOtherSignDoesNotStandForALead() {
        Path primary = study("primary.tsv", "rs1 1 1000 A G 6", "rs2 1 2000 A G -5.9", "rs3 2 1000 A G -1");
        Path study = study("study.tsv", "rs2 1 2000 A G 5", "rs3 2 1000 A G 5");

        Path result = run(primary, study, "--q", "1", "--direction", "positive");

        assertThat(leads(result))
                .map(lead -> lead.joined("id", "status"))
                .containsExactly("rs1 untested", "rs3 replicated");
    }

    /** With one side, p = 2.5e-8 selects at the z at which two sides select with 5e-8; winnerscurse then gives 2.2909107888821 for 5.5. */
    @Test
    void theWinnersCurseUsesTheThresholdOfAFixedDirection() {
        Path primary = table("primary.tsv", EFFECTS, "rs1 1 1000 A G 0.55 0.1 0.3 1000");
        Path study = study("study.tsv", "rs1 1 1000 A G 5");

        Path result = run(primary, study, "--select-p", "2.5e-8", "--direction", "positive");

        assertThat(leads(result).get(0).number("primary_beta_corrected")).isCloseTo(0.22909107888821, within(1e-9));
    }
}
