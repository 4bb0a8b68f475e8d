package org.replispark.analysis.panel;

import org.replispark.ld.Genotypes;
import org.replispark.ld.HaplotypeCounts;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Site;

/**
 * A variant that a panel has.
 *
 * @param site as the panel has it
 * @param sign +1 if the genotypes count the hit's effect allele, and −1 if they count the other
 * @param isOriented whether that sign can be relied on. It cannot for a variant without alleles, or an A/T or C/G variant whose strand is in doubt
 */
public record PanelMatch(
        Hit hit, Site site, Genotypes genotypes, int sign, boolean isOriented, boolean isOnOtherStrand) {
    public int position() {
        return site.position();
    }

    /** The frequency of the hit's effect allele in the panel. */
    public double frequency() {
        return sign > 0 ? genotypes.frequency() : 1 - genotypes.frequency();
    }

    /** The correlation of the two hits' effect alleles. */
    public double r(PanelMatch other) {
        return sign
                * other.sign
                * HaplotypeCounts.of(genotypes, other.genotypes).r();
    }

    /** Whether its sign would hold even if the panel and the study were on different strands. */
    public boolean hasSureStrand() {
        return isOriented && !Alleles.isPalindromic(site.effectAllele(), site.otherAllele());
    }
}
