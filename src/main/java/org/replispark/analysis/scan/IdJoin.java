package org.replispark.analysis.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.design.Design;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.Shared;
import org.replispark.spark.TaskOutput;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/** Gives the rows that are matched by id the keys of the primary's variants that have their ids. */
final class IdJoin {
    private IdJoin() {}

    /** The rows of the studies whose route is by id, addressed by their variants' keys, from rows that have met by id. */
    static ReportedBlocks<PackedRow, ScanReport> of(
            JavaRDD<PackedRow> byId,
            Design design,
            KeyPartitioner partitioner,
            Shared<ScanFilters> filters,
            ReportedBlocks.Kind<PackedRow, ScanReport> kind) {
        return ReportedBlocks.of(byId, kind, (rows, output) -> {
            Map<VariantKey, List<Target>> targets = new HashMap<>();
            BlockWriter waiting = new BlockWriter();
            int count = 0;
            Ids ids = new Ids();
            while (rows.hasNext()) {
                PackedRow packed = rows.next();
                if (packed.study() == PackedRow.PRIMARY) {
                    Site site = packed.row().site();
                    for (ids.start(packed.id()); ids.next(); ) {
                        targets.computeIfAbsent(
                                        VariantKey.ofId(site.contig(), ids.id.toString()), absent -> new ArrayList<>(1))
                                .add(new Target(VariantKey.of(design.match(), site), site));
                    }
                } else {
                    kind.values().write(waiting, packed);
                    count++;
                }
            }
            RowSender sender = new RowSender(design, partitioner, filters.get(), output);
            BlockReader reader = new BlockReader(waiting.takeSlice());
            return TaskOutput.Work.over(IntStream.range(0, count).iterator(), next -> {
                PackedRow packed = kind.values().read(reader);
                SumstatRow row = packed.row();
                for (VariantKey key :
                        keysFor(row, targets.getOrDefault(VariantKey.ofId(row.contig, row.id.toString()), List.of()))) {
                    row.setKey(key);
                    sender.send(packed.study(), Route.ID, row, key.hash());
                }
            });
        });
    }

    private record Target(VariantKey key, Site site) {}

    /** One row serves one variant. If its id stands at several positions in the primary, only its alleles can say which. */
    private static List<VariantKey> keysFor(SumstatRow row, List<Target> targets) {
        List<VariantKey> keys = targets.stream().map(Target::key).distinct().toList();
        if (keys.size() <= 1) {
            return keys;
        }
        Site own = row.site();
        List<VariantKey> fitting = targets.stream()
                .filter(target -> target.site().hasAllelesOf(own))
                .map(Target::key)
                .distinct()
                .toList();
        return fitting.size() == 1 ? fitting : List.of();
    }
}
