package org.replispark.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The same three studies, given in every way that there is. */
@Tag("slow")
class InputKindsTest extends Workspace {
    private static final List<String> SITES = List.of("v1 1 10 A G", "v2 1 20 C T", "v3 2 10 G T", "v4 X 5 AT A");
    private static final List<List<String>> Z =
            List.of(List.of("5", "-6", "7", "0.5"), List.of("4", "-1.5", "NA", "1"), List.of("3.25", "2", "-4", "0"));
    private static final List<String> NAMES = List.of("a", "b", "c");

    private List<String> expected() {
        return Rows.answers(run(NAMES.stream()
                .map(name -> study("plain/" + name, rows(name).toArray(new String[0])))
                .toList()));
    }

    private static List<String> rows(String study) {
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < SITES.size(); i++) {
            rows.add(SITES.get(i) + " " + Z.get(NAMES.indexOf(study)).get(i));
        }
        return rows;
    }

    private Path longTable(String... more) {
        List<String> lines = new ArrayList<>(List.of(HEADER + " cohort"));
        List.of("c", "a", "b").forEach(name -> rows(name).forEach(row -> lines.add(row + " " + name)));
        lines.addAll(List.of(more));
        return table("long.tsv", lines);
    }

    @Test
    void aWideTableByZColumnsOrBySheetRowsThatShareAPath() {
        List<String> lines = new ArrayList<>(List.of("id chrom pos effect_allele other_allele a b c one p"));
        for (int i = 0; i < SITES.size(); i++) {
            lines.add(String.join(
                    " ",
                    SITES.get(i),
                    Z.get(0).get(i),
                    Z.get(1).get(i),
                    Z.get(2).get(i),
                    "1",
                    "0.001"));
        }
        Path wide = table("wide.tsv", lines);
        Path sheet =
                table("sheet.tsv", "study path beta se", "a wide.tsv a one", "b wide.tsv b one", "c wide.tsv c one");

        assertThat(Rows.answers(run("--table", wide, "--z-columns", "a,b,c")))
                .isEqualTo(Rows.answers(run("--studies", sheet)))
                .isEqualTo(expected());
        attempt("--table", wide).refused("--z-columns", "--study-column");
        attempt("--table", wide, "--z-columns", "a,zz").refused("no column 'zz'");
    }

    @Test
    void aLongTableNeedsItsPrimaryNamedAndCountsRowsWithoutAStudy() {
        Path table = longTable("v9 1 99 A G 1 NA", "short row");
        List<Object> input = List.of("--table", table, "--study-column", "cohort");
        Path result = run(input, "--primary", "a");

        assertThat(Rows.answers(result)).isEqualTo(expected());
        assertThat(account(result, "NA").count("skipped_malformed")).isEqualTo(2);
        assertThat(Rows.of(result.resolve("studies.tsv")).stream()
                        .mapToLong(row -> row.count("rows"))
                        .sum())
                .isEqualTo(14);
        assertThat(variants(run(input, "--no-primary", "--only", "b,c")).get(0).cells())
                .containsKeys("z_b", "z_c")
                .doesNotContainKey("z_a");
        attempt(input).refused("--primary NAME");
        attempt(input, "--primary", "zz").refused("'zz'", "a, b, c");
        attempt(input, "--primary", "a", "--gamma", 3).refused("only 2 follow-up studies");
    }

    @Test
    void aFolderAGlobAndANameFullOfOddCharacters() {
        for (String row : rows("a")) {
            study("per chromosome/a/" + row.substring(0, 2), row);
            write("per chromosome/a/" + row.substring(0, 2) + ".tsv.tbi", "an index");
        }
        rows("b").forEach(row -> study("b-" + row.substring(0, 2), row));
        study("c [1]: 50% é", rows("c").toArray(new String[0]));
        Path sheet = write("sheet.csv", "study,path\na,per chromosome/a\nb,b-v*.tsv\nc,c [1]: 50% é.tsv\n");

        assertThat(Rows.answers(run("--studies", sheet))).isEqualTo(expected());
        attempt(folder.resolve("per chromosome/a"), folder.resolve("none-*.tsv"))
                .refused("no file matches");
    }

    @Test
    void parquetOfAnyNumericTypeAndPartitionedBySpark() {
        Dataset<Row> all = LocalSpark.session()
                .read()
                .option("sep", "\t")
                .option("header", true)
                .option("nullValue", "NA")
                .csv(longTable().toString());
        List<String> types = List.of("double", "float", "decimal(20, 3)");
        for (int i = 0; i < NAMES.size(); i++) {
            all.where("cohort = '" + NAMES.get(i) + "'")
                    .selectExpr(
                            "id",
                            "chrom",
                            "cast(pos AS int) pos",
                            "effect_allele",
                            "other_allele",
                            "cast(z AS " + types.get(i) + ") z",
                            "array(1) nested")
                    .write()
                    .partitionBy(i == 0 ? new String[] {"chrom"} : new String[0])
                    .parquet(folder.resolve(NAMES.get(i) + ".parquet").toString());
        }
        List<Path> studies =
                NAMES.stream().map(name -> folder.resolve(name + ".parquet")).toList();

        assertThat(Rows.answers(LocalSpark.with(LocalSpark.TINY_PARTITIONS, () -> run(studies))))
                .isEqualTo(expected());
        attempt(write("cut.parquet", "PAR1\025\004 and then nothing"), studies.get(0))
                .refused("cut.parquet", "truncated or corrupt");
    }

    @Test
    void aCatalogTableAsInputAndAsDestination() {
        LocalSpark.session()
                .read()
                .option("sep", "\t")
                .option("header", true)
                .csv(longTable().toString())
                .write()
                .saveAsTable("sumstats");
        List<String> job = List.of(
                "--catalog-table",
                "sumstats",
                "--study-column",
                "cohort",
                "--primary",
                "a",
                "--variants-table",
                "found",
                "--pi0-table",
                "shares");

        assertThat(Rows.answers(run(job, "--run-id", "2026-01-01T00:00+01:00"))).isEqualTo(expected());
        run(job, "--run-id", "second", "--q", "0.2,1");
        run(job, "--run-id", "second", "--q", "1");

        assertThat(LocalSpark.session()
                        .sql("SELECT concat(run_id, ' ', count(*)) FROM found GROUP BY run_id")
                        .collectAsList()
                        .stream()
                        .map(row -> row.getString(0)))
                .containsExactlyInAnyOrder("2026-01-01T00:00+01:00 3", "second 4");
        assertThat(LocalSpark.session().table("shares").count()).isEqualTo(2);
        attempt(job, "--run-id", "x') SELECT 1; --").refused("--run-id");
        attempt(job.subList(0, 6), "--pi0-table", "sumstats", "--run-id", "x").refused("lacks the columns");
        attempt("--catalog-table", "absent", "--study-column", "s", "--no-primary")
                .refused("no such table");
    }

    @Test
    void malformedRowsKeepTheirLineNumbersAcrossSplitsAndStopARunPastTheLimit() {
        List<String> rows = new ArrayList<>(Collections.nCopies(400, "x 1 1 A G 1"));
        for (int i = 0; i < 11; i++) {
            rows.set(30 * i + 7, "x 1 1 A G =oops");
        }
        List<Path> files = List.of(study("p", "x 1 1 A G 9"), study("f", rows.toArray(new String[0])));

        attempt(files)
                .refused("f.tsv, line 9: z '=oops' is not a number", "11 of the 400 rows", "--max-malformed-share");
        run(files, "--max-malformed-share", 0.03);
        Path result = LocalSpark.with(LocalSpark.TINY_PARTITIONS, () -> run(files, "--max-malformed-rows", 11));

        List<Line> rejected = Rows.of(result.resolve("rejected.tsv"));
        assertThat(rejected.stream().map(row -> row.count("line")))
                .containsExactly(9L, 39L, 69L, 99L, 129L, 159L, 189L, 219L, 249L, 279L, 309L);
        assertThat(account(result, "f").cells())
                .containsEntry("rows", "400")
                .containsEntry("usable", "389")
                .containsEntry("skipped_malformed", "11");
    }

    @Test
    void theCrohnsConfigRunsOnASyntheticFileOfThatLayout() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> lines = new ArrayList<>(
                List.of("SNP CHR POS SCAN-P belge cedar2 adolescent cedar1 niddkj german niddknj wtccc"));
        for (int i = 1; i <= 300; i++) {
            int mean = i <= 30 ? 6 : i <= 60 ? -6 : 0;
            lines.add("rs" + i + " 1 " + i + " 0.5 "
                    + (i % 9 == 0 ? "NA " : mean + " ")
                    + random.doubles(7)
                            .mapToObj(u -> Double.toString(mean + u - 0.5))
                            .collect(Collectors.joining(" ")));
        }
        Path result = run("--config", "conf/crohns.conf", "--table", table("cd-meta.txt", lines));

        assertThat(Rows.of(result.resolve("pi0.tsv")).stream()
                        .map(row -> String.join(
                                " ", List.copyOf(row.cells().values()).subList(0, 6))))
                .containsExactly(
                        "0.2 2 0.5 300 30 30", "0.2 4 0.5 300 30 30", "0.5 2 0.5 300 30 30", "0.5 4 0.5 300 30 30");
        assertThat(account(result, "belge").count("skipped_missing_statistic")).isEqualTo(33);
    }

    @Test
    void leavingAStudyOutDoesNotGiveItsColumnsToAnother() {
        table("wide.tsv", "id beta se b2 p", "x 1 0.1 1 0.05");
        table("first.tsv", "id z", "x 9");
        Path sheet = table(
                "sheet.tsv", "study path beta se", "first first.tsv NA NA", "a wide.tsv beta se", "b wide.tsv b2 NA");
        attempt("--studies", sheet, "--only", "first,b").refused("line 4", "--column b:se=");
    }

    @Test
    void aLongTablesNamelessRowsAreJudgedAgainstAllOfItsRows() {
        List<String> lines = new ArrayList<>(List.of("id z cohort"));
        IntStream.range(0, 20_000).forEach(i -> lines.add(i % 1000 == 999 ? "short" : "v" + i / 20 + " 1 s" + i % 20));
        Path result = run("--table", table("long.tsv", lines), "--study-column", "cohort", "--primary", "s0");

        assertThat(account(result, "NA").count("skipped_malformed")).isEqualTo(20);
    }

    @Test
    void oneStudyIsMappedByItsNameAndTheAdviceSaysHow() {
        List<Path> files =
                List.of(study("p", "x 1 1 A G 9"), table("my: f.tsv", "id chr pos minor major z", "x 1 1 G A 2"));

        attempt(files).refused("--column 'my: f:effect_allele=minor'");
        assertThat(variants(run(files, "--column", "my: f:effect_allele=minor"))
                        .get(0)
                        .number("z_my: f"))
                .isEqualTo(-2);
        attempt(files, "--column", "q:z=z").refused("no such study", "p, my: f");
        attempt(SAMPLE).refused("--studies " + SAMPLE.toAbsolutePath());
    }
}
