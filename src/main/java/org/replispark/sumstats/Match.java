package org.replispark.sumstats;

import org.replispark.PublicApi;

/** How a variant is recognised across studies. Alleles are compared afterwards, in either case. */
@PublicApi
public enum Match {
    /** Each study in the way that suits it: by position on the primary's build, through the chain on another, and else by id. */
    AUTO,
    /** By chromosome and position. */
    POSITION,
    /** By the variant's id, as text. */
    ID
}
