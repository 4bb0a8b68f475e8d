package org.replispark.analysis.leads;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Where one chromosome's leads are. Taking the variants by significance, each becomes a lead unless an earlier lead is within the
 * distance. So the best variant of any stretch that no lead reaches is a lead, and what lies beyond its reach on each side is such a
 * stretch again; that needs no sorting.
 *
 * @param positions ascending
 * @param orders each variant's; the lowest is the most significant, and of equals the first
 */
record LeadPlaces(String chromosome, int[] positions, double[] orders) implements Serializable {

    /** Joins pieces of one chromosome, which come in any order and do not interleave. */
    static LeadPlaces joined(List<LeadPlaces> pieces) {
        List<LeadPlaces> ascending = pieces.stream()
                .sorted(Comparator.<LeadPlaces>comparingInt(piece -> piece.positions[0])
                        .thenComparingInt(piece -> piece.positions[piece.positions.length - 1]))
                .toList();
        return new LeadPlaces(
                pieces.get(0).chromosome,
                ascending.stream()
                        .flatMapToInt(piece -> Arrays.stream(piece.positions))
                        .toArray(),
                ascending.stream()
                        .flatMapToDouble(piece -> Arrays.stream(piece.orders))
                        .toArray());
    }

    /** Those of these variants that are leads. */
    LeadPlaces leads(long distance) {
        int[] tree = tournament();
        BitSet leads = new BitSet();
        Deque<int[]> stretches = new ArrayDeque<>(List.of(new int[] {0, positions.length}));
        while (!stretches.isEmpty()) {
            int[] stretch = stretches.pop();
            if (stretch[0] < stretch[1]) {
                int lead = best(tree, stretch[0], stretch[1]);
                leads.set(lead);
                stretches.push(new int[] {stretch[0], firstFrom(positions[lead] - distance)});
                stretches.push(new int[] {firstFrom(positions[lead] + distance + 1), stretch[1]});
            }
        }
        return new LeadPlaces(
                chromosome,
                leads.stream().map(i -> positions[i]).toArray(),
                leads.stream().mapToDouble(i -> orders[i]).toArray());
    }

    /** At most so many of them, which is enough to show that they are too many. */
    LeadPlaces first(long count) {
        int kept = (int) Math.min(count, positions.length);
        return new LeadPlaces(chromosome, Arrays.copyOf(positions, kept), Arrays.copyOf(orders, kept));
    }

    /** Among leads, the most significant within the distance of a position. They are further apart than that, so at most two are. */
    int leadAt(int position, long distance) {
        int first = firstFrom(position - distance);
        return first + 1 < positions.length && positions[first + 1] <= position + distance
                ? better(first, first + 1)
                : first;
    }

    /** The variants are the second half, and each node of the first is the better of its two children. */
    private int[] tournament() {
        int[] tree = new int[2 * positions.length];
        for (int node = tree.length - 1; node > 0; node--) {
            tree[node] =
                    node >= positions.length ? node - positions.length : better(tree[2 * node], tree[2 * node + 1]);
        }
        return tree;
    }

    private int best(int[] tree, int from, int to) {
        int best = from;
        for (int left = from + positions.length, right = to + positions.length;
                left < right;
                left = (left + 1) / 2, right /= 2) {
            best = left % 2 == 1 ? better(best, tree[left]) : best;
            best = right % 2 == 1 ? better(best, tree[right - 1]) : best;
        }
        return best;
    }

    private int better(int first, int second) {
        return orders[first] == orders[second]
                ? Math.min(first, second)
                : orders[first] < orders[second] ? first : second;
    }

    /** The number of variants before a position. */
    private int firstFrom(long position) {
        int low = 0;
        for (int high = positions.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (positions[middle] < position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
