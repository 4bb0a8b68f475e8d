package org.replispark.analysis.match;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.replispark.source.scan.ScanReport;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.VariantKey;

/**
 * Some thousands of the reference study's single-base variants, which show in the other studies what build those are on. They
 * are its strongest, overall and in each stretch of the genome, which a sparse study is likeliest to have; and those whose keys hash lowest. No row order changes them.
 */
public final class Landmarks implements ScanReport.Finding {
    private static final long serialVersionUID = 1L;
    private static final int OF_EACH_KIND = 2048;

    private static final double LEAST_PEAK = 4.5;
    private static final int STRETCH_BITS = 18;
    private static final int MOST_PEAKS = 20_000;

    private final HashMap<Long, Entry> peaks = new HashMap<>();
    private final Lowest strongest = new Lowest();
    private final Lowest random = new Lowest();

    /** False if offering a row with this hash of its position and this Z-score would change nothing. */
    boolean wants(long placeHash, double z) {
        long hash = Seed.mix(placeHash);
        return hash <= random.highest || strength(hash, z) <= strongest.highest || Math.abs(z) >= LEAST_PEAK;
    }

    private static long strength(long hash, double z) {
        return -((long) Float.floatToRawIntBits((float) Math.abs(z)) << Integer.SIZE) + (hash >>> Integer.SIZE);
    }

    void offer(SumstatRow row) {
        if (row.hasPosition() && row.effectAllele.length() <= 1 && row.otherAllele.length() <= 1) {
            long hash = Seed.mix(VariantKey.hash(Match.POSITION, row));
            long strength = strength(hash, row.z());
            strongest.offer(strength, row);
            random.offer(hash, row);
            if (Math.abs(row.z()) >= LEAST_PEAK && row.site().isSingleBase()) {
                peaks.merge(
                        VariantKey.hash(Objects.requireNonNull(row.chromosome), row.position >> STRETCH_BITS),
                        new Entry(strength, row.site()),
                        BinaryOperator.minBy(Entry.ORDER));
            }
        }
    }

    @Override
    public Landmarks merge(ScanReport.Finding other) {
        strongest.entries.addAll(((Landmarks) other).strongest.entries);
        random.entries.addAll(((Landmarks) other).random.entries);
        ((Landmarks) other)
                .peaks.forEach((stretch, peak) -> peaks.merge(stretch, peak, BinaryOperator.minBy(Entry.ORDER)));
        return compact();
    }

    Landmarks compact() {
        strongest.trim();
        random.trim();
        return this;
    }

    List<Site> sites() {
        return Stream.of(
                        strongest.entries.stream(),
                        random.entries.stream(),
                        peaks.values().stream().sorted(Entry.ORDER).limit(MOST_PEAKS))
                .flatMap(Function.identity())
                .map(Entry::site)
                .distinct()
                .toList();
    }

    private record Entry(long rank, Site site) implements Serializable {
        static final Comparator<Entry> ORDER =
                Comparator.comparingLong(Entry::rank).thenComparing(Entry::site);
    }

    /** The sites of lowest rank. */
    private static final class Lowest implements Serializable {
        private static final long serialVersionUID = 1L;

        final ArrayList<Entry> entries = new ArrayList<>();
        private long highest = Long.MAX_VALUE;

        void offer(long rank, SumstatRow row) {
            if (rank <= highest) {
                Site site = row.site();
                if (site.isSingleBase()) {
                    entries.add(new Entry(rank, site));
                }
                if (entries.size() >= 2 * OF_EACH_KIND) {
                    trim();
                }
            }
        }

        void trim() {
            entries.sort(Entry.ORDER);
            if (entries.size() >= OF_EACH_KIND) {
                entries.subList(OF_EACH_KIND, entries.size()).clear();
                highest = entries.get(OF_EACH_KIND - 1).rank();
            }
        }
    }
}
