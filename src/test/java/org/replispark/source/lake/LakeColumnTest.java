package org.replispark.source.lake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.page.PageReadStore;
import org.junit.jupiter.api.Test;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.source.file.ParquetFile;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.table.ParquetTableWriter;
import org.replispark.table.Table;
import org.replispark.testing.Workspace;

/** The lake's own page decoder, against Parquet's general reader. */
class LakeColumnTest extends Workspace {
    private static final int ROWS = 70_000;

    /**
     * Pages hold 20,000 rows. The first has no gap and the third nothing else, and one column outgrows its dictionary after
     * the first, so every change of page changes something.
     */
    @Test
    void everyValueEqualsParquetsAcrossPages() throws IOException {
        IntPredicate present = row -> row < 20_000 || (row / 20_000 != 2 && row % 7 != 0);
        Table<Integer> table = Table.<Integer>empty()
                .text("few", row -> present.test(row) ? "é" + row % 300 : null)
                .text(
                        "many",
                        row -> row < 20_000 ? "same" : row % 7 == 0 ? null : "a long and different id ".repeat(2) + row)
                .integer("whole", row -> present.test(row) ? 3_000_000_000L + row : null)
                .real("real", row -> present.test(row) ? Math.sin(row) : Double.NaN);
        Path file = folder.resolve("part.parquet");
        try (ParquetTableWriter<Integer> writer = new ParquetTableWriter<>(table, Files.newOutputStream(file))) {
            for (int row = 0; row < ROWS; row++) {
                writer.write(row);
            }
        }
        Storage storage = new Storage(new Configuration());
        InputFile input = InputFile.at(storage, file.toString(), "file");
        try (ParquetFile ours = new ParquetFile(storage, input, 0, input.bytes());
                ParquetFile theirs = new ParquetFile(storage, input, 0, input.bytes())) {
            PageReadStore pages = ours.nextRowGroup();
            ColumnReadStore readers = theirs.readersOf(theirs.nextRowGroup());
            assertThat(pages.getRowCount()).isEqualTo(ROWS);
            for (String name : ours.names()) {
                LakeColumn column = new LakeColumn(pages.getPageReader(ours.descriptor(name)));
                ColumnReader reader = readers.getColumnReader(theirs.descriptor(name));
                for (int row = 0; row < ROWS; row++, reader.consume()) {
                    boolean has = reader.getCurrentDefinitionLevel() == 1;
                    switch (name) {
                        case "whole" -> assertThat(column.nextInteger()).isEqualTo(has ? reader.getLong() : 0);
                        case "real" ->
                            assertThat(column.nextReal()).isEqualByComparingTo(has ? reader.getDouble() : Double.NaN);
                        default ->
                            assertThat(column.nextText(new ByteSlice()).toString())
                                    .isEqualTo(has ? reader.getBinary().toStringUsingUTF8() : "");
                    }
                }
            }
        }
    }
}
