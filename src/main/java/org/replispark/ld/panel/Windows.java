package org.replispark.ld.panel;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Stretches of one chromosome, ascending and disjoint, each from its first position to its last. */
public record Windows(int[] firsts, int[] lasts) {
    public static final Windows ALL = new Windows(new int[] {1}, new int[] {Integer.MAX_VALUE});

    /** Every position within a distance of one of some others. */
    public static Windows around(IntStream positions, long distance) {
        int[] sorted = positions.sorted().toArray();
        int[] firsts = new int[sorted.length];
        int[] lasts = new int[sorted.length];
        long reach = Math.min(distance, Integer.MAX_VALUE);
        int count = 0;
        for (int position : sorted) {
            if (count == 0 || position - reach > lasts[count - 1]) {
                firsts[count++] = (int) Math.max(1, position - reach);
            }
            lasts[count - 1] = (int) Math.min(Integer.MAX_VALUE, position + reach);
        }
        return new Windows(Arrays.copyOf(firsts, count), Arrays.copyOf(lasts, count));
    }

    /** The first window that ends at or after a position, or their number if none does. */
    int firstReaching(int position) {
        int found = Arrays.binarySearch(lasts, position);
        return found >= 0 ? found : -found - 1;
    }

    /** The same, trying first the window of the position before, since a panel is nearly always sorted. */
    int firstReaching(int position, int last) {
        boolean isSame = (last == lasts.length || position <= lasts[last]) && (last == 0 || position > lasts[last - 1]);
        return isSame ? last : firstReaching(position);
    }

    /** Whether some window has a position from {@code first} to {@code last}. */
    boolean overlaps(int first, int last) {
        int window = firstReaching(first);
        return window < firsts.length && firsts[window] <= last;
    }
}
