package org.replispark.sumstats;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.TextColumn;
import org.replispark.io.record.RecordBatch;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.VariantKey;

/**
 * Up to 1,024 rows of one study, as columns. Every reader fills these, whatever the layout or the format, and every consumer of
 * rows takes them. A consumer looks at a few columns of each row, and asks for the whole {@link #row} only where it keeps one.
 *
 * <p>A reader fills the columns and marks the rows to {@link #skip}. Before a batch reaches a sink, {@link #prepare} removes those
 * rows and hashes the keys of the others.
 */
public final class RowBatch {
    public static final int CAPACITY = RecordBatch.CAPACITY;

    public final @Nullable Contig[] contigs = new Contig[CAPACITY];

    /** 0 where the position is unknown. */
    public final int[] positions = new int[CAPACITY];

    public final TextColumn effectAlleles = new TextColumn(CAPACITY);
    public final TextColumn otherAlleles = new TextColumn(CAPACITY);
    public final double[] z = new double[CAPACITY];

    /** The position in each row's {@link VariantKey}. */
    public final int[] keyPositions = new int[CAPACITY];

    /** The hash of that key, for the rows that have a position. */
    public final long[] positionHashes = new long[CAPACITY];

    /** Each row's {@link Contig#phenotypeHash}. */
    public final long[] phenotypeHashes = new long[CAPACITY];

    /** The hash of each row's first id, without its phenotype, for the rows that have one. It is set only if the batch {@link #hasIdHashes}. */
    public final long[] idHashes = new long[CAPACITY];

    /** Whether the id field is more than that first id, as {@code rs1,rs2} is. */
    public final boolean[] hasIdList = new boolean[CAPACITY];

    private final TextColumn ids = new TextColumn(CAPACITY);
    private final @Nullable Skip[] skips = new Skip[CAPACITY];
    private final long[] keyHashes = new long[CAPACITY];
    private final int[] records = new int[CAPACITY];
    private final SumstatRow row = new SumstatRow();
    private final Ids idReader = new Ids();
    private final ByteSlice scratch = new ByteSlice();
    private final ToDoubleFunction<Measure> measuresOfRow = this::measureOfRow;

    private String study = "";
    private Source source = (index, measure) -> Double.NaN;
    private int size;
    private int current;
    private boolean hasSkips;
    private boolean isCompacted;
    private boolean idsAreRead;
    private boolean hasIdHashes;
    private boolean hasRsid;

    /** Reads those of a batch's values that are often not needed. */
    public interface Source {
        /** A measure other than the Z-score, or NaN if the row lacks it. */
        double read(int row, Measure measure);

        /** Fills the column of ids, unless it was filled with the rest. */
        default void readIds(TextColumn into) {}
    }

    /** Starts on so many rows of a study, whose columns the caller then fills. */
    public void start(String name, int rows, Source later) {
        if (hasSkips) {
            Arrays.fill(skips, null);
        }
        study = name;
        size = rows;
        source = later;
        hasSkips = false;
        isCompacted = false;
        idsAreRead = false;
    }

    public String study() {
        return study;
    }

    public int size() {
        return size;
    }

    /** Marks a row as not usable. */
    public void skip(int index, Skip reason) {
        skips[index] = reason;
        hasSkips = true;
    }

    /** Why a row is not usable; null if it is. */
    public @Nullable Skip skipOf(int index) {
        return skips[index];
    }

    /** Removes the skipped rows, and hashes the others' positions and, if they are wanted, their ids. */
    public void prepare(boolean withIds) {
        if (hasSkips) {
            removeSkipped();
        }
        hashPositions();
        hasIdHashes = withIds;
        if (withIds) {
            hashIds();
        }
    }

    private void removeSkipped() {
        TextColumn allIds = ids();
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (skips[i] == null) {
                contigs[kept] = contigs[i];
                positions[kept] = positions[i];
                z[kept] = z[i];
                allIds.move(i, kept);
                effectAlleles.move(i, kept);
                otherAlleles.move(i, kept);
                records[kept++] = i;
            }
        }
        Arrays.fill(skips, 0, size, null);
        size = kept;
        hasSkips = false;
        isCompacted = true;
    }

    private void hashPositions() {
        for (int i = 0; i < size; i++) {
            Contig contig = contigs[i];
            keyPositions[i] = positions[i] - (hasDash(i) ? 1 : 0);
            positionHashes[i] = contig == null ? 0 : VariantKey.hash(contig, keyPositions[i]);
            phenotypeHashes[i] = contig == null ? 0 : contig.phenotypeHash();
        }
    }

    private void hashIds() {
        byte[] bytes = ids().bytes();
        hasRsid = false;
        for (int i = 0; i < size; i++) {
            idHashes[i] = Ids.rsidHash(bytes, ids.from[i], ids.to[i]);
            hasIdList[i] = false;
            if (idHashes[i] != Ids.NO_RSID) {
                hasRsid = true;
            } else if (ids.length(i) > 0 && bytes[ids.from[i]] != 'r') {
                // Only a field that starts with an rsID can be a list.
                idHashes[i] = ids.get(i, scratch).textHash();
            } else if (hasId(i)) {
                idReader.start(ids.get(i, scratch));
                idReader.next();
                idHashes[i] = idReader.hash();
                hasIdList[i] = idReader.id.length() < scratch.length();
                hasRsid |= hasIdList[i];
            }
        }
    }

    /** False where a lake's digest stands in for the ids, which are then read only for the rows that are kept. */
    public boolean hasIdHashes() {
        return hasIdHashes;
    }

    /** Whether some row's id is an rsID, or starts with one. */
    public boolean hasRsid() {
        return hasRsid;
    }

    public TextColumn ids() {
        if (!idsAreRead) {
            idsAreRead = true;
            source.readIds(ids);
        }
        return ids;
    }

    public boolean hasId(int index) {
        return ids().length(index) > 0;
    }

    public boolean hasPosition(int index) {
        return contigs[index] != null && positions[index] > 0;
    }

    /** The contig of a row that has a position. */
    public Contig contig(int index) {
        return Objects.requireNonNull(contigs[index]);
    }

    private boolean hasDash(int index) {
        return Alleles.isDash(effectAlleles.bytes(), effectAlleles.from[index], effectAlleles.to[index])
                || Alleles.isDash(otherAlleles.bytes(), otherAlleles.from[index], otherAlleles.to[index]);
    }

    /** As {@link SumstatRow#isIndel}. */
    public boolean isIndel(int index) {
        return effectAlleles.length(index) != otherAlleles.length(index) || hasDash(index);
    }

    /** Each row's {@link SumstatRow#keyHash}, valid until the next call. */
    public long[] keyHashes(Match by) {
        if (by == Match.POSITION) {
            return positionHashes;
        }
        for (int i = 0; i < size; i++) {
            keyHashes[i] = keyHash(by, i);
        }
        return keyHashes;
    }

    private long keyHash(Match by, int index) {
        return VariantKey.isPositional(by, hasPosition(index))
                ? positionHashes[index]
                : hasIdList[index]
                        ? Ids.hashOf(ids.get(index, scratch)) ^ phenotypeHashes[index]
                        : firstIdKeyHash(index);
    }

    /** The hash of the key that a row's first id gives it. */
    public long firstIdKeyHash(int index) {
        return idHashes[index] ^ phenotypeHashes[index];
    }

    /** The hash that a row's position would have without its phenotype, which is the same for all rows of a variant. */
    public long variantHash(int index) {
        return positionHashes[index] ^ phenotypeHashes[index];
    }

    /** Gives some rows a phenotype, which is a contig without a chromosome. Rows in a run on one chromosome share one contig. */
    public void setPhenotype(int from, int to, Contig phenotype) {
        Contig place = null;
        Contig placed = phenotype;
        for (int i = from; i < to; i++) {
            Contig own = contigs[i];
            if (own == null || positions[i] <= 0) {
                contigs[i] = phenotype;
                positions[i] = Math.min(0, positions[i]);
            } else {
                if (!own.equals(place)) {
                    place = own;
                    placed = phenotype.on(own);
                }
                contigs[i] = placed;
            }
        }
    }

    /** A measure other than the Z-score. */
    public double get(int index, Measure measure) {
        return source.read(index, measure);
    }

    /** The number that a row had before the skipped ones were removed, by which its source knows it. */
    public int recordOf(int index) {
        return isCompacted ? records[index] : index;
    }

    /** The whole row, valid until the next is asked for. */
    public SumstatRow row(int index) {
        current = index;
        ids().get(index, row.id);
        effectAlleles.get(index, row.effectAllele);
        otherAlleles.get(index, row.otherAllele);
        row.contig = contigs[index];
        row.position = positions[index];
        row.setMeasures(z[index], measuresOfRow);
        return row;
    }

    private double measureOfRow(Measure measure) {
        return get(current, measure);
    }
}
