package org.replispark.analysis.decide;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts logarithms below 0 in bins that keep their exponent and five bits of their mantissa. So the bins are as fine next
 * to p = 1, where p-values pile up at a large γ, as anywhere. Only the occupied ones take room.
 */
final class Histogram implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int KEPT_BITS = 5;
    private static final int DROPPED_BITS = 52 - KEPT_BITS;
    private static final int BINS = 1 << (11 + KEPT_BITS);
    private static final int PAGE = 1 << 8;

    private transient long[] @Nullable [] pages = new long[BINS / PAGE][];

    /** Bins ascend with the value. */
    static int binOf(double logValue) {
        return BINS - 1 - (int) (Double.doubleToRawLongBits(-logValue) >>> DROPPED_BITS);
    }

    /** A number below every value in a bin, and not below any in an earlier one. */
    static double floorOf(int bin) {
        return -Double.longBitsToDouble((long) (BINS - bin) << DROPPED_BITS);
    }

    void add(int bin, long count) {
        long[] page = pages[bin / PAGE];
        if (page == null) {
            page = new long[PAGE];
            pages[bin / PAGE] = page;
        }
        page[bin % PAGE] += count;
    }

    long count(int bin) {
        long[] page = pages[bin / PAGE];
        return page == null ? 0 : page[bin % PAGE];
    }

    /** In order. */
    IntStream occupied() {
        return IntStream.range(0, pages.length)
                .filter(page -> pages[page] != null)
                .flatMap(page -> IntStream.range(page * PAGE, (page + 1) * PAGE))
                .filter(bin -> count(bin) > 0);
    }

    Histogram merge(Histogram other) {
        other.occupied().forEach(bin -> add(bin, other.count(bin)));
        return this;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        // A count fits in the 48 bits beside its bin.
        out.writeObject(occupied().mapToLong(bin -> count(bin) * BINS + bin).toArray());
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        pages = new long[BINS / PAGE][];
        for (long entry : (long[]) in.readObject()) {
            add((int) (entry % BINS), entry / BINS);
        }
    }
}
