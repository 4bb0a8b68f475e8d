package org.replispark.analysis.select;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.match.Placement;
import org.replispark.analysis.match.ReferenceWatch;
import org.replispark.analysis.match.Wanted;
import org.replispark.analysis.plan.Design;
import org.replispark.source.scan.KeptRow;
import org.replispark.source.scan.RowCodec;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Blocks;
import org.replispark.spark.Cache;
import org.replispark.spark.Jobs;
import org.replispark.spark.Outbox;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.Shared;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Ids;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.VariantKey;
import org.replispark.sumstats.read.Needs;

/** The primary study, read once. The rows that may be selected stay cached on the executors. */
public final class PrimaryStudy {
    private final JavaSparkContext spark;
    private final String name;
    private final Match match;
    private final Needs kept;
    private final ReportedBlocks<Candidates, ScanReport> candidates;

    /** Defines the scan, which keeps the rows up to an order; {@link #read} runs it. */
    public PrimaryStudy(
            JavaSparkContext spark,
            StudySet studies,
            Design design,
            String name,
            double largestKept,
            @Nullable Shared<VariantList> list,
            Cache cache) {
        this.spark = spark;
        this.name = name;
        match = design.filterOf(name).match();
        kept = design.kept();
        int sampleSize = studies.sampleSize();
        boolean lacksAlleles = studies.studies().stream()
                .anyMatch(study ->
                        !study.name().equals(name) && !study.description().hasBothAlleles());
        candidates = studies.scan(List.of(name), design::filterOf)
                .run(
                        spark,
                        studies,
                        new ReportedBlocks.Kind<>(Candidates.CODEC, ScanReport.class, 1),
                        outbox -> new Candidates.Gatherer(
                                design,
                                largestKept,
                                lacksAlleles,
                                list == null ? null : list.get(),
                                new ReferenceWatch(name, sampleSize),
                                outbox))
                .cached(cache, StorageLevel.MEMORY_AND_DISK());
    }

    public ScanReport read() {
        return Jobs.named(
                spark,
                "Reading the primary study, " + Words.printable(name),
                () -> candidates.report(ScanReport::merge));
    }

    /** The candidates' orders. */
    JavaRDD<double[]> orders() {
        return candidates.blocks().values().map(Candidates::orders);
    }

    /** How many rows are selected. */
    long count(double threshold) {
        RowCodec codec = new RowCodec(kept);
        JavaRDD<Long> counts = candidates.blocks().values().map(batch -> {
            long[] count = {0};
            batch.forSelected(threshold, codec, selected -> count[0]++);
            return count[0];
        });
        return counts.fold(0L, Long::sum);
    }

    /** Looks at the selected rows' keys, and samples about one place in {@code stride}. Only few may be asked for {@code byKey}. */
    public SelectedKeys selectedKeys(double threshold, boolean byKey, boolean withIds, long stride) {
        Addresses addresses = new Addresses(match, withIds);
        RowCodec codec = new RowCodec(kept);
        JavaRDD<SelectedKeys> found = candidates.blocks().values().mapPartitions(batches -> {
            LongStream.Builder keys = LongStream.builder();
            Set<Long> stretches = new HashSet<>();
            List<Site> sample = new ArrayList<>();
            boolean[] hasDash = {false};
            batches.forEachRemaining(batch -> batch.forSelected(threshold, codec, selected -> {
                SumstatRow row = selected.row();
                if (byKey) {
                    addresses.forEach(selected, (each, hash) -> keys.add(hash));
                }
                if (addresses.key() == Match.POSITION && row.chromosome != null) {
                    hasDash[0] |= row.hasDash();
                    if (!byKey) {
                        stretches.add(VariantKey.stretchHash(row.chromosome, VariantKey.positionOf(row)));
                    }
                    if (Seed.mix(VariantKey.hash(Match.POSITION, row)) % stride == 0) {
                        sample.add(new Site(null, row.chromosome, row.position, null, null));
                    }
                }
            }));
            stretches.forEach(keys::add);
            return List.of(new SelectedKeys(new ArrayList<>(List.of(keys.build().toArray())), sample, hasDash[0]))
                    .iterator();
        });
        return Blocks.of(found, SelectedKeys.class).merge(SelectedKeys::merge);
    }

    /**
     * The selected rows, addressed to the partitions of their keys and, if wanted, once more to those of each of their ids.
     * With them go their rivals, so that which row serves a variant does not depend on what else is selected.
     */
    public ReportedBlocks<KeptRow, ScanReport> selectedRows(
            double threshold,
            boolean withIds,
            Wanted wanted,
            Placement placement,
            ReportedBlocks.Kind<KeptRow, ScanReport> kind) {
        Addresses addresses = new Addresses(match, withIds);
        RowCodec codec = new RowCodec(kept);
        return ReportedBlocks.of(candidates.blocks().values(), kind, (batches, outbox) -> {
            Placement.Sender sender = placement.senderTo(outbox);
            Wanted.Sieve sieve = wanted.sieve();
            return Outbox.Work.over(batches, batch -> {
                batch.forSelected(
                        threshold,
                        codec,
                        selected -> addresses.forEach(selected, (row, hash) -> {
                            if (row.route() == Route.ID) {
                                outbox.addByHash(hash, row);
                            } else {
                                sender.send(hash, row);
                            }
                        }));
                batch.forRivals(threshold, rival -> {
                    long hash = VariantKey.hash(addresses.key(), rival.row());
                    if (sieve.mayPass(hash)) {
                        sender.send(hash, rival);
                    }
                });
            });
        });
    }

    private record Addresses(Match key, boolean withIds) implements Serializable {
        void forEach(KeptRow selected, ObjLongConsumer<KeptRow> address) {
            address.accept(selected, VariantKey.hash(key, selected.row()));
            if (withIds) {
                Ids ids = new Ids();
                for (ids.start(selected.row().id); ids.next(); ) {
                    address.accept(new KeptRow(KeptRow.PRIMARY, Route.ID, selected.row()), ids.hash());
                }
            }
        }
    }

    /** Frees the cached rows, once the selected ones have been shuffled. */
    public void release() {
        candidates.release();
    }
}
