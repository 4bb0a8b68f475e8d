package org.replispark.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Distributed values in the one form in which they may be cached, shuffled or collected: packed into blocks of bytes.
 * Tens of millions of small objects would cost several times the memory and the time, and this way the user's choice of
 * serializer cannot matter: Kryo, which many clusters set, cannot handle records.
 *
 * <p>Within a task, {@link #values} are ordinary objects.
 */
public final class Blocks<T> {
    private static final int MOST_MERGED_ON_DRIVER = 64;

    private final JavaRDD<byte[]> blocks;
    private final Codec<T> codec;

    /** Combines two partial results; it may change and return the first. */
    @FunctionalInterface
    public interface Merger<T> extends BinaryOperator<T>, Serializable {
        /** Merges arrays of equal length, element by element. */
        static <T> Merger<T[]> ofEach(Merger<T> merger) {
            return (first, second) -> {
                Arrays.setAll(first, i -> merger.apply(first[i], second[i]));
                return first;
            };
        }
    }

    /** Gives the number of the partition that a value belongs in. */
    @FunctionalInterface
    public interface Router<T> extends ToIntFunction<T>, Serializable {}

    Blocks(JavaRDD<byte[]> blocks, Codec<T> codec) {
        this.blocks = blocks;
        this.codec = codec;
    }

    /** Packs values, which keep their partitions and their order. */
    public static <T> Blocks<T> of(JavaRDD<T> values, Codec<T> codec) {
        return new Blocks<>(unaddressed(address(values, codec, 1, value -> 0)), codec);
    }

    public static <T extends Serializable> Blocks<T> of(JavaRDD<T> values, Class<T> type) {
        return of(values, Codec.serializing(type));
    }

    /** Sends each value to its partition. */
    public static <T> Blocks<T> exchange(JavaRDD<T> values, Codec<T> codec, int partitions, Router<T> router) {
        return new Blocks<>(unaddressed(delivered(address(values, codec, partitions, router), partitions)), codec);
    }

    /** A partition for each of some values. */
    public static <T extends Serializable> Blocks<T> spread(JavaSparkContext spark, List<T> values, Class<T> type) {
        Codec<T> codec = Codec.serializing(type);
        List<byte[]> blocks = values.stream().map(value -> pack(value, codec)).toList();
        return new Blocks<>(spark.parallelize(blocks, Math.max(1, blocks.size())), codec);
    }

    /** One partition of values that the driver has. */
    public static <T> Blocks<T> parallelize(JavaSparkContext spark, List<T> values, Codec<T> codec) {
        BlockWriter block = new BlockWriter();
        values.forEach(value -> codec.write(block, value));
        return new Blocks<>(spark.parallelize(List.of(block.take()), 1), codec);
    }

    /** The values, each decoded as a task asks for it. */
    public JavaRDD<T> values() {
        Codec<T> shipped = codec;
        return Rdds.flatMap(blocks, block -> unpack(block, shipped));
    }

    /** The blocks, for a task that must read its values more than once or in another order. */
    public JavaRDD<BlockReader> readers() {
        return Rdds.map(blocks, BlockReader::new);
    }

    public int partitions() {
        return blocks.getNumPartitions();
    }

    public Blocks<T> cached(Cache cache) {
        return new Blocks<>(cache.hold(blocks), codec);
    }

    /** Fetches the values, in the order of their partitions. */
    public List<T> collect() {
        return unpackAll(Rdds.collect(blocks), codec);
    }

    /** Fetches the values of one partition. */
    public List<T> collect(int partition) {
        return unpackAll(blocks.collectPartitions(new int[] {partition})[0], codec);
    }

    /** Merges the values, of which there must be at least one; on the executors first if there are many partitions. */
    public T merge(Merger<T> merger) {
        if (partitions() <= MOST_MERGED_ON_DRIVER) {
            return collect().stream().reduce(merger).orElseThrow();
        }
        int groups = (int) Math.sqrt(partitions());
        JavaRDD<Tuple2<Integer, byte[]>> grouped =
                Rdds.map(blocks, block -> new Tuple2<>(TaskContext.getPartitionId() % groups, block));
        return new Blocks<>(unaddressed(delivered(grouped, groups)), codec).mergeEachPartitionFirst(merger);
    }

    /** The same for partitions that may each hold many values, or none. */
    T mergeEachPartitionFirst(Merger<T> merger) {
        JavaRDD<T> byPartition = Rdds.mapPartitions(values(), partition -> {
            T all = partition.hasNext() ? partition.next() : null;
            while (partition.hasNext()) {
                all = merger.apply(all, partition.next());
            }
            return Stream.ofNullable(all).iterator();
        });
        return of(byPartition, codec).collect().stream().reduce(merger).orElseThrow();
    }

    static <T> byte[] pack(T value, Codec<T> codec) {
        BlockWriter block = new BlockWriter();
        codec.write(block, value);
        return block.take();
    }

    /** Each block in the partition of its address. */
    static JavaRDD<Tuple2<Integer, byte[]>> delivered(JavaRDD<Tuple2<Integer, byte[]>> addressed, int partitions) {
        return JavaPairRDD.fromJavaRDD(addressed)
                .partitionBy(new HashPartitioner(partitions))
                .rdd()
                .toJavaRDD();
    }

    static JavaRDD<byte[]> unaddressed(JavaRDD<Tuple2<Integer, byte[]>> addressed) {
        return Rdds.map(addressed, block -> block._2());
    }

    private static <T> JavaRDD<Tuple2<Integer, byte[]>> address(
            JavaRDD<T> values, Codec<T> codec, int partitions, Router<T> router) {
        return Rdds.mapPartitions(values, partition -> {
            TaskOutput<T, String> output = new TaskOutput<>(codec, Codec.serializing(String.class), partitions);
            return output.filledBy(
                    TaskOutput.Work.over(partition, value -> output.addTo(router.applyAsInt(value), value)));
        });
    }

    private static <T> List<T> unpackAll(List<byte[]> blocks, Codec<T> codec) {
        List<T> values = new ArrayList<>();
        blocks.forEach(block -> unpack(block, codec).forEachRemaining(values::add));
        return values;
    }

    private static <T> Iterator<T> unpack(byte[] block, Codec<T> codec) {
        BlockReader reader = new BlockReader(block);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return reader.hasMore();
            }

            @Override
            public T next() {
                return codec.read(reader);
            }
        };
    }
}
