package org.replispark.sumstats.variant;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;

/**
 * The sequence within which a position counts: a chromosome, within a phenotype if the studies have several. Keys, ranges, the order
 * of the results and clumping all compare contigs and then positions, and none of them looks inside a contig.
 *
 * <p>A row that has a phenotype but no position has that phenotype's {@linkplain #ofPhenotype contig without a chromosome}, and the position 0.
 */
public final class Contig implements Serializable, Comparable<Contig> {
    private static final long serialVersionUID = 2L;
    private static final String NO_CHROMOSOME = "";

    /** Stands between the chromosome and the phenotype in a {@link #packed} contig. No chromosome's name holds it. */
    private static final char SEPARATOR = '\n';

    private static final Contig[] HUMAN =
            Chromosomes.USUAL.stream().map(Contig::new).toArray(Contig[]::new);

    private final String chromosome;
    private final int chromosomeCode;
    private final int chromosomeHash;
    private final @Nullable String phenotype;
    private final long phenotypeHash;

    private Contig(String chromosome) {
        this.chromosome = chromosome;
        chromosomeCode = Chromosomes.codeOf(chromosome);
        chromosomeHash = chromosome.hashCode();
        phenotype = null;
        phenotypeHash = 0;
    }

    private Contig(Contig place, String phenotype, long phenotypeHash) {
        chromosome = place.chromosome;
        chromosomeCode = place.chromosomeCode;
        chromosomeHash = place.chromosomeHash;
        this.phenotype = phenotype;
        this.phenotypeHash = phenotypeHash;
    }

    /** The contig of a chromosome, whose name must be as {@link Chromosomes} gives it. */
    public static Contig of(String chromosome) {
        int code = Chromosomes.codeOf(chromosome);
        return code > 0 ? ofCode(code) : new Contig(chromosome);
    }

    /** The same, but null for a missing name. */
    public static @Nullable Contig orNull(@Nullable String chromosome) {
        return chromosome == null ? null : of(chromosome);
    }

    /** The contig of a {@link #code} other than 0. */
    public static Contig ofCode(int code) {
        return HUMAN[code - 1];
    }

    /** The contig of a phenotype's rows that have no position. */
    public static Contig ofPhenotype(String phenotype) {
        return new Contig(
                new Contig(NO_CHROMOSOME), phenotype, ByteSlice.of(phenotype).textHash());
    }

    /** This contig's phenotype, if it has one, on another's chromosome. */
    public Contig on(Contig place) {
        return phenotype == null ? place.withoutPhenotype() : new Contig(place, phenotype, phenotypeHash);
    }

    /** This contig as it is on another build, where a chain has taken a position to some chromosome. It keeps its phenotype. */
    public Contig liftedTo(String target) {
        return target.equals(chromosome) ? this : on(of(target));
    }

    /** The chromosome alone, as lists, genes and reference panels know it. */
    public Contig withoutPhenotype() {
        return phenotype == null ? this : chromosomeCode > 0 ? ofCode(chromosomeCode) : new Contig(chromosome);
    }

    /** The phenotype alone; null if there is none. */
    public @Nullable Contig withoutChromosome() {
        return phenotype == null ? null : hasChromosome() ? on(new Contig(NO_CHROMOSOME)) : this;
    }

    /** False only for the contig of a phenotype's rows that have no position. */
    public boolean hasChromosome() {
        return !chromosome.isEmpty();
    }

    public String chromosome() {
        return chromosome;
    }

    public @Nullable String phenotype() {
        return phenotype;
    }

    /** What the phenotype adds to the hash of a {@link VariantKey}; 0 if there is none. */
    public long phenotypeHash() {
        return phenotypeHash;
    }

    int chromosomeHash() {
        return chromosomeHash;
    }

    /** A number from 1 to 25 that stands for a human chromosome without a phenotype in packed rows; 0 if the contig must be spelt out. */
    public int code() {
        return phenotype == null ? chromosomeCode : 0;
    }

    /** By phenotype, and then in genome order. */
    @Override
    public int compareTo(Contig other) {
        int order = comparePhenotypes(phenotype, other.phenotype);
        if (order != 0) {
            return order;
        }
        return chromosomeCode > 0 && other.chromosomeCode > 0
                ? chromosomeCode - other.chromosomeCode
                : Chromosomes.compare(chromosome, other.chromosome);
    }

    static int comparePhenotypes(@Nullable String first, @Nullable String second) {
        return first == null || second == null
                ? Boolean.compare(first != null, second != null)
                : first.compareTo(second);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Contig contig
                        && chromosomeHash == contig.chromosomeHash
                        && phenotypeHash == contig.phenotypeHash
                        && chromosome.equals(contig.chromosome)
                        && Objects.equals(phenotype, contig.phenotype));
    }

    /** The same in every JVM. Samples are chosen by it, and the digests in users' lakes hold such samples. */
    @Override
    public int hashCode() {
        return chromosomeHash ^ (int) phenotypeHash;
    }

    @Override
    public String toString() {
        return phenotype == null ? chromosome : (phenotype + " " + chromosome).strip();
    }

    /** All that tells this contig from others, as text for a block of rows or variants. */
    public String packed() {
        return phenotype == null ? chromosome : chromosome + SEPARATOR + phenotype;
    }

    /** The contig that was {@link #packed}; null for null. */
    public static @Nullable Contig unpack(@Nullable String packed) {
        int separator = packed == null ? -1 : packed.indexOf(SEPARATOR);
        if (packed == null || separator < 0) {
            return orNull(packed);
        }
        String phenotype = packed.substring(separator + 1);
        return new Contig(
                of(packed.substring(0, separator)),
                phenotype,
                ByteSlice.of(phenotype).textHash());
    }
}
