package org.replispark.sumstats.absz;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The p-values that tools print in place of any smaller one: the limits of floating point, to however many digits, and the round
 * numbers at which pipelines cut off. Any other p-value, however small, is what it says.
 */
public final class PValueFloors {
    /** The floors above this are R's 2.2e-16 and half of it, which are the precision of a double near 1. Real p-values reach them too. */
    public static final double BELOW_PRECISION = 1e-16;

    private static final double[] OF_DOUBLES = {
        Double.MIN_VALUE,
        1e-323,
        1e-320,
        // This is eQTLGen's.
        3.2717e-310,
        1e-308,
        Double.MIN_NORMAL,
        2 * Double.MIN_NORMAL,
        1e-307,
        10 * Double.MIN_NORMAL,
        1e-300,
        1e-200,
        0x1p-53,
        0x1p-52
    };

    private static final double[] OF_FLOATS = {Float.MIN_VALUE, Float.MIN_NORMAL};

    /** With fewer digits than these, a p-value or its logarithm would too often equal a floor by chance. */
    private static final double[] PRINTED = sorted(
            DoubleStream.concat(roundings(Arrays.stream(OF_DOUBLES), 2), roundings(Arrays.stream(OF_FLOATS), 4)));

    private static final double[] PRINTED_LOGS = sorted(roundings(
            DoubleStream.concat(Arrays.stream(OF_DOUBLES), Arrays.stream(OF_FLOATS))
                    .map(p -> -Math.log10(p)),
            6));
    private static final double HIGHEST = PRINTED[PRINTED.length - 1];

    /** Pipelines cut off at these too, but a p-value that is printed to one or two digits is as often one of them by chance. */
    private static final double[] CUT_OFFS = sorted(
            DoubleStream.of(2e-308, 1e-305, 1e-250, 1e-150, 1e-100, 1e-99, 1e-50, 1.4e-45, 1e-30, 1e-20, 1e-16, 2e-16));

    private PValueFloors() {}

    private static DoubleStream roundings(DoubleStream values, int fewestDigits) {
        // A tiny double has hundreds of digits, which are slow to round again and again.
        return values.mapToObj(value -> new BigDecimal(value).round(MathContext.DECIMAL128))
                .flatMapToDouble(value -> IntStream.rangeClosed(fewestDigits, 17)
                        .mapToDouble(
                                digits -> value.round(new MathContext(digits)).doubleValue()));
    }

    private static double[] sorted(DoubleStream values) {
        return values.sorted().distinct().toArray();
    }

    public static boolean hasP(double p) {
        return p <= HIGHEST && Arrays.binarySearch(PRINTED, p) >= 0;
    }

    /** Whether a p-value is a floor if the row's other statistics are far beyond it. */
    public static boolean mayHaveP(double p) {
        return p <= HIGHEST && Arrays.binarySearch(CUT_OFFS, p) >= 0;
    }

    public static boolean hasNegLog10P(double negLog10P) {
        return negLog10P >= PRINTED_LOGS[0] && Arrays.binarySearch(PRINTED_LOGS, negLog10P) >= 0;
    }
}
