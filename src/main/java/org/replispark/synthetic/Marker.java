package org.replispark.synthetic;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A synthetic SNV, before any study has tested it.
 *
 * @param number its place among the variants, from 0
 * @param alleles two letters: the effect allele and the other one
 * @param frequency that of the effect allele
 */
public record Marker(long number, Position at, String alleles, double frequency) {
    private static final List<String> ALLELE_PAIRS =
            List.of("AG", "CT", "GA", "TC", "AG", "CT", "AC", "GT", "AT", "CG");

    static String drawAlleles(UniformRandomProvider random) {
        return ALLELE_PAIRS.get(random.nextInt(ALLELE_PAIRS.size()));
    }

    String id() {
        return "syn" + (number + 1);
    }

    /** The effect allele (0) or the other one (1). */
    String allele(int which) {
        return alleles.substring(which, which + 1);
    }
}
