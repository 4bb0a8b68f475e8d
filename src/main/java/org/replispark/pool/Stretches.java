package org.replispark.pool;

import java.util.Objects;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/** Deals the genome into groups by the megabase. Neighbouring variants repeat each other's evidence, and these groups hardly do. */
final class Stretches {
    static final int GROUPS = Long.SIZE;

    private static final int STRETCH_BITS = 20;

    private Stretches() {}

    /** A variant without a position is a stretch by itself. */
    static int groupOf(Site site) {
        long hash = site.hasPosition()
                ? VariantKey.hash(
                        Objects.requireNonNull(site.contig()).withoutPhenotype(), site.position() >> STRETCH_BITS)
                : Seed.mix(Objects.hashCode(site.id()));
        return Math.floorMod(hash, GROUPS);
    }
}
