package org.replispark.analysis.segments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.align.Variants;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.design.Design;
import org.replispark.spark.Blocks;

/**
 * Each setting's segments. Each task joins the variants of its range, and the driver joins the segments at the ranges' edges. A human genome
 * has room for 6,000 at the default distance, but a short distance can make millions. So the driver keeps a range's segments only if
 * they are few, and has the others worked out again, a range at a time, when they are needed.
 */
public final class Segments {
    private final JavaRDD<ResultRange> ranges;
    private final long distance;

    /** By range and then by setting. A range whose segments are not kept has no settings. */
    private final List<ReplicatedSegment[][]> kept;

    private Segments(JavaRDD<ResultRange> ranges, long distance, List<ReplicatedSegment[][]> kept) {
        this.ranges = ranges;
        this.distance = distance;
        this.kept = kept;
    }

    /** For a run in which no variant with a position replicates. */
    public static Segments none(JavaRDD<ResultRange> ranges) {
        return new Segments(ranges, 0, List.of());
    }

    public static Segments find(JavaRDD<ResultRange> ranges, Design design, long mostKept) {
        int settings = design.settings().size();
        long distance = design.locusDistance();
        long mostOfARange = mostKept / Math.max(1, ranges.getNumPartitions());
        JavaRDD<ReplicatedSegment[][]> byRange = ranges.map(range -> {
            ReplicatedSegment[][] bySetting = new ReplicatedSegment[settings][];
            long count = 0;
            for (int setting = 0; setting < settings && count <= mostOfARange; setting++) {
                bySetting[setting] = within(range, setting, distance);
                count += bySetting[setting].length;
            }
            return count <= mostOfARange ? bySetting : new ReplicatedSegment[0][];
        });
        return new Segments(
                ranges,
                distance,
                Blocks.of(byRange, ReplicatedSegment[][].class).collect());
    }

    /** Millions of variants may replicate, and only each segment's lead is made a row. */
    private static ReplicatedSegment[] within(ResultRange range, int setting, long distance) {
        Variants variants = range.variants();
        int[] positions = variants.positions();
        int[] members =
                range.replicated(setting).filter(index -> positions[index] > 0).toArray();
        List<ReplicatedSegment> segments = new ArrayList<>();
        for (int from = 0, to; from < members.length; from = to) {
            int lead = members[from];
            for (to = from + 1;
                    to < members.length
                            && variants.shareContig(lead, members[to])
                            && positions[members[to]] - positions[members[to - 1]] <= distance;
                    to++) {
                lead = range.logP(setting, members[to]) < range.logP(setting, lead) ? members[to] : lead;
            }
            VariantResult row = range.row(setting, lead);
            if (row.site().hasPosition()) {
                segments.add(
                        new ReplicatedSegment(0, positions[members[from]], positions[members[to - 1]], to - from, row));
            }
        }
        return segments.toArray(new ReplicatedSegment[0]);
    }

    /** Gives one setting's segments in genome order, some at a time. */
    public void forEachPart(int setting, Consumer<List<ReplicatedSegment>> action) {
        ReplicatedSegment open = null;
        for (int range = 0; range < kept.size(); range++) {
            List<ReplicatedSegment> closed = new ArrayList<>();
            for (ReplicatedSegment next :
                    kept.get(range).length > 0 ? kept.get(range)[setting] : fetch(range, setting)) {
                if (open != null && open.reaches(next, distance)) {
                    open = open.joined(next);
                } else {
                    Optional.ofNullable(open).ifPresent(closed::add);
                    open = next.numbered(open == null ? 1 : open.number() + 1);
                }
            }
            action.accept(closed);
        }
        if (open != null) {
            action.accept(List.of(open));
        }
    }

    private ReplicatedSegment[] fetch(int partition, int setting) {
        long most = distance;
        return Blocks.of(ranges.map(range -> within(range, setting, most)), ReplicatedSegment[].class)
                .collect(partition)
                .get(0);
    }
}
