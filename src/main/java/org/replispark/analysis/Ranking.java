package org.replispark.analysis;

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
import org.replispark.source.Jobs;
import org.replispark.stats.Procedure;
import org.replispark.stats.RankedSlice;
import scala.Tuple2;

/**
 * Adjusts for multiplicity without gathering the p-values anywhere. Scores are shuffled to the tasks that own their
 * ranks; each slice reports a few numbers to the driver; and with all those in hand the slices send adjusted p-values back
 * to the partitions that the scores came from.
 */
final class Ranking implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Design design;
    private final List<Series> series;
    private final RankPlan plan;
    private final ArrayList<ArrayList<RankedSlice.Summary>> summaries = new ArrayList<>();

    /** One partition's scores for one slice; {@code variants} says whose they are, for a reported series. */
    private record Chunk(int slice, int source, int[] variants, double[] scores, double[] filters)
            implements Serializable {}

    /** Adjusted p-values on their way back, as logarithms. */
    private record Adjusted(int criterion, int[] variants, double[] values) implements Serializable {}

    private record Reported(int series, RankedSlice.Summary summary) implements Serializable {}

    Ranking(Design design, List<Series> series, RankPlan plan) {
        this.design = design;
        this.series = series;
        this.plan = plan;
        series.forEach(each -> summaries.add(new ArrayList<>()));
    }

    /**
     * Ranks the scores, after which {@link #rejections} can be asked.
     *
     * @return the adjusted p-values for {@link #unpack}, partitioned as the variants are
     */
    JavaRDD<byte[]> run(JavaRDD<byte[]> variantBlocks) {
        JavaRDD<byte[]> chunks =
                Jobs.exchange(variantBlocks.mapPartitionsWithIndex(this::scatter, false), plan.partitions());
        for (Reported slice : Jobs.collect(chunks.mapPartitions(this::summarise), Reported.class)) {
            summaries.get(slice.series()).add(slice.summary());
        }
        return Jobs.exchange(chunks.mapPartitions(this::adjust), variantBlocks.getNumPartitions());
    }

    RankedSlice.Rejections rejections(int index) {
        return RankedSlice.rejections(summaries.get(index));
    }

    /** A partition's adjusted ln p, by criterion and variant; 0 for a variant that was not ranked. */
    static double[][] unpack(Iterator<byte[]> returned, int criteria, int variants) {
        double[][] logAdjusted = new double[criteria][variants];
        while (returned.hasNext()) {
            Adjusted adjusted = Jobs.unpack(returned.next(), Adjusted.class);
            for (int i = 0; i < adjusted.variants().length; i++) {
                logAdjusted[adjusted.criterion()][adjusted.variants()[i]] = adjusted.values()[i];
            }
        }
        return logAdjusted;
    }

    private Iterator<Tuple2<Integer, byte[]>> scatter(int source, Iterator<byte[]> blocks) {
        @Nullable ChunkBuilder[] builders = new ChunkBuilder[plan.slices().size()];
        Series.forEachTest(series, Variant.readAll(blocks), design, (index, variant, evidence) -> {
            Series one = series.get(index);
            double score = one.procedure().logScore(evidence);
            if (one.ranks(score)) {
                ChunkBuilder builder = builderAt(builders, plan.sliceOf(index, score));
                builder.scores.add(score);
                if (one.reported()) {
                    builder.variants.add(variant);
                }
            }
            double filter = one.procedure().logFilter(evidence);
            if (one.ranks(filter)) {
                builderAt(builders, plan.sliceOf(index, filter)).filters.add(filter);
            }
        });
        List<Tuple2<Integer, byte[]>> addressed = new ArrayList<>();
        for (int slice = 0; slice < builders.length; slice++) {
            ChunkBuilder built = builders[slice];
            if (built != null) {
                Chunk chunk = new Chunk(
                        slice,
                        source,
                        built.variants.build().toArray(),
                        built.scores.build().toArray(),
                        built.filters.build().toArray());
                addressed.add(new Tuple2<>(plan.slices().get(slice).partition(), Jobs.pack(chunk)));
            }
        }
        return addressed.iterator();
    }

    private Iterator<byte[]> summarise(Iterator<byte[]> packed) {
        List<byte[]> reports = new ArrayList<>();
        bySlice(packed).forEach((slice, chunks) -> {
            if (chunks.stream().anyMatch(chunk -> chunk.scores().length > 0)) {
                int index = plan.slices().get(slice).series();
                reports.add(Jobs.pack(new Reported(index, rank(slice, chunks).summary(design.alpha()))));
            }
        });
        return reports.iterator();
    }

    private Iterator<Tuple2<Integer, byte[]>> adjust(Iterator<byte[]> packed) {
        List<Tuple2<Integer, byte[]>> addressed = new ArrayList<>();
        bySlice(packed).forEach((slice, chunks) -> {
            int index = plan.slices().get(slice).series();
            if (series.get(index).reported()) {
                DoubleUnaryOperator adjuster = rank(slice, chunks).adjuster(summaries.get(index));
                for (Chunk chunk : chunks) {
                    double[] values =
                            Arrays.stream(chunk.scores()).map(adjuster).toArray();
                    addressed.add(
                            new Tuple2<>(chunk.source(), Jobs.pack(new Adjusted(index, chunk.variants(), values))));
                }
            }
        });
        return addressed.iterator();
    }

    private RankedSlice rank(int index, List<Chunk> chunks) {
        RankPlan.Slice slice = plan.slices().get(index);
        Procedure procedure = series.get(slice.series()).procedure();
        double[] scores = chunks.stream()
                .flatMapToDouble(chunk -> Arrays.stream(chunk.scores()))
                .toArray();
        double[] filters = chunks.stream()
                .flatMapToDouble(chunk -> Arrays.stream(chunk.filters()))
                .toArray();
        return new RankedSlice(procedure, slice.weight(), scores, slice.scoresBelow(), filters, slice.filtersBelow());
    }

    private static Map<Integer, List<Chunk>> bySlice(Iterator<byte[]> packed) {
        Map<Integer, List<Chunk>> chunks = new TreeMap<>();
        packed.forEachRemaining(bytes -> {
            Chunk chunk = Jobs.unpack(bytes, Chunk.class);
            chunks.computeIfAbsent(chunk.slice(), slice -> new ArrayList<>()).add(chunk);
        });
        return chunks;
    }

    private static ChunkBuilder builderAt(@Nullable ChunkBuilder[] builders, int slice) {
        ChunkBuilder builder = builders[slice];
        if (builder == null) {
            builder = new ChunkBuilder();
            builders[slice] = builder;
        }
        return builder;
    }

    private static final class ChunkBuilder {
        final IntStream.Builder variants = IntStream.builder();
        final DoubleStream.Builder scores = DoubleStream.builder();
        final DoubleStream.Builder filters = DoubleStream.builder();
    }
}
