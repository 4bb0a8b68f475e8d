package org.replispark.analysis.plan;

import java.io.Serializable;
import org.replispark.analysis.align.Variant;

/**
 * One combination of q and γ.
 *
 * @param tier the place of its q among all values of q, ascending
 * @param q NaN without a primary study
 */
public record Setting(int tier, double q, int gamma) implements Serializable {

    /** Whether the variant is selected at this q. */
    public boolean selects(Variant variant) {
        return variant.tier() <= tier;
    }
}
