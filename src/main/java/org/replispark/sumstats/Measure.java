package org.replispark.sumstats;

/**
 * A number that a row carries. This one declaration gives it a place in {@link SumstatRow}, in the blocks that travel
 * between tasks, in the lake and in the results, and says what becomes of it when the alleles are swapped.
 */
public enum Measure {
    Z(Role.Z, Turn.NEGATES, -Double.MAX_VALUE, Double.MAX_VALUE),
    /** The effect allele's frequency. */
    EAF(Role.EAF, Turn.COMPLEMENTS, 0, 1),
    /** The imputation info score, which some tools put a little outside 0 to 1. */
    INFO(Role.INFO, Turn.KEEPS, -2, 2);

    public static final int COUNT = values().length;

    private final Role role;
    private final Turn turn;
    private final double least;
    private final double most;

    private enum Turn {
        KEEPS,
        NEGATES,
        COMPLEMENTS
    }

    Measure(Role role, Turn turn, double least, double most) {
        this.role = role;
        this.turn = turn;
        this.least = least;
        this.most = most;
    }

    /** The role of the input column that states it. */
    public Role role() {
        return role;
    }

    /** Its column's name in the lake and in results. */
    public String column() {
        return role.label();
    }

    /** Whether a stated value can be one of these; any other is as good as missing. */
    public boolean admits(double value) {
        return value >= least && value <= most;
    }

    /** The value for the other allele. */
    public double turned(double value) {
        return switch (turn) {
            case KEEPS -> value;
            case NEGATES -> 0 - value;
            case COMPLEMENTS -> 1 - value;
        };
    }
}
