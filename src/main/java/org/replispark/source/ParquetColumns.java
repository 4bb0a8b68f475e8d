package org.replispark.source;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.replispark.storage.Storage;

/** The flat columns of a Parquet file, in the row groups whose midpoints lie in a range of bytes. */
final class ParquetColumns implements Closeable {
    private final ParquetFileReader file;
    private final List<Type> fields;
    private final @Nullable ColumnReader[] readers;
    private MessageType wanted;
    private long rowsLeftInGroup;

    ParquetColumns(Storage storage, InputFile input, long start, long end) throws IOException {
        Configuration settings = new Configuration(false);
        // Vectored reads go round the stream, through code that the local file system handles badly.
        settings.setBoolean("parquet.hadoop.vectored.io.enabled", false);
        file = ParquetFileReader.open(
                new Stored(storage, input),
                HadoopReadOptions.builder(settings)
                        .withRange(start, end)
                        .usePageChecksumVerification(true)
                        .build());
        fields = file.getFileMetaData().getSchema().getFields().stream()
                .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
                .toList();
        readers = new ColumnReader[fields.size()];
        wanted = new MessageType("wanted", fields);
    }

    List<String> names() {
        return fields.stream().map(Type::getName).toList();
    }

    /** Leaves every other column on disk. */
    void readOnly(IntPredicate columns) {
        wanted = new MessageType(
                "wanted",
                IntStream.range(0, fields.size())
                        .filter(columns)
                        .mapToObj(fields::get)
                        .toList());
        file.setRequestedSchema(wanted);
    }

    /** Moves to the next row, after which each column's value must be taken and its reader advanced. */
    boolean nextRow() throws IOException {
        while (rowsLeftInGroup == 0) {
            PageReadStore group = file.readNextRowGroup();
            if (group == null) {
                return false;
            }
            rowsLeftInGroup = group.getRowCount();
            ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                    group,
                    new GroupRecordConverter(wanted).getRootConverter(),
                    wanted,
                    file.getFileMetaData().getCreatedBy());
            for (int i = 0; i < readers.length; i++) {
                String name = fields.get(i).getName();
                readers[i] = wanted.containsField(name)
                        ? store.getColumnReader(wanted.getColumnDescription(new String[] {name}))
                        : null;
            }
        }
        rowsLeftInGroup--;
        return true;
    }

    /** A column's reader, at a value; null if the column is not read, or, having advanced, if the value is null. */
    @Nullable
    ColumnReader atValue(int column) {
        ColumnReader reader = readers[column];
        if (reader != null
                && reader.getCurrentDefinitionLevel() < reader.getDescriptor().getMaxDefinitionLevel()) {
            reader.consume();
            return null;
        }
        return reader;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private record Stored(Storage storage, InputFile input) implements org.apache.parquet.io.InputFile {
        @Override
        public long getLength() {
            return input.bytes();
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            return HadoopStreams.wrap(input.open(storage));
        }

        @Override
        public String toString() {
            return "it";
        }
    }
}
