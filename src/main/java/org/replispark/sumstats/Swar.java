package org.replispark.sumstats;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches eight bytes at a time in one register. Arrays need {@link #PADDING} readable bytes past their content. */
final class Swar {
    static final int PADDING = Long.BYTES;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

    private Swar() {}

    static long repeat(byte value) {
        return (value & 0xffL) * 0x0101010101010101L;
    }

    static long word(byte[] bytes, int at) {
        return (long) WORDS.get(bytes, at);
    }

    /** Sets the high bit of each byte of {@code word} that equals the repeated byte, and no other bit. */
    static long matches(long word, long repeated) {
        long difference = word ^ repeated;
        return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
    }

    /** The position in its word of the first match. */
    static int first(long matches) {
        return Long.numberOfTrailingZeros(matches) >>> 3;
    }

    /** The first index from {@code from} that holds the repeated byte, or at least {@code to} if there is none before. */
    static int indexOf(byte[] bytes, int from, int to, long repeated) {
        for (int at = from; at < to; at += Long.BYTES) {
            long found = matches(word(bytes, at), repeated);
            if (found != 0) {
                return at + first(found);
            }
        }
        return to;
    }
}
