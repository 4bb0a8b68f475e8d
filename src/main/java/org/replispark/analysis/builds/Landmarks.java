package org.replispark.analysis.builds;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.replispark.source.scan.ScanReport;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/**
 * Some thousands of the reference study's SNVs, which show in the other studies what build those are on. They
 * are its strongest, overall and in each stretch of the genome, which a sparse study is likeliest to have; and those whose keys hash lowest. No row order changes them.
 */
public final class Landmarks implements ScanReport.Observation {
    private static final long serialVersionUID = 1L;
    private static final int OF_EACH_KIND = 2048;

    private static final double LEAST_PEAK = 4.5;
    private static final int STRETCH_BITS = 18;
    private static final int MOST_PEAKS = 20_000;

    private final HashMap<Long, Ranked> peaks = new HashMap<>();
    private final Lowest strongest = new Lowest();
    private final Lowest random = new Lowest();

    void add(RowBatch rows) {
        for (int i = 0; i < rows.size(); i++) {
            long hash = Seed.mix(rows.positionHashes[i]);
            boolean mayBeKept = hash <= random.highest
                    || strength(hash, rows.z[i]) <= strongest.highest
                    || Math.abs(rows.z[i]) >= LEAST_PEAK;
            if (mayBeKept && rows.hasPosition(i)) {
                offer(rows.row(i), hash);
            }
        }
    }

    private static long strength(long hash, double z) {
        return -((long) Float.floatToRawIntBits((float) Math.abs(z)) << Integer.SIZE) + (hash >>> Integer.SIZE);
    }

    private void offer(SumstatRow row, long hash) {
        if (row.effectAllele.length() <= 1 && row.otherAllele.length() <= 1) {

            long strength = strength(hash, row.z());
            strongest.offer(strength, row);
            random.offer(hash, row);
            if (Math.abs(row.z()) >= LEAST_PEAK && row.site().isSnv()) {
                addPeak(new Ranked(strength, row.site()));
            }
        }
    }

    private void addPeak(Ranked peak) {
        peaks.merge(
                VariantKey.hash(
                        Objects.requireNonNull(peak.site().contig()).withoutPhenotype(),
                        peak.site().position() >> STRETCH_BITS),
                peak,
                (first, second) -> first.compareTo(second) <= 0 ? first : second);
    }

    @Override
    public Landmarks merge(ScanReport.Observation other) {
        strongest.entries.addAll(((Landmarks) other).strongest.entries);
        random.entries.addAll(((Landmarks) other).random.entries);
        ((Landmarks) other).peaks.values().forEach(this::addPeak);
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
                        peaks.values().stream().sorted().limit(MOST_PEAKS))
                .flatMap(Function.identity())
                .map(Ranked::site)
                .distinct()
                .toList();
    }

    private record Ranked(long rank, Site site) implements Serializable, Comparable<Ranked> {
        @Override
        public int compareTo(Ranked other) {
            return rank != other.rank ? Long.compare(rank, other.rank) : site.compareTo(other.site);
        }
    }

    /** The sites of lowest rank. */
    private static final class Lowest implements Serializable {
        private static final long serialVersionUID = 1L;

        final ArrayList<Ranked> entries = new ArrayList<>();
        private long highest = Long.MAX_VALUE;

        void offer(long rank, SumstatRow row) {
            if (rank <= highest) {
                Site site = row.site();
                if (site.isSnv()) {
                    entries.add(new Ranked(rank, site));
                }
                if (entries.size() >= 2 * OF_EACH_KIND) {
                    trim();
                }
            }
        }

        void trim() {
            Collections.sort(entries);
            if (entries.size() >= OF_EACH_KIND) {
                entries.subList(OF_EACH_KIND, entries.size()).clear();
                highest = entries.get(OF_EACH_KIND - 1).rank();
            }
        }
    }
}
