package org.replispark.sumstats.variant;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Match;

/**
 * What the rows of one variant have in common across studies, before their alleles are compared: a contig and a position, or an id.
 * Beside an id, the contig holds only the phenotype, and is null if there is none.
 *
 * <p>An indel that is spelt with a dash, as Ensembl does, leaves out the base before it. Its key has that base's position, as
 * other spellings do.
 */
public record VariantKey(
        @Nullable Contig contig, int position, @Nullable String id) {
    /** The key of a site that has one. */
    public static VariantKey of(Match by, Site site) {
        return isPositional(by, site.hasPosition())
                ? new VariantKey(
                        Objects.requireNonNull(site.contig()), site.position() - (site.hasDash() ? 1 : 0), null)
                : ofId(site.contig(), Objects.requireNonNull(site.id()));
    }

    /** The key that is an id, for a row on some contig. */
    public static VariantKey ofId(@Nullable Contig contig, String id) {
        return new VariantKey(contig == null ? null : contig.withoutChromosome(), 0, id);
    }

    /** Whether the key is a position. {@link Match#AUTO} takes the position wherever there is one. */
    public static boolean isPositional(Match by, boolean hasPosition) {
        return by == Match.POSITION || (by == Match.AUTO && hasPosition);
    }

    /**
     * The hash of a key that is a position. A phenotype's own hash is combined with the variant's by exclusive or, so that the same
     * operation takes it out again.
     */
    public static long hash(Contig contig, int position) {
        return Seed.mix((long) contig.chromosomeHash() << Integer.SIZE | position) ^ contig.phenotypeHash();
    }

    /** The hash of a key that is an id, from that id's {@link Ids#hashOf}. */
    public static long hashOfId(@Nullable Contig contig, long idHash) {
        return contig == null ? idHash : idHash ^ contig.phenotypeHash();
    }

    /** The rows of one variant share this hash, and now and then so do others. */
    public long hash() {
        return id == null
                ? hash(Objects.requireNonNull(contig), position)
                : hashOfId(contig, Ids.hashOf(ByteSlice.of(id)));
    }

    /** A seed for a site's own random numbers, from its key as its study states it. */
    public static Seed seed(Match by, Site site, Seed general) {
        String phenotype = site.phenotype();
        Seed own = phenotype == null ? general : general.with(phenotype);
        return isPositional(by, site.hasPosition())
                ? own.with(Objects.requireNonNull(site.chromosome())).with(site.position())
                : own.with(Objects.requireNonNull(site.id()));
    }
}
