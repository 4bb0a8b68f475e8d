package org.replispark.analysis.select;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;

/**
 * Where one chromosome's leads are. Taking the variants by significance, each becomes a lead unless an earlier lead is within the
 * distance. So the best variant of any stretch that no lead reaches is a lead, and what lies beyond its reach on each side is such a
 * stretch again; that needs no sorting.
 *
 * @param positions ascending, once the pieces have been {@link #joined}
 * @param orders each variant's; the lowest is the most significant, and of equals the first
 */
public record LeadPlaces(String chromosome, int[] positions, double[] orders) implements Serializable {

    /** Gathers one task's variants, as a piece for each chromosome. */
    public static final class Gatherer {
        private final Map<String, Piece> pieces = new HashMap<>();
        private Piece last = new Piece("");

        private record Piece(String chromosome, IntStream.Builder positions, DoubleStream.Builder orders) {
            Piece(String chromosome) {
                this(chromosome, IntStream.builder(), DoubleStream.builder());
            }
        }

        public void add(String chromosome, int position, double order) {
            if (!chromosome.equals(last.chromosome())) {
                last = pieces.computeIfAbsent(chromosome, Piece::new);
            }
            last.positions().accept(position);
            last.orders().accept(order);
        }

        public List<LeadPlaces> finish() {
            return pieces.values().stream()
                    .map(piece -> new LeadPlaces(
                            piece.chromosome(),
                            piece.positions().build().toArray(),
                            piece.orders().build().toArray()))
                    .toList();
        }
    }

    static final Codec<LeadPlaces> CODEC = new Codec<>() {
        @Override
        public void write(BlockWriter block, LeadPlaces places) {
            block.putText(places.chromosome());
            block.putInts(places.positions());
            block.putDoubles(places.orders());
        }

        @Override
        public LeadPlaces read(BlockReader block) {
            return new LeadPlaces(Objects.requireNonNull(block.getText()), block.getInts(), block.getDoubles());
        }
    };

    /** Joins and sorts pieces of one chromosome. */
    static LeadPlaces joined(List<LeadPlaces> pieces) {
        int count = pieces.stream().mapToInt(piece -> piece.positions.length).sum();
        long[] numbered = new long[count];
        double[] unsorted = new double[count];
        int at = 0;
        for (LeadPlaces piece : pieces) {
            for (int i = 0; i < piece.positions.length; i++, at++) {
                numbered[at] = (long) piece.positions[i] << Integer.SIZE | at;
                unsorted[at] = piece.orders[i];
            }
        }
        Arrays.sort(numbered);
        LeadPlaces sorted = new LeadPlaces(pieces.get(0).chromosome, new int[count], new double[count]);
        for (int i = 0; i < count; i++) {
            sorted.positions[i] = (int) (numbered[i] >> Integer.SIZE);
            sorted.orders[i] = unsorted[(int) numbered[i]];
        }
        return sorted;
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

    /** The positions of those of these variants at which a locus of their {@code leads} may be tested. */
    int[] testable(LeadPlaces leads, long distance) {
        IntStream.Builder found = IntStream.builder();
        for (int i = 0; i < positions.length; i++) {
            if (LeadIndex.isNearlyAsStrong(orders[i], leads.orders[leads.leadAt(positions[i], distance)])) {
                found.accept(positions[i]);
            }
        }
        return found.build().toArray();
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
