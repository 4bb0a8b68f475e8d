package org.replispark.ld.panel;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.variant.Numbering;

/**
 * Consecutive variants of one chromosome in a panel's file. A file has at most some thousand sections, however large it is.
 *
 * @param chromosome null for variants that are on none
 * @param isPseudoAutosomal whether males have two copies there, though the chromosome is X
 * @param first the lowest position, or a bound on it
 * @param last the highest
 * @param start where the section is found: a byte of the .bim, or a sequence's number in the VCF's index
 * @param variantsBefore how many variants of the .bim come before it
 * @param variants how many it has, in a .bim
 */
public record Section(
        @Nullable String chromosome,
        boolean isPseudoAutosomal,
        int first,
        int last,
        long start,
        long variantsBefore,
        long variants)
        implements Serializable {
    Section after(long count) {
        return new Section(chromosome, isPseudoAutosomal, first, last, start, count, variants);
    }

    /** Whether a chromosome's name, as a file spells it, is that of the pseudo-autosomal regions. PLINK numbers them after X and Y. */
    static boolean isPseudoAutosomal(String name, int autosomes) {
        int number = (autosomes == Numbering.UNSTATED ? Numbering.HUMAN : autosomes) + 3;
        return name.matches("(?i)(chr)?(XY|PAR[12]|" + number + ")");
    }
}
