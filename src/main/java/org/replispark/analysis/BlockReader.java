package org.replispark.analysis;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.Alleles;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Slice;

/** Reads back what a {@link BlockWriter} packed, in the same order. */
final class BlockReader {
    private final ByteBuffer buffer;
    private final Chromosomes chromosomes = new Chromosomes();
    private final Slice scratch = new Slice();

    BlockReader(byte[] block) {
        buffer = ByteBuffer.wrap(block).position(1);
    }

    boolean hasMore() {
        return buffer.hasRemaining();
    }

    void skip(int bytes) {
        buffer.position(buffer.position() + bytes);
    }

    int getInt() {
        return buffer.getInt();
    }

    int getShort() {
        return buffer.getShort();
    }

    double getDouble() {
        return buffer.getDouble();
    }

    double[] getDoubles(int count) {
        double[] values = new double[count];
        buffer.asDoubleBuffer().get(values);
        skip(count * Double.BYTES);
        return values;
    }

    Slice getText(Slice into) {
        int length = Byte.toUnsignedInt(buffer.get());
        length = length == BlockWriter.LONG_TEXT ? buffer.getInt() : length;
        int from = buffer.position();
        buffer.position(from + length);
        return into.set(buffer.array(), from, from + length);
    }

    /** Chromosomes and single bases come back as shared strings, which saves memory and compares at once. */
    Site getSite() {
        return new Site(
                getText(scratch).textOrNull(),
                getChromosome(),
                getInt(),
                Alleles.of(getText(scratch)),
                Alleles.of(getText(scratch)));
    }

    @Nullable
    String getChromosome() {
        return chromosomes.of(getText(scratch));
    }
}
