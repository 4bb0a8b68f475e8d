package org.replispark.source.scan;

import java.io.Closeable;
import java.io.IOException;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.qc.Digest;

/** Takes the usable rows of some consecutive splits of the input. It knows each study by its index among those that the scan wants. */
@FunctionalInterface
public interface RowSink extends Closeable {
    void accept(int study, RowBatch rows) throws IOException;

    /**
     * Offers the digest of all the rows of the next split. A sink that takes it, by returning true, gets batches whose ids are not
     * {@linkplain RowBatch#hasIdHashes hashed}.
     */
    default boolean acceptDigest(int study, Digest digest) {
        return false;
    }

    /** Is called after the last row, with the report that is about to be sent. */
    default void finish(ScanReport report) throws IOException {}

    /** Is called at the end, whether or not the splits were finished. */
    @Override
    default void close() throws IOException {}
}
