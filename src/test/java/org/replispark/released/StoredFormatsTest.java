package org.replispark.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** What commit f37f909 stored opens whole, and gives the results that it gave then. */
class StoredFormatsTest extends Workspace {
    private static final Path STORED = Path.of("src", "test", "fixtures", "format-1");
    private static final List<String> CONFIG =
            List.of("--config", STORED.resolve("run.conf").toString());

    @Test
    void aSheetAndAConfig() {
        assertGivesTheStoredResult(run(CONFIG));
    }

    @Test
    void aLakeWhoseColumnsSpanSeveralPages() {
        assertGivesTheStoredResult(run(CONFIG, "--lake", STORED.resolve("lake")));
    }

    @Test
    void aLakeTakesAnotherStudyAndKeepsItsOwn() throws IOException {
        Path lake = copyOf("lake");
        Outcome.of("ingest", study("fourth", "rs0 1 1000 G A -3"), "--lake", lake)
                .succeeded();

        assertGivesTheStoredResult(run(CONFIG, "--lake", lake, "--only", "first,second,third one"));
        assertThat(Rows.where(variants(run("--lake", lake, "--primary", "first")), "id", "rs0")
                        .number("z_fourth"))
                .isEqualTo(3);
        assertThat(LocalSpark.session().read().parquet(lake.toString()).count()).isEqualTo(40_776 + 20_695 + 590 + 1);
    }

    @Test
    void aResultFolderIsRecognisedAndReplacedWhole() throws IOException {
        Path out = copyOf("result");
        Outcome.of("run", CONFIG, "--out", out).refused("holds an earlier result");
        Outcome.of("simulate", "--repetitions", 0, "--out", out, "--overwrite").succeeded();

        assertThat(snapshot(out).keySet())
                .filteredOn(snapshot(STORED.resolve("result"))::containsKey)
                .containsExactlyInAnyOrder("", "run.json", "_SUCCESS");
    }

    /** Later releases may add columns, at the end. */
    private static void assertGivesTheStoredResult(Path result) {
        Rows.results(STORED.resolve("result")).forEach((name, text) -> {
            List<Line> stored = Rows.parse(text);
            int columns = stored.get(0).cells().size();
            assertThat(firstCells(Rows.of(result.resolve(name)), columns))
                    .as(name)
                    .isEqualTo(firstCells(stored, columns));
        });
        for (String name : List.of("pi0.parquet", "variants.parquet")) {
            Dataset<Row> stored = parquet(STORED.resolve("result").resolve(name));
            Dataset<Row> now = parquet(result.resolve(name));
            assertThat(now.schema().fields()).startsWith(stored.schema().fields());
            assertThat(now.selectExpr(stored.columns()).toJSON().collectAsList())
                    .containsExactlyInAnyOrderElementsOf(stored.toJSON().collectAsList());
        }
    }

    /** Without the folders of the studies, which have moved since. */
    private static List<List<String>> firstCells(List<Line> rows, int columns) {
        return rows.stream()
                .map(row -> row.cells().entrySet().stream()
                        .limit(columns)
                        .map(cell -> cell.getKey() + "=" + cell.getValue().replaceFirst(".*/format-1/", ""))
                        .toList())
                .toList();
    }

    private static Dataset<Row> parquet(Path folder) {
        return LocalSpark.session().read().parquet(folder.toString());
    }

    private Path copyOf(String name) throws IOException {
        FileUtils.copyDirectory(
                STORED.resolve(name).toFile(), folder.resolve(name).toFile());
        return folder.resolve(name);
    }

    @Test
    void aLakeFromAReaderSinceCorrectedIsWarnedOfUntilItIsIngestedAgain() throws IOException {
        Path lake = copyOf("lake");
        assertThat(attempt(CONFIG, "--lake", lake).succeeded().err())
                .containsOnlyOnce("first, second, third one: stored by an earlier")
                .contains("no effect sizes");
        assertThat(leads(run(CONFIG, "--lake", lake)))
                .isNotEmpty()
                .allMatch(row -> row.joined("primary_beta", "meta_beta").equals("NA NA"));

        assertThat(Outcome.of("ingest", "--studies", STORED.resolve("studies.csv"), "--lake", lake)
                        .succeeded()
                        .out())
                .containsPattern("first +replaced");
        assertThat(attempt(CONFIG, "--lake", lake).succeeded().err()).doesNotContain("stored by an earlier");
    }
}
