package org.replispark.synthetic;

import static org.replispark.synthetic.SyntheticVariant.rounded;

import java.util.Arrays;
import java.util.List;
import org.replispark.table.Table;

/** The sizes and the files of synthetic case-control studies. */
final class CaseControlTables {
    /** Effective sample sizes, reused in turn: a larger first study, and unequal others. */
    private static final int[] SAMPLE_SIZES = {4400, 2100, 1300, 3600, 1700, 2800, 900, 2400};

    private CaseControlTables() {}

    /** The mean Z-score of an effect in a study, over that of the same effect in the first: √(n/n₁). */
    static double relativeZ(int study) {
        return Math.sqrt((double) sampleSize(study) / sampleSize(0));
    }

    /** A study's file, in GWAS-SSF. */
    static Table<SyntheticVariant> study(int study, boolean statesSize) {
        Table<SyntheticVariant> table = Table.<SyntheticVariant>empty()
                .integer("chromosome", row -> row.marker().at().chromosome())
                .integer("base_pair_location", row -> row.marker().at().position())
                .text("effect_allele", row -> row.marker().allele(row.swapped()[study] ? 1 : 0))
                .text("other_allele", row -> row.marker().allele(row.swapped()[study] ? 0 : 1))
                .real(
                        "beta",
                        row -> rounded((row.swapped()[study] ? -1 : 1) * row.z()[study] * standardError(row, study)))
                .real("standard_error", row -> standardError(row, study))
                .real(
                        "effect_allele_frequency",
                        row -> rounded(
                                row.swapped()[study]
                                        ? 1 - row.marker().frequency()
                                        : row.marker().frequency()))
                .real("p_value", row -> row.pValue(study))
                .text("variant_id", row -> row.marker().id());
        return statesSize ? table.integer("n", row -> sampleSize(study)) : table;
    }

    /** The truth: {@code n_positive} and {@code n_negative} count all studies, the first included. */
    static Table<SyntheticVariant> truth(List<String> studies) {
        return Table.<SyntheticVariant>empty()
                .text("id", row -> row.marker().id())
                .integer("chrom", row -> row.marker().at().chromosome())
                .integer("pos", row -> row.marker().at().position())
                .text("effect_allele", row -> row.marker().allele(0))
                .text("other_allele", row -> row.marker().allele(1))
                .integer(
                        "n_positive",
                        row -> Arrays.stream(row.means())
                                .filter(mean -> mean > 0)
                                .count())
                .integer(
                        "n_negative",
                        row -> Arrays.stream(row.means())
                                .filter(mean -> mean < 0)
                                .count())
                .perStudy("mean", studies, SyntheticVariant::means);
    }

    /** Of a log odds ratio, with as many cases as controls. */
    private static double standardError(SyntheticVariant row, int study) {
        double frequency = row.marker().frequency();
        return rounded(Math.sqrt(2 / (frequency * (1 - frequency) * sampleSize(study))));
    }

    private static int sampleSize(int study) {
        return SAMPLE_SIZES[study % SAMPLE_SIZES.length];
    }
}
