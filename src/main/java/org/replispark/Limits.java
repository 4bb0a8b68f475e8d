package org.replispark;

/** Bounds far above real use, past which input is refused before it can exhaust memory. */
public final class Limits {
    public static final int LINE_BYTES = 8 << 20;
    public static final int COLUMNS = 20_000;
    public static final int STUDIES = 2_000;

    private Limits() {}
}
