package org.replispark.io.compress;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.replispark.InputException;
import org.replispark.io.bytes.BulkInputStream;
import org.replispark.io.bytes.ByteSource;

/**
 * Reads BGZF (the SAM specification, section 4.1) from a block in the middle of a file. BGZF is gzip in members of at
 * most 64 KiB that each state their length, so a task can start at any of them.
 */
public final class Bgzf extends BulkInputStream {
    private static final int HEADER_BYTES = 18;
    private static final int TRAILER_BYTES = 8;
    private static final int LARGEST_BLOCK = 1 << 16;
    private static final int END_MARKER_BYTES = 28;

    private final InputStream packed;
    private final String file;
    private final long end;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private final ByteBuffer block = ByteBuffer.allocate(LARGEST_BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer text = ByteBuffer.allocate(LARGEST_BLOCK + 1).limit(0);
    private long blockOffset;
    private long textOffset;
    private long textEnd = Long.MAX_VALUE;

    /** Reads on from the block at {@code start}; the blocks before {@code end} are this reader's own. */
    public Bgzf(InputStream packed, String file, long start, long end) {
        this.file = file;
        this.packed = new BufferedInputStream(packed, LARGEST_BLOCK);
        this.blockOffset = start;
        this.end = end;
    }

    static boolean isBlockHeader(byte[] bytes, int at) {
        return at + HEADER_BYTES <= bytes.length
                && bytes[at] == 0x1f
                && bytes[at + 1] == (byte) 0x8b
                && bytes[at + 2] == 8
                && bytes[at + 3] == 4
                && unsignedShort(bytes, at + 10) == 6
                && bytes[at + 12] == 'B'
                && bytes[at + 13] == 'C'
                && unsignedShort(bytes, at + 14) == 2;
    }

    /** Whether the file ends with the empty block that shows it was not cut between two blocks. */
    public static boolean hasEndMarker(ByteSource source) throws IOException {
        byte[] tail = source.read(Math.max(0, source.length() - END_MARKER_BYTES), END_MARKER_BYTES);
        return isBlockHeader(tail, 0) && blockLength(tail, 0) == END_MARKER_BYTES;
    }

    /**
     * The offset of the first block at or after {@code from}, or the file's length if there is none near. Whatever stands
     * there instead is met, and reported, by the reader of the block before it.
     */
    public static long nextBlock(ByteSource source, long from) throws IOException {
        byte[] window = source.read(from, 2 * LARGEST_BLOCK + HEADER_BYTES);
        for (int at = 0; at < Math.min(window.length, LARGEST_BLOCK); at++) {
            // Compressed data can look like a header by chance, but not like two in a chain, or like a whole block.
            if (isBlockHeader(window, at)
                    && (isBlockHeader(window, at + blockLength(window, at)) || isSoundBlock(window, at))) {
                return from + at;
            }
        }
        return source.length();
    }

    private static boolean isSoundBlock(byte[] bytes, int at) {
        try (Bgzf one = new Bgzf(new ByteArrayInputStream(bytes, at, bytes.length), "", 0, Long.MAX_VALUE)) {
            return one.readBlock();
        } catch (IOException e) {
            return false;
        }
    }

    /** The offset just past the block that holds the first {@code textBytes} bytes of text. */
    public static long offsetAfter(InputStream packed, String file, long textBytes) throws IOException {
        try (Bgzf blocks = new Bgzf(packed, file, 0, Long.MAX_VALUE)) {
            boolean more = true;
            while (more && blocks.textOffset < textBytes) {
                more = blocks.readBlock();
            }
            return blocks.blockOffset;
        }
    }

    /** Where the text of this reader's own blocks ends; unknown, and so as large as can be, until it gets there. */
    public long textEnd() {
        return textEnd;
    }

    @Override
    protected int fill(byte[] into, int from, int length) throws IOException {
        while (!text.hasRemaining()) {
            if (!readBlock()) {
                return -1;
            }
        }
        int count = Math.min(length, text.remaining());
        text.get(into, from, count);
        return count;
    }

    private boolean readBlock() throws IOException {
        if (blockOffset >= end) {
            textEnd = Math.min(textEnd, textOffset);
        }
        byte[] bytes = block.array();
        int read = packed.readNBytes(bytes, 0, HEADER_BYTES);
        if (read == 0) {
            return false;
        }
        if (read == HEADER_BYTES
                && bytes[0] == 0x1f
                && bytes[1] == (byte) 0x8b
                && bytes[2] == 8
                && (bytes[3] & 4) == 0) {
            throw new InputException(
                    file
                            + ": the file has plain gzip between BGZF blocks, so tasks cannot share it. Recompress it, as in 'gzip -dc FILE | bgzip > NEW.gz'.");
        }
        int length = blockLength(bytes, 0);
        if (read < HEADER_BYTES || !isBlockHeader(bytes, 0) || length < HEADER_BYTES + TRAILER_BYTES) {
            throw new ZipException("no BGZF block at byte " + blockOffset);
        }
        if (packed.readNBytes(bytes, HEADER_BYTES, length - HEADER_BYTES) < length - HEADER_BYTES) {
            throw new EOFException();
        }
        inflate(length);
        blockOffset += length;
        textOffset += text.limit();
        return true;
    }

    private void inflate(int length) throws ZipException {
        inflater.reset();
        inflater.setInput(block.array(), HEADER_BYTES, length - HEADER_BYTES - TRAILER_BYTES);
        try {
            text.clear().limit(inflater.inflate(text.array()));
        } catch (DataFormatException e) {
            throw new ZipException("the block at byte " + blockOffset + " is damaged: " + e.getMessage());
        }
        checksum.reset();
        checksum.update(text.array(), 0, text.limit());
        if (!inflater.finished() || block.getInt(length - TRAILER_BYTES) != (int) checksum.getValue()) {
            throw new ZipException("the block at byte " + blockOffset + " fails its checksum");
        }
    }

    private static int blockLength(byte[] bytes, int header) {
        return unsignedShort(bytes, header + 16) + 1;
    }

    private static int unsignedShort(byte[] bytes, int at) {
        return (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8;
    }

    @Override
    public void close() throws IOException {
        inflater.end();
        packed.close();
    }
}
