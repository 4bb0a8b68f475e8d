package org.replispark.ld;

/**
 * Rules out, in a few instructions, nearly every variant that is not in strong LD with one lead.
 *
 * <p>A positive r is at most n₁₁/√(n₁n₂), whichever allele is counted. So r² ≥ t lets the two variants differ on at most m·(1 − t)/t haplotypes,
 * where m is the lead's minor allele count. The bits in which their genotypes differ are no more than those haplotypes, and the count stops once it
 * is too high.
 */
public final class ProxyScreen {
    private static final int WORDS_BETWEEN_CHECKS = 4;

    private final Genotypes lead;
    private final Genotypes flipped;
    private final int mostUnlike;

    /** For proxies of the lead's counted allele, from an r² above 0. */
    public ProxyScreen(Genotypes lead, double leastR2) {
        this.lead = lead;
        flipped = lead.flipped();
        mostUnlike = (int) Math.min(lead.haplotypes(), lead.minorCount() * (1 - leastR2) / leastR2 + 1);
    }

    /** False only if the variant's r² with the lead is too low. */
    public boolean mayPass(Genotypes variant) {
        return isNear(lead, variant) || isNear(flipped, variant);
    }

    private boolean isNear(Genotypes own, Genotypes other) {
        // Without missing genotypes, the allele counts alone rule out most variants.
        if (own.called() == other.called() && Math.abs(own.count() - other.count()) > mostUnlike) {
            return false;
        }
        long[] a = own.copies();
        long[] b = other.copies();
        int unlike = 0;
        for (int from = 0; from < a.length && unlike <= mostUnlike; from += WORDS_BETWEEN_CHECKS) {
            for (int word = from; word < Math.min(a.length, from + WORDS_BETWEEN_CHECKS); word++) {
                long ploidies = (own.called()[word] ^ other.called()[word]) & Genotypes.LOW_BITS;
                unlike += Long.bitCount(
                        (a[word] ^ b[word]) & own.called()[word] & other.called()[word] & ~(ploidies * 3));
            }
        }
        return unlike <= mostUnlike;
    }
}
