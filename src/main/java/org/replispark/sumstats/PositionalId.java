package org.replispark.sumstats;

import org.replispark.io.bytes.ByteSlice;

/**
 * Takes apart an id of the form chromosome, position, reference allele, alternative allele, such as {@code 1:123:A:G},
 * {@code chr1_123_A_G} or {@code 1:123_A/G}. More may follow, as in GTEx's {@code _b38} and EPACTS's {@code _rs1}. Any other id is opaque.
 */
public final class PositionalId {
    private static final int LONGEST_POSITION = 9;

    public final ByteSlice chromosome = new ByteSlice();
    public final ByteSlice reference = new ByteSlice();
    public final ByteSlice alternative = new ByteSlice();
    public int position;

    private final ByteSlice digits = new ByteSlice();

    /** Whether {@code id} has the form; if so, this object's fields are its parts. */
    public boolean read(ByteSlice id) {
        int at = part(id, id.from, chromosome);
        at = part(id, at, digits);
        at = part(id, at, reference);
        part(id, at, alternative);
        if (digits.length() > LONGEST_POSITION) {
            return false;
        }
        position = Positions.digits(digits.bytes, digits.from, digits.to);
        return position > 0 && isChromosome() && isLetters(reference) && isLetters(alternative);
    }

    /** Points {@code part} at the text up to the next separator, and returns the index after that. */
    private static int part(ByteSlice id, int from, ByteSlice part) {
        int start = Math.min(from, id.to);
        int end = start;
        while (end < id.to && ":_/-".indexOf(id.bytes[end]) < 0) {
            end++;
        }
        part.set(id.bytes, start, end);
        return end + 1;
    }

    private boolean isChromosome() {
        if (chromosome.startsWith("chr")) {
            chromosome.from += 3;
        }
        return chromosome.length() <= 2
                && (Positions.digits(chromosome.bytes, chromosome.from, chromosome.to) > 0
                        || chromosome.is("x")
                        || chromosome.is("y")
                        || chromosome.is("xy")
                        || chromosome.is("m")
                        || chromosome.is("mt"));
    }

    /** Bases, or the codes D, I and R of indels. Other letters, as in {@code 1:123:SNP:ID}, are no alleles. */
    private static boolean isLetters(ByteSlice allele) {
        String allowed = allele.length() == 1 ? "acgtndir" : "acgtn";
        for (int i = 0; i < allele.length(); i++) {
            if (allele.at(i) < 'A' || allowed.indexOf(allele.at(i) | 0x20) < 0) {
                return false;
            }
        }
        return !allele.isEmpty();
    }
}
