package org.replispark.analysis.align;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.select.Selection;
import org.replispark.source.scan.RowCodec;
import org.replispark.source.scan.Scan;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockRouter;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.SumstatRow;
import scala.Tuple2;

/**
 * Brings the rows of each key together and aligns them. The same shuffle serves every size of selection: a broadcast of
 * the selected keys only keeps the other rows out of it.
 *
 * @param partitions how many partitions take rows; one more takes the scan's reports
 */
public record Alignment(Design design, Selection selection, int partitions) implements Serializable {
    private static final int SAMPLED_PER_PARTITION = 64;

    /**
     * What the alignment found besides the variants.
     *
     * @param matches the primary's counts, then each follow-up's
     * @param byTier how many variants are first selected at each tier
     * @param sample some of the sites, from which to cut the genome into ranges
     */
    public record Summary(
            ScanReport scan, List<MatchCounts> matches, long[] byTier, ArrayList<Site> sample, boolean hasPositions)
            implements Serializable {

        Summary merge(Summary other) {
            IntStream.range(0, matches.size()).forEach(i -> matches.get(i).merge(other.matches.get(i)));
            Arrays.setAll(byTier, tier -> byTier[tier] + other.byTier[tier]);
            sample.addAll(other.sample);
            return new Summary(scan.merge(other.scan), matches, byTier, sample, hasPositions || other.hasPositions);
        }

        /** How many variants are selected at a tier. */
        public long selectedAt(int tier) {
            return Arrays.stream(byTier, 0, tier + 1).sum();
        }
    }

    private record Key(@Nullable String name, int position) {}

    /** Makes the keeper of a scan of the follow-up studies; without {@code keys} it keeps every row. */
    Scan.KeeperFactory<Tuple2<Integer, byte[]>> keepers(@Nullable Broadcast<long[]> keys) {
        return emit -> new Router(this, keys == null ? null : keys.value(), emit);
    }

    /** Blocks of variants in no particular order, and in each partition one packed {@link Summary}. */
    JavaRDD<byte[]> align(JavaRDD<Tuple2<Integer, byte[]>> addressedRows) {
        return Jobs.exchange(addressedRows, partitions + 1).mapPartitions(this::alignPartition);
    }

    private Iterator<byte[]> alignPartition(Iterator<byte[]> blocks) {
        ScanReport scan = new ScanReport();
        Map<Key, List<Association>> byKey = new HashMap<>();
        RowCodec codec = new RowCodec(design.primaryFilter());
        SumstatRow row = new SumstatRow();
        while (blocks.hasNext()) {
            byte[] bytes = blocks.next();
            if (Jobs.isPacked(bytes)) {
                scan.merge(Jobs.unpack(bytes, ScanReport.class));
                continue;
            }
            for (BlockReader block = new BlockReader(bytes); block.hasMore(); ) {
                Association association = Association.of(codec.read(block, row), row);
                Site site = association.site();
                Key key = design.match() == Match.ID
                        ? new Key(site.id(), 0)
                        : new Key(site.chromosome(), site.position());
                byKey.computeIfAbsent(key, absent -> new ArrayList<>()).add(association);
            }
        }
        Aligner aligner = new Aligner(design, selection);
        List<Variant> variants = new ArrayList<>();
        byKey.values().forEach(rows -> aligner.align(rows, variants));
        List<byte[]> output = Variant.pack(variants);
        output.add(Jobs.pack(summarise(scan, aligner, variants)));
        return output.iterator();
    }

    private Summary summarise(ScanReport scan, Aligner aligner, List<Variant> variants) {
        long[] byTier = new long[design.qs().size()];
        variants.forEach(variant -> byTier[variant.tier()]++);
        // Sampled by hash, so that the order in which rows arrived cannot move the boundaries of the result's files.
        int stride = 1 + variants.size() / SAMPLED_PER_PARTITION;
        ArrayList<Site> sample = variants.stream()
                .map(Variant::site)
                .filter(site -> Math.floorMod(Seed.mix(site.hashCode()), stride) == 0)
                .collect(Collectors.toCollection(ArrayList::new));
        boolean hasPositions =
                variants.stream().anyMatch(variant -> variant.site().hasPosition());
        return new Summary(scan, aligner.counts(), byTier, sample, hasPositions);
    }

    private static final class Router implements Scan.Keeper {
        private final long @Nullable [] keys;
        private final Consumer<Tuple2<Integer, byte[]>> emit;
        private final int reportPartition;
        private final BlockRouter blocks;
        private final RowCodec codec;

        Router(Alignment alignment, long @Nullable [] keys, Consumer<Tuple2<Integer, byte[]>> emit) {
            this.keys = keys;
            this.emit = emit;
            reportPartition = alignment.partitions;
            blocks = new BlockRouter(alignment.partitions, emit);
            codec = new RowCodec(alignment.design.followUpFilter());
        }

        @Override
        public void accept(int study, long keyHash, SumstatRow row) {
            if (keys == null || KeyBloomFilter.mayContain(keys, keyHash)) {
                codec.write(blocks.toKey(keyHash), study, row);
            }
        }

        @Override
        public void finish(ScanReport report) {
            blocks.flush();
            emit.accept(new Tuple2<>(reportPartition, Jobs.pack(report)));
        }
    }
}
