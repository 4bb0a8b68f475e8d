package org.replispark.spark;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;

/** Packs numbers and text into a block of bytes for {@link BlockReader}. */
public final class BlockWriter {
    /** A length byte that says a full int follows. */
    static final int LONG_LENGTH = 0xff;

    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public int size() {
        return buffer.position();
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

    public void putDoubles(double[] values) {
        putInt(values.length);
        room(values.length * Double.BYTES).asDoubleBuffer().put(values);
        buffer.position(size() + values.length * Double.BYTES);
    }

    public void putBytes(ByteSlice bytes) {
        bytes.copyTo(startBytes(bytes.length()));
    }

    /** Null is written as empty text. */
    public void putText(@Nullable String text) {
        int start = size();
        int length = text == null ? 0 : text.length();
        ByteBuffer out = startBytes(length);
        // ASCII, as nearly all of it is, needs no encoder and no array.
        for (int i = 0; text != null && i < length; i++) {
            if (text.charAt(i) > Byte.MAX_VALUE) {
                buffer.position(start);
                putBytes(ByteSlice.of(text));
                return;
            }
            out.put((byte) text.charAt(i));
        }
    }

    /** Starts something that a reader can skip, and returns what {@link #endSkippable} needs. */
    public int startSkippable() {
        putInt(0);
        return size();
    }

    public void endSkippable(int start) {
        buffer.putInt(start - Integer.BYTES, size() - start);
    }

    /** Returns the block, and starts a new one. */
    public byte[] take() {
        byte[] block = Arrays.copyOf(buffer.array(), buffer.position());
        buffer.position(0);
        return block;
    }

    public ByteSlice takeSlice() {
        byte[] block = take();
        return new ByteSlice().set(block, 0, block.length);
    }

    private ByteBuffer startBytes(int length) {
        ByteBuffer out = room(1 + Integer.BYTES + length);
        return length < LONG_LENGTH
                ? out.put((byte) length)
                : out.put((byte) LONG_LENGTH).putInt(length);
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    public void putByte(int value) {
        room(1).put((byte) value);
    }
}
