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
    /** The bounds of the effect's 95% confidence interval. */
    CI_LOWER,
    CI_UPPER,
    /** A score test's U, which gives the Z-score when divided by its SD. */
    SCORE_U,
    SCORE_SD,
    /** A column of + and −. */
    EFFECT_SIGN,
    CHI_SQUARED,
    /** The sample size. The user may give a number in place of a column. */
    N,
    /** A minor allele's frequency, or that of either allele. It serves only {@code --min-maf}. */
    MAF,
    /** The strand on which each row's alleles are given. */
    STRAND,
    LOG10_P,
    SCORE_VARIANCE,
    /** Which of a file's several traits or studies is meant. It names a group of columns, not one. */
    TRAIT,
    /** Which rows are meant, where a column names each row's model. It names a value of that column. */
    GENETIC_MODEL,
    /** The gene, protein or disease that each row is about. */
    PHENOTYPE,
    /** The one phenotype of a whole file. It is a name, and not a column. */
    PHENOTYPE_NAME,
    /** The id to use where {@link #ID} is missing. This role and the later ones are never the user's to give. */
    SECOND_ID,
    /** With {@link #ALT}: the other allele is whichever of the two is not the effect allele. */
    REF,
    ALT,
    /** With {@link #N_CONTROLS}: the sample size, where no one column has it. */
    N_CASES,
    N_CONTROLS,
    /** Each row's degrees of freedom, where its statistic is a t. */
    DF;

    /** The roles that a sheet or {@code --column} may assign. */
    public static final List<Role> MAPPABLE = List.of(values()).subList(0, SECOND_ID.ordinal());

    /** Sheets had columns of these names before any was read, so a value that names no column does not stop a run. */
    public static final List<Role> FORGIVING = List.of(N, MAF, STRAND);

    /** The roles that give a Z-score its sign. */
    public static final List<Role> SIGNED = List.of(Z, BETA, ODDS_RATIO, SCORE_U, EFFECT_SIGN);

    public static final List<Role> EFFECTS = List.of(BETA, ODDS_RATIO);

    /** The roles that give a test's result without a sign. */
    public static final List<Role> TESTS = List.of(CHI_SQUARED, NEG_LOG10_P, LOG10_P, P);

    /** The roles that give a signed value its |z|. */
    public static final List<Role> SCALES =
            List.of(SE, SCORE_SD, SCORE_VARIANCE, CHI_SQUARED, NEG_LOG10_P, LOG10_P, P, CI_LOWER, CI_UPPER);

    public static Optional<Role> named(String name) {
        return Arrays.stream(values())
                .filter(role -> ColumnNames.normalized(role.name()).equals(ColumnNames.normalized(name)))
                .findFirst();
    }

    /** Whether what the user gives for it is a column's name. */
    public boolean namesAColumn() {
        return this != TRAIT && this != GENETIC_MODEL && this != PHENOTYPE_NAME;
    }

    public String label() {
        return Words.label(this);
    }
}
