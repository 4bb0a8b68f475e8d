package org.replispark.source.lake;

import java.io.IOException;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.compress.CorruptInput;
import org.replispark.source.file.ParquetFile;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;
import org.replispark.table.Table;

/** The lake's Parquet schema, and its reader. The rows were validated on their way in, so none is parsed again. */
final class LakeRows implements RowReader {
    static final Table<SumstatRow> TABLE =
            SumstatRow.TABLE.real("eaf", row -> row.effectAlleleFrequency).real("info", row -> row.info);

    private static final int ID = 0;
    private static final int CHROM = 1;
    private static final int POS = 2;
    private static final int EFFECT_ALLELE = 3;
    private static final int OTHER_ALLELE = 4;
    private static final int Z = 5;
    private static final int EAF = 6;
    private static final int INFO = 7;

    private final ParquetFile parquet;
    private final String file;
    private final RowSink sink;
    private final SumstatRow row = new SumstatRow();
    private final ByteSlice chromosome = new ByteSlice();
    private final Chromosomes chromosomes = new Chromosomes();
    private final LakeColumn[] columns = new LakeColumn[TABLE.columns().size()];
    private long leftInGroup;
    private long rows;

    private LakeRows(ParquetFile parquet, String file, RowSink sink) {
        this.parquet = parquet;
        this.file = file;
        this.sink = sink;
    }

    static LakeRows open(
            Storage storage, InputFile file, long start, long end, RowFilter filter, RowSink sink, RowCounts leftOut) {
        ParquetFile parquet = CorruptInput.check(file.display(), () -> new ParquetFile(storage, file, start, end));
        parquet.readOnly(column -> switch (column) {
            case ID -> filter.needsId();
            case EAF -> filter.needsFrequency();
            case INFO -> filter.needsInfo();
            default -> true;
        });
        sink.counts().merge(leftOut);
        return new LakeRows(parquet, file.display(), sink);
    }

    @Override
    public boolean readBatch() {
        if (leftInGroup == 0 && !CorruptInput.check(file, this::startGroup)) {
            return false;
        }
        int count = (int) Math.min(BATCH, leftInGroup);
        CorruptInput.Decoding<SumstatRow> decoding = this::readRow;
        for (int i = 0; i < count; i++) {
            sink.accept(CorruptInput.check(file, decoding));
        }
        leftInGroup -= count;
        rows += count;
        return true;
    }

    private boolean startGroup() throws IOException {
        PageReadStore group = parquet.nextRowGroup();
        if (group == null) {
            return false;
        }
        leftInGroup = group.getRowCount();
        List<@Nullable ColumnDescriptor> descriptors = parquet.descriptors();
        for (int i = 0; i < columns.length; i++) {
            ColumnDescriptor descriptor = descriptors.get(i);
            columns[i] = descriptor == null ? LakeColumn.UNREAD : new LakeColumn(group.getPageReader(descriptor));
        }
        return true;
    }

    private SumstatRow readRow() throws IOException {
        columns[ID].nextText(row.id);
        row.chromosome = chromosomes.of(columns[CHROM].nextText(chromosome));
        row.position = (int) columns[POS].nextInteger();
        columns[EFFECT_ALLELE].nextText(row.effectAllele);
        columns[OTHER_ALLELE].nextText(row.otherAllele);
        row.z = columns[Z].nextReal();
        row.effectAlleleFrequency = columns[EAF].nextReal();
        row.info = columns[INFO].nextReal();
        return row;
    }

    @Override
    public long lines() {
        return rows;
    }

    @Override
    public void close() throws IOException {
        parquet.close();
    }
}
