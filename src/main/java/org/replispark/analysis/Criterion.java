package org.replispark.analysis;

import java.io.Serializable;

/**
 * One combination of q and γ; the docs call it a setting.
 *
 * @param level the place of q among the levels, ascending
 * @param q NaN without a primary study
 */
public record Criterion(int level, double q, int gamma) implements Serializable {

    /** Whether the variant is selected at this q. */
    boolean selects(Variant variant) {
        return variant.level() <= level;
    }
}
