package org.replispark.io.bytes;

import java.io.IOException;
import java.io.InputStream;

/** A stream that only needs to say how it fills an array. */
public abstract class BulkInputStream extends InputStream {

    /** Reads at least one byte and at most {@code length}, or returns −1 at the end. */
    protected abstract int fill(byte[] into, int from, int length) throws IOException;

    @Override
    public final int read(byte[] into, int from, int length) throws IOException {
        return length == 0 ? 0 : fill(into, from, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return fill(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
}
