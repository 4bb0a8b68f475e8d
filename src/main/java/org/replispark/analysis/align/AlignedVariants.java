package org.replispark.analysis.align;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.select.PrimaryStudy;
import org.replispark.analysis.select.Selection;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Cache;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.Tuning;
import scala.Tuple2;

/**
 * The input side of an analysis: the studies read, selected on and aligned.
 *
 * @param studies with their names, even those of a long table
 * @param primaryScan empty without a primary study
 * @param blocks the variants in genome order, cached
 */
public record AlignedVariants(
        StudySet studies,
        Design design,
        Selection selection,
        ScanReport primaryScan,
        Alignment.Summary summary,
        JavaRDD<byte[]> blocks) {

    /** Reads the studies. Whatever is cached on the way is entered in {@code cache}. */
    public static AlignedVariants read(JavaSparkContext spark, StudySet listed, Design preliminary, Cache cache) {

        String name = preliminary.primary();
        if (name == null) {
            StudySet studies = listed.withNames(spark);
            return new Reading(spark, studies, preliminary.withStudies(studies), cache).withoutPrimary();
        }
        PrimaryStudy primary = new PrimaryStudy(spark, listed, preliminary, name, cache);
        ScanReport scan = primary.read();
        StudySet studies = listed.withNames(scan);
        Design design = preliminary.withStudies(studies);
        studies.requireSound(scan, List.of(name), design.malformedLimit());
        return new Reading(spark, studies, design, cache)
                .selecting(primary, scan, scan.of(name).counts().usable());
    }

    private record Reading(JavaSparkContext spark, StudySet studies, Design design, Cache cache) {

        AlignedVariants withoutPrimary() {
            Alignment alignment = alignment(Selection.ALL, studies.estimatedRows(spark));
            return align(alignment, new ScanReport(), followUpRows(alignment, null));
        }

        AlignedVariants selecting(PrimaryStudy primary, ScanReport scan, long usable) {
            long stated = design.primaryTests();
            if (stated > 0 && stated < usable) {
                throw new InputException("--primary-tests is " + Words.count(stated) + ", but the primary study has "
                        + Words.count(usable) + " usable rows. Give the number of all variants that it tested.");
            }
            Selection selection = Jobs.named(
                    spark,
                    "Selecting variants",
                    () -> Selection.find(primary.orders(), design, Math.max(stated, usable)));
            double threshold = selection.largestThreshold();
            Broadcast<long[]> keys = null;
            long rows = Math.max(
                    studies.estimatedRows(spark),
                    selection.rows() * (design.followUps().size() + 1));
            if (selection.rows() <= tuning().broadcastKeys()) {
                List<long[]> hashes = Jobs.named(spark, "Selecting variants", () -> primary.selectedKeys(threshold));
                keys = cache.hold(spark.broadcast(KeyBloomFilter.of(hashes)));
                rows = selection.rows() * (design.followUps().size() + 1);
            }
            Alignment alignment = alignment(selection, rows);
            AlignedVariants aligned = align(
                    alignment,
                    scan,
                    followUpRows(alignment, keys).union(primary.selectedRows(threshold, alignment.partitions())));
            primary.release();
            return aligned;
        }

        private Alignment alignment(Selection selection, long rows) {
            return new Alignment(design, selection, Tuning.partitions(rows, tuning().partitionRows()));
        }

        private JavaRDD<Tuple2<Integer, byte[]>> followUpRows(Alignment alignment, @Nullable Broadcast<long[]> keys) {
            return studies.scan(design.followUpFilter(), design.followUps())
                    .run(spark, studies, alignment.keepers(keys));
        }

        private AlignedVariants align(
                Alignment alignment, ScanReport primaryScan, JavaRDD<Tuple2<Integer, byte[]>> rows) {
            int followUps = design.followUps().size();
            JavaRDD<byte[]> unordered = cache.hold(alignment.align(rows));
            Alignment.Summary summary = Jobs.named(
                    spark,
                    "Reading " + Words.count(followUps, "follow-up study", "follow-up studies"),
                    () -> Jobs.merge(
                            unordered.filter(Jobs::isPacked), Alignment.Summary.class, Alignment.Summary::merge));
            studies.requireSound(summary.scan(), design.followUps(), design.malformedLimit());
            // A task holds each of its variants with a Z-score for every study and an adjusted p for every setting.
            long perPartition = Math.max(
                    1,
                    2
                            * tuning().partitionRows()
                            / (followUps + design.settings().size()));
            JavaRDD<byte[]> ordered = GenomeOrder.sort(
                    unordered.filter(block -> !Jobs.isPacked(block)),
                    summary.sample(),
                    summary.selectedAt(design.qs().size() - 1),
                    perPartition);
            return new AlignedVariants(
                    studies, design, alignment.selection(), primaryScan, summary, cache.hold(ordered));
        }

        private Tuning tuning() {
            return Tuning.of(spark.getConf());
        }
    }
}
