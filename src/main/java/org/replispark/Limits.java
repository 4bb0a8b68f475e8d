package org.replispark;

/** Bounds far above real use, past which input is refused before it can exhaust memory. */
public final class Limits {
    public static final int LINE_BYTES = 8 << 20;
    public static final int COLUMNS = 20_000;
    public static final int STUDIES = 2_000;

    /** A longer cell is not searched for several values. */
    public static final int SHARED_CELL_CHARS = 500;

    public static final int KEYS_IN_A_CELL = 100;

    private Limits() {}
}
