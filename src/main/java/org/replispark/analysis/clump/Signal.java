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
 * @param isExplained whether weak LD with a stronger index variant nearby accounts for at least half of this one's Z-score
 * @param isUnchecked whether a stronger signal is within the distance, and the panel lacks the lead of one or the other. They may then be one signal
 */
public record Signal(Hit lead, Site place, @Nullable Hit index, boolean isExplained, boolean isUnchecked)
        implements Serializable {
    public boolean isLeadInPanel() {
        return index != null && index.site().equals(lead.site());
    }
}
