package org.replispark.analysis.align;

import org.replispark.sumstats.Measure;

/**
 * A study's row, and how it stands to a variant's effect allele.
 *
 * @param sign +1 if the row's effect allele is the variant's, and −1 if it is the other one
 * @param onOtherStrand whether the row names the alleles of the other strand
 */
record AlignedRow(Association row, int sign, boolean onOtherStrand) {
    /** A measure, for the variant's effect allele. */
    double get(Measure measure) {
        return sign > 0 ? row.get(measure) : measure.turned(row.get(measure));
    }

    /** The other way to read an A/T or C/G row. */
    AlignedRow fromOtherStrand() {
        return new AlignedRow(row, -sign, true);
    }
}
