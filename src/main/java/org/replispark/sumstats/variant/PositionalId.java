package org.replispark.sumstats.variant;

import org.replispark.io.bytes.ByteSlice;

/**
 * Takes apart an id that starts with a chromosome and a position, such as {@code 1:123} or {@code 1:123:SNP}. The reference and
 * the alternative allele may follow, as in {@code 1:123:A:G}, {@code chr1_123_A_G_b38} or {@code 1:123_A/G}. Any other id is
 * opaque.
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
        if (id.isEmpty() || id.at(0) == 'r') {
            return false;
        }
        int afterChromosome = part(id, id.from, chromosome);
        int at = part(id, afterChromosome, digits);
        part(id, part(id, at, reference), alternative);
        position = digits.length() > LONGEST_POSITION ? 0 : Positions.digits(digits.bytes, digits.from, digits.to);
        // Without alleles, 1_5 and 1-5 may be anything.
        return position > 0
                && isChromosome()
                && (hasAlleles()
                        || id.bytes[afterChromosome - 1] == ':'
                        || id.startsWith("chr")
                        || id.startsWith("nc_"));
    }

    public boolean hasAlleles() {
        return isLetters(reference) && isLetters(alternative);
    }

    /** Points {@code part} at the text up to the next separator, and returns the index after that. */
    private static int part(ByteSlice id, int from, ByteSlice part) {
        int start = Math.min(from, id.to);
        // A RefSeq accession has an underscore of its own.
        int end = start == id.from && id.startsWith("nc_") ? start + 3 : start;
        while (end < id.to && !isSeparator(id.bytes[end])) {
            end++;
        }
        part.set(id.bytes, start, end);
        return end + 1;
    }

    private static boolean isSeparator(byte letter) {
        return letter == '_' || letter == ':' || letter == '/' || letter == '-';
    }

    private boolean isChromosome() {
        if (chromosome.startsWith("nc_0")) {
            return true;
        }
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
