package org.replispark.table;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesUtils;
import org.replispark.io.bytes.Swar;

/** Parquet's hybrid of repeated and bit-packed runs, for a whole page's levels or dictionary entries at once. */
public final class BitRuns {
    private static final int GROUP = 8;
    /** As many as keep a run's header to one byte. */
    private static final int MOST_GROUPS = 63;

    private BitRuns() {}

    /** The first {@code count} values, of {@code width} bits each. */
    static byte[] encode(int[] values, int count, int width) {
        ByteBuffer out = ByteBuffer.allocate(count * width / Byte.SIZE + count / GROUP + 4 * Long.BYTES + width);
        for (int from = 0, to; from < count; from = to) {
            to = from + 1;
            while (to < count && values[to] == values[from]) {
                to++;
            }
            if (to == count || to - from >= GROUP * GROUP) {
                putVarying(out, (to - from) << 1);
                for (int shift = 0; shift < width; shift += Byte.SIZE) {
                    out.put((byte) (values[from] >>> shift));
                }
            } else {
                to = Math.min(count, from + MOST_GROUPS * GROUP);
                pack(out, values, from, to, width);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Only the last run of all is padded to a whole group. */
    private static void pack(ByteBuffer out, int[] values, int from, int to, int width) {
        int groups = (to - from + GROUP - 1) / GROUP;
        putVarying(out, groups << 1 | 1);
        long bits = 0;
        int held = 0;
        for (int i = from; i < from + groups * GROUP; i++) {
            bits |= (long) (i < to ? values[i] : 0) << held;
            for (held += width; held >= Byte.SIZE; held -= Byte.SIZE, bits >>>= Byte.SIZE) {
                out.put((byte) bits);
            }
        }
    }

    private static void putVarying(ByteBuffer out, int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    /** Reads a number of seven bits to a byte. */
    static long getVarying(ByteBuffer in) {
        long value = 0;
        for (int shift = 0, next = -1; next < 0; shift += 7) {
            next = in.get();
            value |= (long) (next & 0x7f) << shift;
        }
        return value;
    }

    /** Whether the next {@code count} values, of one bit each, are one run of ones. It moves nothing. */
    public static boolean areAllOnes(ByteBuffer in, int count) {
        ByteBuffer ahead = in.duplicate();
        return getVarying(ahead) == 2L * count && ahead.get() == 1;
    }

    /** Reads {@code count} values from a little-endian buffer, which must have eight bytes to spare after them. */
    public static void decode(ByteBuffer in, int width, int[] into, int count) {
        for (int filled = 0; filled < count; ) {
            int header = (int) getVarying(in);
            int start = in.position();
            boolean isPacked = (header & 1) == 1;
            int run = Math.min(count - filled, (header >>> 1) * (isPacked ? GROUP : 1));
            if (isPacked) {
                unpack(in.array(), in.arrayOffset() + start, width, into, filled, filled + run);
            } else {
                Arrays.fill(into, filled, filled + run, (int) (in.getLong(start) & ((1L << width) - 1)));
            }
            in.position(start + (isPacked ? (header >>> 1) * width : BytesUtils.paddedByteCountFromBits(width)));
            filled += run;
        }
    }

    private static void unpack(byte[] bytes, int start, int width, int[] into, int from, int to) {
        long mask = (1L << width) - 1;
        int i = from;
        // A group of narrow values, as alleles are, lies in one word.
        for (int at = start; width <= Byte.SIZE && i + GROUP <= to; i += GROUP, at += width) {
            long word = Swar.word(bytes, at);
            for (int value = 0; value < GROUP; value++, word >>>= width) {
                into[i + value] = (int) (word & mask);
            }
        }
        for (int bit = (i - from) * width; i < to; i++, bit += width) {
            into[i] = (int) (Swar.word(bytes, start + (bit >>> 3)) >>> (bit & 7) & mask);
        }
    }
}
