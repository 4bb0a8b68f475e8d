package org.replispark.source.file;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;

/** The flat columns of a Parquet file, in the row groups whose midpoints lie in a range of bytes. */
public final class ParquetFile implements Closeable {
    private final ParquetFileReader file;
    private final List<Type> fields;

    private final StoredParquet stored;
    private final ParquetReadOptions options;
    private MessageType wanted;
    private int nextLazy;
    private @Nullable SeekableInputStream lazyStream;

    public ParquetFile(Storage storage, InputFile input, long start, long end) throws IOException {
        Configuration settings = new Configuration(false);
        // Vectored reads go round the stream, through code that the local file system handles badly.
        settings.setBoolean("parquet.hadoop.vectored.io.enabled", false);
        stored = new StoredParquet(storage, input);
        options = HadoopReadOptions.builder(settings)
                .withRange(start, end)
                .usePageChecksumVerification(true)
                .build();
        file = ParquetFileReader.open(stored, options);
        fields = file.getFileMetaData().getSchema().getFields().stream()
                .filter(field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED))
                .toList();

        wanted = new MessageType("wanted", fields);
    }

    public List<String> names() {
        return fields.stream().map(Type::getName).toList();
    }

    /** Leaves every other column on disk. */
    public void readOnly(IntPredicate columns) {
        wanted = new MessageType(
                "wanted",
                IntStream.range(0, fields.size())
                        .filter(columns)
                        .mapToObj(fields::get)
                        .toList());
        file.setRequestedSchema(wanted);
    }

    /** The pages of the next row group, or null after the last. */
    @Nullable
    public PageReadStore nextRowGroup() throws IOException {
        return file.readNextRowGroup();
    }

    /** The same, but each page is read only when it is reached. That suits a look at the first rows, since a row group can take gigabytes. */
    @Nullable
    PageReadStore nextRowGroupLazily() {
        if (nextLazy == file.getRowGroups().size()) {
            return null;
        }
        return new LazyPages(file.getRowGroups().get(nextLazy++), stream(), options.getCodecFactory());
    }

    /** For a reader of its own, which then takes the pages from {@link #stream}. */
    public List<BlockMetaData> rowGroups() {
        return file.getRowGroups();
    }

    /** A text in the footer. */
    public Optional<String> note(String key) {
        return Optional.ofNullable(file.getFileMetaData().getKeyValueMetaData().get(key));
    }

    /** It is closed with this file. */
    public SeekableInputStream stream() {
        SeekableInputStream in = lazyStream == null ? stored.newStream() : lazyStream;
        lazyStream = in;
        return in;
    }

    /** Null for a column that is not there, or is not read. */
    public @Nullable ColumnDescriptor descriptor(String name) {
        return wanted.containsField(name) ? wanted.getColumnDescription(new String[] {name}) : null;
    }

    /** Parquet's general readers for a row group, which know every type and encoding. */
    public ColumnReadStore readersOf(PageReadStore group) {
        return new ColumnReadStoreImpl(
                group,
                new GroupRecordConverter(wanted).getRootConverter(),
                wanted,
                file.getFileMetaData().getCreatedBy());
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (lazyStream != null) {
                lazyStream.close();
            }
        }
    }
}
