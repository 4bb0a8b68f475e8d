package org.replispark.stats;

import java.io.Serializable;
import java.util.Arrays;

/** Gathers, in one pass and in any order, the counts that {@link SchwederSpjotvoll} needs at several values of λ. */
public final class Pi0Counts implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] lambdas;
    // Element i counts the p-values that exceed exactly i of the lambdas.
    private final long[] lfc;
    private final long[] rescaled;
    private long randomized;

    /** Counts for the given values of λ, in any order. */
    public Pi0Counts(double... lambdas) {
        this.lambdas = Arrays.stream(lambdas).sorted().distinct().toArray();
        lfc = new long[this.lambdas.length + 1];
        rescaled = new long[lfc.length];
    }

    /** Counts a variant that has at least {@code gamma} studies. */
    public void add(PartialConjunction variant, int gamma) {
        boolean drawn = variant.isRandomized(gamma);
        add(variant.lfc(gamma), drawn, drawn ? Double.NaN : variant.rescaledLfc(gamma));
    }

    /** Counts a variant by its p-values; {@code pRand} is ignored if it is a uniform draw. */
    public void add(double pLfc, boolean isRandomized, double pRand) {
        lfc[exceeded(pLfc)]++;
        if (isRandomized) {
            randomized++;
        } else {
            rescaled[exceeded(pRand)]++;
        }
    }

    public Pi0Counts merge(Pi0Counts other) {
        Arrays.setAll(lfc, i -> lfc[i] + other.lfc[i]);
        Arrays.setAll(rescaled, i -> rescaled[i] + other.rescaled[i]);
        randomized += other.randomized;
        return this;
    }

    /** The estimator at one of the values of λ that were counted. */
    public SchwederSpjotvoll at(double lambda) {
        int index = Arrays.binarySearch(lambdas, lambda);
        if (index < 0) {
            throw new IllegalArgumentException("lambda " + lambda + " was not counted");
        }
        return new SchwederSpjotvoll(
                lambda, sumFrom(lfc, 0), sumFrom(lfc, index + 1), randomized, sumFrom(rescaled, index + 1));
    }

    /** How many of the lambdas a p-value exceeds. Many lambdas are an even grid, so the search starts where that would put it. */
    public int exceeded(double p) {
        int count = (int) (Math.min(1, p) * lambdas.length);
        while (count < lambdas.length && lambdas[count] < p) {
            count++;
        }
        while (count > 0 && lambdas[count - 1] >= p) {
            count--;
        }
        return count;
    }

    private static long sumFrom(long[] counts, int from) {
        return Arrays.stream(counts, from, counts.length).sum();
    }
}
