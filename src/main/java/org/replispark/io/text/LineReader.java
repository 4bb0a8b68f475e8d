package org.replispark.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.replispark.InputException;
import org.replispark.Limits;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;

/** Walks a stream line by line, in one reused buffer. */
public final class LineReader implements Closeable {
    private static final int FIRST_BUFFER_BYTES = 1 << 17;

    private final InputStream in;
    private final long newline;
    private final String file;
    private byte[] buffer = new byte[FIRST_BUFFER_BYTES + Swar.PADDING];
    private long bufferOffset;
    private int filled;
    private int start;
    private int end;
    private int next;
    private boolean exhausted;

    public LineReader(InputStream in, byte newline, String file) {
        this.in = in;
        this.newline = Swar.repeat(newline);
        this.file = file;
    }

    /** Moves to the next line, which need not end in a newline. */
    public boolean next() throws IOException {
        int found = Swar.indexOf(buffer, next, filled, newline);
        while (found >= filled && !exhausted) {
            int searched = filled - next;
            refill();
            found = Swar.indexOf(buffer, searched, filled, newline);
        }
        if (next == filled) {
            return false;
        }
        start = next;
        end = Math.min(found, filled);
        next = Math.min(end + 1, filled);
        if (end > start && buffer[end - 1] == '\r') {
            end--;
        }
        return true;
    }

    private void refill() throws IOException {
        if (next > 0) {
            System.arraycopy(buffer, next, buffer, 0, filled - next);
            bufferOffset += next;
            filled -= next;
            next = 0;
        }
        if (filled == buffer.length - Swar.PADDING) {
            if (filled >= Limits.LINE_BYTES) {
                throw new InputException(file + ": a line is longer than " + (Limits.LINE_BYTES >> 20)
                        + " MiB, so this is no table. Check that it is the file you meant.");
            }
            buffer = Arrays.copyOf(buffer, 2 * filled + Swar.PADDING);
        }
        int read = in.read(buffer, filled, buffer.length - Swar.PADDING - filled);
        exhausted = read < 0;
        filled += Math.max(0, read);
    }

    /** Points {@code line} at the current line, without its ending and without a byte-order mark. */
    public void expose(ByteSlice line) {
        // Files joined with cat have a mark at the start of each.
        boolean marked = buffer[start] == (byte) 0xef
                && end - start >= 3
                && buffer[start + 1] == (byte) 0xbb
                && buffer[start + 2] == (byte) 0xbf;
        line.set(buffer, marked ? start + 3 : start, end);
    }

    /** Points {@code text} at what has been read beyond the current line. */
    ByteSlice ahead(ByteSlice text) {
        return text.set(buffer, next, filled);
    }

    /** Moves past whole lines, of so many bytes, among those {@link #ahead}. */
    void skip(int bytes) {
        next += bytes;
    }

    /** Where in the stream the current line starts. */
    public long offset() {
        return bufferOffset + start;
    }

    /** Where in the stream the next line starts. */
    public long nextOffset() {
        return bufferOffset + next;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
