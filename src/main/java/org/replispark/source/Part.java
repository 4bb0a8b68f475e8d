package org.replispark.source;

import java.io.IOException;
import java.io.Serializable;
import org.replispark.storage.Storage;
import org.replispark.sumstats.RowFilter;
import org.replispark.sumstats.RowReader;
import org.replispark.sumstats.RowSink;

/**
 * What one task reads: a file, or a split of one.
 *
 * @param file what messages call the file
 * @param start orders the parts of a file
 */
record Part(String file, long start, Opener opener) implements Serializable {

    @FunctionalInterface
    interface Opener extends Serializable {
        RowReader open(Storage storage, RowFilter filter, RowSink.Lookup sinks) throws IOException;
    }
}
