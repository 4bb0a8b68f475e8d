package org.replispark.analysis;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.Slice;

/** Reads back what a {@link BlockWriter} packed, in the same order. */
final class BlockReader {
    private final ByteBuffer buffer;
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

    Slice getText(Slice into) {
        int length = Byte.toUnsignedInt(buffer.get());
        length = length == BlockWriter.LONG_TEXT ? buffer.getInt() : length;
        int from = buffer.position();
        buffer.position(from + length);
        return into.set(buffer.array(), from, from + length);
    }

    /** Empty text is read as null. */
    @Nullable
    String getText() {
        return getText(scratch).textOrNull();
    }
}
