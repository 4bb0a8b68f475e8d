package org.replispark.source.file;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Fields;
import org.replispark.io.record.Header;
import org.replispark.io.record.Records;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;

/** A user's Parquet file as records of text, so that it is validated by the same code as any other table. */
final class ParquetRecords implements Records {
    private final ParquetFile columns;
    private final List<@Nullable ColumnReader> readers = new ArrayList<>();
    private final String file;
    private final List<String> names;
    private final List<String> partitionValues = new ArrayList<>();
    private final Fields fields = new Fields();
    private long row;
    private long leftInGroup;

    private ParquetRecords(ParquetFile columns, String file, Map<String, String> partition) {
        this.columns = columns;

        this.file = file;
        this.names = new ArrayList<>(columns.names());
        partition.forEach((name, value) -> {
            if (!names.contains(name)) {
                names.add(name);
                partitionValues.add(value);
            }
        });
    }

    static ParquetRecords open(
            Storage storage, InputFile file, Map<String, String> partition, IntPredicate wanted, long start, long end) {
        ParquetFile columns = CorruptInput.check(file.display(), () -> new ParquetFile(storage, file, start, end));
        columns.readOnly(wanted);
        return new ParquetRecords(columns, file.display(), partition);
    }

    static Header header(Storage storage, InputFile file, Map<String, String> partition) throws IOException {
        try (ParquetRecords records = open(storage, file, partition, column -> true, 0, file.bytes())) {
            List<List<String>> sample = new ArrayList<>();
            while (sample.size() < Header.SAMPLE_ROWS && records.next()) {
                sample.add(records.fields.texts());
            }
            return new Header(new ColumnNames(file.display(), records.names), sample, List.of());
        }
    }

    @Override
    public boolean next() {
        return CorruptInput.check(file, this::readRow);
    }

    private boolean readRow() throws IOException {
        while (leftInGroup == 0) {
            PageReadStore group = columns.nextRowGroup();
            if (group == null) {
                return false;
            }
            leftInGroup = group.getRowCount();
            ColumnReadStore store = columns.readersOf(group);
            readers.clear();
            columns.descriptors().forEach(column -> readers.add(column == null ? null : store.getColumnReader(column)));
        }
        leftInGroup--;
        row++;
        fields.clear();
        for (ColumnReader reader : readers) {
            if (reader == null) {
                fields.add("");
            } else {
                boolean present = reader.getCurrentDefinitionLevel()
                        == reader.getDescriptor().getMaxDefinitionLevel();
                fields.add(present ? textOf(reader) : "");
                reader.consume();
            }
        }
        partitionValues.forEach(fields::add);
        return true;
    }

    private static String textOf(ColumnReader reader) {
        PrimitiveType type = reader.getDescriptor().getPrimitiveType();
        int scale = type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal
                ? decimal.getScale()
                : -1;
        return switch (type.getPrimitiveTypeName()) {
            case DOUBLE -> NumberOutput.toString(reader.getDouble(), true);
            case FLOAT -> NumberOutput.toString(reader.getFloat(), true);
            case INT32 ->
                BigDecimal.valueOf(reader.getInteger(), Math.max(0, scale)).toString();
            case INT64 ->
                BigDecimal.valueOf(reader.getLong(), Math.max(0, scale)).toString();
            case BOOLEAN -> Boolean.toString(reader.getBoolean());
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 ->
                scale < 0
                        ? reader.getBinary().toStringUsingUTF8()
                        : new BigDecimal(new BigInteger(reader.getBinary().getBytes()), scale).toString();
        };
    }

    @Override
    public Fields fields() {
        return fields;
    }

    @Override
    public long line() {
        return row;
    }

    @Override
    public void close() throws IOException {
        columns.close();
    }
}
