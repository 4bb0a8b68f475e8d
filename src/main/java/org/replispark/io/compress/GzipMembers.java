package org.replispark.io.compress;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.replispark.io.bytes.BulkInputStream;

/** All the members of a gzip file (RFC 1952), each checked against the checksum and length in its trailer. */
final class GzipMembers extends BulkInputStream {
    private static final int MAGIC_AND_METHOD = 0x088b1f;
    private static final int HAS_HEADER_CRC = 2;
    private static final int HAS_EXTRA = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int TIME_AND_SYSTEM_BYTES = 6;

    /** The extra field BC, of two bytes. */
    private static final int BGZF_FIELD = 0x00024342;

    private final BitInput input;
    private final FastInflater deflate;
    private final CRC32 checksum = new CRC32();
    /** Modulo 2^32, as the trailer has it. */
    private int memberBytes;

    private boolean inMember;
    private boolean isBgzfBlock;

    GzipMembers(InputStream packed) {
        input = new BitInput(packed);
        deflate = new FastInflater(input);
    }

    @Override
    protected int fill(byte[] into, int from, int length) throws IOException {
        while (inMember || startMember()) {
            int count = deflate.read(into, from, length);
            if (count > 0) {
                checksum.update(into, from, count);
                memberBytes += count;
                return count;
            }
            finishMember();
        }
        return -1;
    }

    /** Reads a member's header, or returns false at the end of the file, which tapes and some tools pad with zeros. */
    private boolean startMember() throws IOException {
        while (input.hasMore() && (byte) input.peek() == 0) {
            skipBytes(1);
        }
        if (!input.hasMore()) {
            // BGZF ends with an empty block, since a cut between two blocks would not show otherwise.
            if (isBgzfBlock && memberBytes != 0) {
                throw new ZipException("BGZF's end-of-file block is missing");
            }
            return false;
        }
        if (input.take(3 * Byte.SIZE) != MAGIC_AND_METHOD) {
            throw new ZipException("other bytes follow its gzip data");
        }
        int flags = input.take(Byte.SIZE);
        skipBytes(TIME_AND_SYSTEM_BYTES);
        int extraBytes = (flags & HAS_EXTRA) != 0 ? input.take(Short.SIZE) : 0;
        isBgzfBlock = extraBytes > 0 && (int) input.peek() == BGZF_FIELD;
        skipBytes(extraBytes);
        for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
            texts -= input.take(Byte.SIZE) == 0 ? 1 : 0;
        }
        skipBytes((flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
        deflate.reset();
        checksum.reset();
        memberBytes = 0;
        inMember = true;
        return true;
    }

    private void finishMember() throws IOException {
        input.skipToByte();
        if (input.take(Integer.SIZE) != (int) checksum.getValue() || input.take(Integer.SIZE) != memberBytes) {
            throw new ZipException("it fails gzip's checksum");
        }
        inMember = false;
    }

    private void skipBytes(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            input.take(Byte.SIZE);
        }
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
