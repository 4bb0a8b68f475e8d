package org.replispark.source.lake;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.TextColumn;
import org.replispark.io.compress.CorruptInput;
import org.replispark.source.file.ParquetFile;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.qc.Digest;
import org.replispark.sumstats.read.PhenotypeColumn;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.variant.Chromosomes;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Numbering;

/**
 * Reads a split of a lake's file. The rows were validated on their way in, so none is parsed again. Every row's position, alleles and
 * Z-score are read. The pages of the other columns are read only once a value in them is asked for.
 */
final class LakeRows implements RowReader, RowBatch.Source {
    /** A row group's largest column fits, so that it is fetched once for its headers and its pages. */
    private static final int STORES_READ_AHEAD = 32 << 20;

    private final ParquetFile parquet;
    private final String file;
    private final String study;
    private final String advice;
    private final boolean isFirstSplit;
    private final int readAhead;
    private final Iterator<BlockMetaData> groups;
    private final Map<String, LakeColumn> columns = new LinkedHashMap<>();
    private final LakeColumn ids;
    private final LakeColumn chromosomeNames;
    private final LakeColumn positions;
    private final LakeColumn effectAlleles;
    private final LakeColumn otherAlleles;
    private final LakeColumn z;

    /** Null if the file has none. */
    private final @Nullable LakeColumn phenotypeNames;

    private final PhenotypeColumn phenotypes = new PhenotypeColumn();
    private final ByteSlice nextName = new ByteSlice();
    private final Map<Measure, LakeColumn> measures = new EnumMap<>(Measure.class);

    private final RowBatch batch = new RowBatch();
    private final TextColumn names = new TextColumn(RowBatch.CAPACITY);
    private final ByteSlice name = new ByteSlice();
    private final Chromosomes chromosomes = new Chromosomes(Numbering.AS_WRITTEN);

    // The rows of the current row group, and those of them that are in the batch.
    private int groupRows;
    private int batchStart;
    private int batchEnd;

    private long rowsRead;

    LakeRows(Storage storage, InputFile input, String study, long start, long end, Set<Measure> wanted) {
        this.study = study;
        file = input.display();
        advice = StudySet.adviceOnDamagedLake(study);
        parquet = checked(() -> open(storage, input, start, end));
        isFirstSplit = start == 0;
        readAhead = Locations.isLocal(input.hadoopPath()) ? 0 : STORES_READ_AHEAD;
        groups = parquet.rowGroups().iterator();
        ids = column(LakeSchema.ID);
        chromosomeNames = column(LakeSchema.CHROM);
        positions = column(LakeSchema.POS);
        effectAlleles = column(LakeSchema.EFFECT_ALLELE);
        otherAlleles = column(LakeSchema.OTHER_ALLELE);
        z = column(Measure.Z.column());
        phenotypeNames = parquet.names().contains(LakeSchema.PHENOTYPE) ? column(LakeSchema.PHENOTYPE) : null;
        wanted.forEach(measure -> measures.put(measure, column(measure.column())));
    }

    private static ParquetFile open(Storage storage, InputFile input, long start, long end) throws IOException {
        ParquetFile opened = CorruptInput.inLibrary(() -> new ParquetFile(storage, input, start, end));
        try {
            LakeFooter.requireConsistent(opened, input.bytes());
            return opened;
        } catch (IOException e) {
            opened.close();
            throw e;
        }
    }

    /** Reads every page of a file and says whether all is sound. */
    static boolean isSound(Storage storage, InputFile input, String study) throws IOException {
        try (LakeRows rows = new LakeRows(storage, input, study, 0, input.bytes(), Set.copyOf(Measure.ALL))) {
            rows.digest();
            while (rows.next() != null) {
                rows.columns.values().forEach(rows::loaded);
            }
            return true;
        } catch (InputException damage) {
            return false;
        }
    }

    private <T> T checked(CorruptInput.Decoding<T> decoding) {
        return CorruptInput.check(file, advice, decoding);
    }

    private LakeColumn column(String named) {
        return columns.computeIfAbsent(named, absent -> new LakeColumn(parquet.stream(), readAhead));
    }

    @Override
    public Optional<Digest> digest() {
        return parquet.note(Digest.KEY)
                .map(text -> checked(() -> isFirstSplit ? Digest.parse(text) : Digest.parseWithoutRows(text)));
    }

    @Override
    public @Nullable RowBatch next() {
        return checked(this::fill) ? batch : null;
    }

    /** Fills the batch with the next rows that lie within one page of every column, and says whether there were any. */
    private boolean fill() throws IOException {
        batchStart = batchEnd;
        while (batchStart == groupRows && groups.hasNext()) {
            start(groups.next());
        }
        if (batchStart == groupRows) {
            return false;
        }
        batchEnd = Math.min(groupRows, batchStart + RowBatch.CAPACITY);
        for (LakeColumn column : columns.values()) {
            batchEnd = Math.min(batchEnd, column.reach(batchStart));
        }
        int count = batchEnd - batchStart;
        batch.start(study, count, this);
        readContigs(count);
        positions.load().integers(batchStart, count, batch.positions);
        if (phenotypeNames != null) {
            readPhenotypes(phenotypeNames, count);
        }
        effectAlleles.load().texts(batchStart, count, batch.effectAlleles);
        otherAlleles.load().texts(batchStart, count, batch.otherAlleles);
        z.load().reals(batchStart, count, batch.z);
        rowsRead += count;
        return true;
    }

    private void start(BlockMetaData group) throws IOException {
        Map<String, ColumnChunkMetaData> chunks = group.getColumns().stream()
                .collect(Collectors.toMap(chunk -> chunk.getPath().toDotString(), Function.identity()));
        for (Map.Entry<String, LakeColumn> column : columns.entrySet()) {
            column.getValue().start(chunks.get(column.getKey()));
        }
        groupRows = Math.toIntExact(group.getRowCount());
        batchStart = 0;
        batchEnd = 0;
    }

    /** Names come from a dictionary, so a name that starts where the last one did is the same. */
    private void readContigs(int count) throws IOException {
        chromosomeNames.load().texts(batchStart, count, names);
        for (int i = 0, end; i < count; i = end) {
            end = i + 1;
            while (end < count && names.from[end] == names.from[i]) {
                end++;
            }
            Arrays.fill(batch.contigs, i, end, Contig.orNull(chromosomes.of(names.get(i, name))));
        }
    }

    private void readPhenotypes(LakeColumn column, int count) throws IOException {
        column.load().texts(batchStart, count, names);
        for (int i = 0, end; i < count; i = end) {
            names.get(i, name);
            end = i + 1;
            while (end < count
                    && (names.from[end] == name.from || names.get(end, nextName).equals(name))) {
                end++;
            }
            batch.setPhenotype(i, end, phenotypes.ofStored(name));
        }
    }

    @Override
    public void readIds(TextColumn into) {
        loaded(ids).texts(batchStart, batchEnd - batchStart, into);
    }

    @Override
    public double read(int row, Measure measure) {
        return loaded(Objects.requireNonNull(measures.get(measure))).real(batchStart + batch.recordOf(row));
    }

    private LakeColumn loaded(LakeColumn column) {
        return column.isLoaded() ? column : checked(column::load);
    }

    @Override
    public long lines() {
        return rowsRead;
    }

    @Override
    public void close() throws IOException {
        parquet.close();
    }
}
