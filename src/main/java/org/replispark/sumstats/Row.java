package org.replispark.sumstats;

import org.jspecify.annotations.Nullable;

/**
 * One study's result for one variant. A reader fills the same instance again and again, so whoever keeps a row copies
 * it. Absent text is an empty slice, and an absent number is NaN.
 */
public final class Row {
    public final Slice id = new Slice();
    /** As the file spells it; {@link Alleles#of} gives the comparable form. */
    public final Slice effectAllele = new Slice();

    public final Slice otherAllele = new Slice();
    public @Nullable String chromosome;
    /** 0 if unknown. */
    public int position;

    public double z;
    public double effectAlleleFrequency = Double.NaN;
    public double info = Double.NaN;

    public boolean hasPosition() {
        return chromosome != null && position > 0;
    }
}
