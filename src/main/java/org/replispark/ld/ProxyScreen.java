package org.replispark.ld;

/**
 * Rules out, in a few instructions, nearly every variant that is not in strong LD with one lead. The bits in which two variants' genotypes differ are no
 * more than the haplotypes on which they do, and r ≥ √t bounds those. So the bits are counted only until they are too many.
 *
 * <p>If both have the same n haplotypes, with the allele counts a and b, at least (ab + √(t·a(n − a)·b(n − b)))/n of them have both alleles. Otherwise a
 * looser bound serves: r is at most n₁₁/√(ab), whichever allele is counted, so they differ on at most m(1 − t)/t, where m is the lead's minor allele count.
 */
public final class ProxyScreen {

    private final Genotypes lead;
    private final Genotypes flipped;
    private final double leastR2;
    private final int mostUnlikeOfAny;
    private final int leastMinorCount;
    private final int mostMinorCount;

    /** For an r² above 0. */
    public ProxyScreen(Genotypes lead, double leastR2) {
        this.lead = lead;
        this.leastR2 = leastR2;
        flipped = lead.flipped();
        mostUnlikeOfAny = (int) Math.min(lead.haplotypes(), lead.minorCount() * (1 - leastR2) / leastR2 + 1);
        // r² is at most the ratio of the odds of the two minor alleles.
        double odds = (double) lead.minorCount() / (lead.haplotypes() - lead.minorCount());
        leastMinorCount = (int) (lead.haplotypes() * odds * leastR2 / (1 + odds * leastR2)) - 1;
        mostMinorCount = (int) (lead.haplotypes() * odds / (leastR2 + odds)) + 1;
    }

    /** False only if the variant's r² with the lead is too low. */
    public boolean mayPass(Genotypes variant) {
        if (variant.called() != lead.called()) {
            return isNear(lead, variant) || isNear(flipped, variant);
        }
        int minor = variant.minorCount();
        return minor >= leastMinorCount
                && minor <= mostMinorCount
                && (isNearInAll(lead, variant) || isNearInAll(flipped, variant));
    }

    private boolean isNearInAll(Genotypes own, Genotypes other) {
        int apart = Math.abs(own.count() - other.count());
        if (apart > mostUnlikeOfAny) {
            return false;
        }
        double n = own.haplotypes();
        double a = own.count();
        double b = other.count();
        int most = (int) (a + b - 2 * (a * b + Math.sqrt(leastR2 * a * (n - a) * b * (n - b))) / n + 1);
        long[] first = own.copies();
        long[] second = other.copies();
        int unlike = apart > most ? apart : 0;
        // Four words are counted at once, and any after the last four are left out, which only lets more variants pass.
        for (int word = 0; word + 3 < first.length && unlike <= most; word += 4) {
            unlike += Long.bitCount(first[word] ^ second[word])
                    + Long.bitCount(first[word + 1] ^ second[word + 1])
                    + Long.bitCount(first[word + 2] ^ second[word + 2])
                    + Long.bitCount(first[word + 3] ^ second[word + 3]);
        }
        return unlike <= most;
    }

    private boolean isNear(Genotypes own, Genotypes other) {
        long[] first = own.copies();
        long[] second = other.copies();
        long[] firstCalled = own.called();
        long[] secondCalled = other.called();
        int unlike = 0;
        for (int word = 0; word < first.length && unlike <= mostUnlikeOfAny; word++) {
            unlike += Long.bitCount(
                    (first[word] ^ second[word]) & Genotypes.inBoth(firstCalled[word], secondCalled[word]));
        }
        return unlike <= mostUnlikeOfAny;
    }
}
