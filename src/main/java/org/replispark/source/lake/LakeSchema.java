package org.replispark.source.lake;

import org.replispark.sumstats.Measure;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.table.Table;

/**
 * The columns of the lake's Parquet files. They are read by name, and a measure that a file lacks is missing, so a study
 * that was stored before a measure existed still opens.
 */
final class LakeSchema {
    /** Raise it when an earlier release would misread the files. A further column at the end does not need that. */
    static final int VERSION = 2;

    static final String ID = "id";
    static final String CHROM = "chrom";
    static final String POS = "pos";
    static final String EFFECT_ALLELE = "effect_allele";
    static final String OTHER_ALLELE = "other_allele";

    static final String PHENOTYPE = "phenotype";

    static final Table<SumstatRow> TABLE = table();

    /** Only the studies that have phenotypes have that column. */
    static final Table<SumstatRow> WITH_PHENOTYPES = TABLE.text(PHENOTYPE, SumstatRow::phenotype);

    private LakeSchema() {}

    private static Table<SumstatRow> table() {
        Table<SumstatRow> table = Table.<SumstatRow>empty()
                .text(ID, row -> row.id.textOrNull())
                .text(CHROM, SumstatRow::chromosome)
                .integer(POS, row -> row.position > 0 ? row.position : null)
                .text(EFFECT_ALLELE, row -> Alleles.of(row.effectAllele))
                .text(OTHER_ALLELE, row -> Alleles.of(row.otherAllele));
        for (Measure measure : Measure.values()) {
            table = table.real(measure.column(), row -> row.get(measure));
        }
        return table;
    }
}
