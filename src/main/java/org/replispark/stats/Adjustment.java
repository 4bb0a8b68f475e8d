package org.replispark.stats;

import org.replispark.PublicApi;

/** How the replication p-values of m variants are adjusted for multiplicity. */
@PublicApi
public enum Adjustment {
    /** Benjamini-Hochberg: the false discovery rate, for independent or positively dependent variants. */
    BH,
    /** Benjamini-Yekutieli: the false discovery rate, under any dependence between variants. */
    BY,
    /** Holm: the family-wise error rate, under any dependence between variants. */
    HOLM,
    /** BH with the exact mean of the randomized π0 plugged in; for {@link Combination#MIN}. */
    ADAPTIVE,
    /** Adaptive BH among p-values below 1/2; for {@link Combination#FISHER} or {@link Combination#MIN}. */
    COFILTER,
    /** AdaFilter of Wang and others; for {@link Combination#BONFERRONI} and γ ≥ 2. */
    ADAFILTER,
    /** AdaFisher, this project's own: BH with an estimate of how many null variants could pass; for {@link Combination#FISHER}. */
    ADAFISHER
}
