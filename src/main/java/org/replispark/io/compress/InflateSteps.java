package org.replispark.io.compress;

import static org.replispark.io.compress.HuffmanTable.LITERAL;
import static org.replispark.io.compress.HuffmanTable.SPECIAL;

import java.util.Arrays;

/**
 * A table of all that the next few bits of DEFLATE say: up to two literals, and then perhaps the length of a match. Digits have short
 * codes, so one look-up often takes several symbols.
 *
 * <p>A step holds in bits 0 to 5 how many input bits it takes; in bits 6 and 7 how many literals it has; in bits 8 to 23 those literals;
 * in bits 24 to 30 the length; and in bit 31 whether there is a match.
 */
final class InflateSteps {
    /** For bits whose first symbol no step can hold. */
    static final int NONE = 0;

    private static final int MOST_LITERALS = 2;
    private static final int LONGEST_MATCH = 127;
    private static final int ONE_LITERAL = 1 << 6;
    private static final int HAS_MATCH = 1 << 31;

    private InflateSteps() {}

    /** Fills {@code steps} from a {@link HuffmanTable} of literals and lengths. Both have an entry for each value of so many bits. */
    static void build(int[] table, int indexBits, int[] steps) {
        // Each symbol that fits in a step, as its width, its bits and the step that it makes alone. A length is one for
        // each value of its extra bits.
        long[] symbols = new long[1 << indexBits];
        int count = 0;
        for (int bits = 0; bits < 1 << indexBits; bits++) {
            int entry = table[bits];
            int width = entry & 63;
            if (bits >>> width == 0 && width <= indexBits && (entry & SPECIAL) == 0) {
                int length = HuffmanTable.value(entry, bits);
                int alone = (entry & LITERAL) != 0
                        ? (entry >>> 16 & 0xff) << Byte.SIZE | ONE_LITERAL
                        : HAS_MATCH | length << 24;
                if ((entry & LITERAL) != 0 || length <= LONGEST_MATCH) {
                    symbols[count++] = (long) width << 48 | (long) bits << Integer.SIZE | Integer.toUnsignedLong(alone);
                }
            }
        }
        long[] narrowestFirst = Arrays.copyOf(symbols, count);
        Arrays.sort(narrowestFirst);
        Arrays.fill(steps, NONE);
        extend(NONE, 0, narrowestFirst, steps);
    }

    /** Enters every step that has one symbol more than {@code start}, whose bits are given, and then those that have more still. */
    private static void extend(int start, int bitsOfStart, long[] symbols, int[] steps) {
        int taken = start & 63;
        for (int i = 0; i < symbols.length && 1 << (taken + (int) (symbols[i] >>> 48)) <= steps.length; i++) {
            int width = (int) (symbols[i] >>> 48);
            int alone = (int) symbols[i];
            boolean isLiteral = alone > 0;
            if (!isLiteral || literalCount(start) < MOST_LITERALS) {
                int bits = bitsOfStart | (char) (symbols[i] >>> Integer.SIZE) << taken;
                int step = start
                        + width
                        + (isLiteral
                                ? ONE_LITERAL + ((alone - ONE_LITERAL) << (Byte.SIZE * literalCount(start)))
                                : alone);
                for (int index = bits; index < steps.length; index += 1 << (taken + width)) {
                    steps[index] = step;
                }
                if (isLiteral) {
                    extend(step, bits, symbols, steps);
                }
            }
        }
    }

    static int literalCount(int step) {
        return step >>> 6 & 3;
    }

    /** The literals, in the lowest bytes. */
    static int literals(int step) {
        return step >>> Byte.SIZE;
    }

    /** 0 if it has no match. */
    static int length(int step) {
        return step >>> 24 & LONGEST_MATCH;
    }

    /** All ones if it has a match, and otherwise 0. */
    static int matchMask(int step) {
        return step >> 31;
    }
}
