package org.replispark.sumstats.variant;

import java.io.Serializable;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a variant is called, where it is, and its alleles, as far as a study says.
 *
 * @param contig its chromosome and phenotype, as far as it has them
 * @param position 0 if unknown
 */
public record Site(
        @Nullable String id,
        @Nullable Contig contig,
        int position,
        @Nullable String effectAllele,
        @Nullable String otherAllele)
        implements Serializable, Comparable<Site> {

    /** A site of which only the position is known. It has the contig's phenotype, if that has one. */
    public static Site at(Contig contig, int position) {
        return new Site(null, contig, position, null, null);
    }

    public @Nullable String chromosome() {
        return contig == null || !contig.hasChromosome() ? null : contig.chromosome();
    }

    /** Null unless the studies have phenotypes. */
    public @Nullable String phenotype() {
        return contig == null ? null : contig.phenotype();
    }

    /** The variant alone, as lists, genes and reference panels know it. */
    public Site withoutPhenotype() {
        return contig == null || contig.phenotype() == null
                ? this
                : new Site(
                        id,
                        contig.hasChromosome() ? contig.withoutPhenotype() : null,
                        position,
                        effectAllele,
                        otherAllele);
    }

    /** The same variant, of another site's phenotype. */
    public Site withPhenotypeOf(Site other) {
        Contig named = other.contig == null ? null : other.contig.withoutChromosome();
        if (named == null) {
            return withoutPhenotype();
        }
        return contig != null && hasPosition()
                ? new Site(id, named.on(contig), position, effectAllele, otherAllele)
                : new Site(id, named, 0, effectAllele, otherAllele);
    }

    public boolean hasPosition() {
        return contig != null && position > 0;
    }

    /** Whether both have the same alleles, in either order. */
    public boolean hasAllelesOf(Site other) {
        return isSpeltAs(other)
                || (Objects.equals(effectAllele, other.otherAllele) && Objects.equals(otherAllele, other.effectAllele));
    }

    /** Whether both have the same alleles, in the same order. */
    public boolean isSpeltAs(Site other) {
        return Objects.equals(effectAllele, other.effectAllele) && Objects.equals(otherAllele, other.otherAllele);
    }

    public boolean sharesRsidWith(Site other) {
        return !Collections.disjoint(Ids.rsidsIn(id), Ids.rsidsIn(other.id));
    }

    /** Whether both have the same id, or share an rsID. */
    public boolean sharesIdWith(Site other) {
        return (id != null && id.equals(other.id)) || sharesRsidWith(other);
    }

    /** Whether both have rsIDs, and share none. */
    public boolean hasOtherRsidThan(Site other) {
        return !sharesIdWith(other)
                && !Ids.rsidsIn(id).isEmpty()
                && !Ids.rsidsIn(other.id).isEmpty();
    }

    /** Whether it is an indel that is spelt with a dash. */
    public boolean hasDash() {
        return "-".equals(effectAllele) || "-".equals(otherAllele);
    }

    /** Whether it names two alleles that differ in length. */
    public boolean isIndel() {
        return effectAllele != null
                && otherAllele != null
                && (effectAllele.length() != otherAllele.length() || hasDash());
    }

    /** Whether it is an SNV: no allele that it names is anything but one base. */
    public boolean isSnv() {
        return (effectAllele == null || Alleles.complement(effectAllele) != null)
                && (otherAllele == null || Alleles.complement(otherAllele) != null);
    }

    /** Whether it is an SNV, or both its alleles are the same number of bases. */
    public boolean isSubstitution() {
        String effect = Alleles.reverseComplement(effectAllele);
        String other = Alleles.reverseComplement(otherAllele);
        return isSnv() || (effect != null && other != null && effect.length() == other.length());
    }

    /** The id, or else a name made of the position and alleles. */
    public String label() {
        if (id != null) {
            return id;
        }
        return chromosome() + ":" + position + (otherAllele == null ? "" : ":" + otherAllele)
                + (effectAllele == null ? "" : ":" + effectAllele);
    }

    /** By phenotype and in genome order, with all variants that have no position last; then by id and alleles. */
    @Override
    public int compareTo(Site other) {
        int order = Boolean.compare(other.hasPosition(), hasPosition());
        if (order == 0 && contig != null && other.contig != null && hasPosition()) {
            order = contig.compareTo(other.contig);
            order = order != 0 ? order : Integer.compare(position, other.position);
        }
        order = order != 0 ? order : Contig.comparePhenotypes(phenotype(), other.phenotype());
        order = order != 0 ? order : compare(id, other.id);
        order = order != 0 ? order : compare(effectAllele, other.effectAllele);
        return order != 0 ? order : compare(otherAllele, other.otherAllele);
    }

    private static int compare(@Nullable String first, @Nullable String second) {
        return first == null || second == null
                ? Boolean.compare(first == null, second == null)
                : first.compareTo(second);
    }
}
