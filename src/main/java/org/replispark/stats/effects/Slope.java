package org.replispark.stats.effects;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The regression of y on x through the origin, with w = 1/SE²: Σwxy/Σwx², with the standard error 1/√Σwx². That is multiplied by
 * √(χ²/(n − 1)) if this is above 1, where χ² = Σw(y − slope·x)².
 */
public record Slope(double value, double se) {

    /** Fits the points that have no NaN; without any, both values are NaN. */
    public static Slope of(double[] x, double[] y, double[] errors) {
        int[] points = IntStream.range(0, x.length)
                .filter(i -> !Double.isNaN(x[i] + y[i] + errors[i]))
                .toArray();
        double squares = Arrays.stream(points)
                .mapToDouble(i -> Math.pow(x[i] / errors[i], 2))
                .sum();
        if (squares == 0) {
            return new Slope(Double.NaN, Double.NaN);
        }
        double slope = Arrays.stream(points)
                        .mapToDouble(i -> x[i] / errors[i] * (y[i] / errors[i]))
                        .sum()
                / squares;
        double chiSquared = Arrays.stream(points)
                .mapToDouble(i -> Math.pow((y[i] - slope * x[i]) / errors[i], 2))
                .sum();
        double dispersion = points.length < 2 ? 1 : Math.max(1, chiSquared / (points.length - 1));
        return new Slope(slope, Math.sqrt(dispersion / squares));
    }
}
