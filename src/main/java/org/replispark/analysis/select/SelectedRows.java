package org.replispark.analysis.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.PrimaryOrder;
import org.replispark.analysis.match.Association;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.TaskOutput;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.VariantKey;

/**
 * The primary's selected rows, where they are cached on the executors. Without a primary study there are none.
 *
 * @param hasDash whether any is an indel that is spelt with a dash, whose key is one base before its position
 */
public record SelectedRows(Selection selection, boolean hasDash, JavaRDD<Batch> batches) {
    /** The name of the jobs that look at these rows. */
    public static final String JOB = "Selecting variants";

    /** Some rows in one task. A row is valid only until the next one is visited. */
    public static final class Batch {
        private final Candidates rows;
        private final double threshold;
        private final boolean allAreConfusable;

        Batch(Candidates rows, double threshold, boolean allAreConfusable) {
            this.rows = rows;
            this.threshold = threshold;
            this.allAreConfusable = allAreConfusable;
        }

        public void forEachSelected(Consumer<SumstatRow> action) {
            rows.forEach(threshold, /* selected= */ true, action);
        }

        /** Visits the rows that were kept but are not selected. With a reference panel, those are all the others. */
        public void forEachUnselected(Consumer<SumstatRow> action) {
            rows.forEach(threshold, /* selected= */ false, action);
        }

        /** Visits the rows that are not selected, but that a follow-up row of a selected variant could be mistaken for. */
        public void forEachConfusable(Consumer<SumstatRow> action) {
            forEachUnselected(row -> {
                if (allAreConfusable || row.isIndel()) {
                    action.accept(row);
                }
            });
        }
    }

    /** How many rows are selected at the largest tier. */
    public long count() {
        return selection.rows();
    }

    /** One row for each selected variant: of repeated ones, that which the alignment will keep. */
    public JavaRDD<Association> distinct(Design design, int partitions) {
        Measure[] measures = PackedRow.besidesZ(List.of(Measure.EAF, Measure.EFFECT_IS_ALT));
        Match match = design.match();
        PrimaryOrder order = design.order();
        ReportedBlocks<PackedRow, ScanReport> byKey = ReportedBlocks.of(
                batches,
                new ReportedBlocks.Kind<>(PackedRow.codec(), ScanReport.class, partitions),
                (own, output) -> TaskOutput.Work.over(
                        own,
                        batch -> batch.forEachSelected(row -> PackedRow.write(
                                output.blockFor(Math.floorMod(row.keyHash(match), partitions)),
                                PackedRow.PRIMARY,
                                Route.POSITION,
                                row,
                                measures))));
        return byKey.exchange().blocks().values().mapPartitions(rows -> {
            Map<VariantKey, List<Association>> withKey = new HashMap<>();
            rows.forEachRemaining(packed -> {
                Association row = Association.of(PackedRow.PRIMARY, packed.row());
                withKey.computeIfAbsent(VariantKey.of(match, row.site()), absent -> new ArrayList<>(1))
                        .add(row);
            });
            Comparator<Association> precedence = Association.precedence(order);
            List<Association> kept = new ArrayList<>();
            for (List<Association> own : withKey.values()) {
                own.sort(precedence);
                kept.addAll(Association.withoutRepeats(own));
            }
            return kept.iterator();
        });
    }
}
