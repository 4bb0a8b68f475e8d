package org.replispark.analysis.align;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.plan.Design;
import org.replispark.analysis.select.PrimaryStudy;
import org.replispark.analysis.select.Selection;
import org.replispark.source.scan.KeptRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Blocks;
import org.replispark.spark.Cache;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.Tuning;

/**
 * The input side of an analysis: the studies read, selected on and aligned.
 *
 * @param studies with their names, even those of a long table
 * @param primaryScan empty without a primary study
 * @param variants in genome order, cached
 */
public record AlignedVariants(
        StudySet studies,
        Design design,
        Selection selection,
        ScanReport primaryScan,
        ScanReport followUpScan,
        Alignment.Summary summary,
        Blocks<Variant> variants) {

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

    /** How many variants the user says were tested, but are not in the input. */
    public long unlisted() {
        return design.tests() == 0 ? 0 : design.tests() - summary.selectedAt(0);
    }

    private record Reading(JavaSparkContext spark, StudySet studies, Design design, Cache cache) {

        AlignedVariants withoutPrimary() {
            Alignment alignment = alignment(Selection.ALL, studies.estimatedRows(spark));
            AlignedVariants aligned = align(alignment, new ScanReport(), followUpRows(alignment, null));
            if (design.tests() > 0 && aligned.unlisted() < 0) {
                throw new InputException("--tests is " + Words.count(design.tests()) + ", but the input has "
                        + Words.count(aligned.summary().selectedAt(0))
                        + " variants. Give the number of all variants that were tested.");
            }
            return aligned;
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
                    followUpRows(alignment, keys).union(primary.selectedRows(threshold, alignment.rows())));
            primary.release();
            return aligned;
        }

        private Alignment alignment(Selection selection, long rows) {
            return new Alignment(design, selection, Tuning.partitions(rows, tuning().partitionRows()));
        }

        private ReportedBlocks<KeptRow, ScanReport> followUpRows(
                Alignment alignment, @Nullable Broadcast<long[]> keys) {
            return studies.scan(design.followUps(), design::filterOf)
                    .run(spark, studies, alignment.rows(), alignment.keepers(keys));
        }

        private AlignedVariants align(
                Alignment alignment, ScanReport primaryScan, ReportedBlocks<KeptRow, ScanReport> rows) {
            int followUps = design.followUps().size();
            ReportedBlocks<KeptRow, ScanReport> met = rows.exchange();
            ScanReport scan = Jobs.named(
                    spark,
                    "Reading " + Words.count(followUps, "follow-up study", "follow-up studies"),
                    () -> met.report(ScanReport::merge));
            studies.requireSound(scan, design.followUps(), design.malformedLimit());
            ReportedBlocks<Variant, Alignment.Summary> unordered =
                    alignment.align(met.blocks()).cached(cache);
            Alignment.Summary summary =
                    Jobs.named(spark, "Aligning the studies", () -> unordered.report(Alignment.Summary::merge));
            // A task holds each of its variants with a Z-score for every study and an adjusted p for every setting.
            int valuesPerVariant = followUps + design.settings().size();
            long perPartition = Math.max(1, 2 * tuning().partitionRows() / valuesPerVariant);
            Blocks<Variant> ordered = GenomeOrder.sort(
                    unordered.blocks().values(),
                    VariantCodec.of(design),
                    summary.sample(),
                    summary.selectedAt(design.qs().size() - 1),
                    perPartition);
            return new AlignedVariants(
                    studies, design, alignment.selection(), primaryScan, scan, summary, ordered.cached(cache));
        }

        private Tuning tuning() {
            return Tuning.of(spark.getConf());
        }
    }
}
