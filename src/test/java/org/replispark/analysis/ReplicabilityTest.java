package org.replispark.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.replispark.InputException;
import org.replispark.source.Studies;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Packing;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The Java API. */
class ReplicabilityTest extends Workspace {
    private final SparkSession spark = LocalSpark.session();

    @Test
    void theDatasetsTheParquetFilesAndTheTsvFilesAgree() {
        Path out = run("--studies", SAMPLE, "--q", "0.2,0.5", "--gamma", "2,7");
        Settings settings = Settings.defaults().withQ(0.5, 0.2).withGamma(2, 7);
        try (Results results = Replicability.analyze(spark, Studies.sheet(SAMPLE.toString()), settings)) {
            assertSame(results.pi0(), out.resolve("pi0.parquet"));
            assertSame(results.variants(), out.resolve("variants.parquet"));
            assertThat(results.loci().count())
                    .isEqualTo(Rows.of(out.resolve("loci.tsv")).size())
                    .isPositive();
            assertSame(results.leads(), out.resolve("leads.parquet"));
            assertThat(List.of(results.summary().count(), results.cohorts().count()))
                    .containsExactly(4L, 14L);
            assertThat(results.studies().count()).isEqualTo(8);
            assertThat(results.warnings()).isEmpty();

            List<Row> rows = results.variants()
                    .orderBy("q", "gamma")
                    .where("gamma = 7 AND q = 0.2")
                    .selectExpr("id", "p_adjusted", "try_element_at(z, 'study3')")
                    .collectAsList();
            List<Rows.Line> lines = variants(out).stream()
                    .filter(line -> line.number("q") == 0.2 && line.count("gamma") == 7)
                    .toList();
            assertThat(rows.stream().map(row -> Arrays.asList(row.get(0), row.get(1), row.get(2))))
                    .containsExactlyInAnyOrderElementsOf(lines.stream()
                            .map(line ->
                                    Arrays.asList(line.text("id"), boxed(line, "p_adjusted"), boxed(line, "z_study3")))
                            .toList());
        }
        assertThat(LocalSpark.context().getPersistentRDDs()).isEmpty();
    }

    @Test
    void anInputErrorOnAnExecutorIsAnInputExceptionAndLeavesNothingCached() {
        byte[] whole = Packing.gzip((HEADER + "\nx 1 1 A G 1".repeat(100_000)).getBytes(UTF_8));
        Path cut = write("cut.gz", Arrays.copyOf(whole, whole.length - 20));
        Studies studies = Studies.files(List.of(study("p", "x 1 1 A G 9").toString(), cut.toString()));

        assertThatThrownBy(() -> Replicability.analyze(spark, studies, Settings.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(cut + ": the file is truncated");
        assertThat(LocalSpark.context().getPersistentRDDs()).isEmpty();
        assertThat(spark.sparkContext().isStopped()).isFalse();
    }

    private static Object boxed(Rows.Line line, String column) {
        return line.text(column).equals("NA") ? null : line.number(column);
    }

    private void assertSame(Dataset<Row> dataset, Path parquet) {
        Dataset<Row> stored = spark.read().parquet(parquet.toString());
        assertThat(stored.schema()).isEqualTo(dataset.schema());
        assertThat(stored.toJSON().collectAsList())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(dataset.toJSON().collectAsList());
    }

    @Test
    void theMapOfOptionsAndWriteGiveTheCommandsFolder() {
        Path byCommand = run(
                "--studies",
                SAMPLE,
                "--q",
                "0.2,0.5",
                "--gamma",
                "2,4",
                "--effects",
                "--column",
                "study2:id=variant_id",
                "--title",
                "Mine");
        Path written = fresh();
        Map<String, ?> options = Map.of(
                "studies",
                SAMPLE,
                "--q",
                "0.2,0.5",
                "gamma",
                List.of(2, 4),
                "effects",
                true,
                "No_Primary",
                "false",
                "column.study2:id",
                "variant_id",
                "title",
                "Mine");
        try (Results results = Replicability.run(spark, options)) {
            assertThat(written).doesNotExist();
            results.write(written.toString());
            assertThatThrownBy(() -> results.write(written.toString()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("earlier result")
                    .hasMessageNotContaining("--");
            results.write(written.toString(), true);
        }
        assertThat(Rows.results(written)).isEqualTo(Rows.results(byCommand));
        assertThat(Rows.text(written.resolve("report.html"))).contains("<title>Mine");
        assertThat(Rows.text(written.resolve("run.json"))).contains("--column study2:id=variant_id");
        assertThat(written.resolve("_SUCCESS")).exists();
        assertThat(LocalSpark.context().getPersistentRDDs()).isEmpty();
    }

    @Test
    void theMapTakesFilesAndAConfigAndNamesItsOwnKeysInMessages() {
        List<Path> files = List.of(study("p,1", "x 1 1 A G 9"), study("f", "x 1 1 A G 9"));
        Path out = fresh();
        Replicability.run(
                        spark,
                        Map.of(
                                "files",
                                files.get(0) + "\n" + files.get(1),
                                "config",
                                write("run.conf", "q = 0.7\nout = " + out)))
                .close();
        assertThat(Rows.results(out)).isEqualTo(Rows.results(run(files, "--q", 0.7)));

        Map.of(
                        "gamma",
                        "'gamma' is 8, but there is only 1",
                        "master",
                        "There is no option 'master'",
                        "effects",
                        "must be true or false",
                        "lake",
                        "more than one way")
                .forEach((key, message) -> assertThatThrownBy(
                                () -> Replicability.run(spark, Map.of("file", files, key, 8)))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message)
                        .hasMessageNotContaining("--"));
    }

    @Test
    void whatIsSetOnTheSessionIsHonoured() {
        SparkSession own = spark.newSession();
        Studies studies = Studies.files(Stream.of("p", "f")
                .map(name -> "mine://" + study(name, "x 1 1 A G 9"))
                .toList());
        assertThatThrownBy(() -> Replicability.analyze(own, studies, Settings.defaults()))
                .hasMessageContaining("no Hadoop connector");

        own.conf().set("fs.mine.impl", OwnFileSystem.class.getName());
        own.conf().set("spark.hadoop.fs.mine.impl.disable.cache", "true");
        try (Results results = Replicability.analyze(own, studies, Settings.defaults())) {
            assertThat(results.variants().count()).isEqualTo(1);
        }
        assertThat(own.read()
                        .format("sumstats")
                        .load("mine://" + folder.resolve("p.tsv"))
                        .count())
                .isEqualTo(1);

        own.conf().set("spark.replispark.splitBytes", "none");
        assertThatThrownBy(() -> Replicability.analyze(own, studies, Settings.defaults()))
                .hasMessageContaining("spark.replispark.splitBytes is 'none'");
    }

    /** Local files, under a scheme that only one session knows. */
    public static final class OwnFileSystem extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("mine:///");
        }
    }
}
