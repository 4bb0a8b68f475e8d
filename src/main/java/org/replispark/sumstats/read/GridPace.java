package org.replispark.sumstats.read;
/** When to try reading a grid of lines. Where grids seldom serve, as in a file full of quotes, they are tried ever more seldom. */
final class GridPace {
    private static final int LONGEST_PAUSE = 1 << 14;

    /** How many records are to be read one by one before the next try. */
    private int left;

    private int pause;

    /** Whether to try now. If not, one record counts as read. */
    boolean isDue() {
        return left-- <= 0;
    }

    /** Notes a try, at which {@code taken} of so many lines did not need the full parser. */
    void tried(int taken, int lines) {
        pause = 2 * taken > lines ? 0 : Math.min(LONGEST_PAUSE, 2 * pause + 1);
        left = pause;
    }
}
