package org.replispark.sumstats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * All the members of a gzip file (RFC 1952), each checked against its trailer. The JDK's GZIPInputStream takes a damaged
 * later member for the end of the file, and Commons Compress, which does not, inflates a fifth more slowly.
 */
final class GzipMembers extends BulkInputStream {
    private static final int MAGIC_AND_METHOD = 0x088b1f;
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int TIME_AND_SYSTEM_BYTES = 6;

    private final InputStream packed;
    private final byte[] buffer = new byte[1 << 17];
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private int position;
    private int limit;
    private boolean inMember;

    GzipMembers(InputStream packed) {
        this.packed = packed;
    }

    @Override
    int fill(byte[] into, int from, int length) throws IOException {
        while (inMember || startMember()) {
            int count = inflate(into, from, length);
            checksum.update(into, from, count);
            if (inflater.finished()) {
                finishMember();
            }
            if (count > 0) {
                return count;
            }
        }
        return -1;
    }

    private int inflate(byte[] into, int from, int length) throws IOException {
        requireInput();
        inflater.setInput(buffer, position, limit - position);
        try {
            int count = inflater.inflate(into, from, length);
            position = limit - inflater.getRemaining();
            return count;
        } catch (DataFormatException e) {
            throw new ZipException("its gzip data are invalid: " + e.getMessage());
        }
    }

    /** Reads a member's header, or returns false at the end of the file, which tapes and some tools pad with zeros. */
    private boolean startMember() throws IOException {
        while (hasInput() && buffer[position] == 0) {
            position++;
        }
        if (!hasInput()) {
            return false;
        }
        if (readLittleEndian(3) != MAGIC_AND_METHOD) {
            throw new ZipException("other bytes follow its gzip data");
        }
        int flags = readLittleEndian(1);
        skipBytes(TIME_AND_SYSTEM_BYTES);
        skipBytes((flags & HAS_EXTRA) != 0 ? readLittleEndian(2) : 0);
        for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
            texts -= readLittleEndian(1) == 0 ? 1 : 0;
        }
        skipBytes((flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
        inflater.reset();
        checksum.reset();
        inMember = true;
        return true;
    }

    private void finishMember() throws IOException {
        if (readLittleEndian(4) != (int) checksum.getValue()
                || readLittleEndian(4) != (int) inflater.getBytesWritten()) {
            throw new ZipException("it fails gzip's checksum");
        }
        inMember = false;
    }

    private int readLittleEndian(int bytes) throws IOException {
        int value = 0;
        for (int i = 0; i < bytes; i++) {
            requireInput();
            value |= (buffer[position++] & 0xff) << (Byte.SIZE * i);
        }
        return value;
    }

    private void skipBytes(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            requireInput();
            position++;
        }
    }

    private void requireInput() throws IOException {
        if (!hasInput()) {
            throw new EOFException();
        }
    }

    private boolean hasInput() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, packed.read(buffer));
        }
        return position < limit;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        packed.close();
    }
}
