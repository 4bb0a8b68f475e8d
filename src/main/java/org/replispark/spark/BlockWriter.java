package org.replispark.spark;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.Site;

/**
 * Packs values into a block of bytes for {@link BlockReader}. Rows are cached and shuffled in such blocks because tens of
 * millions of small objects would cost several times the memory and the time.
 */
public final class BlockWriter {
    /** A block's first byte, which sets it apart from a serialized object. */
    public static final byte MARK = 0;
    /** A length byte that says a full int follows. */
    static final int LONG_TEXT = 0xff;

    private ByteBuffer buffer = ByteBuffer.allocate(256).put(MARK);

    public int size() {
        return buffer.position();
    }

    boolean isEmpty() {
        return size() == 1;
    }

    public void putInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    public void putShort(int value) {
        room(Short.BYTES).putShort((short) value);
    }

    public void putDouble(double value) {
        room(Double.BYTES).putDouble(value);
    }

    public void putText(ByteSlice text) {
        ByteBuffer out = room(1 + Integer.BYTES + text.length());
        if (text.length() < LONG_TEXT) {
            out.put((byte) text.length());
        } else {
            out.put((byte) LONG_TEXT).putInt(text.length());
        }
        text.copyTo(out);
    }

    public void putSite(Site site) {
        putText(site.id());
        putText(site.chromosome());
        putInt(site.position());
        putText(site.effectAllele());
        putText(site.otherAllele());
    }

    /** Null is written as empty text. */
    private void putText(@Nullable String text) {
        putText(ByteSlice.of(text == null ? "" : text));
    }

    /** Returns the block, and starts a new one. */
    byte[] take() {
        byte[] block = Arrays.copyOf(buffer.array(), buffer.position());
        buffer.position(1);
        return block;
    }

    /** Appends the values to a larger block, and starts a new one. */
    public void moveTo(ByteBuffer target) {
        target.put(buffer.array(), 1, size() - 1);
        buffer.position(1);
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }
}
