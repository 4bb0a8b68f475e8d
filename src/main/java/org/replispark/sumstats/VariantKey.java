package org.replispark.sumstats;

import java.util.Objects;
import org.replispark.stats.random.Seed;

/**
 * What the rows of one variant have in common across studies, before their alleles are compared: a chromosome and a
 * position, or an id. The static methods say the same of a row that is still bytes, and allocate nothing.
 *
 * @param name the chromosome, or the id
 * @param position 0 beside an id
 */
public record VariantKey(String name, int position) {
    /** The key of a site that has one. */
    public static VariantKey of(Match by, Site site) {
        return isPositional(by, site.hasPosition())
                ? new VariantKey(Objects.requireNonNull(site.chromosome()), site.position())
                : new VariantKey(Objects.requireNonNull(site.id()), 0);
    }

    /** Whether a row has a key. */
    public static boolean isIn(Match by, SumstatRow row) {
        return isPositional(by, row.hasPosition()) ? row.hasPosition() : !row.id.isEmpty();
    }

    /** A hash of a row's key. Rows of one variant share it; now and then so do others. */
    public static long hash(Match by, SumstatRow row) {
        String chromosome = row.chromosome;
        return chromosome != null && isPositional(by, row.hasPosition())
                ? Seed.mix((long) chromosome.hashCode() << Integer.SIZE | row.position)
                : row.id.textHash();
    }

    /** A seed for this key's own random numbers. */
    public Seed seed(Seed general) {
        return position == 0 ? general.with(name) : general.with(name).with(position);
    }

    private static boolean isPositional(Match by, boolean hasPosition) {
        return by == Match.POSITION || (by == Match.AUTO && hasPosition);
    }
}
