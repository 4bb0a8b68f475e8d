package org.replispark.stats;

import org.replispark.PublicApi;

/** How a variant's k largest one-sided p-values, p(γ) ≤ … ≤ p(s), become one replication p-value. */
@PublicApi
public enum Combination {
    /** P(χ² with 2k degrees of freedom ≥ −2 Σ ln p(i)), for independent studies. */
    FISHER,
    /** Φ(−Σ z(i)/√k), for independent studies. */
    STOUFFER,
    /** The LFC p-value 1 − (1 − p(γ))^k, for independent studies. */
    MIN,
    /** The least of k·p(γ − 1 + i)/i, for independent or positively dependent studies. */
    SIMES,
    /** The least of 1 and k·p(γ), under any dependence among the follow-up studies. */
    BONFERRONI
}
