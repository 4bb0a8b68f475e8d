package org.replispark.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** What each release stored opens whole, and gives the results that it gave then. The fixtures' README names the commits. */
@Tag("slow")
class StoredFormatsTest extends Workspace {
    private static final Path FIXTURES = Path.of("src", "test", "fixtures");
    private static final Path FIRST = FIXTURES.resolve("format-1");
    private static final Path SECOND = FIXTURES.resolve("format-2");
    private static final List<String> CONFIG = configOf(FIRST);

    private static List<String> configOf(Path release) {
        return List.of("--config", release.resolve("run.conf").toString());
    }

    static List<Path> releases() {
        return List.of(FIRST, SECOND);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aSheetAndAConfig(Path release) {
        assertGivesTheStoredResult(release, run(configOf(release)));
    }

    /** The first release's columns span several pages, and the second's files have digests in their footers. */
    @ParameterizedTest
    @MethodSource("releases")
    void aLake(Path release) {
        assertGivesTheStoredResult(release, run(configOf(release), "--lake", release.resolve("lake")));
    }

    @Test
    void aLakeWithDigestsNeedsNoNewIngestAndGivesWhatItsTextDoes() {
        List<String> options = List.of("--only", "first,second", "--primary", "first", "--q", "0.5");
        Path out = fresh();

        assertThat(Outcome.of("run", "--lake", SECOND.resolve("lake"), options, "--out", out)
                        .succeeded()
                        .err())
                .doesNotContain("stored by an earlier");
        List<String> tables = List.of("variants.tsv.gz", "leads.tsv", "cohorts.tsv", "studies.tsv");
        assertThat(Rows.tables(out, tables))
                .isEqualTo(Rows.tables(run("--studies", SECOND.resolve("studies.tsv"), options), tables));
    }

    @Test
    void aLakeTakesAnotherStudyAndKeepsItsOwn() throws IOException {
        Path lake = copyOf(FIRST, "lake");
        Outcome.of("ingest", study("fourth", "rs0 1 1000 G A -3"), "--lake", lake)
                .succeeded();

        assertGivesTheStoredResult(FIRST, run(CONFIG, "--lake", lake, "--only", "first,second,third one"));
        assertThat(Rows.where(variants(run("--lake", lake, "--primary", "first")), "id", "rs0")
                        .number("z_fourth"))
                .isEqualTo(3);
        assertThat(LocalSpark.session().read().parquet(lake.toString()).count()).isEqualTo(40_776 + 20_695 + 590 + 1);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aResultFolderIsRecognisedAndReplacedWhole(Path release) throws IOException {
        Path out = copyOf(release, "result");
        Outcome.of("run", CONFIG, "--out", out).refused("holds an earlier result");
        Outcome.of("simulate", "--repetitions", 0, "--out", out, "--overwrite").succeeded();

        assertThat(snapshot(out).keySet())
                .filteredOn(snapshot(release.resolve("result"))::containsKey)
                .containsExactlyInAnyOrder("", "run.json", "_SUCCESS");
    }

    /** Later releases may add columns, at the end. */
    private static void assertGivesTheStoredResult(Path release, Path result) {
        List<String> files = List.of(release.resolve("result").toFile().list());
        Rows.tables(
                        release.resolve("result"),
                        files.stream().filter(name -> name.contains(".tsv")).toList())
                .forEach((name, text) -> {
                    List<Line> stored = Rows.parse(text);
                    int columns = stored.get(0).cells().size();
                    assertThat(firstCells(Rows.of(result.resolve(name)), columns))
                            .as(name)
                            .isEqualTo(firstCells(stored, columns));
                });
        for (String name :
                files.stream().filter(file -> file.endsWith(".parquet")).toList()) {
            Dataset<Row> stored = parquet(release.resolve("result").resolve(name));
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
                        .map(cell -> cell.getKey() + "=" + cell.getValue().replaceFirst(".*/format-\\d/", ""))
                        .toList())
                .toList();
    }

    private static Dataset<Row> parquet(Path folder) {
        return LocalSpark.session().read().parquet(folder.toString());
    }

    private Path copyOf(Path release, String name) throws IOException {
        FileUtils.copyDirectory(
                release.resolve(name).toFile(), folder.resolve(name).toFile());
        return folder.resolve(name);
    }

    @Test
    void aLakeFromAReaderSinceCorrectedIsWarnedOfUntilItIsIngestedAgain() throws IOException {
        Path lake = copyOf(FIRST, "lake");
        assertThat(attempt(CONFIG, "--lake", lake).succeeded().err())
                .containsOnlyOnce("first, second, third one: stored by an earlier")
                .contains("no effect sizes");
        assertThat(leads(run(CONFIG, "--lake", lake)))
                .isNotEmpty()
                .allMatch(row -> row.joined("primary_beta", "meta_beta").equals("NA NA"));

        assertThat(Outcome.of("ingest", "--studies", FIRST.resolve("studies.csv"), "--lake", lake)
                        .succeeded()
                        .out())
                .containsPattern("first +replaced");
        assertThat(attempt(CONFIG, "--lake", lake).succeeded().err()).doesNotContain("stored by an earlier");
    }
}
