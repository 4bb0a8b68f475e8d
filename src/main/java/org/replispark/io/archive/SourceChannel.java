package org.replispark.io.archive;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.CorruptInput;

/** A file as a channel that can only be read. It opens the file again only when the position jumps. */
final class SourceChannel implements SeekableByteChannel {
    private static final int BUFFER_BYTES = 1 << 16;

    private final ByteSource source;
    private InputStream in = InputStream.nullInputStream();
    private long streamPosition = -1;
    private long position;
    private boolean open = true;

    SourceChannel(ByteSource source) {
        this.source = source;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        if (position >= source.length()) {
            return -1;
        }
        if (position != streamPosition) {
            in.close();
            in = new BufferedInputStream(CorruptInput.openStored(source, position), BUFFER_BYTES);
        }
        byte[] bytes = in.readNBytes(Math.min(into.remaining(), BUFFER_BYTES));
        position += bytes.length;
        streamPosition = position;
        boolean ended = bytes.length == 0 && into.hasRemaining();
        into.put(bytes);
        return ended ? -1 : bytes.length;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long offset) throws IOException {
        if (offset < 0) {
            throw new EOFException();
        }
        position = offset;
        return this;
    }

    @Override
    public long size() {
        return source.length();
    }

    @Override
    public int write(ByteBuffer from) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        in.close();
    }
}
