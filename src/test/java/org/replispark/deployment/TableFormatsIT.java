package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Real Delta, Iceberg and Hive tables, as input and as destination. */
@Tag("deployment")
class TableFormatsIT extends Workspace {

    @ParameterizedTest
    @CsvSource({"tables-3.5, hive, delta iceberg hive", "tables-4.1, in-memory, delta iceberg"})
    void tablesAreReadAndWrittenAndARepeatedRunIdDuplicatesNothing(String runtime, String catalog, String formatList) {
        Path source = table(
                "long.tsv",
                HEADER + " cohort",
                "x 1 1 A G 9.5 a",
                "y 1 2 A G 0.1 a",
                "x 1 1 G A -2.5 b",
                "y 1 2 A G 4 b");
        List<String> formats = List.of(formatList.split(" ", -1));
        List<String> settings = Stream.of(
                        "master=local[2]",
                        "ui.enabled=false",
                        "sql.shuffle.partitions=2",
                        "databricks.delta.snapshotPartitions=1",
                        "sql.catalogImplementation=" + catalog,
                        "sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
                        "sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
                        "sql.catalog.ice=org.apache.iceberg.spark.SparkCatalog",
                        "sql.catalog.ice.type=hadoop",
                        "sql.catalog.ice.warehouse=" + folder.resolve("ice"))
                .map(setting -> "-Dspark." + setting)
                .toList();
        String classPath =
                Child.JAR + ":" + Runtimes.classPath(runtime) + ":" + Child.PROJECT.resolve("target/test-classes");

        String printed = Child.run(
                        folder,
                        Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
                        Child.JAVA,
                        Child.JVM_OPTIONS,
                        "-XX:TieredStopAtLevel=1",
                        settings,
                        "-cp",
                        classPath,
                        TableJob.class.getName(),
                        source,
                        formats.stream()
                                .map(format ->
                                        List.of(format, (format.equals("iceberg") ? "ice." : "") + format + "_db"))
                                .toList())
                .succeeded()
                .out();

        List<String> fromFile =
                Rows.answers(run("--table", source, "--study-column", "cohort", "--primary", "a", "--q", 1));
        for (String format : formats) {
            assertThat(printed.lines().filter(line -> line.startsWith("found " + format)))
                    .containsExactlyInAnyOrder(
                            "found " + format + " monday 1 2.5 2", "found " + format + " tuesday 2 6.5 2");
            assertThat(Rows.answers(folder.resolve(format + "/tuesday"))).isEqualTo(fromFile);
        }
    }
}
