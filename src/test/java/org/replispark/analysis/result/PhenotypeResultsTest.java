package org.replispark.analysis.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.analysis.Replicability;
import org.replispark.analysis.Results;
import org.replispark.analysis.Settings;
import org.replispark.source.Studies;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The results of runs with phenotypes. */
class PhenotypeResultsTest extends Workspace {
    private static final List<String> BY_GENE = List.of("--column", "phenotype=gene_id");

    private Path pairs(String name, String... rows) {
        return table(
                name + ".tsv",
                Stream.concat(Stream.of("gene_id " + HEADER), Stream.of(rows)).toList());
    }

    /** The follow-up lacks the leads of NEAR and FAR. It has a close neighbour of the first, and only other signals of the second. */
    private List<Object> threePhenotypes() {
        return List.of(
                pairs(
                        "primary",
                        "NEAR rs1 1 1000000 A G 9",
                        "NEAR rs2 1 1100000 A G 8.5",
                        "NEAR rs3 1 3000000 A G 8.8",
                        "FAR rs1 1 1000000 A G 9",
                        "FAR rs3 1 3000000 A G 8.9",
                        "FAR rs4 2 1000000 A G 8.9",
                        "=1+1 rs3 1 3000000 A G -7",
                        "=1+1 rs1 1 1000000 A G 1"),
                pairs(
                        "second",
                        "NEAR rs2 1 1100000 A G 5",
                        "NEAR rs3 1 3000000 A G 6",
                        "FAR rs3 1 3000000 A G 6",
                        "FAR rs4 2 1000000 A G 6",
                        "=1+1 rs3 1 3000000 A G 4",
                        "=1+1 rs1 1 1000000 A G 6"),
                BY_GENE,
                "--select-p",
                "5e-8");
    }

    @Test
    void onlyAVariantNearThePhenotypesLeadMayStandForIt() {
        Path result = fresh();
        Outcome outcome = Outcome.of(
                        "run",
                        threePhenotypes(),
                        "--one-lead",
                        "--known",
                        write("known.txt", "1:1000100\nrs4\n"),
                        "--genes",
                        write("genes.bed", "1\t900000\t1200000\tBYSTANDER\n"),
                        "--out",
                        result)
                .succeeded();

        assertThat(leads(result))
                .map(row -> row.joined(
                        "phenotype",
                        "lead_id",
                        "id",
                        "n_selected",
                        "end",
                        "status",
                        "reason",
                        "known_distance",
                        "gene"))
                .containsExactly(
                        "'=1+1 rs3 rs3 1 3000000 not_replicated opposite_effect NA BYSTANDER",
                        "FAR rs1 rs1 2 3000000 untested absent 100 BYSTANDER",
                        "NEAR rs1 rs2 3 3000000 replicated NA 100 BYSTANDER");
        assertThat(cellsOf(result, "phenotype", "id", "lead_id")).contains("FAR rs3 rs1", "FAR rs4 NA");
        assertThat(Rows.of(result.resolve("phenotypes.tsv")))
                .map(row -> row.joined(
                        "phenotype",
                        "n_selected",
                        "m",
                        "replicated",
                        "n_loci",
                        "loci_tested",
                        "loci_replicated",
                        "loci_known",
                        "lead_id"))
                .containsExactly("'=1+1 1 1 0 1 1 0 0 rs3", "FAR 3 2 2 1 0 0 1 rs1", "NEAR 3 2 2 1 1 1 1 rs1");
        assertThat(Rows.of(result.resolve("loci.tsv")))
                .map(row -> row.joined("phenotype", "lead_id"))
                .containsExactly("FAR rs3", "FAR rs4", "NEAR rs2", "NEAR rs3");
        assertThat(outcome.out().replaceAll("\\s+", " "))
                .contains(
                        "1 of 3 loci replicates",
                        "Each phenotype with a selected pair is one locus.",
                        "8 usable pairs",
                        "whatever the phenotype",
                        "No pi1 is given for second, with under 50 of the leads.");
        assertThat(Rows.text(result.resolve("report.html")))
                .contains("replicates in second: rs2 for NEAR.", "Each phenotype was taken as one locus")
                .doesNotContain("(BYSTANDER)");
        assertThat(Rows.text(result.resolve("run.json"))).contains("--one-lead");
    }

    @Test
    void withoutPositionsNothingStandsForALead() {
        Path result = run(
                table("primary.tsv", "gene_id id z", "A rs2 9", "A rs1 9", "A rs3 8.9", "B rs1 7", "B rs3 8"),
                table("second.tsv", "gene_id id z", "A rs2 5", "A rs3 5", "B rs1 5", "B rs3 5"),
                BY_GENE,
                "--q",
                "1",
                "--one-lead");

        assertThat(leads(result))
                .map(row -> row.joined("phenotype", "lead_id", "id", "n_selected", "status"))
                .containsExactly("A rs1 rs1 3 untested", "B rs3 rs3 2 replicated");
    }

    @Test
    void oneLeadIsEachPhenotypesStrongestLocusAndTheCountsAreThoseOfTheOtherTables() {
        SplittableRandom random = new SplittableRandom(28);
        List<Path> studies = Stream.of("primary", "a", "b")
                .map(name -> pairs(
                        name,
                        IntStream.range(0, 1200)
                                .filter(row -> name.equals("primary") || random.nextInt(3) > 0)
                                // Z-scores of one decimal tie often.
                                .mapToObj(row -> "g" + row / 30 + " rs" + (1 + row % 30) + " " + (1 + row % 2) + " "
                                        + (1 + row % 30) * 170_000 + " A G " + random.nextInt(-20, 45) / 10.0)
                                .toArray(String[]::new)))
                .toList();
        List<Object> job = List.of(studies, BY_GENE, "--select-p", "1e-4,0.05", "--gamma", "1,2");
        Path all = run(job);
        Path one = run(job, "--one-lead");
        Path inPieces = LocalSpark.with(
                Map.of("spark.replispark.splitBytes", "6000", "spark.replispark.partitionRows", "700"),
                () -> run(job, "--one-lead"));
        assertThat(Rows.results(inPieces)).isEqualTo(Rows.results(one));
        assertThat(Rows.plotted(inPieces)).isEqualTo(Rows.plotted(one));

        List<Line> phenotypes = Rows.of(all.resolve("phenotypes.tsv"));
        List<Line> pairs = variants(all);
        List<Line> loci = leads(all);
        List<Line> single = leads(one);
        assertThat(phenotypes).hasSize(4 * 40);
        for (Line phenotype : phenotypes) {
            Predicate<Line> isOwn = row -> row.agrees(phenotype, "select_p", "gamma")
                    && row.text("phenotype").equals(phenotype.text("phenotype"));
            List<Line> ownPairs = pairs.stream().filter(isOwn).toList();
            List<Line> ownLoci = loci.stream().filter(isOwn).toList();
            assertThat(Stream.of(
                                    "n_selected",
                                    "m",
                                    "replicated",
                                    "n_loci",
                                    "loci_tested",
                                    "loci_replicated",
                                    "loci_pooled")
                            .map(phenotype::count))
                    .containsExactly(
                            (long) ownPairs.size(),
                            count(ownPairs, row -> row.count("n_studies") >= row.count("gamma")),
                            count(ownPairs, row -> row.is("replicated")),
                            (long) ownLoci.size(),
                            count(ownLoci, row -> !row.text("status").equals("untested")),
                            count(ownLoci, row -> row.text("status").equals("replicated")),
                            count(ownLoci, row -> row.text("pooled_verdict").equals("bonferroni")));
            Function<Line, String> test = row -> row.joined("lead_id", "id", "tested_as", "p_replication");
            assertThat(single.stream().filter(isOwn).map(test))
                    .containsExactlyElementsOf(ownLoci.stream()
                            .filter(row -> row.text("lead_id").equals(phenotype.text("lead_id")))
                            .map(test)
                            .toList());
        }
        assertThat(single).anyMatch(row -> !row.text("tested_as").equals("lead"));
    }

    private static long count(List<Line> rows, Predicate<Line> which) {
        return rows.stream().filter(which).count();
    }

    @Test
    void oneLeadNeedsPhenotypesAndAPrimaryAndNoList() {
        List<Object> job = threePhenotypes();

        attempt(study("a", "rs1 1 1 A G 9"), study("b", "rs1 1 1 A G 9"), "--one-lead")
                .refused("have no phenotypes");
        attempt(job.subList(0, 3), "--one-lead", "--no-primary").refused("Choose a primary study");
        attempt(job, "--one-lead", "--variants", write("list.txt", "rs1\n")).refused("Give one of them");
    }

    @Test
    void aCatalogTableOfAnEarlierReleaseMustGetAColumnForThePhenotype() {
        SparkSession session = LocalSpark.session();
        session.sql("CREATE TABLE older_leads ("
                + new StructType(Arrays.stream(Datasets.schemaOf(LocusTables.leads(List.of(), List.of(), null))
                                        .fields())
                                .filter(field -> !field.name().equals("phenotype"))
                                .toArray(StructField[]::new))
                        .toDDL()
                + ", run_id STRING) USING parquet PARTITIONED BY (run_id)");
        List<String> tables = List.of("--leads-table", "older_leads", "--variants-table", "newer_pairs", "--run-id");

        run(study("a", "rs1 1 1 A G 9"), study("b", "rs1 1 1 A G 9"), tables, "trait");
        String remedy = "ALTER TABLE `older_leads` ADD COLUMNS (phenotype STRING)";
        attempt(threePhenotypes(), tables, "qtl").refused(remedy);
        session.sql(remedy);
        run(threePhenotypes(), "--one-lead", tables, "qtl");

        for (String table : List.of("older_leads", "newer_pairs")) {
            assertThat(session.sql("SELECT DISTINCT concat_ws(' ', run_id, phenotype) FROM " + table)
                            .collectAsList())
                    .map(row -> row.getString(0))
                    .containsExactlyInAnyOrder("trait", "qtl =1+1", "qtl FAR", "qtl NEAR");
        }
    }

    @Test
    void theWorkbookNamesEachLocusByItsPhenotypeAsText() throws IOException {
        Path result =
                run(threePhenotypes(), "--one-lead", "--genes", write("genes.bed", "1\t900000\t1200000\tBYSTANDER\n"));

        try (ZipFile workbook = new ZipFile(result.resolve("tables.xlsx").toFile())) {
            assertThat(entry(workbook, "xl/sharedStrings.xml"))
                    .contains(">Phenotype<", ">Nearest gene<", ">=1+1<", ">NEAR<")
                    .doesNotContain(">Gene<");
            assertThat(entry(workbook, "xl/worksheets/sheet1.xml")).doesNotContain("<f>");
        }
    }

    private static String entry(ZipFile archive, String name) throws IOException {
        return new String(archive.getInputStream(archive.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }

    /** No gene has an effect, so every lead is a chance hit, and the true π1 is 0. */
    @Test
    @Tag("slow")
    void sharedSamplesInflatePi1UntilTheyAreAllowedFor() {
        Path sheet = generate("--phenotypes", 600, "--studies", 2, "--signals", 0, "--overlap", 0.6);
        List<Object> job = List.of("--studies", sheet, "--select-p", 0.01, "--one-lead");

        Path unaware = run(job);
        Line inflated = Rows.of(unaware.resolve("cohorts.tsv")).get(0);
        Line corrected = Rows.of(run(job, "--overlap", "estimate").resolve("cohorts.tsv"))
                .get(0);

        assertThat(inflated.text("pi1_caution")).isEqualTo("shared_samples");
        assertThat(inflated.number("pi1_low")).isGreaterThan(0.3);
        assertThat(Rows.text(unaware.resolve("report.html"))).contains("which shared samples inflate");
        assertThat(corrected.joined("pi1_caution", "pi1_low")).isEqualTo("NA 0");
    }

    @Test
    void theApiGivesThePhenotypes() {
        List<Object> job = threePhenotypes();
        Studies studies = Studies.files(
                        List.of(job.get(0).toString(), job.get(1).toString()))
                .withColumn("phenotype", "gene_id");

        try (Results results = Replicability.analyze(
                LocalSpark.session(),
                studies,
                Settings.defaults().withSelectP(5e-8).withOneLead(true))) {
            for (Dataset<Row> table : List.of(results.phenotypes(), results.leads())) {
                assertThat(table.select("phenotype").collectAsList())
                        .map(row -> row.getString(0))
                        .containsExactly("=1+1", "FAR", "NEAR");
            }
        }
    }

    /** The expected values are from a separate SciPy implementation. */
    @ParameterizedTest
    @ValueSource(strings = {"qtl", "phewas"})
    void realStudiesHaveTheExpectedPi1(String data) {
        Path result = run(
                "--studies",
                Prerequisites.shared("data/" + data + "/studies.tsv"),
                "--q",
                "1",
                "--gamma",
                "1",
                "--locus-distance",
                "0");

        List<Line> cohorts = Rows.of(result.resolve("cohorts.tsv"));
        List<Line> expected = Rows.of(Prerequisites.shared("expected/" + data + "-cohorts.tsv"));
        assertThat(cohorts).hasSameSizeAs(expected);
        for (Line wanted : expected) {
            Line found = Rows.where(cohorts, "study", wanted.text("study"));
            assertThat(found.joined("n_leads", "n_found", "same_direction"))
                    .isEqualTo(wanted.joined("n_leads", "n_found", "same_direction"));
            for (String column : List.of("pi1", "pi1_low", "pi1_high")) {
                assertThat(found.number(column)).as(column).isCloseTo(wanted.number(column), within(1e-9));
            }
            // A p-value that is printed as one of the lambdas falls on either side of it.
            assertThat(found.number("pi1_smoothed")).isCloseTo(wanted.number("pi1_smoothed"), within(1e-3));
        }
    }
}
