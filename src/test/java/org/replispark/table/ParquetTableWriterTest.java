package org.replispark.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Workspace;

/** Against Spark's own reader, which also skips pages and row groups by the statistics that were written. */
class ParquetTableWriterTest extends Workspace {
    private static final List<String> STUDIES =
            IntStream.range(0, 40).mapToObj(i -> "s" + i).toList();
    private static final int ROWS = 130_000;

    private static double[] valuesOf(int row) {
        return IntStream.range(0, STUDIES.size())
                .mapToDouble(
                        study -> row % 11 == 0 || (row + study) % 9 == 0 ? Double.NaN : Math.sin(row * 40.0 + study))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(ParquetTableWriter.Packing.class)
    void sparkFindsEveryValue(ParquetTableWriter.Packing packing) throws IOException {
        Table<Integer> table = Table.<Integer>empty()
                .integer("row", row -> row)
                .text("id", row -> row % 5 == 0 ? null : "é" + row)
                .text("group", row -> "g" + row / 1000)
                .real("real", row -> row % 3 == 0 ? Double.NaN : -row / 8.0)
                .flag("flag", row -> row % 4 == 0 ? null : row % 7 == 0)
                .real("none", row -> null)
                .perStudy("z", STUDIES, row -> row % 13 == 0 ? null : valuesOf(row));
        Path file = folder.resolve("table.parquet");
        try (ParquetTableWriter<Integer> writer =
                new ParquetTableWriter<>(table, Files.newOutputStream(file), packing)) {
            for (int row = 0; row < ROWS; row++) {
                writer.write(row);
            }
        }
        Dataset<Row> read = LocalSpark.session().read().parquet(file.toString());

        List<Row> rows = read.where("row % 97 = 0").collectAsList();
        assertThat(rows).hasSize(1 + ROWS / 97).allSatisfy(found -> {
            int row = (int) found.getLong(0);
            assertThat(IntStream.range(1, 6).mapToObj(found::get))
                    .containsExactlyElementsOf(table.columns().subList(1, 6).stream()
                            .map(column -> column.value(row))
                            .toList());
            double[] z = valuesOf(row);
            assertThat(found.isNullAt(6) ? null : Map.copyOf(found.<String, Double>getJavaMap(6)))
                    .isEqualTo(
                            row % 13 == 0
                                    ? null
                                    : IntStream.range(0, z.length)
                                            .filter(study -> !Double.isNaN(z[study]))
                                            .boxed()
                                            .collect(Collectors.toMap(STUDIES::get, study -> z[study])));
        });
        assertThat(Stream.of(
                                "id = 'é129999'",
                                "group = 'g77'",
                                "real = -0.125",
                                "real < -16249.8",
                                "row >= 129990",
                                "id IS NULL",
                                "none IS NULL")
                        .map(filter -> read.where(filter).count()))
                .containsExactly(1L, 1000L, 1L, 0L, 10L, ROWS / 5L, (long) ROWS);
    }
}
