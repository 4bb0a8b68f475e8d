package org.replispark.source.scan;

import java.io.IOException;
import java.io.Serializable;
import org.replispark.storage.Storage;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;

/**
 * What one task reads: a file, or a split of one.
 *
 * @param file what messages call the file
 * @param start orders the parts of a file
 */
public record Part(String file, long start, Opener opener) implements Serializable {

    @FunctionalInterface
    public interface Opener extends Serializable {
        RowReader open(Storage storage, Needs needs, RowSink.Lookup sinks) throws IOException;
    }
}
