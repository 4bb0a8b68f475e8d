package org.replispark.pool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.replispark.analysis.align.Variant;
import org.replispark.stats.tails.ChiSquared;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;
import org.replispark.table.Decimals;
import org.replispark.table.Table;

/**
 * One row of the meta-analysis. With the {@link Contributions} b and w, and w negated for a study that is taken out, beta = Σwb/Σw,
 * SE = 1/√Σw and z = beta/SE. Cochran's Q = Σw(b − beta)² has one degree of freedom less than there are studies, and
 * I² = max(0, 1 − df/Q). A number that cannot be given is NaN.
 *
 * @param n the sum of the sample sizes, with their signs, if every study gives one
 * @param studies how many of the added studies have the variant
 * @param q NaN with one study, or where one was taken out
 */
record PooledVariant(
        Site site,
        double beta,
        double se,
        double z,
        double frequency,
        double n,
        int studies,
        String directions,
        double q) {
    /** Rounding may carry a frequency of 0 or 1 this far outside its range. */
    private static final double FREQUENCY_SLACK = 1e-6;

    /** The columns: GWAS-SSF's, and then the meta-analysis's own. */
    static Table<PooledVariant> table(Terms terms) {
        Table<PooledVariant> table = Table.<PooledVariant>empty()
                .text("chromosome", row -> row.site.hasPosition() ? row.site.chromosome() : null)
                .integer("base_pair_location", row -> row.site.hasPosition() ? row.site.position() : null);
        // A reader skips every row that leaves a column of effect alleles empty.
        if (terms.hasAlleles()) {
            table = table.text("effect_allele", row -> row.site.effectAllele())
                    .text("other_allele", row -> row.site.otherAllele());
        }
        table = table.symbols("beta", row -> Decimals.of(row.beta))
                .symbols("standard_error", row -> Decimals.of(row.se))
                .symbols("effect_allele_frequency", row -> Decimals.of(row.frequency))
                .symbols("p_value", row -> Decimals.ofLog(Normal.logBothTails(row.z)))
                .text("rsid", row -> row.site.id())
                .symbols("n", row -> Decimals.of(row.n))
                .symbols("z", row -> Decimals.of(row.z))
                .integer("n_studies", PooledVariant::studies)
                .symbols("directions", PooledVariant::directions)
                .symbols("het_p", row -> Decimals.ofLog(row.logHeterogeneityP()))
                .symbols("i2", row -> Decimals.of(Math.max(0, 1 - (row.studies - 1) / row.q)));
        // Under this name, a reader takes the column for phenotypes even if its first rows have only one.
        return terms.hasPhenotypes() ? table.text("phenotype_id", row -> row.site.phenotype()) : table;
    }

    /** Pools a variant that has some weight left. */
    static PooledVariant of(Variant variant, Contributions parts, Weighting weights) {
        double[] sizes = variant.inFollowUps(Measure.N);
        byte[] directions = new byte[parts.studies()];
        double sum = 0;
        double n = 0;
        int studies = 0;
        for (int study = 0; study < directions.length; study++) {
            double effect = parts.effects[study];
            directions[study] = (byte) (!parts.has(study) ? '?' : effect == 0 ? '0' : effect > 0 ? '+' : '-');
            if (parts.has(study)) {
                sum += parts.sign(study) * parts.weights[study] * effect;
                n += parts.sign(study) * sizes[study];
                studies += parts.adds(study) ? 1 : 0;
            }
        }
        double weight = parts.added - parts.subtracted;
        double beta = sum / weight;
        double se = 1 / Math.sqrt(weight);
        return new PooledVariant(
                variant.site(),
                weights == Weighting.SE ? beta : Double.NaN,
                weights == Weighting.SE ? se : Double.NaN,
                beta / se,
                frequency(variant.inFollowUps(Measure.EAF), parts),
                n >= 1 ? n : Double.NaN,
                studies,
                new String(directions, ISO_8859_1),
                studies > 1 && parts.subtracted == 0 ? cochransQ(parts, beta) : Double.NaN);
    }

    private static double cochransQ(Contributions parts, double beta) {
        double q = 0;
        for (int study = 0; study < parts.studies(); study++) {
            q += parts.weights[study] * (parts.effects[study] - beta) * (parts.effects[study] - beta);
        }
        return q;
    }

    /**
     * The mean of the stated frequencies, with the effects' weights, so that a subtraction undoes an addition. An added study that
     * states none counts as having the mean of those that do; one that is taken out, as having that of the rest.
     */
    private static double frequency(double[] frequencies, Contributions parts) {
        double addedSum = 0;
        double addedWeight = 0;
        double subtractedSum = 0;
        double subtractedWeight = 0;
        for (int study = 0; study < frequencies.length; study++) {
            if (Double.isNaN(frequencies[study])) {
                continue;
            }
            if (parts.sign(study) > 0) {
                addedSum += parts.weights[study] * frequencies[study];
                addedWeight += parts.weights[study];
            } else {
                subtractedSum += parts.weights[study] * frequencies[study];
                subtractedWeight += parts.weights[study];
            }
        }
        double mean = (addedSum / addedWeight * parts.added - subtractedSum) / (parts.added - subtractedWeight);
        return mean >= -FREQUENCY_SLACK && mean <= 1 + FREQUENCY_SLACK ? Math.max(0, Math.min(1, mean)) : Double.NaN;
    }

    private double logHeterogeneityP() {
        return Double.isNaN(q) ? Double.NaN : ChiSquared.logUpperTail(q, studies - 1);
    }
}
