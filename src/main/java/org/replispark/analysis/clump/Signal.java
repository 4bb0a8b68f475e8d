package org.replispark.analysis.clump;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.panel.Hit;
import org.replispark.sumstats.variant.Site;

/**
 * A locus that was found with a reference panel.
 *
 * @param lead its most significant member
 * @param place where the lead is: as the primary says, or else as the panel does; without a position if neither knows
 * @param index its most significant member that the panel has, which PLINK calls the index variant; null if the panel has none
 * @param isShadow whether weak LD with a stronger index variant nearby accounts for at least half of this one's Z-score
 */
public record Signal(Hit lead, Site place, @Nullable Hit index, boolean isShadow) implements Serializable {
    public boolean isLeadInPanel() {
        return index != null && index.site().equals(lead.site());
    }
}
