package org.replispark.analysis.decide;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.plan.Setting;
import org.replispark.sumstats.Site;

/**
 * A row of the variants table: one variant under one setting. A value that does not apply is NaN or null.
 *
 * @param sign the tested direction, +1 or −1; 0 if both would be tested but the variant cannot be
 * @param locus its locus's number within the setting, or 0
 */
public record VariantResult(
        Setting setting,
        Variant variant,
        int sign,
        double lfc,
        double logLfc,
        @Nullable Boolean randomized,
        double pRand,
        double logPRand,
        double logP,
        double logAdjusted,
        boolean replicated,
        @Nullable Integer minStudies,
        int locus)
        implements Serializable {

    /** Whether the variant has at least γ studies. */
    public boolean isTested() {
        return !Double.isNaN(logP);
    }

    public Site site() {
        return variant.site();
    }
}
