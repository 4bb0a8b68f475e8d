package org.replispark.io.compress;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.zip.CRC32;
import org.replispark.io.bytes.Swar;

/**
 * Writes one gzip member (RFC 1952) with Huffman codes alone, and no search for repeats, of which random digits have few. zlib
 * has such a mode too, but takes several times as long over it. The codes are made from the first write of each megabyte, so write tens of
 * kilobytes at a time.
 */
public final class HuffmanGzip extends OutputStream {
    private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};
    private static final int END_OF_BLOCK = 256;
    private static final int SYMBOLS = END_OF_BLOCK + 1;
    private static final int BLOCK_BYTES = 1 << 20;
    private static final int PIECE_BYTES = 1 << 17;
    private static final int SAMPLED_EVERY = 7;
    /** Four such codes and the bits that are held fit in one word. */
    private static final int LONGEST_CODE = 14;

    private static final int PAIR_LENGTH_BITS = 6;
    private static final int LENGTH_BITS = 4;
    private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

    private final OutputStream out;
    private final CRC32 checksum = new CRC32();

    /** For each symbol its code, above that code's length. */
    private final int[] codes = new int[SYMBOLS];

    /** The same for each two symbols, which halves the look-ups. Those of text are few enough to stay in the processor's cache. */
    private final long[] pairs = new long[1 << Short.SIZE];

    private byte[] packed = new byte[SYMBOLS];
    private int size;
    private int bytesTaken;
    private int leftInBlock;

    /** The bits that do not yet fill a byte. */
    private long bits;

    private int held;

    /** Starts a member on {@code out}, which {@link #close} leaves open. */
    public HuffmanGzip(OutputStream out) throws IOException {
        this.out = out;
        out.write(HEADER);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        checksum.update(bytes, from, length);
        bytesTaken += length;
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(PIECE_BYTES, length - done);
            packed = packed.length < 2 * count + SYMBOLS ? new byte[3 * count + SYMBOLS] : packed;
            if (leftInBlock <= 0) {
                endBlock();
                startBlock(codeLengths(sample(bytes, from + done, count)));
                leftInBlock = BLOCK_BYTES;
            }
            encode(bytes, from + done, from + done + count);
            leftInBlock -= count;
            drain();
        }
    }

    /** Before the first block, the code is empty. */
    private void endBlock() {
        put(codes[END_OF_BLOCK] >>> LENGTH_BITS, codes[END_OF_BLOCK] & LENGTH_MASK);
    }

    /** Every symbol gets some weight, so those that the sample misses have codes too. */
    private static int[] sample(byte[] bytes, int from, int count) {
        int[] weights = new int[SYMBOLS];
        Arrays.fill(weights, 1);
        for (int at = from; at < from + count; at += SAMPLED_EVERY) {
            weights[bytes[at] & 0xff]++;
        }
        return weights;
    }

    /** Huffman's method. While a code is too long, the weights are evened out and it is tried again. */
    private static int[] codeLengths(int[] weights) {
        PriorityQueue<Long> trees = new PriorityQueue<>();
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            trees.add((long) weights[symbol] << Integer.SIZE | symbol);
        }
        int[] parents = new int[2 * SYMBOLS - 1];
        for (int node = SYMBOLS; node < parents.length; node++) {
            long first = trees.remove();
            long second = trees.remove();
            parents[(int) first] = node;
            parents[(int) second] = node;
            trees.add(((first >>> Integer.SIZE) + (second >>> Integer.SIZE)) << Integer.SIZE | node);
        }
        int[] depths = new int[parents.length];
        for (int node = parents.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
            if (depths[node] > LONGEST_CODE) {
                return codeLengths(
                        Arrays.stream(weights).map(weight -> weight / 2 + 1).toArray());
            }
        }
        return Arrays.copyOf(depths, SYMBOLS);
    }

    /** RFC 1951, section 3.2.7, with each length written in four bits, and the two distance codes that zlib expects. */
    private void startBlock(int[] lengths) {
        put(0b100, 3); // Not the last block; codes of its own.
        put(0, 5); // 257 literals.
        put(1, 5); // 2 distances.
        put(15, 4); // 19 codes for lengths, of which the first three, for runs, are not used.
        for (int code = 0; code < 19; code++) {
            put(code < 3 ? 0 : LENGTH_BITS, 3);
        }
        for (int symbol = 0; symbol < SYMBOLS + 2; symbol++) {
            put(reversed(symbol < SYMBOLS ? lengths[symbol] : 1, LENGTH_BITS), LENGTH_BITS);
        }
        for (int length = 1, code = 0; length <= LONGEST_CODE; length++, code <<= 1) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = reversed(code++, length) << LENGTH_BITS | length;
                }
            }
        }
        for (int pair = 0; pair < pairs.length; pair++) {
            int first = codes[pair & 0xff];
            int second = codes[pair >>> Byte.SIZE];
            long both = (first >>> LENGTH_BITS) | (long) (second >>> LENGTH_BITS) << (first & LENGTH_MASK);
            pairs[pair] = both << PAIR_LENGTH_BITS | ((first & LENGTH_MASK) + (second & LENGTH_MASK));
        }
    }

    /** Codes are packed starting from their highest bit. */
    private static int reversed(int code, int length) {
        return Integer.reverse(code) >>> (Integer.SIZE - length);
    }

    private void encode(byte[] bytes, int from, int to) {
        int at = from;
        // What put() does, with its state in registers. A shift uses only the lowest six bits of its distance.
        byte[] into = packed;
        long word = bits;
        int filled = held;
        int end = size;
        for (; at + Long.BYTES <= to; at += Integer.BYTES) {
            long symbols = Swar.word(bytes, at);
            long first = pairs[(int) symbols & 0xffff];
            long second = pairs[(int) symbols >>> Short.SIZE];
            word |= ((first >>> PAIR_LENGTH_BITS) | second >>> PAIR_LENGTH_BITS << first) << filled;
            filled += (int) (first + second) & ((1 << PAIR_LENGTH_BITS) - 1);
            Swar.putWord(into, end, word);
            end += filled >>> 3;
            word >>>= filled & -Byte.SIZE;
            filled &= Byte.SIZE - 1;
        }
        bits = word;
        held = filled;
        size = end;
        for (; at < to; at++) {
            put(codes[bytes[at] & 0xff] >>> LENGTH_BITS, codes[bytes[at] & 0xff] & LENGTH_MASK);
        }
    }

    private void put(long value, int count) {
        long word = bits | value << held;
        int filled = held + count;
        Swar.putWord(packed, size, word);
        size += filled >>> 3;
        bits = word >>> (filled & -Byte.SIZE);
        held = filled & (Byte.SIZE - 1);
    }

    private void drain() throws IOException {
        out.write(packed, 0, size);
        size = 0;
    }

    @Override
    public void close() throws IOException {
        endBlock();
        put(0b011, 10); // The last block: fixed codes, and at once their end.
        put(0, -held & (Byte.SIZE - 1));
        put(checksum.getValue(), Integer.SIZE);
        put(Integer.toUnsignedLong(bytesTaken), Integer.SIZE);
        drain();
    }
}
