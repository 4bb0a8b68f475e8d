package org.replispark.source.lake;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;

/**
 * One column of one row group of the lake, read straight from its pages. The lake's writer makes only version 1 pages of
 * optional values, plain or through a dictionary of text; knowing that is several times as fast as Parquet's general reader.
 */
public final class LakeColumn {
    /** Stands for a column that is not read: all of its values are missing. */
    static final LakeColumn UNREAD = new LakeColumn();

    private final @Nullable PageReader pages;
    private byte[] dictionary = {};
    private int[] dictionaryStarts = {};
    private int[] dictionaryEnds = {};

    private int leftInPage;
    /** Null if the page has no missing values. */
    private @Nullable RunLengthBitPackingHybridDecoder presence;
    /** Null if the page's values are plain. */
    private @Nullable RunLengthBitPackingHybridDecoder entries;

    private ByteBuffer values = ByteBuffer.allocate(0);

    private LakeColumn() {
        pages = null;
    }

    public LakeColumn(PageReader pages) throws IOException {
        this.pages = pages;
        DictionaryPage page = pages.readDictionaryPage();
        if (page != null) {
            ByteBuffer texts = bufferOf(page.getBytes());
            dictionary = texts.array();
            dictionaryStarts = new int[page.getDictionarySize()];
            dictionaryEnds = new int[dictionaryStarts.length];
            for (int entry = 0; entry < dictionaryStarts.length; entry++) {
                int length = texts.getInt();
                dictionaryStarts[entry] = texts.arrayOffset() + texts.position();
                dictionaryEnds[entry] = dictionaryStarts[entry] + length;
                texts.position(texts.position() + length);
            }
        }
    }

    /** The next value, or 0. */
    long nextInteger() throws IOException {
        return advance() ? values.getLong() : 0;
    }

    /** The next value, or NaN. */
    public double nextReal() throws IOException {
        return advance() ? values.getDouble() : Double.NaN;
    }

    /** Points {@code into} at the next value, or empties it. */
    public ByteSlice nextText(ByteSlice into) throws IOException {
        if (!advance()) {
            into.clear();
            return into;
        }
        if (entries != null) {
            int entry = entries.readInt();
            return into.set(dictionary, dictionaryStarts[entry], dictionaryEnds[entry]);
        }
        int length = values.getInt();
        int from = values.arrayOffset() + values.position();
        values.position(values.position() + length);
        return into.set(values.array(), from, from + length);
    }

    /** Moves to the next row, and says whether it has a value. */
    private boolean advance() throws IOException {
        if (pages == null) {
            return false;
        }
        while (leftInPage == 0) {
            start((DataPageV1) pages.readPage());
        }
        leftInPage--;
        return presence == null || presence.readInt() == 1;
    }

    private void start(DataPageV1 page) throws IOException {
        leftInPage = page.getValueCount();
        values = bufferOf(page.getBytes());
        int levelBytes = values.getInt();
        ByteBuffer levels = values.slice(values.position(), levelBytes);
        values.position(values.position() + levelBytes);
        // Usually the levels are one run: its header is twice its length, and then comes its value.
        ByteBufferInputStream firstRun = ByteBufferInputStream.wrap(levels.duplicate());
        boolean complete = BytesUtils.readUnsignedVarInt(firstRun) == 2 * leftInPage && firstRun.read() == 1;
        presence = complete ? null : new RunLengthBitPackingHybridDecoder(1, ByteBufferInputStream.wrap(levels));
        if (page.getValueEncoding().usesDictionary()) {
            int bitWidth = values.hasRemaining() ? values.get() : 0;
            entries = new RunLengthBitPackingHybridDecoder(bitWidth, ByteBufferInputStream.wrap(values.slice()));
        } else if (page.getValueEncoding() == Encoding.PLAIN) {
            entries = null;
        } else {
            throw new IOException("it has " + page.getValueEncoding() + " pages, which replispark never writes");
        }
    }

    private static ByteBuffer bufferOf(BytesInput bytes) throws IOException {
        ByteBufferInputStream in = bytes.toInputStream();
        return in.slice(in.available()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
