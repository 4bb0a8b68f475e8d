package org.replispark.sumstats;

import org.replispark.PublicApi;

/** How a variant is recognised across studies. Alleles are compared afterwards, in either case. */
@PublicApi
public enum Match {
    /** By position if every study has chromosomes and positions, else by id. */
    AUTO,
    /** By chromosome and position. */
    POSITION,
    /** By the variant's id, as text. */
    ID
}
