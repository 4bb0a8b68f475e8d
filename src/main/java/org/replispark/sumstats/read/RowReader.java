package org.replispark.sumstats.read;

import java.io.Closeable;
import java.io.IOException;

/** Feeds a part of the input to its sinks, a batch at a time, so that the caller can pass on what has been kept. */
public interface RowReader extends Closeable {
    int BATCH = 4096;

    /** Reads about {@link #BATCH} rows at most, and returns false once there are no more. */
    boolean readBatch() throws IOException;

    default void readAll() throws IOException {
        boolean more = true;
        while (more) {
            more = readBatch();
        }
    }

    /** How many lines have been read. */
    long lines();
}
