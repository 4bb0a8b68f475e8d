package org.replispark.analysis.scan;

import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.builds.LandmarkIndex;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.ld.Proxies;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.Shared;
import org.replispark.spark.TaskOutput;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.variant.Ids;

/** One scan of the follow-up studies by a plan. It shuffles their rows, and the primary's selected ones, so that those of a key share a partition. */
public final class FollowUpScan {
    private final ScanPlan plan;
    private final Design design;
    private final KeyPartitioner partitioner;
    private final Shared<ScanFilters> filters;
    private final ReportedBlocks.Kind<PackedRow, ScanReport> kind;
    private final ReportedBlocks<PackedRow, ScanReport> shuffled;
    private final ScanReport report;
    private final boolean rangesFailed;

    /** Runs the scan. */
    public FollowUpScan(
            RunContext context,
            Assumptions assumed,
            ScanPlan plan,
            SelectedRows selected,
            Clumps clumps,
            Proxies proxies) {
        this.plan = plan;
        design = assumed.design();
        StudySet studies = assumed.studies();
        SelectedKeys keys = context.job(SelectedRows.JOB, () -> SelectedKeys.of(design, selected, proxies, plan));
        partitioner = plan.byRange()
                ? KeyPartitioner.byRange(
                        design.primary() == null ? assumed.referenceSample() : keys.sample(), plan.partitions())
                : KeyPartitioner.byHash(plan.partitions());
        filters = context.broadcast(
                new ScanFilters(
                        keys.positions().shrunk(),
                        keys.ids().shrunk(),
                        plan.sendsZAlone() ? clumps.testedPositions().shrunk() : KeyBloomFilter.ALL),
                ScanFilters.class);
        kind = studies.shuffled(partitioner.partitions());
        FollowUpSink.Factory sinks = new FollowUpSink.Factory(
                design,
                plan,
                context.broadcast(assumed.landmarks(), LandmarkIndex.class),
                context.side(),
                filters,
                partitioner,
                studies.sampleSize());
        shuffled = studies.scan(design.followUps(), design::filterOf, design.measuresRead())
                .run(context.spark(), studies, kind, sinks)
                .union(send(selected, sinks, kind))
                .exchange();
        String role = design.primary() == null ? "" : "follow-up ";
        report = context.job(
                "Reading " + Words.count(design.followUps().size(), role + "study", role + "studies"),
                () -> shuffled.report(ScanReport::merge));
        rangesFailed = report.observation(Layout.NO_STUDY, RangeLoads.class)
                .filter(loads -> !loads.areSound(context.tuning()))
                .isPresent();
    }

    private static ReportedBlocks<PackedRow, ScanReport> send(
            SelectedRows rows, FollowUpSink.Factory senders, ReportedBlocks.Kind<PackedRow, ScanReport> kind) {
        return ReportedBlocks.of(rows.batches(), kind, (batches, output) -> {
            RowSender sender = senders.senderTo(output);
            Match key = senders.design().match();
            boolean joinsIds = senders.plan().joinsIds();
            KeyBloomFilter selectedKeys = senders.filters().get().of(key);
            Ids ids = new Ids();
            return TaskOutput.Work.over(batches, batch -> {
                batch.forEachSelected(row -> {
                    sender.send(PackedRow.PRIMARY, Route.POSITION, row, row.keyHash(key));
                    for (ids.start(row.id); joinsIds && ids.next(); ) {
                        sender.sendById(PackedRow.PRIMARY, row, row.keyHashOfId(ids.hash()));
                    }
                });
                batch.forEachConfusable(row -> {
                    if (selectedKeys.mayContain(row.keyHash(key))) {
                        sender.send(PackedRow.UNSELECTED, Route.POSITION, row, row.keyHash(key));
                    }
                });
            });
        });
    }

    /** The plan as it was carried out. */
    ScanPlan plan() {
        return rangesFailed ? plan.byHash() : plan;
    }

    ScanReport report() {
        return report;
    }

    /** The shuffled rows, streamed into partitions of even size. That is cheaper than reading the studies again. */
    private Blocks<PackedRow> dealtByHash() {
        KeyPartitioner byHash = KeyPartitioner.byHash(plan.partitions());
        return Blocks.exchange(
                shuffled.blocks().values(),
                PackedRow.codec(),
                byHash.partitions(),
                row -> byHash.partitionOf(row.keyHash(Match.POSITION)));
    }

    /** The rows that came by each study's own route, in the partitions of their variants' keys. */
    JavaRDD<ShuffledBlock> rowsBy(List<Route> routes) {
        if (design.primary() == null) {
            return ShuffledBlock.of(
                    rangesFailed ? dealtByHash() : shuffled.blocks(),
                    null,
                    routes.stream()
                            .<@Nullable Route>map(route -> design.match() == Match.ID ? Route.ID : route)
                            .toList());
        }
        JavaRDD<ShuffledBlock> direct = ShuffledBlock.of(
                shuffled.blocks(),
                Route.POSITION,
                routes.stream()
                        .<@Nullable Route>map(route -> plan.joinsIds() && route == Route.ID ? null : route)
                        .toList());
        if (!plan.joinsIds() || !routes.contains(Route.ID)) {
            return direct;
        }
        JavaRDD<PackedRow> byId = shuffled.blocks()
                .values()
                .filter(row -> row.route() == Route.ID
                        && (row.study() == PackedRow.PRIMARY || routes.get(row.study()) == Route.ID));
        Blocks<PackedRow> joined =
                IdJoin.of(byId, design, partitioner, filters, kind).exchange().blocks();
        return direct.zipPartitions(
                ShuffledBlock.of(joined, null, Collections.nCopies(routes.size(), Route.ID)), Jobs::concat);
    }

    /** The follow-up studies' rows that came by their own routes. Those that go by id are not joined to the primary's, which has no row for most proxies. */
    JavaRDD<PackedRow> followUpRowsBy(List<Route> routes) {
        return shuffled.blocks().values().filter(row -> row.study() >= 0 && row.route() == routes.get(row.study()));
    }
}
