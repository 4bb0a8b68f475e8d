package org.replispark.spark;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;

/** Reads back what a {@link BlockWriter} packed, in the same order. */
public final class BlockReader {
    private final byte[] bytes;
    private final int end;
    private int next;
    private final ByteSlice scratch = new ByteSlice();

    public BlockReader(ByteSlice block) {
        bytes = block.bytes;
        next = block.from;
        end = block.to;
    }

    public BlockReader(byte[] block) {
        bytes = block;
        end = block.length;
    }

    public boolean hasMore() {
        return next < end;
    }

    /** The array that holds the block. */
    public byte[] bytes() {
        return bytes;
    }

    /** Where in that the next value is. */
    public int offset() {
        return next;
    }

    /** Goes to an {@link #offset}. */
    public BlockReader at(int offset) {
        next = offset;
        return this;
    }

    private int take(int length) {
        next += length;
        return next - length;
    }

    public int getInt() {
        return (int) BlockWriter.INTS.get(bytes, take(Integer.BYTES));
    }

    public double getDouble() {
        return Double.longBitsToDouble(Swar.word(bytes, take(Long.BYTES)));
    }

    public double[] getDoubles() {
        double[] values = new double[getInt()];
        taken(values.length * Double.BYTES).asDoubleBuffer().get(values);
        return values;
    }

    public int[] getInts() {
        int[] values = new int[getInt()];
        taken(values.length * Integer.BYTES).asIntBuffer().get(values);
        return values;
    }

    private ByteBuffer taken(int length) {
        return ByteBuffer.wrap(bytes).position(take(length)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Points {@code into} at the next bytes or text. */
    public ByteSlice getBytes(ByteSlice into) {
        int length = getUnsignedByte();
        length = length == BlockWriter.LONG_LENGTH ? getInt() : length;
        int from = take(length);
        return into.set(bytes, from, from + length);
    }

    /** The offset after the bytes or text at an offset. It moves nothing. */
    public int endOfBytes(int offset) {
        int length = Byte.toUnsignedInt(bytes[offset]);
        return offset
                + 1
                + (length == BlockWriter.LONG_LENGTH
                        ? Integer.BYTES + (int) BlockWriter.INTS.get(bytes, offset + 1)
                        : length);
    }

    /** Null for empty text. */
    public @Nullable String getText() {
        return getBytes(scratch).textOrNull();
    }

    public int getUnsignedByte() {
        return Byte.toUnsignedInt(bytes[next++]);
    }

    public long getLong() {
        return Swar.word(bytes, take(Long.BYTES));
    }
}
