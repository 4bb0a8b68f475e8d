package org.replispark.source.lake;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.compress.CorruptInput;
import org.replispark.source.file.ParquetFile;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;

/** Reads a part of a lake's file. The rows were validated on their way in, so none is parsed again. */
final class LakeRows implements RowReader {
    private final ParquetFile parquet;
    private final String file;
    private final RowSink sink;
    private final Measure[] measures;
    private final SumstatRow row = new SumstatRow();
    private final ByteSlice chromosome = new ByteSlice();
    private final Chromosomes chromosomes = new Chromosomes();
    private @Nullable Group group;
    private long leftInGroup;
    private long rows;

    private LakeRows(ParquetFile parquet, String file, Needs needs, RowSink sink) {
        this.parquet = parquet;
        this.file = file;
        this.sink = sink;
        measures = needs.withZ();
    }

    static LakeRows open(
            Storage storage, InputFile file, long start, long end, Needs needs, RowSink sink, RowCounts leftOut) {
        ParquetFile parquet =
                CorruptInput.checkLibrary(file.display(), () -> new ParquetFile(storage, file, start, end));
        List<String> names = parquet.names();
        Set<String> wanted = LakeSchema.columnsFor(needs);
        parquet.readOnly(column -> wanted.contains(names.get(column)));
        sink.counts().merge(leftOut);
        return new LakeRows(parquet, file.display(), needs, sink);
    }

    @Override
    public boolean readBatch() {
        if (leftInGroup == 0 && !CorruptInput.checkLibrary(file, this::startGroup)) {
            return false;
        }
        int count = (int) Math.min(BATCH, leftInGroup);
        CorruptInput.Decoding<SumstatRow> decoding = Objects.requireNonNull(group)::readRow;
        for (int i = 0; i < count; i++) {
            sink.accept(CorruptInput.checkLibrary(file, decoding));
        }
        leftInGroup -= count;
        rows += count;
        return true;
    }

    private boolean startGroup() throws IOException {
        PageReadStore pages = parquet.nextRowGroup();
        if (pages != null) {
            leftInGroup = pages.getRowCount();
            group = new Group(pages);
        }
        return pages != null;
    }

    /** The columns of one row group. */
    private final class Group {
        private final LakeColumn ids;
        private final LakeColumn chromosomeNames;
        private final LakeColumn positions;
        private final LakeColumn effectAlleles;
        private final LakeColumn otherAlleles;
        private final LakeColumn[] values = new LakeColumn[measures.length];

        Group(PageReadStore pages) throws IOException {
            ids = column(pages, LakeSchema.ID);
            chromosomeNames = column(pages, LakeSchema.CHROM);
            positions = column(pages, LakeSchema.POS);
            effectAlleles = column(pages, LakeSchema.EFFECT_ALLELE);
            otherAlleles = column(pages, LakeSchema.OTHER_ALLELE);
            for (int i = 0; i < measures.length; i++) {
                values[i] = column(pages, measures[i].column());
            }
        }

        SumstatRow readRow() throws IOException {
            ids.nextText(row.id);
            row.chromosome = chromosomes.of(chromosomeNames.nextText(chromosome));
            row.position = (int) positions.nextInteger();
            effectAlleles.nextText(row.effectAllele);
            otherAlleles.nextText(row.otherAllele);
            for (int i = 0; i < measures.length; i++) {
                row.set(measures[i], values[i].nextReal());
            }
            return row;
        }
    }

    private LakeColumn column(PageReadStore pages, String name) throws IOException {
        ColumnDescriptor descriptor = parquet.descriptor(name);
        return descriptor == null ? LakeColumn.UNREAD : new LakeColumn(pages.getPageReader(descriptor));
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
