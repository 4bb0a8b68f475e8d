package org.replispark.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes a table as one Parquet file. Going past Spark SQL saves the seconds that its first query takes. */
public final class ParquetTableWriter<T> implements Closeable {
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private final ParquetWriter<T> writer;

    /** Starts a file on {@code out}, which {@link #close} closes. */
    public ParquetTableWriter(Table<T> table, OutputStream out) throws IOException {
        Builder<T> builder = new Builder<>(new StreamFile(out), table)
                .withConf(new Configuration(false))
                .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_1_0)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withDictionaryEncoding(false);
        for (Column<T> column : table.columns()) {
            builder.withDictionaryEncoding(column.name(), column.type() == Column.Type.TEXT);
            builder.withDictionaryEncoding(column.name() + ".key_value.key", true);
        }
        writer = builder.build();
    }

    public void write(T row) throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    /** Backed by an array, which Parquet hashes and compares faster than the buffer of {@link Binary#fromString}. */
    private static Binary binaryOf(String text) {
        return Binary.fromConstantByteArray(text.getBytes(UTF_8));
    }

    private static Type fieldOf(Column<?> column) {
        Types.Builder<?, ? extends Type> field = switch (column.type()) {
            case TEXT, SYMBOLS -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64);
            case REAL -> Types.optional(PrimitiveTypeName.DOUBLE);
            case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN);
            case PER_STUDY ->
                Types.optionalMap()
                        .key(Types.required(PrimitiveTypeName.BINARY)
                                .as(LogicalTypeAnnotation.stringType())
                                .named("key"))
                        .value(Types.optional(PrimitiveTypeName.DOUBLE).named("value"));
        };
        return field.named(column.name());
    }

    private static final class Builder<T> extends ParquetWriter.Builder<T, Builder<T>> {
        private final Table<T> table;

        Builder(OutputFile file, Table<T> table) {
            super(file);
            this.table = table;
        }

        @Override
        protected Builder<T> self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Its successor is missing from the Parquet of Spark 3.5.
        protected WriteSupport<T> getWriteSupport(Configuration conf) {
            return new Rows<>(table.columns());
        }
    }

    private static final class Rows<T> extends WriteSupport<T> {
        private final List<Column<T>> columns;
        private final List<List<Binary>> keys;

        @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite before the first row.
        private RecordConsumer out;

        Rows(List<Column<T>> columns) {
            this.columns = columns;
            keys = columns.stream()
                    .map(column -> column.keys().stream()
                            .map(ParquetTableWriter::binaryOf)
                            .toList())
                    .toList();
        }

        @Override
        @SuppressWarnings("deprecation") // As above.
        public WriteContext init(Configuration conf) {
            List<Type> fields =
                    columns.stream().map(ParquetTableWriter::fieldOf).toList();
            return new WriteContext(new MessageType("replispark", fields), Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer consumer) {
            out = consumer;
        }

        @Override
        public void write(T row) {
            out.startMessage();
            for (int index = 0; index < columns.size(); index++) {
                Column<T> column = columns.get(index);
                Object value = column.value(row);
                if (value != null) {
                    out.startField(column.name(), index);
                    switch (column.type()) {
                        case TEXT, SYMBOLS -> out.addBinary(binaryOf((String) value));
                        case INTEGER -> out.addLong(((Number) value).longValue());
                        case REAL -> out.addDouble((Double) value);
                        case FLAG -> out.addBoolean((Boolean) value);
                        case PER_STUDY -> writeMap(keys.get(index), (double[]) value);
                    }
                    out.endField(column.name(), index);
                }
            }
            out.endMessage();
        }

        private void writeMap(List<Binary> studies, double[] values) {
            out.startGroup();
            boolean empty = true;
            for (int i = 0; i < values.length; i++) {
                if (!Double.isNaN(values[i])) {
                    if (empty) {
                        out.startField("key_value", 0);
                        empty = false;
                    }
                    writeEntry(studies.get(i), values[i]);
                }
            }
            if (!empty) {
                out.endField("key_value", 0);
            }
            out.endGroup();
        }

        private void writeEntry(Binary key, double value) {
            out.startGroup();
            out.startField("key", 0);
            out.addBinary(key);
            out.endField("key", 0);
            out.startField("value", 1);
            out.addDouble(value);
            out.endField("value", 1);
            out.endGroup();
        }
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
