package org.replispark.source;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.replispark.storage.Storage;
import org.replispark.sumstats.ColumnNames;
import org.replispark.sumstats.Damage;
import org.replispark.sumstats.Fields;
import org.replispark.sumstats.Header;
import org.replispark.sumstats.Records;

/** A user's Parquet file as records of text, so that it is validated by the same code as any other table. */
final class ParquetRecords implements Records {
    private final ParquetColumns columns;
    private final int columnCount;
    private final String file;
    private final List<String> names;
    private final List<String> partitionValues = new ArrayList<>();
    private final Fields fields = new Fields();
    private long row;

    private ParquetRecords(ParquetColumns columns, String file, Map<String, String> partition) {
        this.columns = columns;
        this.columnCount = columns.names().size();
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
        ParquetColumns columns = Damage.check(file.display(), () -> new ParquetColumns(storage, file, start, end));
        columns.readOnly(wanted);
        return new ParquetRecords(columns, file.display(), partition);
    }

    static Header header(Storage storage, InputFile file, Map<String, String> partition) throws IOException {
        try (ParquetRecords records = open(storage, file, partition, column -> true, 0, file.bytes())) {
            List<List<String>> sample = new ArrayList<>();
            while (sample.size() < Header.SAMPLE_ROWS && records.next()) {
                sample.add(records.fields.texts());
            }
            return new Header(new ColumnNames(file.display(), records.names), sample);
        }
    }

    @Override
    public boolean next() {
        return Damage.check(file, this::readRow);
    }

    private boolean readRow() throws IOException {
        if (!columns.nextRow()) {
            return false;
        }
        row++;
        fields.clear();
        for (int column = 0; column < columnCount; column++) {
            ColumnReader reader = columns.atValue(column);
            fields.add(reader == null ? "" : textOf(reader));
            if (reader != null) {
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
