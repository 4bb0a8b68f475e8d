package org.replispark.spark;

import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.storage.Storage;

/**
 * How work is divided, from the Spark settings {@code spark.replispark.*}. None of it changes a result.
 *
 * @param splitBytes how much of a splittable file one task reads
 * @param broadcastKeys the largest selection that is broadcast to filter the follow-up studies
 * @param partitionRows about how many rows one task aligns, or how many p-values it ranks
 */
public record Tuning(long splitBytes, long broadcastKeys, long partitionRows) {
    private static final int MOST_PARTITIONS = 20_000;

    /** The start of each setting's name. */
    public static final String PREFIX = "spark.replispark.";

    /** They travel with the file systems' settings, so they are known before Spark starts. */
    public static Tuning of(Storage storage) {
        return new Tuning(
                read(storage, "splitBytes", 32L << 20, 1),
                read(storage, "broadcastKeys", 2_000_000, 0),
                read(storage, "partitionRows", 400_000, 1));
    }

    /** How many partitions {@code rows} need at {@code perPartition} each. */
    public static int partitions(long rows, long perPartition) {
        return (int) Math.min(MOST_PARTITIONS, Math.max(1, (rows + perPartition - 1) / perPartition));
    }

    private static long read(Storage storage, String name, long usual, long least) {
        String key = PREFIX + name;
        String text = storage.setting(key).orElse(Long.toString(usual));
        if (!text.matches("\\d{1,15}") || Long.parseLong(text) < least) {
            throw new InputException(
                    key + " is " + Words.quote(text) + ", but must be a whole number from " + least + ".");
        }
        return Long.parseLong(text);
    }
}
