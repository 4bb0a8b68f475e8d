package org.replispark.sumstats.read;

import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.io.bytes.TextColumn;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Positions;

/**
 * Reads ids such as {@code chr1_13550_G_A_b38} in files where they alone name the variant, as QTL mappers write them. Nearly every
 * such id starts as the one before it does, and is an SNV's. Any other is left to {@link PositionalId}, which gives the same for these.
 */
final class SnvIds {
    private static final int MOST_DIGITS = 9;

    /** The text of two bases, each after a separator. */
    private static final int ALLELE_BYTES = 4;

    // The text up to the position, as far as it fits in a word, and its last byte.
    private long prefix;
    private long mask;
    private int prefixLength;
    private byte separator;
    private @Nullable Contig contig;

    void forget() {
        contig = null;
    }

    /** Takes as the model an id that was read in the general way, with the chromosome that ends at an index. */
    void expect(ByteSlice id, int endOfChromosome, @Nullable Contig found) {
        prefixLength = endOfChromosome + 1 - id.from;
        contig = prefixLength < Long.BYTES ? found : null;
        mask = ~(-1L << (prefixLength * Byte.SIZE));
        prefix = Swar.word(id.bytes, id.from) & mask;
        separator = id.bytes[endOfChromosome];
    }

    /** Fills in a row's position and alleles if its id is like the model, and says whether it is. */
    boolean read(RowBatch rows, TextColumn ids, int i) {
        byte[] bytes = ids.bytes();
        int start = ids.from[i] + prefixLength;
        int to = ids.to[i];
        if (contig == null || start + ALLELE_BYTES >= to || (Swar.word(bytes, ids.from[i]) & mask) != prefix) {
            return false;
        }
        int end = Swar.indexOf(bytes, start, Math.min(to, start + MOST_DIGITS + 1), Swar.repeat(separator));
        int after = end + ALLELE_BYTES;
        if (after > to
                || bytes[end] != separator
                || bytes[end + 2] != separator
                || (after < to && bytes[after] != separator)) {
            return false;
        }
        int position = Positions.ofDigits(bytes, start, end);
        // The columns of alleles are views of the same buffer, unless some text had to be copied in.
        if (position <= 0
                || !Alleles.isBase(bytes[end + 1])
                || !Alleles.isBase(bytes[end + 3])
                || rows.effectAlleles.bytes() != bytes
                || rows.otherAlleles.bytes() != bytes) {
            return false;
        }
        rows.contigs[i] = contig;
        rows.positions[i] = position;
        rows.otherAlleles.from[i] = end + 1;
        rows.otherAlleles.to[i] = end + 2;
        rows.effectAlleles.from[i] = end + 3;
        rows.effectAlleles.to[i] = after;
        return true;
    }
}
