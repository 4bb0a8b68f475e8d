package org.replispark.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * {@link Blocks} of values, and what each task reported while it made them, such as its counts. One pass gives both, and
 * an accumulator would not do for the reports, since it counts twice when an executor dies.
 *
 * <p>Cache or exchange them before asking for both, or the pass is made twice.
 */
public final class ReportedBlocks<T, R extends Serializable> {
    private final JavaPairRDD<Integer, byte[]> addressed;
    private final Kind<T, R> kind;
    private final boolean exchanged;

    /**
     * What the tasks make.
     *
     * @param destinations among how many partitions {@link #exchange} will deal the values
     */
    public record Kind<T, R extends Serializable>(Codec<T> values, Class<R> reports, int destinations)
            implements Serializable {
        Codec<R> reportCodec() {
            return Codec.serializing(reports);
        }
    }

    /** Sets a task to work on its partition of the input. */
    @FunctionalInterface
    public interface Task<S, T, R extends Serializable> extends Serializable {
        Outbox.Work start(Iterator<S> input, Outbox<T, R> outbox) throws IOException;
    }

    private ReportedBlocks(JavaPairRDD<Integer, byte[]> addressed, Kind<T, R> kind, boolean exchanged) {
        this.addressed = addressed;
        this.kind = kind;
        this.exchanged = exchanged;
    }

    public static <S, T, R extends Serializable> ReportedBlocks<T, R> of(
            JavaRDD<S> input, Kind<T, R> kind, Task<S, T, R> task) {
        JavaPairRDD<Integer, byte[]> addressed = input.mapPartitionsToPair(partition -> {
            Outbox<T, R> outbox = new Outbox<>(kind.values(), kind.reportCodec(), kind.destinations());
            return outbox.filledBy(task.start(partition, outbox));
        });
        return new ReportedBlocks<>(addressed, kind, false);
    }

    /** These and others of the same kind, before either is exchanged. */
    public ReportedBlocks<T, R> union(ReportedBlocks<T, R> other) {
        return new ReportedBlocks<>(addressed.union(other.addressed), kind, false);
    }

    /** Sends each value to its destination, and the reports to one more partition. */
    public ReportedBlocks<T, R> exchange() {
        return new ReportedBlocks<>(addressed.partitionBy(new HashPartitioner(kind.destinations() + 1)), kind, true);
    }

    /** Caches partitions of bounded size. */
    public ReportedBlocks<T, R> cached(Cache cache) {
        cache.hold(addressed.rdd().toJavaRDD());
        return this;
    }

    /** Caches partitions of any size. */
    public ReportedBlocks<T, R> cached(Cache cache, StorageLevel level) {
        cache.hold(addressed.rdd().toJavaRDD(), level);
        return this;
    }

    /** Frees the cached blocks before the rest of the cache is. */
    public void release() {
        addressed.unpersist(false);
    }

    public Blocks<T> blocks() {
        return new Blocks<>(
                addressed.filter(block -> block._1() != Outbox.REPORTS).values(), kind.values());
    }

    /** Runs the tasks, and merges their reports, of which there must be at least one. */
    public R report(Blocks.Merger<R> merger) {
        Codec<R> codec = kind.reportCodec();
        Blocks<R> reports = new Blocks<>(
                addressed.filter(block -> block._1() == Outbox.REPORTS).values(), codec);
        if (!exchanged) {
            return reports.merge(merger);
        }
        JavaRDD<byte[]> merged = reports.values().mapPartitions(partition -> {
            R all = partition.next();
            while (partition.hasNext()) {
                all = merger.apply(all, partition.next());
            }
            return List.of(Blocks.pack(all, codec)).iterator();
        });
        return Blocks.mergeAll(merged.collectPartitions(new int[] {kind.destinations()})[0], codec, merger);
    }
}
