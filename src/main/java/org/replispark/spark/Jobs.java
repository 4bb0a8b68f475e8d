package org.replispark.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.InputException;
import scala.Tuple2;

/**
 * The few ways in which replispark runs Spark jobs. Whatever leaves a task is a byte array, so that the user's choice of
 * serializer cannot matter: Kryo, which many clusters set, cannot handle records.
 */
public final class Jobs {
    /** The Spark property that names a job, in its UI and in replispark's progress. */
    public static final String DESCRIPTION = "spark.job.description";

    private static final int MOST_MERGED_ON_DRIVER = 64;

    private Jobs() {}

    /** Runs jobs under a name, and turns an input error on an executor back into that error. */
    public static <T> T named(JavaSparkContext spark, String description, Supplier<T> jobs) {
        String before = spark.getLocalProperty(DESCRIPTION);
        spark.setLocalProperty(DESCRIPTION, description);
        try {
            return jobs.get();
        } catch (Exception e) {
            // Scala throws the checked SparkException without declaring it, hence the wide catch.
            InputException input = InputException.behind(e).orElse(null);
            if (input != null) {
                throw input;
            }
            throw e;
        } finally {
            spark.setLocalProperty(DESCRIPTION, before);
        }
    }

    /** Combines two partial results; it may change and return the first. */
    @FunctionalInterface
    public interface Merger<T> extends BinaryOperator<T>, Serializable {}

    /** Merges packed values, of which there must be at least one; on the executors first if there are many. */
    public static <T extends Serializable> T merge(JavaRDD<byte[]> packed, Class<T> type, Merger<T> merger) {
        if (packed.getNumPartitions() <= MOST_MERGED_ON_DRIVER) {
            return collect(packed, type).stream().reduce(merger).orElseThrow();
        }
        return unpack(
                packed.treeReduce((first, second) -> pack(merger.apply(unpack(first, type), unpack(second, type)))),
                type);
    }

    /** Merges packed arrays of equal length, element by element. */
    public static <T extends Serializable> List<T> mergeEach(
            JavaRDD<byte[]> packed, Class<T[]> type, Merger<T> merger) {
        return List.of(merge(packed, type, (first, second) -> {
            Arrays.setAll(first, i -> merger.apply(first[i], second[i]));
            return first;
        }));
    }

    /** One task for each number from 0 to {@code count} − 1. */
    public static JavaRDD<Integer> numbered(JavaSparkContext spark, int count) {
        return spark.parallelize(IntStream.range(0, count).boxed().toList(), count);
    }

    /** Fetches packed values, in the order of their partitions. */
    public static <T extends Serializable> List<T> collect(JavaRDD<byte[]> packed, Class<T> type) {
        return packed.collect().stream().map(bytes -> unpack(bytes, type)).toList();
    }

    /** Sends each block to the partition whose number is its key. */
    public static JavaRDD<byte[]> exchange(JavaRDD<Tuple2<Integer, byte[]>> addressed, int partitions) {
        return JavaPairRDD.fromJavaRDD(addressed)
                .partitionBy(new HashPartitioner(partitions))
                .map(Tuple2::_2);
    }

    /** One task for each of the given values. */
    public static <T extends Serializable> JavaRDD<T> tasks(JavaSparkContext spark, List<T> values, Class<T> type) {
        List<byte[]> packed = values.stream().map(Jobs::pack).toList();
        return spark.parallelize(packed, Math.max(1, packed.size())).map(bytes -> unpack(bytes, type));
    }

    public static byte[] pack(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads back what {@link #pack} made in this same application. */
    public static <T> T unpack(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether a block came from {@link #pack}, whose streams start with a byte that no other block does. */
    public static boolean isPacked(byte[] block) {
        return block.length > 0 && block[0] == (byte) (ObjectOutputStream.STREAM_MAGIC >> 8);
    }
}
