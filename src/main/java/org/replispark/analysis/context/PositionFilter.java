package org.replispark.analysis.context;

import java.io.Serializable;
import java.util.Objects;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/**
 * A Bloom filter of positions, in which neighbouring positions have neighbouring words. Nearly all studies are sorted by position,
 * so their rows read it from end to end. Rows that jumped about in a filter of megabytes would each wait for the main memory.
 */
public record PositionFilter(KeyBloomFilter places) implements Serializable {
    /** The filter that every position passes. */
    public static final PositionFilter ALL = new PositionFilter(KeyBloomFilter.ALL);

    /** 64 bases share a word. Even a sequenced cohort has only a few variants among them. */
    private static final int LOG_BASES_A_WORD = 6;

    /** A {@link KeyBloomFilter} chooses the four bits in a word by so many of a hash's lowest. */
    private static final int BITS_USED = 24;

    /** 2^64 divided by the golden ratio. The upper bits of its multiples are spread evenly (Knuth 1998, section 6.4). */
    private static final long SPREAD = 0x9e3779b97f4a7c15L;

    /** An empty filter for about so many positions. */
    public static PositionFilter sized(long positions) {
        return new PositionFilter(KeyBloomFilter.sized(positions));
    }

    public void add(Contig contig, int position) {
        places.add(hashOf(contig, position));
    }

    public boolean mayContain(Contig contig, int position) {
        return places.mayContain(hashOf(contig, position));
    }

    /** Whether it may contain the position in a row's key. A row without a position passes. */
    public boolean mayContain(SumstatRow row) {
        return !row.hasPosition() || mayContain(Objects.requireNonNull(row.contig), row.keyPosition());
    }

    /** The same for a site. */
    public boolean mayContain(Site site) {
        return !site.hasPosition()
                || mayContain(
                        Objects.requireNonNull(site.contig()),
                        VariantKey.of(Match.POSITION, site).position());
    }

    /** Adds the positions of a filter of the same size. */
    public PositionFilter merge(PositionFilter other) {
        return new PositionFilter(places.merge(other.places));
    }

    /** As {@link KeyBloomFilter#shrunk}. */
    public PositionFilter shrunk() {
        return new PositionFilter(places.shrunk());
    }

    /** The upper half chooses the word, and the lower half the bits in it. Each contig starts at a word of its own. */
    private static long hashOf(Contig contig, int position) {
        long place = contig.hashCode() * SPREAD + position;
        return ((place >>> LOG_BASES_A_WORD) << Integer.SIZE) | ((place * SPREAD) >>> (Long.SIZE - BITS_USED));
    }
}
