package org.replispark.io.compress;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.zip.ZipException;

/**
 * Builds look-up tables for DEFLATE's canonical Huffman codes (RFC 1951, section 3.2.2). The next bits of the input index
 * the table; a code longer than that continues in a subtable.
 *
 * <p>An entry holds in bits 0 to 5 how many input bits the symbol takes, its extra bits included, so that the entry itself
 * can be a shift distance; in bits 8 to 11 how many of those are its code; in bits 16 to 30 its value; and the flags below.
 */
final class HuffmanTable {
    static final int LITERAL = 1 << 31;
    /** Set for a subtable, the end of a block, and a code that stands for nothing. */
    static final int SPECIAL = 1 << 15;

    static final int SUBTABLE = 1 << 14;
    static final int END_OF_BLOCK = 1 << 13;
    static final int LONGEST_CODE = 15;

    private HuffmanTable() {}

    /** An array with room for any code of that many symbols. */
    static int[] allocate(int indexBits, int symbols) {
        return new int[(1 << indexBits) + (symbols << (LONGEST_CODE - indexBits))];
    }

    /** The meaning of a symbol whose value is {@code base} plus that many extra bits. */
    static int meaning(int base, int extraBits) {
        return base << 16 | extraBits;
    }

    /** The value of the symbol at the start of {@code bits}. */
    static int value(int entry, long bits) {
        return (entry >>> 16) + (int) ((bits & ~(-1L << entry)) >>> (entry >>> 8 & 0xf));
    }

    /** Fills {@code table} from the code lengths of {@code symbols} symbols, which start at {@code from}. */
    static void build(int[] table, int indexBits, byte[] lengths, int from, int symbols, IntUnaryOperator meanings)
            throws ZipException {
        int[] nextCode = firstCodes(lengths, from, symbols);
        int subtableSize = 1 << (LONGEST_CODE - indexBits);
        int free = 1 << indexBits;
        Arrays.fill(table, 0, free, SPECIAL);
        for (int symbol = 0; symbol < symbols; symbol++) {
            int length = lengths[from + symbol];
            if (length == 0) {
                continue;
            }
            // Codes are packed starting from their highest bit, and the input is read from its lowest.
            int code = Integer.reverse(nextCode[length]++) >>> (Integer.SIZE - length);
            int entry = meanings.applyAsInt(symbol) + length + (length << 8);
            if (length <= indexBits) {
                for (int index = code; index < 1 << indexBits; index += 1 << length) {
                    table[index] = entry;
                }
            } else {
                int prefix = code & ((1 << indexBits) - 1);
                if ((table[prefix] & SUBTABLE) == 0) {
                    table[prefix] = free << 16 | SPECIAL | SUBTABLE;
                    Arrays.fill(table, free, free + subtableSize, SPECIAL);
                    free += subtableSize;
                }
                for (int index = code >>> indexBits; index < subtableSize; index += 1 << (length - indexBits)) {
                    table[(table[prefix] >>> 16) + index] = entry;
                }
            }
        }
    }

    /** The entry for a code that {@code entry} has sent to a subtable; any other entry comes back as it is. */
    static int resolve(int[] table, int indexBits, int entry, long bits) {
        return (entry & SUBTABLE) == 0
                ? entry
                : table[(entry >>> 16) + (((int) bits & ((1 << LONGEST_CODE) - 1)) >>> indexBits)];
    }

    private static int[] firstCodes(byte[] lengths, int from, int symbols) throws ZipException {
        int[] counts = new int[LONGEST_CODE + 1];
        for (int symbol = 0; symbol < symbols; symbol++) {
            counts[lengths[from + symbol]]++;
        }
        int[] first = new int[LONGEST_CODE + 2];
        for (int length = 1; length <= LONGEST_CODE; length++) {
            if (first[length] + counts[length] > 1 << length) {
                throw new ZipException("a block has more codes than can exist");
            }
            first[length + 1] = (first[length] + counts[length]) << 1;
        }
        return first;
    }
}
