package org.replispark.stats;

import org.replispark.PublicApi;

/** The direction of effect that is selected on and tested. */
@PublicApi
public enum Direction {
    /** Select on 2Φ(−|z|), and test the sign of the primary's z. Without a primary study, test both signs. */
    PRIMARY,
    /** Select on Φ(−z) and test positive effects, as the paper does. */
    POSITIVE,
    /** Select on Φ(z) and test negative effects. */
    NEGATIVE
}
