package org.replispark.table;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as one Parquet file. Parquet's own class lays out the file; the pages are filled by {@link ParquetColumn},
 * since Parquet's row-by-row writer takes several times as long, and Spark SQL takes seconds to start.
 */
public final class ParquetTableWriter<T> implements Closeable {
    private static final long ROW_GROUP_BYTES = 32L << 20;
    private static final int PAGE_ROWS = 1 << 14;
    /** A map has a value for each study, so with many a page has fewer rows. */
    private static final int MOST_PAGE_VALUES = 1 << 17;

    private static final int INDEX_TEXT_BYTES = 64;

    private final Table<T> table;
    private final Column.Type[] types;
    private final ParquetFileWriter file;
    /** For each of the table's columns, its own; or, for a map, that of its keys and that of its values. */
    private final ParquetColumn[][] columns;

    private final int pageRows;
    private final @Nullable Object[] values;
    private final Map<String, String> footer = new HashMap<>();
    private int inPage;
    private long inGroup;

    /** What a file is packed for. */
    public enum Packing {
        /** Snappy, and the encodings that every reader knows. */
        SHARING,
        /** For a file that is read again and again: no compression, which gains little on random digits, and whole numbers as differences. */
        SCANNING
    }

    /** Starts a file on {@code out}, which {@link #close} closes. */
    public ParquetTableWriter(Table<T> table, OutputStream out, Packing packing) throws IOException {
        this.table = table;
        types = table.columns().stream().map(Column::type).toArray(Column.Type[]::new);
        values = new Object[types.length];
        MessageType schema = new MessageType(
                "replispark",
                table.columns().stream().map(ParquetTableWriter::fieldOf).toList());
        columns = table.columns().stream()
                .map(column -> schema.getColumns().stream()
                        .filter(leaf -> leaf.getPath()[0].equals(column.name()))
                        .map(leaf -> new ParquetColumn(leaf, packing))
                        .toArray(ParquetColumn[]::new))
                .toArray(ParquetColumn[][]::new);
        pageRows = Math.min(
                PAGE_ROWS,
                MOST_PAGE_VALUES
                        / table.columns().stream()
                                .mapToInt(column -> Math.max(1, column.keys().size()))
                                .max()
                                .orElse(1));
        file = new ParquetFileWriter(
                new StreamFile(out),
                schema,
                ParquetFileWriter.Mode.CREATE,
                ROW_GROUP_BYTES,
                /* maxPaddingSize= */ 0,
                INDEX_TEXT_BYTES,
                Integer.MAX_VALUE,
                /* pageWriteChecksumEnabled= */ true);
        file.start();
    }

    /** Puts a text in the file's footer. */
    public void note(String key, String text) {
        footer.put(key, text);
    }

    public void write(T row) throws IOException {
        writeValues(table.valuesOf(row, values));
    }

    /** Writes what {@link Table#valuesOf} gave. */
    public void writeValues(@Nullable Object[] row) throws IOException {
        for (int index = 0; index < types.length; index++) {
            Object value = row[index];
            ParquetColumn column = columns[index][0];
            if (types[index].isPerStudy()) {
                addMap(table.columns().get(index).keys(), value, column, columns[index][1]);
            } else if (types[index] == Column.Type.REAL && value instanceof Double real) {
                column.addBits(Double.doubleToRawLongBits(real));
            } else if (value instanceof String text) {
                column.addText(text);
            } else if (value instanceof Number whole) {
                column.addBits(whole.longValue());
            } else if (value instanceof Boolean flag) {
                column.addBits(flag ? 1 : 0);
            } else {
                column.addNothing(0);
            }
        }
        inGroup++;
        if (++inPage == pageRows && endPages() >= ROW_GROUP_BYTES) {
            endGroup();
        }
    }

    private static void addMap(
            List<String> studies, @Nullable Object perStudy, ParquetColumn keys, ParquetColumn values) {
        keys.startRow();
        values.startRow();
        boolean isEmpty = true;
        for (int i = 0; perStudy instanceof String[] texts && i < texts.length; i++) {
            if (texts[i] != null) {
                keys.addText(studies.get(i));
                values.addText(texts[i]);
                isEmpty = false;
            }
        }
        for (int i = 0; perStudy instanceof double[] numbers && i < numbers.length; i++) {
            if (!Double.isNaN(numbers[i])) {
                keys.addText(studies.get(i));
                values.addBits(Double.doubleToRawLongBits(numbers[i]));
                isEmpty = false;
            }
        }
        if (isEmpty) {
            // An empty map is defined one level further than a missing one.
            keys.addNothing(perStudy == null ? 0 : 1);
            values.addNothing(perStudy == null ? 0 : 1);
        }
    }

    /** Returns the bytes of the row group so far. */
    private long endPages() throws IOException {
        long bytes = 0;
        for (ParquetColumn[] leaves : columns) {
            for (ParquetColumn leaf : leaves) {
                bytes += leaf.endPage(inPage);
            }
        }
        inPage = 0;
        return bytes;
    }

    private void endGroup() throws IOException {
        file.startBlock(inGroup);
        for (ParquetColumn[] leaves : columns) {
            for (ParquetColumn leaf : leaves) {
                leaf.writeChunk(file);
            }
        }
        file.endBlock();
        inGroup = 0;
    }

    @Override
    public void close() throws IOException {
        if (inPage > 0) {
            endPages();
        }
        if (inGroup > 0) {
            endGroup();
        }
        file.end(footer);
    }

    private static Type fieldOf(Column<?> column) {
        Types.Builder<?, ? extends Type> field = switch (column.type()) {
            case TEXT, SYMBOLS -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64);
            case REAL -> Types.optional(PrimitiveTypeName.DOUBLE);
            case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN);
            case PER_STUDY, TEXT_PER_STUDY ->
                Types.optionalMap()
                        .key(Types.required(PrimitiveTypeName.BINARY)
                                .as(LogicalTypeAnnotation.stringType())
                                .named("key"))
                        .value(
                                column.type() == Column.Type.PER_STUDY
                                        ? Types.optional(PrimitiveTypeName.DOUBLE)
                                                .named("value")
                                        : Types.optional(PrimitiveTypeName.BINARY)
                                                .as(LogicalTypeAnnotation.stringType())
                                                .named("value"));
        };
        return field.named(column.name());
    }

    private record StreamFile(OutputStream out) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return new DelegatingPositionOutputStream(new BufferedOutputStream(out, 1 << 16)) {
                private long position;

                @Override
                public long getPos() {
                    return position;
                }

                @Override
                public void write(int b) throws IOException {
                    super.write(b);
                    position++;
                }

                @Override
                public void write(byte[] bytes) throws IOException {
                    write(bytes, 0, bytes.length);
                }

                @Override
                public void write(byte[] bytes, int from, int length) throws IOException {
                    super.write(bytes, from, length);
                    position += length;
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return create(blockSizeHint);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
