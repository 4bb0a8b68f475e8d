package org.replispark.analysis.match;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.replispark.source.scan.KeptRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.Outbox;
import org.replispark.sumstats.Chromosomes;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.VariantKey;

/**
 * In which partition the rows of a key meet. Where the selected variants' positions are known beforehand, the partitions are
 * ranges of the genome, and the variants then need no second shuffle. Otherwise the key's hash decides.
 *
 * @param bounds where each range but the first starts; null to go by hash
 */
public record Placement(int partitions, Site @Nullable [] bounds) implements Serializable {
    public static Placement byHash(int partitions) {
        return new Placement(partitions, null);
    }

    /** Ranges that hold about equally many of some sampled positions. They depend on the sample alone, and not on its order. */
    public static Placement inRanges(List<Site> sample, int wanted) {
        List<Site> sorted = sample.stream().sorted().toList();
        int ranges = Math.min(wanted, sorted.size());
        Site[] bounds = LongStream.range(1, ranges)
                .mapToObj(range -> sorted.get((int) (range * sorted.size() / ranges)))
                .distinct()
                .toArray(Site[]::new);
        return new Placement(bounds.length + 1, bounds);
    }

    public boolean isInGenomeOrder() {
        return bounds != null;
    }

    /** For one task. */
    public Sender senderTo(Outbox<KeptRow, ScanReport> outbox) {
        return new Sender(bounds, outbox);
    }

    /** Addresses one task's rows. */
    public static final class Sender {
        private final Site @Nullable [] bounds;
        private final Outbox<KeptRow, ScanReport> outbox;
        private final Map<String, Cuts> byChromosome = new HashMap<>();
        private Cuts last = new Cuts("", 0, new int[0]);

        /** A chromosome's first range, and where its later ones start. */
        private record Cuts(String chromosome, int first, int[] starts) {}

        private Sender(Site @Nullable [] bounds, Outbox<KeptRow, ScanReport> outbox) {
            this.bounds = bounds;
            this.outbox = outbox;
        }

        /** Sends a row to where those with its key meet. */
        public void send(long keyHash, KeptRow kept) {
            if (bounds == null) {
                outbox.addByHash(keyHash, kept);
                return;
            }
            SumstatRow row = kept.row();
            String chromosome = Objects.requireNonNull(row.chromosome);
            if (!chromosome.equals(last.chromosome())) {
                last = byChromosome.computeIfAbsent(chromosome, name -> cutsOf(name, bounds));
            }
            int found = Arrays.binarySearch(last.starts(), VariantKey.positionOf(row));
            outbox.addTo(last.first() + (found >= 0 ? found + 1 : -found - 1), kept);
        }

        private static Cuts cutsOf(String chromosome, Site[] bounds) {
            ToIntFunction<Site> order =
                    bound -> Chromosomes.compare(Objects.requireNonNull(bound.chromosome()), chromosome);
            return new Cuts(
                    chromosome,
                    (int) Arrays.stream(bounds)
                            .filter(bound -> order.applyAsInt(bound) < 0)
                            .count(),
                    Arrays.stream(bounds)
                            .filter(bound -> order.applyAsInt(bound) == 0)
                            .mapToInt(Site::position)
                            .toArray());
        }
    }
}
