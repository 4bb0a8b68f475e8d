package org.replispark.sumstats.read;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.FieldGrid;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Ids;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.VariantKey;

/**
 * Some hundred consecutive rows of one study, as columns of the few values that a scan looks at in every row. Only for the
 * rows that it then keeps does it ask for a whole {@link SumstatRow}.
 *
 * <p>A row that needs any closer look is marked as odd. Its values here mean nothing, and its reader passes it on by itself.
 * Of the others, either all have a position on a human chromosome, or none has one; and none has a dash or a list of ids.
 */
public final class RowBatch {
    public static final int CAPACITY = FieldGrid.MOST_LINES;
    /** The hash of no id. */
    public static final long NO_ID = Ids.NO_RSID;

    private static final int[] NAME_HASHES = IntStream.rangeClosed(0, Chromosomes.codeOf("MT"))
            .map(code -> Objects.hashCode(Chromosomes.named(code)))
            .toArray();

    public final boolean[] odd = new boolean[CAPACITY];
    /** As {@link Chromosomes#codeOf} gives them. */
    public final byte[] chromosomes = new byte[CAPACITY];

    public final int[] positions = new int[CAPACITY];
    public final double[] z = new double[CAPACITY];
    /** As {@link VariantKey#hash} gives them. */
    public final long[] placeHashes = new long[CAPACITY];

    public final long[] idHashes = new long[CAPACITY];
    public final boolean[] isRsid = new boolean[CAPACITY];
    /** Whether the alleles differ in length. */
    public final boolean[] isIndel = new boolean[CAPACITY];

    private final IntFunction<SumstatRow> rows;
    private final ByteSlice id = new ByteSlice();
    private boolean hasPositions;

    /** A batch whose reader makes whole rows in this way. */
    public RowBatch(IntFunction<SumstatRow> rows) {
        this.rows = rows;
    }

    /** The whole row, valid until the next is asked for. */
    public SumstatRow row(int index) {
        return rows.apply(index);
    }

    public boolean hasPositions() {
        return hasPositions;
    }

    /** The name of a row's chromosome, if the rows have positions. */
    public String chromosome(int index) {
        return Objects.requireNonNull(Chromosomes.named(chromosomes[index]));
    }

    /** Hashes the places of the first rows once they are filled in, and marks those without one. */
    public void finishPlaces(int count, boolean present) {
        hasPositions = present;
        for (int i = 0; present && i < count; i++) {
            odd[i] |= chromosomes[i] == 0 || positions[i] <= 0;
            placeHashes[i] = VariantKey.hash(NAME_HASHES[chromosomes[i]], positions[i]);
        }
    }

    /** Enters a row's id, from a padded array. */
    public void setId(int index, byte[] bytes, int from, int to) {
        long hash = Ids.rsidHash(bytes, from, to);
        isRsid[index] = hash != Ids.NO_RSID;
        idHashes[index] = hash != Ids.NO_RSID || from == to ? hash : hashOfOtherId(index, id.set(bytes, from, to));
    }

    private long hashOfOtherId(int index, ByteSlice text) {
        long hash = Ids.hashOf(text);
        odd[index] |= text.at(0) == 'r' || hash == NO_ID;
        return hash;
    }

    /** The end of the run of rows from {@code from} that are not odd. */
    public int endOfRun(int from, int count) {
        int to = from;
        while (to < count && !odd[to]) {
            to++;
        }
        return to;
    }
}
