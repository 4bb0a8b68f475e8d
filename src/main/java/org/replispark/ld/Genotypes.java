package org.replispark.ld;

/**
 * One variant's genotypes, at two bits a person. A person's bits are 00, 10 or 11 for none, one or two copies of the counted allele, so counting
 * bits counts alleles. A haploid person, such as a male on X, has only the higher bit.
 *
 * @param copies the bits of the counted allele
 * @param called the bits of every allele that is known. Variants without missing genotypes share one array
 * @param count how many bits {@code copies} has
 * @param haplotypes how many {@code called} has
 */
public record Genotypes(long[] copies, long[] called, int count, int haplotypes) {
    public static final int PEOPLE_A_WORD = Long.SIZE / 2;

    /** The lower of each person's two bits. */
    public static final long LOW_BITS = 0x5555555555555555L;

    public static Genotypes of(long[] copies, long[] called) {
        return new Genotypes(copies, called, bitsIn(copies), bitsIn(called));
    }

    public static int wordsFor(int people) {
        return (people + PEOPLE_A_WORD - 1) / PEOPLE_A_WORD;
    }

    public static int bitsIn(long[] words) {
        int bits = 0;
        for (long word : words) {
            bits += Long.bitCount(word);
        }
        return bits;
    }

    /** From a word of each of two variants' {@link #called}, the bits of the people who have both genotypes, with the same ploidy. */
    static long inBoth(long one, long other) {
        return one & other & ~(((one ^ other) & LOW_BITS) * 3);
    }

    /** The counted allele's frequency. */
    public double frequency() {
        return (double) count / haplotypes;
    }

    public int minorCount() {
        return Math.min(count, haplotypes - count);
    }

    /** The same genotypes, counting the other allele. */
    public Genotypes flipped() {
        long[] other = new long[copies.length];
        for (int word = 0; word < other.length; word++) {
            long bits = called[word] & ~copies[word];
            // A heterozygote's bit has moved to the lower place, and must go back to the higher.
            long misplaced = bits & ~(bits >>> 1) & LOW_BITS;
            other[word] = bits ^ (misplaced * 3);
        }
        return new Genotypes(other, called, haplotypes - count, haplotypes);
    }
}
