package org.replispark.stats.random;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * How often each whole number came up in a Monte Carlo run. Merging adds integers and the moments are summed in
 * ascending order, so no division of the work changes a digit. Every summary is NaN without observations.
 */
public final class Frequencies implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TreeMap<Long, Long> times = new TreeMap<>();

    /** Records that {@code value} came up {@code count} more times. */
    public void add(long value, long count) {
        if (count > 0) {
            times.merge(value, count, Long::sum);
        }
    }

    public Frequencies merge(Frequencies other) {
        other.times.forEach(this::add);
        return this;
    }

    /** Each value that came up, with how often. */
    public NavigableMap<Long, Long> asMap() {
        return Collections.unmodifiableNavigableMap(times);
    }

    public long observations() {
        return times.values().stream().mapToLong(Long::longValue).sum();
    }

    public double mean() {
        double sum = 0;
        for (Map.Entry<Long, Long> entry : times.entrySet()) {
            sum += (double) entry.getKey() * entry.getValue();
        }
        return sum / observations();
    }

    /** The sample standard deviation, with n − 1 in the denominator; NaN for one observation. */
    public double sd() {
        double mean = mean();
        double squares = 0;
        for (Map.Entry<Long, Long> entry : times.entrySet()) {
            double deviation = entry.getKey() - mean;
            squares += deviation * deviation * entry.getValue();
        }
        return observations() < 2 ? Double.NaN : Math.sqrt(squares / (observations() - 1));
    }

    /** The smallest value with at least the given share of the observations at or below it (R's type 1). */
    public double quantile(double share) {
        double wanted = share * observations();
        long seen = 0;
        for (Map.Entry<Long, Long> entry : times.entrySet()) {
            seen += entry.getValue();
            if (seen >= wanted) {
                return (double) entry.getKey();
            }
        }
        return Double.NaN;
    }
}
