package org.replispark.io.compress;

import static org.replispark.io.compress.HuffmanTable.END_OF_BLOCK;
import static org.replispark.io.compress.HuffmanTable.LITERAL;
import static org.replispark.io.compress.HuffmanTable.SPECIAL;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.ZipException;
import org.replispark.io.bytes.Swar;

/**
 * Decodes DEFLATE (RFC 1951). Inflating is the largest cost of a run, and digits compress into many short matches, which
 * zlib copies byte by byte; this reads and copies whole words, as libdeflate does, and takes several symbols at once. libdeflate itself cannot stream.
 */
final class FastInflater {
    private static final int HISTORY_BYTES = 1 << 15;
    private static final int WINDOW_BYTES = HISTORY_BYTES + (1 << 17);
    /** A symbol that starts inside the window may write this far past it. */
    private static final int OVERSHOOT_BYTES = 258 + 3 * Long.BYTES;

    /** So little is inflated at first, since the reader may want only a header. */
    private static final int FIRST_BYTES = 1 << 12;

    private static final int LITERAL_BITS = 11;
    private static final int LITERAL_MASK = (1 << LITERAL_BITS) - 1;
    private static final int DISTANCE_BITS = 9;
    private static final int DISTANCE_MASK = (1 << DISTANCE_BITS) - 1;
    private static final int LENGTH_CODE_BITS = 7;
    private static final int LITERAL_SYMBOLS = 288;
    private static final int DISTANCE_SYMBOLS = 32;
    private static final int[] LENGTH_CODE_ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

    private final BitInput input;
    private final byte[] window = new byte[WINDOW_BYTES + OVERSHOOT_BYTES];
    private final int[] literals = HuffmanTable.allocate(LITERAL_BITS, LITERAL_SYMBOLS);
    private final int[] distances = HuffmanTable.allocate(DISTANCE_BITS, DISTANCE_SYMBOLS);
    private final int[] steps = new int[1 << LITERAL_BITS];
    private int written;
    private int delivered;
    private int storedLeft;
    private boolean inCodedBlock;
    private boolean lastBlock;

    FastInflater(BitInput input) {
        this.input = input;
    }

    /** Starts on a new stream at the input's position. */
    void reset() {
        written = 0;
        delivered = 0;
        lastBlock = false;
    }

    /** Reads at least one byte, or returns −1 at the end of the stream. */
    int read(byte[] into, int from, int length) throws IOException {
        while (delivered == written) {
            if (written >= WINDOW_BYTES) {
                System.arraycopy(window, written - HISTORY_BYTES, window, 0, HISTORY_BYTES);
                written = HISTORY_BYTES;
                delivered = HISTORY_BYTES;
            }
            if (inCodedBlock) {
                int end = written < FIRST_BYTES ? FIRST_BYTES : WINDOW_BYTES;
                while (inCodedBlock && written < end) {
                    decode(input.safeEnd(), end);
                }
            } else if (storedLeft > 0) {
                for (; storedLeft > 0 && written < WINDOW_BYTES; storedLeft--) {
                    window[written++] = (byte) input.take(Byte.SIZE);
                }
            } else if (lastBlock) {
                return -1;
            } else {
                startBlock();
            }
        }
        int count = Math.min(length, written - delivered);
        System.arraycopy(window, delivered, into, from, count);
        delivered += count;
        return count;
    }

    /**
     * Decodes steps until the output reaches its end, the input needs refilling, or a symbol that is in no step has been met. Whether a literal or a match comes next cannot be
     * predicted, so every step does the same work: it writes two literals and copies a match, and then moves past those that it really has.
     */
    private void decode(int inputEnd, int outputEnd) throws IOException {
        byte[] in = input.buffer;
        byte[] out = window;
        int[] stepTable = steps;
        int[] distanceTable = distances;
        int at = written;
        // The lowest (available & 63) bits of this word are the next of the input, and the rest start at byte next.
        int next = input.position / Byte.SIZE + 7;
        int available = 56 - input.position % Byte.SIZE;
        long bits = Swar.word(in, next - 7) >>> (input.position % Byte.SIZE);
        int step = stepTable[(int) bits & (stepTable.length - 1)];
        while (step != InflateSteps.NONE && next <= inputEnd && at < outputEnd) {
            bits >>>= step;
            int entry = distanceTable[(int) bits & DISTANCE_MASK] & InflateSteps.matchMask(step);
            if ((entry & SPECIAL) != 0) {
                entry = resolveDistance(entry, bits);
            }
            int distance = HuffmanTable.value(entry, bits);
            bits >>>= entry;
            available -= step + entry;
            Swar.putWord(out, at, InflateSteps.literals(step));
            at += InflateSteps.literalCount(step);
            int length = InflateSteps.length(step);
            // The next step is looked up as early as can be, so that the processor need not wait for the table.
            step = stepTable[(int) bits & (stepTable.length - 1)];
            bits |= Swar.word(in, next) << available;
            next += (~available & 63) >>> 3;
            available |= 56;
            copy(out, at, distance, length);
            at += length;
        }
        written = at;
        input.position = next * Byte.SIZE - (available & 63);
        if (step == InflateSteps.NONE && at < outputEnd) {
            decodeSymbol();
        }
    }

    /** Decodes a symbol that is in no step: one with a long code, a long match or the end of the block. */
    private void decodeSymbol() throws IOException {
        long bits = input.peek();
        int entry = HuffmanTable.resolve(literals, LITERAL_BITS, literals[(int) bits & LITERAL_MASK], bits);
        input.position += entry & 63;
        if ((entry & LITERAL) != 0) {
            window[written++] = (byte) (entry >>> 16);
        } else if ((entry & SPECIAL) != 0) {
            endBlock(entry);
        } else {
            int length = HuffmanTable.value(entry, bits);
            bits >>>= entry;
            entry = resolveDistance(distances[(int) bits & DISTANCE_MASK], bits);
            input.position += entry & 63;
            copy(window, written, HuffmanTable.value(entry, bits), length);
            written += length;
        }
    }

    private int resolveDistance(int entry, long bits) throws ZipException {
        int resolved = HuffmanTable.resolve(distances, DISTANCE_BITS, entry, bits);
        if ((resolved & SPECIAL) != 0) {
            throw new ZipException("a match has an invalid distance code");
        }
        return resolved;
    }

    private static void copy(byte[] out, int at, int distance, int length) throws ZipException {
        if (distance > at) {
            throw new ZipException("a match points outside the data");
        }
        if (length > distance) {
            copyOverlapping(out, at, distance, length);
            return;
        }
        // Copying too much is harmless, and cheaper than a loop whose end cannot be predicted.
        copyTwoWords(out, at, distance);
        if (length > 2 * Long.BYTES) {
            copyTwoWords(out, at + 2 * Long.BYTES, distance);
            if (length > 4 * Long.BYTES) {
                System.arraycopy(out, at - distance, out, at, length);
            }
        }
    }

    private static void copyTwoWords(byte[] out, int at, int distance) {
        Swar.putWord(out, at, Swar.word(out, at - distance));
        Swar.putWord(out, at + Long.BYTES, Swar.word(out, at - distance + Long.BYTES));
    }

    /** What has been copied repeats with the match's period, so each round can copy twice as much. */
    private static void copyOverlapping(byte[] out, int at, int distance, int length) {
        for (int done = 0; done < length; done += done + distance) {
            System.arraycopy(out, at - distance, out, at + done, Math.min(done + distance, length - done));
        }
    }

    private void endBlock(int entry) throws ZipException {
        if ((entry & END_OF_BLOCK) == 0) {
            throw new ZipException("a block has a code that stands for nothing");
        }
        inCodedBlock = false;
    }

    private void startBlock() throws IOException {
        lastBlock = input.take(1) == 1;
        int kind = input.take(2);
        byte[] lengths = new byte[LITERAL_SYMBOLS + DISTANCE_SYMBOLS];
        if (kind == 0) {
            input.skipToByte();
            storedLeft = input.take(16);
            if ((storedLeft ^ input.take(16)) != 0xffff) {
                throw new ZipException("a stored block has no valid length");
            }
        } else if (kind == 1) {
            Arrays.fill(lengths, 0, LITERAL_SYMBOLS, (byte) 8);
            Arrays.fill(lengths, 144, 256, (byte) 9);
            Arrays.fill(lengths, 256, 280, (byte) 7);
            Arrays.fill(lengths, LITERAL_SYMBOLS, lengths.length, (byte) 5);
            useCodes(lengths, LITERAL_SYMBOLS, DISTANCE_SYMBOLS);
        } else if (kind == 2) {
            int literalCount = input.take(5) + 257;
            int distanceCount = input.take(5) + 1;
            readCodeLengths(lengths, literalCount + distanceCount);
            useCodes(lengths, literalCount, distanceCount);
        } else {
            throw new ZipException("a block is of no known kind");
        }
    }

    /** Section 3.2.7: the lengths are themselves coded, with 16 to repeat the last one, and 17 and 18 for runs of zeros. */
    private void readCodeLengths(byte[] lengths, int count) throws IOException {
        byte[] ofCodes = new byte[LENGTH_CODE_ORDER.length];
        for (int i = 0, stated = input.take(4) + 4; i < stated; i++) {
            ofCodes[LENGTH_CODE_ORDER[i]] = (byte) input.take(3);
        }
        int[] table = new int[1 << LENGTH_CODE_BITS];
        HuffmanTable.build(
                table, LENGTH_CODE_BITS, ofCodes, 0, ofCodes.length, symbol -> HuffmanTable.meaning(symbol, 0));
        for (int filled = 0; filled < count; ) {
            int entry = table[(int) input.peek() & (table.length - 1)];
            input.position += entry & 63;
            int symbol = entry >>> 16;
            int run = symbol < 16
                    ? 1
                    : symbol == 16 ? 3 + input.take(2) : symbol == 17 ? 3 + input.take(3) : 11 + input.take(7);
            if ((entry & SPECIAL) != 0 || filled + run > count || (symbol == 16 && filled == 0)) {
                throw new ZipException("a block has no valid code lengths");
            }
            Arrays.fill(lengths, filled, filled + run, (byte)
                    (symbol < 16 ? symbol : symbol == 16 ? lengths[filled - 1] : 0));
            filled += run;
        }
    }

    private void useCodes(byte[] lengths, int literalCount, int distanceCount) throws ZipException {
        HuffmanTable.build(literals, LITERAL_BITS, lengths, 0, literalCount, FastInflater::literalOrLength);
        HuffmanTable.build(distances, DISTANCE_BITS, lengths, literalCount, distanceCount, FastInflater::distance);
        InflateSteps.build(literals, LITERAL_BITS, steps);
        inCodedBlock = true;
    }

    /** The first table of section 3.2.5, in which every fourth length has one more extra bit. */
    private static int literalOrLength(int symbol) {
        int index = symbol - 257;
        if (index < 0) {
            return symbol < 256 ? LITERAL | HuffmanTable.meaning(symbol, 0) : SPECIAL | END_OF_BLOCK;
        }
        if (index >= 28) {
            return index == 28 ? HuffmanTable.meaning(258, 0) : SPECIAL;
        }
        int extra = Math.max(0, index / 4 - 1);
        return HuffmanTable.meaning(3 + (index < 4 ? index : (4 + index % 4) << extra), extra);
    }

    /** Its second table, in which every second distance has. */
    private static int distance(int symbol) {
        int extra = Math.max(0, symbol / 2 - 1);
        return symbol >= 30
                ? SPECIAL
                : HuffmanTable.meaning(1 + (symbol < 2 ? symbol : (2 + symbol % 2) << extra), extra);
    }
}
