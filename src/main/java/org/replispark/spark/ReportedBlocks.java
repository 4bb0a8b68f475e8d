package org.replispark.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import scala.runtime.AbstractFunction1;

/**
 * {@link Blocks} of values, and what each task reported while it made them, such as its counts. One pass gives both, and
 * an accumulator would not do for the reports, since it counts twice when an executor dies.
 *
 * <p>Cache or exchange them before asking for both, or the pass is made twice.
 */
public final class ReportedBlocks<T, R extends Serializable> {
    private final JavaRDD<Tuple2<Integer, byte[]>> addressed;
    private final Kind<T, R> kind;
    private final boolean exchanged;

    /**
     * What the tasks make.
     *
     * @param destinations among how many partitions {@link #exchange} will deal the values
     * @param reportPartitions and among how many more the reports
     */
    public record Kind<T, R extends Serializable>(
            Codec<T> values, Class<R> reports, int destinations, int reportPartitions) implements Serializable {
        public Kind(Codec<T> values, Class<R> reports, int destinations) {
            this(values, reports, destinations, 1);
        }

        Codec<R> reportCodec() {
            return Codec.serializing(reports);
        }
    }

    /** Sets a task to work on its partition of the input. */
    @FunctionalInterface
    public interface Task<S, T, R extends Serializable> extends Serializable {
        TaskOutput.Work start(Iterator<S> input, TaskOutput<T, R> output) throws IOException;
    }

    private ReportedBlocks(JavaRDD<Tuple2<Integer, byte[]>> addressed, Kind<T, R> kind, boolean exchanged) {
        this.addressed = addressed;
        this.kind = kind;
        this.exchanged = exchanged;
    }

    public static <S, T, R extends Serializable> ReportedBlocks<T, R> of(
            JavaRDD<S> input, Kind<T, R> kind, Task<S, T, R> task) {
        JavaRDD<Tuple2<Integer, byte[]>> addressed = Rdds.mapPartitions(input, partition -> {
            TaskOutput<T, R> output = new TaskOutput<>(kind.values(), kind.reportCodec(), kind.destinations());
            return output.filledBy(task.start(partition, output));
        });
        return new ReportedBlocks<>(addressed, kind, false);
    }

    /** These and others of the same kind, before either is exchanged. */
    public ReportedBlocks<T, R> union(ReportedBlocks<T, R> other) {
        return new ReportedBlocks<>(addressed.union(other.addressed), kind, false);
    }

    /** Sends each value to its destination, and each piece of a report to its partition. */
    public ReportedBlocks<T, R> exchange() {
        return new ReportedBlocks<>(
                Blocks.delivered(addressed, kind.destinations() + kind.reportPartitions()), kind, true);
    }

    /** Caches partitions of bounded size. */
    public ReportedBlocks<T, R> cached(Cache cache) {
        cache.hold(addressed);
        return this;
    }

    /** Caches partitions of any size. */
    public ReportedBlocks<T, R> cached(Cache cache, StorageLevel level) {
        cache.hold(addressed, level);
        return this;
    }

    /** Frees the cached blocks before the rest of the cache is. */
    public void release() {
        addressed.unpersist(false);
    }

    public Blocks<T> blocks() {
        return new Blocks<>(addressedTo(0, kind.destinations()), kind.values());
    }

    private JavaRDD<byte[]> addressedTo(int from, int to) {
        if (!exchanged) {
            return Rdds.flatMap(
                    addressed,
                    block -> (block._1() >= from && block._1() < to ? List.of(block._2()) : List.<byte[]>of())
                            .iterator());
        }
        JavaRDD<byte[]> all = Blocks.unaddressed(addressed);
        return JavaRDD.fromRDD(PartitionPruningRDD.create(all.rdd(), new Between(from, to)), all.classTag());
    }

    private static final class Between extends AbstractFunction1<Object, Object> implements Serializable {
        private static final long serialVersionUID = 1L;
        private final int from;
        private final int to;

        Between(int from, int to) {
            this.from = from;
            this.to = to;
        }

        @Override
        public Object apply(Object partition) {
            return (Integer) partition >= from && (Integer) partition < to;
        }
    }

    /** Runs the tasks, and merges their reports, of which there must be at least one. */
    public R report(Blocks.Merger<R> merger) {
        Codec<R> codec = kind.reportCodec();
        Blocks<R> reports =
                new Blocks<>(addressedTo(kind.destinations(), kind.destinations() + kind.reportPartitions()), codec);
        return exchanged ? reports.mergeEachPartitionFirst(merger) : reports.merge(merger);
    }
}
