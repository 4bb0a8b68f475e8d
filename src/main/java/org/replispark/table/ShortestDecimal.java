package org.replispark.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.Swar;

/**
 * Writes the shortest decimal that reads back as a given double, straight into bytes: plain from 0.001 to below 10⁷, and
 * otherwise as {@code 1.5e-8}. The libraries all make a string of each number first.
 *
 * <p>The method is Giulietti's ("The Schubfach way to render doubles", 2020). The double c·2^q stands for an interval, which
 * is scaled by a power of ten so that it holds at least one whole number and at most one multiple of ten. That multiple is
 * the answer if there is one, and otherwise the whole number nearest to the double.
 */
final class ShortestDecimal {
    /** More than any number takes, with a tab after it. */
    static final int MOST_BYTES = 32;

    private static final int FRACTION_BITS = 52;
    private static final int DIGITS = 17;
    private static final double LOG10_OF_2 = Math.log10(2);
    private static final long LOW_63 = Long.MAX_VALUE;
    private static final int LARGEST_POWER = 324;
    private static final int SMALLEST_PLAIN = -3;
    private static final int LARGEST_PLAIN = 6;
    private static final long EIGHT_DIGITS = 100_000_000;
    private static final long ZEROS = Swar.repeat((byte) '0');

    /** Each is made when it is first needed, by whichever thread; all make the same. */
    private static final @Nullable Power[] POWERS = new Power[2 * LARGEST_POWER + 1];

    private ShortestDecimal() {}

    /** 10^n, a little above its first 126 bits, of which the last has the value 2^(log2 − 125). */
    private record Power(long high, long low, int log2) {
        static Power of(int n) {
            Power power = POWERS[n + LARGEST_POWER];
            if (power == null) {
                BigInteger whole = BigInteger.TEN.pow(Math.abs(n));
                int log2 = n >= 0 ? whole.bitLength() - 1 : -whole.bitLength();
                BigInteger bits = (n >= 0
                                ? whole.shiftLeft(125 - log2)
                                : BigInteger.ONE.shiftLeft(125 - log2).divide(whole))
                        .add(BigInteger.ONE);
                power = new Power(bits.shiftRight(63).longValue(), bits.longValue() & LOW_63, log2);
                POWERS[n + LARGEST_POWER] = power;
            }
            return power;
        }

        /** The product's bits from the 127th on, made odd if any that matter are cut off. */
        long times(long factor) {
            long middle = ((high * factor) >>> 1) + Math.multiplyHigh(low, factor);
            return (Math.multiplyHigh(high, factor) + (middle >>> 63)) | Long.signum(middle & LOW_63);
        }
    }

    /** Writes a finite number, and returns where it ends. It may use {@link #MOST_BYTES}. */
    static int write(double value, byte[] out, int start) {
        out[start] = '-';
        int at = start + (value < 0 ? 1 : 0);
        double size = Math.abs(value);
        if (size < Double.MIN_NORMAL) {
            return writeTiny(size, out, at);
        }
        long fraction = Double.doubleToRawLongBits(size) & ((1L << FRACTION_BITS) - 1);
        long quarters = (fraction | 1L << FRACTION_BITS) << 2;
        int q = Math.getExponent(size) - FRACTION_BITS;
        // Below a power of two, doubles are half as far apart.
        boolean isLopsided = fraction == 0 && size > Double.MIN_NORMAL;
        int k = (int) Math.floor(q * LOG10_OF_2 + (isLopsided ? Math.log10(0.75) : 0));
        Power power = Power.of(-k);
        int shift = q + power.log2() + 2;
        // A number halfway between two doubles reads as the even one.
        long open = fraction & 1;
        long low = power.times((quarters - (isLopsided ? 1 : 2)) << shift) + open;
        long high = power.times((quarters + 2) << shift) - open;
        return writeDigits(shortest(low, power.times(quarters << shift), high), k, out, at);
    }

    /** The best whole number from {@code low} to {@code high}, for a value between them. All three are in quarters. */
    private static long shortest(long low, long value, long high) {
        long below = value >> 2;
        long tens = (high >> 2) / 10 * 10;
        long nearest = (value + 1 + (below & 1)) >> 2;
        return tens << 2 >= low ? tens : nearest << 2 < low ? nearest + 1 : nearest << 2 > high ? nearest - 1 : nearest;
    }

    /** Writes digits·10^k, where there are 16 or 17 digits. */
    private static int writeDigits(long digits, int k, byte[] out, int start) {
        boolean isShort = digits < EIGHT_DIGITS * EIGHT_DIGITS;
        long all = isShort ? 10 * digits : digits;
        int exponent = k + DIGITS - (isShort ? 2 : 1);
        long head = all / EIGHT_DIGITS;
        long second = spread(head % EIGHT_DIGITS);
        long third = spread(all % EIGHT_DIGITS);
        int count = DIGITS
                - (Long.numberOfLeadingZeros(third) + (third == 0 ? Long.numberOfLeadingZeros(second) : 0)) / Byte.SIZE;

        boolean isPlain = exponent >= SMALLEST_PLAIN && exponent <= LARGEST_PLAIN;
        Swar.putWord(out, start, ZEROS);
        // The digits start one byte late, and those before the point are then moved up.
        int first = start + 1 + (isPlain && exponent < 0 ? -exponent : 0);
        out[first] = (byte) ('0' + head / EIGHT_DIGITS);
        Swar.putWord(out, first + 1, second | ZEROS);
        Swar.putWord(out, first + 1 + Long.BYTES, third | ZEROS);
        if (isPlain && exponent < 0) {
            out[start + 1] = '.';
            return first + count;
        }
        int whole = isPlain ? exponent + 1 : 1;
        for (int i = start; i < start + whole; i++) {
            out[i] = out[i + 1];
        }
        out[start + whole] = '.';
        int end = count > whole ? first + count : start + whole;
        if (isPlain) {
            return end;
        }
        out[end] = 'e';
        return NumberOutput.outputInt(exponent, out, end + 1);
    }

    /** Eight digits, one in each byte and the first in the lowest. Each step halves all groups at once, dividing by a multiplication. */
    private static long spread(long number) {
        long fours = number / 10_000 | number % 10_000 << 32;
        long hundreds = ((fours * 10_486) >>> 20) & 0x7f0000007fL;
        long twos = hundreds | (fours - 100 * hundreds) << 16;
        long tens = ((twos * 103) >>> 10) & 0x000f000f000f000fL;
        return tens | (twos - 10 * tens) << 8;
    }

    /** Zero, and the subnormal numbers with their fewer digits. */
    private static int writeTiny(double size, byte[] out, int at) {
        byte[] text = (size == 0
                        ? "0"
                        : NumberOutput.toString(size, true).replace(".0E", "E").replace('E', 'e'))
                .getBytes(UTF_8);
        System.arraycopy(text, 0, out, at, text.length);
        return at + text.length;
    }
}
