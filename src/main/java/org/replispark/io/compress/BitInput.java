package org.replispark.io.compress;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.replispark.io.bytes.Swar;

/** A stream as bits, lowest first. {@link FastInflater} reads the buffer itself, and keeps {@link #position} up to date. */
final class BitInput implements Closeable {
    /** How far past {@link #safeEnd} a reader may look. */
    private static final int MARGIN_BYTES = 32;

    private static final int BUFFER_BYTES = 1 << 16;

    final byte[] buffer = new byte[BUFFER_BYTES + MARGIN_BYTES];
    /** In bits, from the start of the buffer. */
    int position;

    private final InputStream in;
    private int limit;
    private boolean ended;

    BitInput(InputStream in) {
        this.in = in;
    }

    /** Refills the buffer if it is running out, and returns the byte before which a symbol may start. */
    int safeEnd() throws IOException {
        if (position > limit * Byte.SIZE) {
            throw new EOFException();
        }
        int consumed = position / Byte.SIZE;
        if (!ended && limit - consumed <= 2 * MARGIN_BYTES) {
            System.arraycopy(buffer, consumed, buffer, 0, limit - consumed);
            position %= Byte.SIZE;
            limit -= consumed;
            limit += in.readNBytes(buffer, limit, BUFFER_BYTES - limit);
            ended = limit < BUFFER_BYTES;
            Arrays.fill(buffer, limit, limit + MARGIN_BYTES, (byte) 0);
        }
        // At the end, a reader may run on into the zeros; the next call then finds that it has.
        return ended ? limit + Long.BYTES + 1 : limit - MARGIN_BYTES;
    }

    /** At least the next 57 bits, without taking them. */
    long peek() throws IOException {
        safeEnd();
        return Swar.word(buffer, position / Byte.SIZE) >>> (position % Byte.SIZE);
    }

    /** Takes up to 32 bits. */
    int take(int count) throws IOException {
        int value = (int) (peek() & ~(-1L << count));
        position += count;
        safeEnd();
        return value;
    }

    void skipToByte() {
        position += -position & (Byte.SIZE - 1);
    }

    boolean hasMore() throws IOException {
        safeEnd();
        return position < limit * Byte.SIZE;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
