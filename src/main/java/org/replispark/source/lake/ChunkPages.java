package org.replispark.source.lake;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.SeekableInputStream;
import org.replispark.io.bytes.Swar;
import org.xerial.snappy.Snappy;

/** Walks the pages of one column, row group after row group, through buffers that it reuses. A page that is not asked for is not read. */
final class ChunkPages {
    /** More than any header of the lake's takes. */
    private static final int HEADER_BYTES = 1 << 9;

    private final SeekableInputStream in;
    private final int readAhead;
    private final CRC32 checksum = new CRC32();
    private byte[] window = new byte[0];
    private byte[] unpacked = new byte[0];
    private long windowStart;
    private int windowLength;
    private boolean isCompressed;
    private long chunkEnd;
    private long bodyStart;
    private PageHeader header = new PageHeader();

    /** Where each read is a request to a store, {@code readAhead} makes them few. */
    ChunkPages(SeekableInputStream in, int readAhead) {
        this.in = in;
        this.readAhead = readAhead;
    }

    void start(ColumnChunkMetaData chunk) throws IOException {
        isCompressed = chunk.getCodec() == CompressionCodecName.SNAPPY;
        if (!isCompressed && chunk.getCodec() != CompressionCodecName.UNCOMPRESSED) {
            throw new IOException("it has " + chunk.getCodec() + " pages, which replispark never writes");
        }
        bodyStart = chunk.getStartingPos();
        chunkEnd = bodyStart + chunk.getTotalSize();
        header = new PageHeader();
    }

    PageHeader next() throws IOException {
        long start = bodyStart + header.getCompressed_page_size();
        int length = (int) Math.min(HEADER_BYTES, chunkEnd - start);
        int at = fetch(start, length);
        ByteArrayInputStream bytes = new ByteArrayInputStream(window, at, length);
        header = Util.readPageHeader(bytes);
        bodyStart = start + length - bytes.available();
        return header;
    }

    /** The current page's content, checked. Eight more bytes may be read after it. It is valid until the next call. */
    ByteBuffer body() throws IOException {
        int length = header.getCompressed_page_size();
        int at = fetch(bodyStart, length);
        checksum.reset();
        checksum.update(window, at, length);
        if (header.isSetCrc() && header.getCrc() != (int) checksum.getValue()) {
            throw new IOException("a page fails its checksum");
        }
        if (!isCompressed) {
            return ByteBuffer.wrap(window, at, length + Swar.PADDING).order(ByteOrder.LITTLE_ENDIAN);
        }
        int size = Snappy.uncompressedLength(window, at, length);
        unpacked = withRoom(unpacked, size);
        Snappy.uncompress(window, at, length, unpacked, 0);
        return ByteBuffer.wrap(unpacked, 0, size + Swar.PADDING).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns where in the window some bytes of the file are. The next page's header comes with them. */
    private int fetch(long from, int length) throws IOException {
        if (length < 0 || from + length > chunkEnd) {
            throw new IOException("a page lies outside its column");
        }
        if (from < windowStart || from + length > windowStart + windowLength) {
            windowLength = (int) Math.min(chunkEnd - from, Math.max(readAhead, (long) length + HEADER_BYTES));
            windowStart = from;
            window = withRoom(window, windowLength);
            in.seek(from);
            in.readFully(window, 0, windowLength);
        }
        return (int) (from - windowStart);
    }

    private static byte[] withRoom(byte[] buffer, int length) {
        return buffer.length >= length + Swar.PADDING ? buffer : new byte[length + length / 8 + Swar.PADDING];
    }
}
