package org.replispark.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.column.ColumnReader;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Damage;
import org.replispark.sumstats.Row;
import org.replispark.sumstats.RowFilter;
import org.replispark.sumstats.RowReader;
import org.replispark.sumstats.RowSink;
import org.replispark.sumstats.Slice;
import org.replispark.sumstats.Tally;
import org.replispark.table.Table;

/** The lake's Parquet schema, and its reader. The rows were validated on their way in, so none is parsed again. */
final class LakeRows implements RowReader {
    static final Table<Row> TABLE =
            Row.TABLE.real("eaf", row -> row.effectAlleleFrequency).real("info", row -> row.info);

    private static final int ID = 0;
    private static final int CHROM = 1;
    private static final int POS = 2;
    private static final int EFFECT_ALLELE = 3;
    private static final int OTHER_ALLELE = 4;
    private static final int Z = 5;
    private static final int EAF = 6;
    private static final int INFO = 7;

    private final ParquetColumns columns;
    private final String file;
    private final RowSink sink;
    private final Row row = new Row();
    private final Slice chromosome = new Slice();
    private final Chromosomes chromosomes = new Chromosomes();
    private long rows;

    private LakeRows(ParquetColumns columns, String file, RowSink sink) {
        this.columns = columns;
        this.file = file;
        this.sink = sink;
    }

    static LakeRows open(
            Storage storage, InputFile file, long start, long end, RowFilter filter, RowSink sink, Tally leftOut) {
        ParquetColumns columns = Damage.check(file.display(), () -> new ParquetColumns(storage, file, start, end));
        columns.readOnly(column -> switch (column) {
            case ID -> filter.needsId();
            case EAF -> filter.needsFrequency();
            case INFO -> filter.needsInfo();
            default -> true;
        });
        sink.tally().merge(leftOut);
        return new LakeRows(columns, file.display(), sink);
    }

    @Override
    public boolean readBatch() {
        for (int count = 0; count < BATCH; count++) {
            if (!Damage.check(file, this::readRow)) {
                return false;
            }
            sink.accept(row);
        }
        return true;
    }

    private boolean readRow() throws IOException {
        if (!columns.nextRow()) {
            return false;
        }
        rows++;
        text(ID, row.id);
        row.chromosome = chromosomes.of(text(CHROM, chromosome));
        ColumnReader position = columns.atValue(POS);
        row.position = position == null ? 0 : (int) position.getLong();
        if (position != null) {
            position.consume();
        }
        text(EFFECT_ALLELE, row.effectAllele);
        text(OTHER_ALLELE, row.otherAllele);
        row.z = real(Z);
        row.effectAlleleFrequency = real(EAF);
        row.info = real(INFO);
        return true;
    }

    private Slice text(int column, Slice into) {
        ColumnReader reader = columns.atValue(column);
        if (reader == null) {
            into.clear();
            return into;
        }
        ByteBuffer bytes = reader.getBinary().toByteBuffer();
        reader.consume();
        return into.set(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.arrayOffset() + bytes.limit());
    }

    private double real(int column) {
        ColumnReader reader = columns.atValue(column);
        if (reader == null) {
            return Double.NaN;
        }
        double value = reader.getDouble();
        reader.consume();
        return value;
    }

    @Override
    public long lines() {
        return rows;
    }

    @Override
    public void close() throws IOException {
        columns.close();
    }
}
