package org.replispark.analysis.align;

import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.gather.GatheredRows;
import org.replispark.analysis.plan.Design;
import org.replispark.spark.Blocks;
import org.replispark.spark.Cache;
import org.replispark.spark.Jobs;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.Tuning;

/**
 * The input side of an analysis: the studies read, selected on and aligned.
 *
 * @param variants in genome order, cached
 */
public record AlignedVariants(GatheredRows input, Alignment.Summary summary, Blocks<Variant> variants) {

    /** Aligns the rows. Whatever is cached on the way is entered in {@code cache}. */
    public static AlignedVariants of(JavaSparkContext spark, GatheredRows input, Cache cache) {
        Design design = input.design();
        ReportedBlocks<Variant, Alignment.Summary> unordered = new Alignment(design, input.selection(), input.chain())
                .align(input.rows())
                .cached(cache);
        Alignment.Summary summary =
                Jobs.named(spark, "Aligning the studies", () -> unordered.report(Alignment.Summary::merge));
        long variants = summary.selectedAt(design.qs().size() - 1);
        if (design.tests() > 0 && design.tests() < variants) {
            throw new InputException("--tests is " + Words.count(design.tests()) + ", but the input has "
                    + Words.count(variants) + " variants. Give the number of all variants that were tested.");
        }
        // A task holds each of its variants with a Z-score for every study and an adjusted p for every setting.
        int valuesPerVariant = design.followUps().size() + design.settings().size();
        long perPartition = Math.max(1, 2 * Tuning.of(spark.getConf()).partitionRows() / valuesPerVariant);
        Blocks<Variant> ordered = GenomeOrder.sort(
                unordered.blocks().values(), VariantCodec.of(design), summary.sample(), variants, perPartition);
        return new AlignedVariants(input, summary, ordered.cached(cache));
    }

    public Design design() {
        return input.design();
    }

    /** How many variants the user says were tested, but are not in the input. */
    public long unlisted() {
        return design().tests() == 0 ? 0 : design().tests() - summary.selectedAt(0);
    }
}
