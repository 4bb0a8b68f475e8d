package org.replispark.io.bytes;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches eight bytes at a time in one register. Arrays need {@link #PADDING} readable bytes past their content. */
public final class Swar {
    public static final int PADDING = Long.BYTES;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x7f7f7f7f7f7f7f7fL;

    private static final long ONES = 0x0101010101010101L;
    private static final long EVEN_PAIRS = 0x000000ff000000ffL;

    private Swar() {}

    public static long repeat(byte value) {
        return (value & 0xffL) * ONES;
    }

    public static long word(byte[] bytes, int at) {
        return (long) WORDS.get(bytes, at);
    }

    public static void putWord(byte[] bytes, int at, long word) {
        WORDS.set(bytes, at, word);
    }

    /** Sets the high bit of each byte of {@code word} that equals the repeated byte, and no other bit. */
    public static long matches(long word, long repeated) {
        long difference = word ^ repeated;
        return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
    }

    /** Cheaper than {@link #matches}, but only right about whether there is a match, and where the first is. */
    public static long anyMatch(long word, long repeated) {
        long difference = word ^ repeated;
        return (difference - ONES) & ~difference & ~LOW_BITS;
    }

    /** Sets the high bit of each byte of {@code word} that is below {@code limit}, which is at most 128, and no other bit. */
    public static long below(long word, int limit) {
        return ~(((word & LOW_BITS) + (0x80 - limit) * ONES) | word | LOW_BITS);
    }

    /** The eight high bits of some matches, side by side in the lowest byte. */
    public static long packed(long matches) {
        return ((matches >>> 7) * 0x0102040810204080L) >>> 56;
    }

    /** The value of the {@code count} (1 to 8) digits from {@code at}, or −1 if any is no digit. */
    public static int digits(byte[] bytes, int at, int count) {
        long digits = digitBytes(bytes, at, count);
        return areDigits(digits) ? valueOf(digits) : -1;
    }

    /** The number that some {@link #digitBytes} spell. After Lemire (2021). */
    public static int valueOf(long digits) {
        long pairs = digits * 10 + (digits >>> 8);
        return (int) (((pairs & EVEN_PAIRS) * (100 + (1_000_000L << 32))
                        + ((pairs >>> 16) & EVEN_PAIRS) * (1 + (10_000L << 32)))
                >>> 32);
    }

    /** As {@link #digitBytes}, for a count from 0 to 7. Java would take a shift by 64 for one by 0. */
    public static long fewDigitBytes(byte[] bytes, int at, int count) {
        return (word(bytes, at) ^ ('0' * ONES)) << Byte.SIZE << (Long.SIZE - Byte.SIZE - count * Byte.SIZE);
    }

    /** Those bytes, each less '0'. The shift drops the bytes that follow, and brings in leading zeros. */
    public static long digitBytes(byte[] bytes, int at, int count) {
        return (word(bytes, at) ^ ('0' * ONES)) << (Long.SIZE - count * Byte.SIZE);
    }

    public static boolean areDigits(long digitBytes) {
        return (((digitBytes + 0x76 * ONES) | digitBytes) & ~LOW_BITS) == 0;
    }

    /** The position in its word of the first match. */
    public static int first(long matches) {
        return Long.numberOfTrailingZeros(matches) >>> 3;
    }

    /** The first index from {@code from} that holds the repeated byte, or at least {@code to} if there is none before. */
    public static int indexOf(byte[] bytes, int from, int to, long repeated) {
        for (int at = from; at < to; at += Long.BYTES) {
            long found = anyMatch(word(bytes, at), repeated);
            if (found != 0) {
                return at + first(found);
            }
        }
        return to;
    }
}
