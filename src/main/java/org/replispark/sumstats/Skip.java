package org.replispark.sumstats;

/** Why a row is not usable. Each row that is not usable has exactly one reason. */
public enum Skip {
    /** A wrong field count, text for a number, SE ≤ 0, p outside [0, 1] or an impossible position. */
    MALFORMED,
    /** The row is for a covariate, not for the variant. */
    COVARIATE,
    /** The tool marked the row as failed. */
    FAILED,
    /** No Z-score can be made of the values that are there. */
    MISSING_STATISTIC,
    /** The file has an effect allele column, but this row has no value in it. */
    MISSING_ALLELE,
    /** The row lacks the position or id by which variants are matched. */
    MISSING_KEY,
    /** Below {@code --min-maf}. */
    LOW_MAF,
    /** Below {@code --min-info}. */
    LOW_INFO,
    /** The effect is rounded to nothing, which hides the sign of a significant result. */
    ROUNDED_EFFECT,
    /** The row sets one allele against several, so it is no one variant. */
    MULTIALLELIC,
    /** Without a primary study: the row has no single lifted position on the first study's build. */
    UNLIFTED,
    /** The file has a column of phenotypes, but this row has no value in it. */
    MISSING_PHENOTYPE,
    /** The row fails a test of {@code --where}. */
    WHERE,
    /** The row's phenotype is not among {@code --phenotypes}. */
    OTHER_PHENOTYPE
}
