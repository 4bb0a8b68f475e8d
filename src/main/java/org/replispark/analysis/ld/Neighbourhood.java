package org.replispark.analysis.ld;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.panel.Hit;

/**
 * The primary's variants around one lead, thinned for drawing, with their LD.
 *
 * @param reference the variant that r is taken with: the lead, or if the panel lacks that, the locus's index variant; null if the panel has neither
 * @param all how many variants there are before thinning
 */
public record Neighbourhood(Hit lead, @Nullable Hit reference, List<Neighbour> variants, long all) {
    /**
     * One of them.
     *
     * @param r between its effect allele and the reference's; NaN if the panel lacks it
     * @param hasSign whether the sign of r can be relied on
     */
    public record Neighbour(int position, double z, double r, boolean hasSign) {}
}
