package org.replispark.io.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.replispark.stats.random.Seed;

/** A movable window on bytes that someone else owns: a line or a field, seen without copying it. */
public final class ByteSlice {
    private static final byte[] NOTHING = {};

    public byte[] bytes = NOTHING;
    public int from;
    public int to;

    /** A slice of its own bytes, with the padding that {@link Swar} needs. */
    public static ByteSlice of(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        return new ByteSlice().set(Arrays.copyOf(encoded, encoded.length + Swar.PADDING), 0, encoded.length);
    }

    public ByteSlice set(byte[] bytes, int from, int to) {
        // Storing a reference costs a write barrier, and it is nearly always the same buffer.
        if (this.bytes != bytes) {
            this.bytes = bytes;
        }
        this.from = from;
        this.to = to;
        return this;
    }

    public ByteSlice set(ByteSlice other) {
        return set(other.bytes, other.from, other.to);
    }

    public void clear() {
        to = from;
    }

    public int length() {
        return to - from;
    }

    public boolean isEmpty() {
        return to == from;
    }

    public byte at(int index) {
        return bytes[from + index];
    }

    public ByteSlice copy() {
        return new ByteSlice().set(Arrays.copyOfRange(bytes, from, to + Swar.PADDING), 0, length());
    }

    /** Compares with lower-case ASCII text, ignoring this slice's case. */
    public boolean is(String lowerCase) {
        return length() == lowerCase.length() && startsWith(lowerCase);
    }

    public boolean startsWith(String lowerCase) {
        return length() >= lowerCase.length() && holdsAt(0, lowerCase);
    }

    private boolean holdsAt(int start, String lowerCase) {
        for (int i = 0; i < lowerCase.length(); i++) {
            int letter = at(start + i);
            if ((letter >= 'A' && letter <= 'Z' ? letter | 0x20 : letter) != lowerCase.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether lower-case ASCII text stands anywhere in this slice, ignoring the slice's case. */
    public boolean contains(String lowerCase) {
        for (int start = 0; start + lowerCase.length() <= length(); start++) {
            if (holdsAt(start, lowerCase)) {
                return true;
            }
        }
        return false;
    }

    /** A hash of the text, the same in any of the encodings that {@link #toString} reads. */
    public long textHash() {
        return isAscii() ? byteHash() : of(toString()).byteHash();
    }

    public boolean isAscii() {
        long all = lastWord();
        for (int i = from; i < to - Long.BYTES; i += Long.BYTES) {
            all |= Swar.word(bytes, i);
        }
        return (all & Swar.repeat(Byte.MIN_VALUE)) == 0;
    }

    private long byteHash() {
        long hash = Seed.mix(length());
        for (int i = from; i < to - Long.BYTES; i += Long.BYTES) {
            hash = Seed.mix(hash ^ Swar.word(bytes, i));
        }
        return Seed.mix(hash ^ lastWord());
    }

    /** The last eight bytes, or all if there are fewer. It reads nothing outside the slice, so the array needs no padding. */
    private long lastWord() {
        if (length() >= Long.BYTES) {
            return Swar.word(bytes, to - Long.BYTES);
        }
        long word = 0;
        for (int i = from; i < to; i++) {
            word = word << Byte.SIZE | (bytes[i] & 0xff);
        }
        return word;
    }

    public @Nullable String textOrNull() {
        return isEmpty() ? null : toString();
    }

    /** The text: UTF-8 where the bytes are valid as that, else Windows-1252, the commonest legacy code page. */
    @Override
    public String toString() {
        String text = new String(bytes, from, length(), UTF_8);
        return text.indexOf('\ufffd') < 0 || isUtf8()
                ? text
                : new String(bytes, from, length(), Charset.forName("windows-1252"));
    }

    public boolean isUtf8() {
        return !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(bytes, from, length()), CharBuffer.allocate(length()), true)
                .isError();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteSlice slice && Arrays.equals(bytes, from, to, slice.bytes, slice.from, slice.to);
    }

    @Override
    public int hashCode() {
        return (int) byteHash();
    }
}
