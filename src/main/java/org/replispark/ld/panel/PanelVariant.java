package org.replispark.ld.panel;

import org.replispark.io.bytes.ByteSlice;
import org.replispark.ld.Genotypes;
import org.replispark.sumstats.variant.Site;

/** The variant at which a reader of a panel stands. It is valid until the reader moves on, and decodes only what it is asked for. */
public interface PanelVariant {
    int position();

    /** Empty if it has none. */
    ByteSlice id();

    /** Its effect allele is the one that the genotypes count. */
    Site site();

    /** In arrays that the reader may fill again. */
    Genotypes genotypes();

    /** In arrays of their own. */
    Genotypes keptGenotypes();
}
