package org.replispark.sumstats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.replispark.Words;
import org.replispark.io.record.ColumnNames;

/** What a column can mean. */
public enum Role {
    ID,
    CHROM,
    POS,
    EFFECT_ALLELE,
    OTHER_ALLELE,
    Z,
    BETA,
    SE,
    ODDS_RATIO,
    P,
    NEG_LOG10_P,
    EAF,
    INFO,
    /** Which of a file's several traits or studies is meant. It names a group of columns, not one. */
    TRAIT,
    /** The id to use where {@link #ID} is missing. This role and the later ones are for dialects alone. */
    SECOND_ID,
    /** With {@link #ALT}: the other allele is whichever of the two is not the effect allele. */
    REF,
    ALT,
    CHI_SQUARED,
    LOG10_P;

    /** The roles that a sheet or {@code --column} may assign. */
    public static final List<Role> MAPPABLE = List.of(values()).subList(0, TRAIT.ordinal() + 1);

    /** The roles that give an effect its sign. */
    public static final List<Role> SIGNED = List.of(Z, BETA, ODDS_RATIO);

    /** The roles that give a signed effect its size as a Z-score. */
    public static final List<Role> SCALES = List.of(SE, CHI_SQUARED, NEG_LOG10_P, LOG10_P, P);

    public static Optional<Role> named(String name) {
        return Arrays.stream(values())
                .filter(role -> ColumnNames.plain(role.name()).equals(ColumnNames.plain(name)))
                .findFirst();
    }

    public String label() {
        return Words.label(this);
    }
}
