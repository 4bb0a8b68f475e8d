package org.replispark.analysis;

import org.replispark.PublicApi;

/** What to do with A/T and C/G variants, whose alleles cannot show which strand a study used. */
@PublicApi
public enum Palindromic {
    /** Take all studies to be on one strand. */
    TRUST,
    /** Take them as missing in the follow-up studies. */
    DROP,
    /** Orient them by frequency where both studies' lie outside 0.4 to 0.6, and take them as missing otherwise. */
    FREQUENCY
}
