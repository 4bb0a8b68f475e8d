package org.replispark.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.replispark.io.bytes.Swar;

/**
 * Reads Parquet's DELTA_BINARY_PACKED pages of positions. After a first value come blocks of differences: each has its least, and
 * then, for each of its parts, what the others exceed that by, in as many bits as the part needs.
 */
public final class Differences {
    /** With the seven bits before them in their first byte, so many fit one word. */
    private static final int WIDEST = 57;

    private Differences() {}

    /** Reads {@code count} values from a little-endian buffer, which must have eight bytes to spare after them. */
    public static void decode(ByteBuffer in, long[] into, int count) throws IOException {
        long blockValues = BitRuns.getVarying(in);
        int parts = (int) BitRuns.getVarying(in);
        if (parts <= 0 || blockValues < parts || BitRuns.getVarying(in) != count) {
            throw new IOException("a page of whole numbers has no valid header");
        }
        int partValues = (int) (blockValues / parts);
        int filled = Math.min(1, count);
        Arrays.fill(into, 0, filled, getSigned(in));
        while (filled < count) {
            long least = getSigned(in);
            int widths = in.position();
            int at = widths + parts;
            for (int part = 0; part < parts && filled < count; part++) {
                int width = in.get(widths + part);
                if (width < 0 || width > WIDEST) {
                    throw new IOException("it has larger numbers than replispark ever writes");
                }
                int end = Math.min(count, filled + partValues);
                sum(in.array(), in.arrayOffset() + at, width, least, into, filled, end);
                at += partValues * width / Byte.SIZE;
                filled = end;
            }
            in.position(at);
        }
    }

    private static void sum(byte[] bytes, int start, int width, long least, long[] into, int from, int to) {
        long mask = (1L << width) - 1;
        long value = into[from - 1];
        for (int i = from, bit = 0; i < to; i++, bit += width) {
            value += least + (Swar.word(bytes, start + (bit >>> 3)) >>> (bit & 7) & mask);
            into[i] = value;
        }
    }

    /** Its sign is in its lowest bit. */
    private static long getSigned(ByteBuffer in) {
        long coded = BitRuns.getVarying(in);
        return (coded >>> 1) ^ -(coded & 1);
    }
}
