package org.replispark.analysis.decide;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.plan.Design;
import org.replispark.spark.Jobs;
import org.replispark.stats.multiple.Procedure;
import org.replispark.stats.multiple.RankedBand;
import scala.Tuple2;

/**
 * Adjusts for multiplicity without gathering the p-values anywhere. P-values are shuffled to the tasks that own their
 * ranks; each band reports a few numbers to the driver; and with all those in hand the bands send adjusted p-values back
 * to the partitions that the p-values came from.
 */
public final class Ranking implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Design design;
    private final List<Series> series;
    private final RankPlan plan;
    private final ArrayList<ArrayList<RankedBand.Summary>> summaries = new ArrayList<>();

    /** One partition's p-values for one band; {@code variants} says whose they are, for a reported series. */
    private record Chunk(int band, int source, int[] variants, double[] logPs, double[] filters)
            implements Serializable {}

    /** Adjusted p-values on their way back, as logarithms. */
    private record Adjusted(int setting, int[] variants, double[] values) implements Serializable {}

    private record Reported(int series, RankedBand.Summary summary) implements Serializable {}

    public Ranking(Design design, List<Series> series, RankPlan plan) {
        this.design = design;
        this.series = series;
        this.plan = plan;
        series.forEach(each -> summaries.add(new ArrayList<>()));
    }

    /**
     * Ranks the p-values, after which {@link #rejections} can be asked.
     *
     * @return the adjusted p-values for {@link #unpack}, partitioned as the variants are
     */
    public JavaRDD<byte[]> run(JavaRDD<byte[]> variantBlocks) {
        JavaRDD<byte[]> chunks =
                Jobs.exchange(variantBlocks.mapPartitionsWithIndex(this::scatter, false), plan.partitions());
        for (Reported band : Jobs.collect(chunks.mapPartitions(this::summarise), Reported.class)) {
            summaries.get(band.series()).add(band.summary());
        }
        return Jobs.exchange(chunks.mapPartitions(this::adjust), variantBlocks.getNumPartitions());
    }

    public RankedBand.Rejections rejections(int index) {
        return RankedBand.rejections(summaries.get(index));
    }

    /** A partition's adjusted ln p, by setting and variant; 0 for a variant that was not ranked. */
    public static double[][] unpack(Iterator<byte[]> returned, int settings, int variants) {
        double[][] logAdjusted = new double[settings][variants];
        while (returned.hasNext()) {
            Adjusted adjusted = Jobs.unpack(returned.next(), Adjusted.class);
            for (int i = 0; i < adjusted.variants().length; i++) {
                logAdjusted[adjusted.setting()][adjusted.variants()[i]] = adjusted.values()[i];
            }
        }
        return logAdjusted;
    }

    private Iterator<Tuple2<Integer, byte[]>> scatter(int source, Iterator<byte[]> blocks) {
        @Nullable ChunkBuilder[] builders = new ChunkBuilder[plan.bands().size()];
        Series.forEachTest(series, Variant.readAll(blocks), design, (index, variant, evidence) -> {
            Series one = series.get(index);
            double logP = one.procedure().logRankedP(evidence);
            if (one.ranks(logP)) {
                ChunkBuilder builder = builderAt(builders, plan.bandOf(index, logP));
                builder.logPs.add(logP);
                if (one.reported()) {
                    builder.variants.add(variant);
                }
            }
            double filter = one.procedure().logFilter(evidence);
            if (one.ranks(filter)) {
                builderAt(builders, plan.bandOf(index, filter)).filters.add(filter);
            }
        });
        List<Tuple2<Integer, byte[]>> addressed = new ArrayList<>();
        for (int band = 0; band < builders.length; band++) {
            ChunkBuilder built = builders[band];
            if (built != null) {
                Chunk chunk = new Chunk(
                        band,
                        source,
                        built.variants.build().toArray(),
                        built.logPs.build().toArray(),
                        built.filters.build().toArray());
                addressed.add(new Tuple2<>(plan.bands().get(band).partition(), Jobs.pack(chunk)));
            }
        }
        return addressed.iterator();
    }

    private Iterator<byte[]> summarise(Iterator<byte[]> packed) {
        List<byte[]> reports = new ArrayList<>();
        byBand(packed).forEach((band, chunks) -> {
            if (chunks.stream().anyMatch(chunk -> chunk.logPs().length > 0)) {
                int index = plan.bands().get(band).series();
                reports.add(Jobs.pack(new Reported(index, rank(band, chunks).summary(design.alpha()))));
            }
        });
        return reports.iterator();
    }

    private Iterator<Tuple2<Integer, byte[]>> adjust(Iterator<byte[]> packed) {
        List<Tuple2<Integer, byte[]>> addressed = new ArrayList<>();
        byBand(packed).forEach((band, chunks) -> {
            int index = plan.bands().get(band).series();
            if (series.get(index).reported()) {
                DoubleUnaryOperator adjuster = rank(band, chunks).adjuster(summaries.get(index));
                for (Chunk chunk : chunks) {
                    double[] values = Arrays.stream(chunk.logPs()).map(adjuster).toArray();
                    addressed.add(
                            new Tuple2<>(chunk.source(), Jobs.pack(new Adjusted(index, chunk.variants(), values))));
                }
            }
        });
        return addressed.iterator();
    }

    private RankedBand rank(int index, List<Chunk> chunks) {
        RankPlan.Band band = plan.bands().get(index);
        Procedure procedure = series.get(band.series()).procedure();
        double[] logPs = chunks.stream()
                .flatMapToDouble(chunk -> Arrays.stream(chunk.logPs()))
                .toArray();
        double[] filters = chunks.stream()
                .flatMapToDouble(chunk -> Arrays.stream(chunk.filters()))
                .toArray();
        return new RankedBand(procedure, band.weight(), logPs, band.ranksBelow(), filters, band.filtersBelow());
    }

    private static Map<Integer, List<Chunk>> byBand(Iterator<byte[]> packed) {
        Map<Integer, List<Chunk>> chunks = new TreeMap<>();
        packed.forEachRemaining(bytes -> {
            Chunk chunk = Jobs.unpack(bytes, Chunk.class);
            chunks.computeIfAbsent(chunk.band(), band -> new ArrayList<>()).add(chunk);
        });
        return chunks;
    }

    private static ChunkBuilder builderAt(@Nullable ChunkBuilder[] builders, int band) {
        ChunkBuilder builder = builders[band];
        if (builder == null) {
            builder = new ChunkBuilder();
            builders[band] = builder;
        }
        return builder;
    }

    private static final class ChunkBuilder {
        final IntStream.Builder variants = IntStream.builder();
        final DoubleStream.Builder logPs = DoubleStream.builder();
        final DoubleStream.Builder filters = DoubleStream.builder();
    }
}
