package org.replispark.source.scan;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.VariantKey;

/**
 * A row as it is cached and shuffled, seen where it lies in a block. One instance is pointed at one row after another. What every
 * pass looks at comes first, at fixed offsets:
 *
 * <pre>
 * 0  study and route   2  contig's code   3  a bit for each further measure   4  position   8  Z-score
 * 16 the two alleles if each is one letter, else zeros
 * 18 the id; then the alleles and the contig, unless given above; then the further measures
 * </pre>
 */
public final class PackedRow {
    /** The study number of a selected row of the primary. Follow-up studies count from 0. */
    public static final int PRIMARY = -1;

    /** That of a row of the primary that is not selected, but may have the better claim to a follow-up row under its key. */
    public static final int UNSELECTED = -2;

    private static final int ROUTE_BITS = 2;
    private static final int CONTIG_SHIFT = 16;
    private static final int MEASURES_AT = 3;
    private static final int Z_AT = 8;
    private static final int LETTERS_AT = 16;
    private static final int ID_AT = 18;

    private final SumstatRow unpacked = new SumstatRow();
    private final ToDoubleFunction<Measure> measures = this::get;
    private final ByteSlice scratch = new ByteSlice();

    private BlockReader block = new BlockReader(scratch);
    private byte[] bytes = block.bytes();
    private final ByteSlice spelling = new ByteSlice();
    private ByteSlice lastSpelling = new ByteSlice();
    private @Nullable Contig lastContig;
    private int start;
    private long head;

    /** Reads rows into one instance, and writes a row as it is. */
    public static Codec<PackedRow> codec() {
        return new RowCodec();
    }

    private static final class RowCodec implements Codec<PackedRow> {
        private static final long serialVersionUID = 1L;

        private transient @Nullable PackedRow reused;

        @Override
        public void write(BlockWriter block, PackedRow row) {
            block.putPacked(row.bytes, row.start, row.end());
        }

        @Override
        public PackedRow read(BlockReader block) {
            PackedRow row = reused == null ? new PackedRow() : reused;
            reused = row;
            return row.next(block);
        }
    }

    /** The measures to {@link #write} besides the Z-score, in the order in which they must be written. */
    public static Measure[] besidesZ(Collection<Measure> measures) {
        return Measure.ALL.stream()
                .filter(measure -> measure != Measure.Z && measures.contains(measure))
                .toArray(Measure[]::new);
    }

    /** Packs a row of a study, which was kept by a route, with those of {@code besidesZ} that it has. */
    public static void write(BlockWriter block, int study, Route route, SumstatRow row, Measure[] besidesZ) {
        int first = block.size();
        int contig = row.contig == null ? 0 : row.contig.code();
        boolean hasLetters = isLetter(row.effectAllele) && isLetter(row.otherAllele);
        block.putLong(((study << ROUTE_BITS | route.ordinal()) & 0xffff)
                | (long) contig << CONTIG_SHIFT
                | (long) row.position << Integer.SIZE);
        block.putDouble(row.z());
        block.putShort(hasLetters ? row.effectAllele.at(0) | row.otherAllele.at(0) << Byte.SIZE : 0);
        block.putBytes(row.id);
        if (!hasLetters) {
            block.putBytes(row.effectAllele);
            block.putBytes(row.otherAllele);
        }
        if (contig == 0) {
            block.putText(row.contig == null ? null : row.contig.packed());
        }
        int present = 0;
        for (Measure measure : besidesZ) {
            double value = row.get(measure);
            if (!Double.isNaN(value)) {
                present |= bitOf(measure);
                block.putDouble(value);
            }
        }
        block.setByte(first + MEASURES_AT, present);
    }

    private static boolean isLetter(ByteSlice allele) {
        return allele.length() == 1 && allele.at(0) >= 'A';
    }

    private static int bitOf(Measure measure) {
        return 1 << measure.ordinal();
    }

    /** Looks at the row at an offset in a block. */
    public PackedRow at(BlockReader holder, int offset) {
        block = holder;
        bytes = holder.bytes();
        start = offset;
        head = Swar.word(bytes, offset);
        return this;
    }

    /** Looks at a block's next row, and moves the block past it. */
    public PackedRow next(BlockReader holder) {
        holder.at(at(holder, holder.offset()).end());
        return this;
    }

    /** The follow-up study's number, or {@link #PRIMARY} or {@link #UNSELECTED}. */
    public int study() {
        return (short) head >> ROUTE_BITS;
    }

    /** The route by which it was kept. A row may be kept by several before it is known which is its study's own. */
    public Route route() {
        return Route.ALL.get((int) head & ((1 << ROUTE_BITS) - 1));
    }

    /** As {@link Contig#code} gives it; 0 also if there is no contig. */
    public int contigCode() {
        return (byte) (head >>> CONTIG_SHIFT);
    }

    /** The contig, without the cost of the whole row where it has a code. */
    public @Nullable Contig contig() {
        return contigCode() == 0 ? row().contig : Contig.ofCode(contigCode());
    }

    private int position() {
        return (int) (head >>> Integer.SIZE);
    }

    /** 0 unless both alleles are one letter. */
    public byte effectLetter() {
        return bytes[start + LETTERS_AT];
    }

    public byte otherLetter() {
        return bytes[start + LETTERS_AT + 1];
    }

    /** Valid until the next call. */
    public ByteSlice id() {
        int offset = block.offset();
        block.at(start + ID_AT).getBytes(scratch);
        block.at(offset);
        return scratch;
    }

    /** As {@link SumstatRow#keyHash} gives it. */
    public long keyHash(Match by) {
        return by == Match.POSITION && effectLetter() != 0 && contigCode() != 0
                ? VariantKey.hash(Contig.ofCode(contigCode()), position())
                : row().keyHash(by);
    }

    public double get(Measure measure) {
        if (measure == Measure.Z) {
            return doubleAt(start + Z_AT);
        }
        int bit = bitOf(measure);
        return (present() & bit) == 0
                ? Double.NaN
                : doubleAt(measuresAt() + Double.BYTES * Integer.bitCount(present() & (bit - 1)));
    }

    /** The whole row, valid until this one is moved. */
    public SumstatRow row() {
        int offset = block.offset();
        block.at(start + ID_AT).getBytes(unpacked.id);
        if (effectLetter() == 0) {
            block.getBytes(unpacked.effectAllele);
            block.getBytes(unpacked.otherAllele);
        } else {
            unpacked.effectAllele.set(bytes, start + LETTERS_AT, start + LETTERS_AT + 1);
            unpacked.otherAllele.set(bytes, start + LETTERS_AT + 1, start + ID_AT);
        }
        unpacked.contig = contigCode() == 0 ? spelledContig() : Contig.ofCode(contigCode());
        unpacked.position = position();
        unpacked.setMeasures(get(Measure.Z), measures);
        block.at(offset);
        return unpacked;
    }

    /** Reads the contig at the block's offset. Rows come in runs of one, so it is unpacked only where it changes. */
    private @Nullable Contig spelledContig() {
        if (!block.getBytes(spelling).equals(lastSpelling)) {
            lastSpelling = spelling.copy();
            lastContig = Contig.unpack(spelling.textOrNull());
        }
        return lastContig;
    }

    private int present() {
        return (int) (head >>> (MEASURES_AT * Byte.SIZE)) & 0xff;
    }

    private int measuresAt() {
        int at = block.endOfBytes(start + ID_AT);
        at = effectLetter() == 0 ? block.endOfBytes(block.endOfBytes(at)) : at;
        return contigCode() == 0 ? block.endOfBytes(at) : at;
    }

    private int end() {
        return measuresAt() + Double.BYTES * Integer.bitCount(present());
    }

    private double doubleAt(int at) {
        return Double.longBitsToDouble(Swar.word(bytes, at));
    }
}
