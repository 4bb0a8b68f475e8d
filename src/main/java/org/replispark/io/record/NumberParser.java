package org.replispark.io.record;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.stats.tails.Normal;

/**
 * Reads decimal numbers from bytes, correctly rounded. It takes a point or a comma as the decimal mark, a bare {@code
 * .5}, Fortran's {@code D} exponent and {@link PrintedNumbers}, and it keeps the logarithm of a number like 1e-2134.
 */
public final class NumberParser {
    /** What {@link #parse} returns for text that is no finite number. A missing value is NaN. */
    public static final double INVALID = Double.NEGATIVE_INFINITY;

    private static final int MOST_FAST_DECIMALS = 14;
    private static final int LONGEST_PRINTED = 60;
    private static final int MOST_DIGITS = 18;
    private static final long LARGEST_EXACT = 1L << 53;
    private static final long LARGEST_EXPONENT = 1_000_000_000;
    static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final long[] WHOLE_POWERS = Arrays.stream(POWERS_OF_TEN, 0, MOST_FAST_DECIMALS + 1)
            .mapToLong(power -> (long) power)
            .toArray();

    // The last number's magnitude is significand × 10^exponent, to 18 digits.
    private long significand;
    private long exponent;
    private byte[] scratch = new byte[32];

    /** The number in a field; NaN if it is missing, {@link #INVALID} if it is something else. */
    public double parse(ByteSlice field) {
        double value = parseUsual(field.bytes, field.from, field.to);
        if (!Double.isNaN(value) || field.isEmpty()) {
            return value;
        }
        value = parseAnyForm(field);
        if (value != INVALID) {
            return value;
        }
        if (Missing.is(field)) {
            return Double.NaN;
        }
        String ascii = field.length() > LONGEST_PRINTED ? "?" : PrintedNumbers.toAscii(field.toString());
        return ascii.isEmpty() ? Double.NaN : parseAnyForm(ByteSlice.of(ascii));
    }

    /** Reads what nearly all statistics look like: a sign, a digit, a point and up to 14 decimals. NaN for anything else. */
    public double parseUsual(byte[] bytes, int from, int to) {
        if (to - from < 3) {
            return Double.NaN;
        }
        // Signs are random, so the minus is handled without a branch.
        int head = (int) Swar.word(bytes, from);
        int negative = (((head & 0xff) ^ '-') - 1) >>> 31;
        int at = from + negative;
        int decimals = to - at - 2;
        // This is from 0 to 9 only if a digit and a point come first.
        int whole = (head >>> (negative * Byte.SIZE) & 0xffff) - ('0' | '.' << Byte.SIZE);
        if ((whole | (9 - whole) | (decimals - 1) | (MOST_FAST_DECIMALS - decimals)) < 0) {
            return Double.NaN;
        }
        int lowDigits = Math.min(decimals, Long.BYTES);
        long low = Swar.digitBytes(bytes, to - lowDigits, lowDigits);
        long high = decimals > Long.BYTES ? Swar.digitBytes(bytes, at + 2, decimals - lowDigits) : 0;
        if (!(Swar.areDigits(low) && Swar.areDigits(high))) {
            return Double.NaN;
        }
        long digits = whole * WHOLE_POWERS[decimals] + Swar.valueOf(low);
        if (high != 0) {
            digits += Swar.valueOf(high) * 100_000_000L;
        }
        significand = digits;
        exponent = -decimals;
        // Both operands are exact, so the one rounding is the right one (Clinger 1990).
        return (1 - 2 * negative) * ((double) digits / POWERS_OF_TEN[decimals]);
    }

    /** The power of ten of the last digit of the number just parsed: −2 for 0.25. */
    public long lastPlace() {
        return exponent;
    }

    /** How many significant digits it has. */
    public int lastDigits() {
        return Long.toString(significand).length();
    }

    /** The natural logarithm of the magnitude of the number just parsed, even if that underflowed to 0. */
    public double lastLog() {
        return Math.log((double) significand) + exponent * Normal.LN_10;
    }

    private double parseAnyForm(ByteSlice field) {
        byte[] bytes = field.bytes;
        boolean negative = field.at(0) == '-';
        int first = field.from + (negative || field.at(0) == '+' ? 1 : 0);
        int at = readSignificand(bytes, first, field.to);
        if (at < 0 || (at < field.to && !readExponent(bytes, at, field.to))) {
            return INVALID;
        }
        double magnitude;
        if (significand <= LARGEST_EXACT && Math.abs(exponent) < POWERS_OF_TEN.length) {
            double power = POWERS_OF_TEN[(int) Math.abs(exponent)];
            magnitude = exponent < 0 ? (double) significand / power : (double) significand * power;
        } else {
            magnitude = parseLong(bytes, first, field.to);
        }
        return Double.isInfinite(magnitude) ? INVALID : negative ? -magnitude : magnitude;
    }

    /** Returns the index after the digits and their mark, or −1 if there is no digit. */
    private int readSignificand(byte[] bytes, int from, int to) {
        significand = 0;
        exponent = 0;
        boolean afterMark = false;
        int kept = 0;
        int at = from;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                if (afterMark || (bytes[at] != '.' && bytes[at] != ',')) {
                    break;
                }
                afterMark = true;
            } else if (kept < MOST_DIGITS) {
                significand = 10 * significand + digit;
                kept += significand > 0 ? 1 : 0;
                exponent -= afterMark ? 1 : 0;
            } else {
                exponent += afterMark ? 0 : 1;
            }
        }
        return at - from > (afterMark ? 1 : 0) ? at : -1;
    }

    private boolean readExponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | 0x20;
        if ((letter != 'e' && letter != 'd') || from + 1 == to) {
            return false;
        }
        boolean negative = bytes[from + 1] == '-';
        int first = negative || bytes[from + 1] == '+' ? from + 2 : from + 1;
        long written = 0;
        for (int at = first; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return false;
            }
            written = Math.min(LARGEST_EXPONENT, 10 * written + digit);
        }
        exponent += negative ? -written : written;
        return first < to;
    }

    /** Hands many digits or a large exponent to the library, in Java's own syntax. */
    private double parseLong(byte[] bytes, int from, int to) {
        if (scratch.length < to - from) {
            scratch = new byte[to - from];
        }
        for (int at = from; at < to; at++) {
            scratch[at - from] = bytes[at] == ',' ? (byte) '.' : (bytes[at] | 0x20) == 'd' ? (byte) 'e' : bytes[at];
        }
        return JavaDoubleParser.parseDouble(scratch, 0, to - from);
    }
}
