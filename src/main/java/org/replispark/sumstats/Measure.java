package org.replispark.sumstats;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;

/**
 * A number that a row carries. This one declaration gives it its slot in the blocks that travel
 * between tasks, in the lake and in the results, and says what becomes of it when the alleles are swapped.
 */
public enum Measure {
    Z(Role.Z, Flip.NEGATES, -Double.MAX_VALUE, Double.MAX_VALUE),
    /** The effect allele's frequency. */
    EAF(Role.EAF, Flip.COMPLEMENTS, 0, 1),
    /** The imputation info score, which some tools put a little outside 0 to 1. */
    INFO(Role.INFO, Flip.KEEPS, -2, 2),
    /** For an indel whose file names the genome's reference allele: 1 if that is the other allele, 0 if it is the effect allele. */
    EFFECT_IS_ALT(null, Flip.COMPLEMENTS, 0, 1),
    /** The study's beta, or the logarithm of its odds ratio. Within these limits, no square or weight overflows. */
    BETA(null, Flip.NEGATES, -1e75, 1e75),
    SE(null, Flip.KEEPS, 1e-75, 1e75),
    /** The sample size. */
    N(Role.N, Flip.KEEPS, 1, 1e12),
    /** The minor allele's frequency, in a study that does not give the effect allele's. */
    MAF(Role.MAF, Flip.KEEPS, 0, 0.5);

    /** Those that results may give for each study. A variant has the first few of them, in this order. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    public static final List<Measure> REPORTED = List.of(Z, BETA, SE, EAF, N, MAF);

    @SuppressWarnings("ImmutableEnumChecker") // As above.
    public static final List<Measure> ALL = List.of(values());

    private final @Nullable Role role;
    private final Flip flip;
    private final double least;
    private final double most;

    private enum Flip {
        KEEPS,
        NEGATES,
        COMPLEMENTS
    }

    Measure(@Nullable Role role, Flip flip, double least, double most) {
        this.role = role;
        this.flip = flip;
        this.least = least;
        this.most = most;
    }

    /** The role of the input column that states it; null if the reader works it out. */
    public @Nullable Role role() {
        return role;
    }

    /** Its column's name in the lake and in results. */
    public String column() {
        return Words.label(this);
    }

    /** Whether a stated value can be one of these; any other is as good as missing. */
    public boolean admits(double value) {
        return value >= least && value <= most;
    }

    /** The value for the other allele. */
    public double flipped(double value) {
        return switch (flip) {
            case KEEPS -> value;
            case NEGATES -> 0 - value;
            case COMPLEMENTS -> 1 - value;
        };
    }
}
