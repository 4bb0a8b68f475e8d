package org.replispark.spark;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;

/** Reads back what a {@link BlockWriter} packed, in the same order. */
public final class BlockReader {
    private static final String[] LETTERS = IntStream.rangeClosed(0, Byte.MAX_VALUE)
            .mapToObj(letter -> Character.toString(letter).intern())
            .toArray(String[]::new);

    private final byte[] bytes;
    private final int end;
    private int next;
    private final ByteSlice scratch = new ByteSlice();
    private final Map<ByteSlice, String> shared = new HashMap<>();

    public BlockReader(ByteSlice block) {
        bytes = block.bytes;
        next = block.from;
        end = block.to;
    }

    BlockReader(byte[] block) {
        bytes = block;
        end = block.length;
    }

    public boolean hasMore() {
        return next < end;
    }

    /** Where the next value is. */
    public int place() {
        return next;
    }

    /** Goes back to a {@link #place}. */
    public BlockReader at(int place) {
        next = place;
        return this;
    }

    private int take(int length) {
        next += length;
        return next - length;
    }

    public int getInt() {
        return (int) BlockWriter.INTS.get(bytes, take(Integer.BYTES));
    }

    /** Moves into what was written as skippable if it is {@code wanted}, and says so; else passes over it. */
    public boolean enterIf(boolean wanted) {
        int length = getInt();
        next += wanted ? 0 : length;
        return wanted;
    }

    public int getShort() {
        return getUnsignedByte() | bytes[next++] << Byte.SIZE;
    }

    public double getDouble() {
        return Double.longBitsToDouble(Swar.word(bytes, take(Double.BYTES)));
    }

    public double[] getDoubles() {
        double[] values = new double[getInt()];
        ByteBuffer.wrap(bytes)
                .position(take(values.length * Double.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    /** Points {@code into} at the next bytes or text. */
    public ByteSlice getBytes(ByteSlice into) {
        int length = getUnsignedByte();
        length = length == BlockWriter.LONG_LENGTH ? getInt() : length;
        int from = take(length);
        return into.set(bytes, from, from + length);
    }

    /** Null for empty text. */
    public @Nullable String getText() {
        return getBytes(scratch).textOrNull();
    }

    /** The same for text that recurs, such as chromosomes and alleles: each value becomes a string once. */
    public @Nullable String getRecurringText() {
        if (getBytes(scratch).isEmpty()) {
            return null;
        }
        if (scratch.length() == 1 && scratch.at(0) >= 0) {
            return LETTERS[scratch.at(0)];
        }
        String text = shared.get(scratch);
        if (text == null) {
            text = scratch.toString();
            shared.put(scratch.copy(), text);
        }
        return text;
    }

    public int getUnsignedByte() {
        return Byte.toUnsignedInt(bytes[next++]);
    }
}
