package org.replispark.spark;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.Alleles;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Site;

/** Reads back what a {@link BlockWriter} packed, in the same order. */
public final class BlockReader {
    private final ByteBuffer buffer;
    private final Chromosomes chromosomes = new Chromosomes();
    private final ByteSlice scratch = new ByteSlice();

    public BlockReader(byte[] block) {
        buffer = ByteBuffer.wrap(block).position(1);
    }

    public boolean hasMore() {
        return buffer.hasRemaining();
    }

    public void skip(int bytes) {
        buffer.position(buffer.position() + bytes);
    }

    public int getInt() {
        return buffer.getInt();
    }

    public int getShort() {
        return buffer.getShort();
    }

    public double getDouble() {
        return buffer.getDouble();
    }

    public double[] getDoubles(int count) {
        double[] values = new double[count];
        buffer.asDoubleBuffer().get(values);
        skip(count * Double.BYTES);
        return values;
    }

    public ByteSlice getText(ByteSlice into) {
        int length = Byte.toUnsignedInt(buffer.get());
        length = length == BlockWriter.LONG_TEXT ? buffer.getInt() : length;
        int from = buffer.position();
        buffer.position(from + length);
        return into.set(buffer.array(), from, from + length);
    }

    /** Chromosomes and single bases come back as shared strings, which saves memory and compares at once. */
    public Site getSite() {
        return new Site(
                getText(scratch).textOrNull(),
                getChromosome(),
                getInt(),
                Alleles.of(getText(scratch)),
                Alleles.of(getText(scratch)));
    }

    @Nullable
    public String getChromosome() {
        return chromosomes.of(getText(scratch));
    }
}
