package org.replispark.cli.runtime;

import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.spark.SparkConf;
import org.apache.spark.io.CompressionCodec;

/**
 * A codec for Spark's temporary files that compresses nothing. Shuffled rows are mostly random bits, and on one machine they cross no
 * network. With compression simply switched off, Spark would read those files a kilobyte at a time, since it leaves buffering to the codec.
 */
public final class BufferingCodec implements CompressionCodec {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Spark calls this by reflection. */
    public BufferingCodec(SparkConf unused) {}

    @Override
    public OutputStream compressedOutputStream(OutputStream out) {
        return out;
    }

    @Override
    public InputStream compressedInputStream(InputStream in) {
        return new BufferedInputStream(in, BUFFER_BYTES) {
            /** Spark's own buffer asks this after every read, and the file system need not be asked each time. */
            @Override
            public synchronized int available() {
                return count - pos;
            }
        };
    }
}
