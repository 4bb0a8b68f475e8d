package org.replispark.io.compress;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.BulkInputStream;

/**
 * Reads a stream on a thread of its own. A gzip file cannot be split between tasks, but this way it is inflated on one
 * core while it is parsed on another.
 */
public final class ReadAhead extends BulkInputStream {
    private static final int CHUNKS = 6;
    private static final int CHUNK_BYTES = 1 << 18;

    // One more place than there are chunks, for the end mark.
    private final BlockingQueue<ByteBuffer> filled = new ArrayBlockingQueue<>(CHUNKS + 1);
    private final BlockingQueue<ByteBuffer> free = new ArrayBlockingQueue<>(CHUNKS);
    private final Thread reader;
    private volatile @Nullable Throwable failure;
    private ByteBuffer current = ByteBuffer.allocate(CHUNK_BYTES).limit(0);

    private ReadAhead(InputStream in) {
        for (int i = 1; i < CHUNKS; i++) {
            free.add(ByteBuffer.allocate(CHUNK_BYTES));
        }
        reader = new Thread(() -> pump(in), "replispark-read-ahead");
        reader.setDaemon(true);
    }

    /** Takes over {@code in}, and closes it. */
    public static InputStream of(InputStream in) {
        ReadAhead stream = new ReadAhead(in);
        stream.reader.start();
        return stream;
    }

    private void pump(InputStream in) {
        try (in) {
            for (int read = CHUNK_BYTES; read == CHUNK_BYTES; ) {
                ByteBuffer chunk = free.take();
                read = in.readNBytes(chunk.array(), chunk.arrayOffset(), CHUNK_BYTES);
                filled.add(chunk.clear().limit(read));
            }
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            failure = e;
        }
        filled.add(ByteBuffer.allocate(0));
    }

    @Override
    protected int fill(byte[] into, int from, int length) throws IOException {
        while (!current.hasRemaining()) {
            if (current.capacity() == 0) {
                rethrowFailure();
                return -1;
            }
            free.add(current);
            try {
                current = filled.take();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted while reading");
            }
        }
        int count = Math.min(length, current.remaining());
        current.get(into, from, count);
        return count;
    }

    private void rethrowFailure() throws IOException {
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw new IOException(thrown.getMessage(), thrown);
        }
    }

    @Override
    public void close() {
        reader.interrupt();
    }
}
