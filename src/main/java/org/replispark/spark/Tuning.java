package org.replispark.spark;

import org.replispark.storage.Storage;

/**
 * How work is divided, from the Spark settings {@code spark.replispark.*}. None of it changes a result.
 *
 * @param splitBytes how much of a splittable file one task reads
 * @param broadcastKeys the largest selection whose ids are broadcast to filter the follow-up studies
 * @param partitionRows about how many rows one task aligns, or how many p-values it ranks
 * @param shortcuts whether ordinary rows and variants bypass the general code, which tests switch off to compare the two
 */
public record Tuning(long splitBytes, long broadcastKeys, long partitionRows, boolean shortcuts) {
    private static final int MOST_PARTITIONS = 20_000;

    /** They travel with the file systems' settings, so they are known before Spark starts. */
    public static Tuning of(Storage storage) {
        return new Tuning(
                storage.wholeSetting("splitBytes", 32L << 20, 1),
                storage.wholeSetting("broadcastKeys", 2_000_000, 0),
                storage.wholeSetting("partitionRows", 400_000, 1),
                storage.wholeSetting("shortcuts", 1, 0) > 0);
    }

    /** How many partitions {@code rows} need at {@code perPartition} each. */
    public static int partitions(long rows, long perPartition) {
        return (int) Math.min(MOST_PARTITIONS, Math.max(1, (rows + perPartition - 1) / perPartition));
    }
}
