package org.replispark.source.lake;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.compress.CorruptInput;
import org.replispark.source.file.ParquetFile;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowBatch;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;

/**
 * Reads a part of a lake's file. The rows were validated on their way in, so none is parsed again. Every row's key, alleles
 * and Z-score are read, a batch at a time; of the other measures, only the pages that hold a row which is kept.
 */
final class LakeRows implements RowReader {
    private static final int STORES_READ_AHEAD = 8 << 20;

    private final ParquetFile parquet;
    private final String file;
    private final RowSink sink;
    private final boolean inBatches;
    private final Iterator<BlockMetaData> groups;
    private final Map<String, LakeColumn> columns = new LinkedHashMap<>();
    private final LakeColumn ids;
    private final LakeColumn chromosomeNames;
    private final LakeColumn positions;
    private final LakeColumn effectAlleles;
    private final LakeColumn otherAlleles;
    /** By the measures' ordinals. */
    private final LakeColumn[] measures;

    private final Needs needs;

    private final RowBatch batch = new RowBatch(this::rowAt);
    private final SumstatRow row = new SumstatRow();
    private final ByteSlice first = new ByteSlice();
    private final ByteSlice second = new ByteSlice();
    private final Chromosomes chromosomes = new Chromosomes();
    private int groupRows;
    private int batchStart;
    private int batchEnd;
    private int current;
    private int deferred;
    private long rows;

    private LakeRows(ParquetFile parquet, String file, int readAhead, Needs needs, RowSink sink, boolean inBatches) {
        this.parquet = parquet;
        this.file = file;
        this.needs = needs;
        this.sink = sink;
        this.inBatches = inBatches;
        groups = parquet.rowGroups().iterator();
        Function<String, LakeColumn> named =
                name -> columns.computeIfAbsent(name, absent -> new LakeColumn(parquet.stream(), readAhead));
        ids = named.apply(LakeSchema.ID);
        chromosomeNames = named.apply(LakeSchema.CHROM);
        positions = named.apply(LakeSchema.POS);
        effectAlleles = named.apply(LakeSchema.EFFECT_ALLELE);
        otherAlleles = named.apply(LakeSchema.OTHER_ALLELE);
        measures =
                Arrays.stream(Measure.values()).map(Measure::column).map(named).toArray(LakeColumn[]::new);
        row.readLaterFrom(this::readLater);
    }

    static LakeRows open(
            Storage storage, InputFile file, long start, long end, Needs needs, RowSink sink, boolean inBatches) {
        ParquetFile parquet =
                CorruptInput.checkLibrary(file.display(), () -> new ParquetFile(storage, file, start, end));
        return new LakeRows(
                parquet,
                file.display(),
                storage.isLocal(file.hadoopPath()) ? 0 : STORES_READ_AHEAD,
                needs,
                sink,
                inBatches);
    }

    @Override
    public boolean readBatch() {
        int count = CorruptInput.checkLibrary(file, this::fill);
        for (int from = 0, to; from < count; from = Math.max(from + 1, to)) {
            to = inBatches ? batch.endOfRun(from, count) : from;
            if (to > from) {
                sink.acceptAll(batch, from, to);
            } else {
                sink.accept(rowAt(from));
            }
        }
        rows += count;
        return count > 0;
    }

    /** Fills the batch with the next rows that share their pages, and returns how many. */
    private int fill() throws IOException {
        batchStart = batchEnd;
        while (batchStart == groupRows && groups.hasNext()) {
            start(groups.next());
        }
        if (batchStart == groupRows) {
            return 0;
        }
        LakeColumn z = measures[Measure.Z.ordinal()];
        batchEnd = Math.min(groupRows, batchStart + RowBatch.CAPACITY);
        for (LakeColumn column : List.of(ids, chromosomeNames, positions, effectAlleles, otherAlleles, z)) {
            batchEnd = Math.min(batchEnd, column.reach(batchStart));
        }
        int count = batchEnd - batchStart;
        readAlleles(count);
        readPlaces(count);
        readIds(count);
        for (int i = 0; i < count; i++) {
            batch.z[i] = z.real(batchStart + i);
        }
        return count;
    }

    private void start(BlockMetaData group) throws IOException {
        Set<String> wanted = LakeSchema.columnsFor(needs);
        Map<String, ColumnChunkMetaData> chunks = group.getColumns().stream()
                .collect(Collectors.toMap(chunk -> chunk.getPath().toDotString(), Function.identity()));
        for (Map.Entry<String, LakeColumn> column : columns.entrySet()) {
            column.getValue().start(wanted.contains(column.getKey()) ? chunks.get(column.getKey()) : null);
        }
        deferred = Arrays.stream(Measure.values())
                .filter(measure -> measure != Measure.Z && !measures[measure.ordinal()].isAbsent())
                .mapToInt(SumstatRow::bitOf)
                .sum();
        Arrays.stream(Measure.values()).forEach(measure -> row.set(measure, Double.NaN));
        groupRows = Math.toIntExact(group.getRowCount());
        batchStart = 0;
        batchEnd = 0;
    }

    private void readAlleles(int count) {
        for (int i = 0; i < count; i++) {
            effectAlleles.text(batchStart + i, first);
            otherAlleles.text(batchStart + i, second);
            batch.isIndel[i] = first.length() != second.length();
            batch.odd[i] = first.bytes[first.from] == '-' || second.bytes[second.from] == '-';
        }
    }

    private void readPlaces(int count) {
        boolean present = !positions.isAbsent() || !chromosomeNames.isAbsent();
        int code = 0;
        int lastFrom = -1;
        for (int i = 0; present && i < count; i++) {
            // Within a page, a text at the same place is the same text.
            if (chromosomeNames.text(batchStart + i, first).from != lastFrom) {
                code = Chromosomes.codeOf(chromosomes.of(first));
                lastFrom = first.from;
            }
            batch.chromosomes[i] = (byte) code;
            batch.positions[i] = (int) positions.integer(batchStart + i);
        }
        batch.finishPlaces(count, present);
    }

    private void readIds(int count) {
        for (int i = 0; i < count; i++) {
            ids.text(batchStart + i, first);
            batch.setId(i, first.bytes, first.from, first.to);
        }
    }

    private SumstatRow rowAt(int index) {
        current = batchStart + index;
        ids.text(current, row.id);
        row.chromosome = batch.hasPositions() && !batch.odd[index]
                ? batch.chromosome(index)
                : chromosomes.of(chromosomeNames.text(current, first));
        row.position = (int) positions.integer(current);
        effectAlleles.text(current, row.effectAllele);
        otherAlleles.text(current, row.otherAllele);
        row.set(Measure.Z, batch.z[index]);
        row.defer(deferred);
        return row;
    }

    private double readLater(Measure measure) {
        LakeColumn column = measures[measure.ordinal()];
        if (!column.holds(current)) {
            CorruptInput.checkLibrary(file, () -> column.reach(current));
        }
        return column.real(current);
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
