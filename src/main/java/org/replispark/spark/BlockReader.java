package org.replispark.spark;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;

/** Reads back what a {@link BlockWriter} packed, in the same order. */
public final class BlockReader {
    private static final String[] LETTERS = IntStream.rangeClosed(0, Byte.MAX_VALUE)
            .mapToObj(letter -> Character.toString(letter).intern())
            .toArray(String[]::new);

    private final ByteBuffer buffer;
    private final ByteSlice scratch = new ByteSlice();
    private final Map<ByteSlice, String> shared = new HashMap<>();

    public BlockReader(ByteSlice block) {
        buffer = ByteBuffer.wrap(block.bytes, block.from, block.length());
    }

    BlockReader(byte[] block) {
        buffer = ByteBuffer.wrap(block);
    }

    public boolean hasMore() {
        return buffer.hasRemaining();
    }

    public int getInt() {
        return buffer.getInt();
    }

    /** Moves into what was written as skippable if it is {@code wanted}, and says so; else passes over it. */
    public boolean enterIf(boolean wanted) {
        int length = getInt();
        buffer.position(buffer.position() + (wanted ? 0 : length));
        return wanted;
    }

    public int getShort() {
        return buffer.getShort();
    }

    public double getDouble() {
        return buffer.getDouble();
    }

    public double[] getDoubles() {
        double[] values = new double[getInt()];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + values.length * Double.BYTES);
        return values;
    }

    /** Points {@code into} at the next bytes or text. */
    public ByteSlice getBytes(ByteSlice into) {
        int length = getUnsignedByte();
        length = length == BlockWriter.LONG_LENGTH ? buffer.getInt() : length;
        int from = buffer.position();
        buffer.position(from + length);
        return into.set(buffer.array(), from, from + length);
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
        return Byte.toUnsignedInt(buffer.get());
    }
}
