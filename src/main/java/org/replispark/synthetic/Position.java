package org.replispark.synthetic;

import java.util.Arrays;

/** A position in a genome of 22 autosomes, counted from 1 within its chromosome. */
public record Position(int chromosome, long position) {
    /** Roughly the autosomes' lengths, in millions of base pairs. */
    private static final int[] MEGABASES = {
        248, 242, 198, 190, 181, 171, 159, 145, 138, 134, 135, 133, 114, 107, 102, 90, 83, 80, 59, 64, 47, 51
    };

    /** The length of all the chromosomes, end to end. */
    static final long GENOME = 1_000_000L * Arrays.stream(MEGABASES).sum();

    /** For a base of the whole genome, counted from 0. */
    static Position at(long base) {
        long position = base;
        int chromosome = 0;
        while (position >= 1_000_000L * MEGABASES[chromosome]) {
            position -= 1_000_000L * MEGABASES[chromosome++];
        }
        return new Position(chromosome + 1, position + 1);
    }

    /**
     * Moves the first base of a region back, if need be, so that the region ends on the chromosome where it starts. It moves
     * by less than the region's length.
     */
    static long withinOneChromosome(long first, long length) {
        Position last = at(first + length - 1);
        return last.position < length ? first - last.position : first;
    }

    Position plus(long bases) {
        return new Position(chromosome, position + bases);
    }

    /** A line of BED for a gene that starts here. */
    String gene(String name, long length, boolean forward) {
        return chromosome + "\t" + (position - 1) + "\t" + (position - 1 + length) + "\t" + name + "\t0\t"
                + (forward ? "+" : "-") + "\n";
    }
}
