package org.replispark.analysis;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A row of the variants table: one variant under one criterion. A value that does not apply is NaN or null.
 *
 * @param sign the tested direction, +1 or −1; 0 if both would be tested but the variant cannot be
 * @param locus its locus's number within the criterion, or 0
 */
public record VariantResult(
        Criterion criterion,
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
