package org.replispark.analysis.align;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.source.scan.KeptRow;
import org.replispark.sumstats.Alleles;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Site;

/**
 * One study's kept row.
 * @param study the follow-up study's number, or {@link KeptRow#PRIMARY}
 * @param measures by their ordinals, for the row's own effect allele
 */
record Association(int study, Site site, double[] measures) {
    static Association of(KeptRow kept) {
        return new Association(kept.study(), kept.row().site(), kept.row().measures());
    }

    double get(Measure measure) {
        return measures[measure.ordinal()];
    }

    double z() {
        return get(Measure.Z);
    }

    boolean isPrimary() {
        return study == KeptRow.PRIMARY;
    }

    /** Whether both rows have the same alleles, in either order. */
    boolean hasAllelesOf(Association other) {
        Site that = other.site;
        return (Objects.equals(site.effectAllele(), that.effectAllele())
                        && Objects.equals(site.otherAllele(), that.otherAllele()))
                || (Objects.equals(site.effectAllele(), that.otherAllele())
                        && Objects.equals(site.otherAllele(), that.effectAllele()));
    }

    /** +1 if this row's effect allele is the reference's, −1 if it is the other one, and 0 if the alleles differ. */
    int signAgainst(Site reference) {
        return sign(site.effectAllele(), site.otherAllele(), reference);
    }

    /** The same, with this row read from the other strand. Only a complete, non-palindromic SNV can be. */
    int signAgainstOtherStrand(Site reference) {
        String effect = Alleles.complement(site.effectAllele());
        String other = Alleles.complement(site.otherAllele());
        boolean tellsStrand = effect != null && other != null && reference.otherAllele() != null && !isPalindromic();
        return tellsStrand ? sign(effect, other, reference) : 0;
    }

    boolean isPalindromic() {
        return Alleles.isPalindromic(site.effectAllele(), site.otherAllele());
    }

    private static int sign(@Nullable String effect, @Nullable String other, Site reference) {
        String referenceEffect = reference.effectAllele();
        String referenceOther = reference.otherAllele();
        if (effect == null || referenceEffect == null) {
            return 1;
        }
        if (other == null) {
            return effect.equals(referenceEffect) ? 1 : effect.equals(referenceOther) ? -1 : 0;
        }
        if (effect.equals(referenceEffect) && (referenceOther == null || other.equals(referenceOther))) {
            return 1;
        }
        return other.equals(referenceEffect) && (referenceOther == null || effect.equals(referenceOther)) ? -1 : 0;
    }
}
