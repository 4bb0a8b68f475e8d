package org.replispark.ld;

import java.util.Arrays;

/**
 * What unphased genotypes show of the haplotypes of two variants. Every haplotype is known, but for those of the people who are heterozygous at both.
 *
 * <p>The correlation is r = D/√(p₁q₁p₂q₂), with D = f₁₁ − p₁p₂ at the maximum-likelihood frequency f₁₁ of the haplotype that has both counted alleles
 * (Hill 1974). PLINK 1.9 clumps by the same r.
 *
 * @param both how many known haplotypes have both counted alleles
 * @param first only the first variant's
 * @param second only the second's
 * @param unphased how many people are heterozygous at both
 */
public record HaplotypeCounts(int both, int first, int second, int neither, int unphased) {
    /** Likelihoods whose logarithms are this close are equal but for rounding. */
    private static final double TIE = 1e-9;

    private static final int HALVINGS = 60;

    /** Counts them among the people who have both genotypes, with the same ploidy. */
    public static HaplotypeCounts of(Genotypes one, Genotypes other) {
        int all = 0;
        int inOne = 0;
        int inOther = 0;
        int inBoth = 0;
        int unphased = 0;
        for (int word = 0; word < one.copies().length; word++) {
            long known = Genotypes.inBoth(one.called()[word], other.called()[word]);
            long a = one.copies()[word] & known;
            long b = other.copies()[word] & known;
            all += Long.bitCount(known);
            inOne += Long.bitCount(a);
            inOther += Long.bitCount(b);
            inBoth += Long.bitCount(a & b);
            unphased += Long.bitCount((a & b) >>> 1 & ~(a | b) & known & Genotypes.LOW_BITS);
        }
        return new HaplotypeCounts(
                inBoth - unphased,
                inOne - inBoth,
                inOther - inBoth,
                all - inOne - inOther + inBoth - unphased,
                unphased);
    }

    /** Whether r² exceeds a threshold. Most pairs fall short however the unphased people are phased, which needs no likelihood. */
    public boolean exceeds(double threshold) {
        return Math.max(square(rAt(0)), square(rAt(unphased))) > threshold && square(r()) > threshold;
    }

    /** The correlation of the counted alleles; NaN if either variant has one allele only. Counting the other allele changes its sign and no digit. */
    public double r() {
        // Each table is brought to one form, so that it is rounded alike however its alleles and variants are ordered.
        int[] coupled = {Math.max(both, neither), Math.min(both, neither)};
        int[] repulsed = {Math.max(first, second), Math.min(first, second)};
        boolean flips = Arrays.compare(coupled, repulsed) < 0;
        int[] diagonal = flips ? repulsed : coupled;
        int[] rest = flips ? coupled : repulsed;
        HaplotypeCounts table = new HaplotypeCounts(diagonal[0], rest[0], rest[1], diagonal[1], unphased);
        return (flips ? -1 : 1) * table.rAt(table.likeliestCoupled());
    }

    /** Whether the likelihood is the same for r and −r, as when everyone is heterozygous at both. Then no allele can be said to go with another. */
    public boolean isSymmetric() {
        return Math.max(both, neither) == Math.max(first, second) && Math.min(both, neither) == Math.min(first, second);
    }

    /** The correlation if x of the unphased people carry both counted alleles on one haplotype. */
    private double rAt(double x) {
        double withFirst = (double) both + first + unphased;
        double withSecond = (double) both + second + unphased;
        double all = (double) both + first + second + neither + 2.0 * unphased;
        double r = ((both + x) * all - withFirst * withSecond)
                / Math.sqrt(withFirst * (all - withFirst) * (withSecond * (all - withSecond)));
        return Math.max(-1, Math.min(1, r));
    }

    /**
     * The x with the highest likelihood. That rises where {@link #excess} is negative and falls where it is positive. The excess is a cubic, so its
     * turning points cut the range into at most three pieces, each with at most one root.
     */
    private double likeliestCoupled() {
        double h = unphased;
        double squared = (double) both + neither - first - second - 3 * h;
        double linear = (first + h) * (second + h) + (double) both * neither - h * ((double) both + neither);
        double spread = Math.sqrt(Math.max(0, squared * squared - 6 * linear));
        double[] cuts = {h, clamp((spread - squared) / 6), clamp((-spread - squared) / 6), 0};
        double best = h;
        for (int piece = 0; piece + 1 < cuts.length; piece++) {
            double low = cuts[piece + 1];
            double x = excess(low) < 0 && excess(cuts[piece]) > 0 ? rootBetween(low, cuts[piece]) : low;
            best = logLikelihood(x) > logLikelihood(best) + TIE ? x : best;
        }
        return best;
    }

    private double clamp(double x) {
        return Math.max(0, Math.min(unphased, x));
    }

    /** x·n₁₂·n₂₁ − (h − x)·n₁₁·n₂₂, where the n count all haplotypes at x. It is 0 where x is the share of the h unphased that those counts predict. */
    private double excess(double x) {
        double rest = unphased - x;
        return x * (first + rest) * (second + rest) - rest * (both + x) * (neither + x);
    }

    private double rootBetween(double from, double to) {
        double low = from;
        double high = to;
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (low + high) / 2;
            if (excess(middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    private double logLikelihood(double x) {
        double rest = unphased - x;
        return term(both, both + x)
                + term(neither, neither + x)
                + term(first, first + rest)
                + term(second, second + rest)
                + term(unphased, (both + x) * (neither + x) + (first + rest) * (second + rest));
    }

    private static double term(int times, double weight) {
        return times == 0 ? 0 : times * Math.log(weight);
    }

    private static double square(double value) {
        return value * value;
    }
}
