package org.replispark.sumstats.variant;

import java.util.regex.Pattern;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.io.record.NumberParser;

/** Reads base-pair positions, also as R ({@code 1e+05}), pandas ({@code 123.0}) and spreadsheets write them. */
public final class Positions {
    /** No position: a missing value, or the 0 that PLINK writes for an unplaced variant. */
    public static final int UNKNOWN = 0;

    public static final int IMPOSSIBLE = -1;

    private static final int ALWAYS_FITS = 9;
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([,.' \u00a0\u202f\u2019])\\d{3}(\\1\\d{3}){0,2}");

    private Positions() {}

    /**
     * Returns the position, {@link #UNKNOWN} or {@link #IMPOSSIBLE}.
     *
     * @param decimalComma whether the file's decimal mark is a comma, which makes {@code 12.345} twelve thousand
     */
    public static int parse(ByteSlice field, NumberParser numbers, boolean decimalComma) {
        int position = ofDigits(field.bytes, field.from, field.to);
        return position >= 0 ? position : field.isEmpty() ? UNKNOWN : parseUnusual(field, numbers, decimalComma);
    }

    /** The value of one to nine digits, or {@link #IMPOSSIBLE} for any other text. */
    public static int ofDigits(byte[] bytes, int from, int to) {
        if (to <= from || to - from > ALWAYS_FITS) {
            return IMPOSSIBLE;
        }
        int lowDigits = Math.min(to - from, Long.BYTES);
        long high = Swar.fewDigitBytes(bytes, from, to - from - lowDigits);
        long low = Swar.digitBytes(bytes, to - lowDigits, lowDigits);
        return Swar.areDigits(high) && Swar.areDigits(low)
                ? (int) (high >>> (Long.SIZE - Byte.SIZE)) * 100_000_000 + Swar.valueOf(low)
                : IMPOSSIBLE;
    }

    /** The value of a run of digits; {@link #IMPOSSIBLE} for other text, and if it is too large. */
    public static int digits(byte[] bytes, int from, int to) {
        long value = 0;
        for (int at = from; at < to; at++) {
            int digit = bytes[at] - '0';
            value = 10 * value + digit;
            if (digit < 0 || digit > 9 || value > Integer.MAX_VALUE) {
                return IMPOSSIBLE;
            }
        }
        return (int) value;
    }

    private static int parseUnusual(ByteSlice field, NumberParser numbers, boolean decimalComma) {
        double value = numbers.parse(field);
        boolean mayBeGrouped = value == NumberParser.INVALID
                || (field.length() > 4 && field.at(field.length() - 4) == (decimalComma ? '.' : ','));
        double grouped = mayBeGrouped ? grouped(field.toString()) : Double.NaN;
        return of(Double.isNaN(grouped) ? value : grouped);
    }

    /** A whole number with its thousands set off, as in any locale; NaN for other text. */
    public static double grouped(String text) {
        return GROUPED.matcher(text).matches() ? Double.parseDouble(text.replaceAll("\\D", "")) : Double.NaN;
    }

    /** The position that a number stands for, {@link #UNKNOWN} or {@link #IMPOSSIBLE}. */
    public static int of(double value) {
        if (Double.isNaN(value)) {
            return UNKNOWN;
        }
        return value >= 0 && value <= Integer.MAX_VALUE && value == Math.rint(value) ? (int) value : IMPOSSIBLE;
    }
}
