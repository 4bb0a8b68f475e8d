package org.replispark.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** What one analysis keeps on the executors, so that all of it can be let go, after a failure too. */
public final class Cache {
    /** Beyond this many partitions the heap is better spent on the tasks; the system's file cache serves as well. */
    private static final int MOST_PARTITIONS_IN_MEMORY = 40;

    private final List<Runnable> releases = new ArrayList<>();

    /** Caches blocks, each partition of which is of bounded size. */
    <T> JavaRDD<T> hold(JavaRDD<T> blocks) {
        return hold(
                blocks,
                blocks.getNumPartitions() > MOST_PARTITIONS_IN_MEMORY
                        ? StorageLevel.DISK_ONLY()
                        : StorageLevel.MEMORY_AND_DISK());
    }

    <T> JavaRDD<T> hold(JavaRDD<T> blocks, StorageLevel level) {
        releases.add(() -> blocks.unpersist(false));
        return blocks.persist(level);
    }

    public <T> Broadcast<T> hold(Broadcast<T> broadcast) {
        releases.add(() -> broadcast.unpersist(false));
        return broadcast;
    }

    public void release() {
        releases.forEach(Runnable::run);
        releases.clear();
    }
}
