package org.replispark.analysis.clump;

import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.PrimaryOrder;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.spark.Tuning;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/**
 * Clumps by distance. Taking the variants by significance, each joins the strongest earlier lead within the distance, or else
 * becomes a lead. To find the leads, the positions and orders of each contig go to one task, at twelve bytes a variant.
 *
 * <p>A variant that has no position is a locus of its own.
 *
 * @param leads by contig
 * @param positioned how many selected rows have a position
 */
public record DistanceClumps(
        HashMap<Contig, ContigVariants> leads, long positioned, long distance, KeyBloomFilter testedPositions)
        implements Clumps {
    static final DistanceClumps NONE = new DistanceClumps(new HashMap<>(), 0, 0, KeyBloomFilter.sized(0));

    /** A member is likely to be tested from this |z|, which nearly any selection demands, or from this fraction of its lead's. */
    private static final double LIKELY_FROM_Z = 2.5;

    private static final double LIKELY_FROM_FRACTION = 0.9;

    /** Such members are seldom more. If they are, their filter only passes more rows. */
    private static final long USUAL_TESTED = 1 << 17;

    static DistanceClumps find(Design design, Tuning tuning, SelectedRows selected) {
        long distance = Math.min(design.locusDistance(), Integer.MAX_VALUE);
        long most = design.mostLoci();
        long likely = Math.min(USUAL_TESTED, selected.count());
        int partitions = Tuning.partitions(selected.count(), tuning.partitionRows());
        JavaRDD<ContigVariants> pieces = design.match() == Match.POSITION
                ? positionsOf(selected, design.order())
                : positionsOfFirstRows(selected, design, partitions);
        JavaRDD<ContigVariants> byContig = Blocks.exchange(
                        pieces,
                        ContigVariants.CODEC,
                        partitions,
                        piece -> Math.floorMod(piece.contig().hashCode(), partitions))
                .values();
        return Blocks.of(
                        Jobs.summaries(byContig, own -> clump(Jobs.listOf(own), distance, most, likely)),
                        DistanceClumps.class)
                .merge(DistanceClumps::merge);
    }

    /** A repeated row is at its variant's position and is no stronger, so it changes no lead and need not be removed. */
    private static JavaRDD<ContigVariants> positionsOf(SelectedRows selected, PrimaryOrder order) {
        return selected.batches().mapPartitions(batches -> {
            ContigVariants.Builder variants = new ContigVariants.Builder();
            batches.forEachRemaining(
                    batch -> batch.forEachSelected(row -> variants.add(row.contig, row.position, order.of(row.z()))));
            return variants.build();
        });
    }

    /** Where ids are the key, a variant may be repeated at another position. Only the row that the alignment will keep counts. */
    private static JavaRDD<ContigVariants> positionsOfFirstRows(SelectedRows selected, Design design, int partitions) {
        PrimaryOrder order = design.order();
        return selected.distinct(design, partitions).mapPartitions(rows -> {
            ContigVariants.Builder variants = new ContigVariants.Builder();
            rows.forEachRemaining(
                    row -> variants.add(row.site().contig(), row.site().position(), order.of(row.z())));
            return variants.build();
        });
    }

    private static DistanceClumps clump(List<ContigVariants> pieces, long distance, long most, long likely) {
        long positioned =
                pieces.stream().mapToLong(piece -> piece.positions().length).sum();
        DistanceClumps clumps = new DistanceClumps(new HashMap<>(), positioned, distance, KeyBloomFilter.sized(likely));
        pieces.stream().collect(Collectors.groupingBy(ContigVariants::contig)).forEach((contig, own) -> {
            ContigVariants variants = ContigVariants.joined(own);
            ContigVariants leads = variants.leads(distance);
            clumps.leads.put(contig, leads.first(most + 1));
            for (int position : variants.testable(leads, distance)) {
                clumps.testedPositions.add(VariantKey.hash(contig, position));
            }
        });
        return clumps;
    }

    private DistanceClumps merge(DistanceClumps other) {
        leads.putAll(other.leads);
        return new DistanceClumps(
                leads, positioned + other.positioned, distance, testedPositions.merge(other.testedPositions));
    }

    DistanceClumps testedAnywhere() {
        return new DistanceClumps(leads, positioned, distance, KeyBloomFilter.ALL);
    }

    static boolean isLikelyTested(double order, double leadsOrder) {
        return order == leadsOrder || order <= Math.max(-LIKELY_FROM_Z, LIKELY_FROM_FRACTION * leadsOrder);
    }

    @Override
    public long count(long variants) {
        return leads.values().stream().mapToLong(own -> own.positions().length).sum()
                + Math.max(0, variants - positioned);
    }

    @Override
    public @Nullable Lead leadOf(SelectedVariant variant) {
        if (variant.contig() == null || variant.position() <= 0) {
            return new Lead(variant.site(), variant.order());
        }
        ContigVariants own = leads.get(variant.contig());
        if (own == null) {
            return null;
        }
        int lead = own.leadAt(variant.position(), distance);
        return new Lead(Site.at(own.contig(), own.positions()[lead]), own.orders()[lead]);
    }

    @Override
    public boolean mayStandFor(Lead lead, SelectedVariant member) {
        boolean isLead = member.order() == lead.order()
                && member.position() == lead.site().position();
        // An order above 0 is that of an effect against the tested direction.
        return isLead || member.order() <= 0;
    }
}
