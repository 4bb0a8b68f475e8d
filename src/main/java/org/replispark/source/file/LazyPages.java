package org.replispark.source.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** A row group whose pages are fetched one at a time. Parquet's own reader fetches all of them first. */
record LazyPages(BlockMetaData group, SeekableInputStream in, CompressionCodecFactory codecs) implements PageReadStore {

    @Override
    public long getRowCount() {
        return group.getRowCount();
    }

    @Override
    public PageReader getPageReader(ColumnDescriptor column) {
        return new Chunk(
                group.getColumns().stream()
                        .filter(chunk -> Arrays.equals(chunk.getPath().toArray(), column.getPath()))
                        .findFirst()
                        .orElseThrow(),
                this);
    }

    private static final class Chunk implements PageReader {
        private final ColumnChunkMetaData chunk;
        private final LazyPages pages;
        private long offset;

        Chunk(ColumnChunkMetaData chunk, LazyPages pages) {
            this.chunk = chunk;
            this.pages = pages;
            offset = chunk.getStartingPos();
        }

        @Override
        public long getTotalValueCount() {
            return chunk.getValueCount();
        }

        @Override
        public @Nullable DictionaryPage readDictionaryPage() {
            try {
                PageHeader header = header();
                if (!header.isSetDictionary_page_header()) {
                    offset = chunk.getStartingPos();
                    return null;
                }
                return new DictionaryPage(
                        unpack(take(header.getCompressed_page_size()), header.getUncompressed_page_size()),
                        header.getDictionary_page_header().getNum_values(),
                        encoding(header.getDictionary_page_header().getEncoding()));
            } catch (IOException e) {
                throw new ParquetDecodingException(e.getMessage(), e);
            }
        }

        @Override
        public DataPage readPage() {
            try {
                PageHeader header = header();
                return header.isSetData_page_header_v2() ? secondVersion(header) : firstVersion(header);
            } catch (IOException e) {
                throw new ParquetDecodingException(e.getMessage(), e);
            }
        }

        private DataPage firstVersion(PageHeader header) throws IOException {
            DataPageHeader data = header.getData_page_header();
            int size = header.getUncompressed_page_size();
            return new DataPageV1(
                    unpack(take(header.getCompressed_page_size()), size),
                    data.getNum_values(),
                    size,
                    null,
                    encoding(data.getRepetition_level_encoding()),
                    encoding(data.getDefinition_level_encoding()),
                    encoding(data.getEncoding()));
        }

        /** Its levels stand before its values, and are never compressed. */
        private DataPage secondVersion(PageHeader header) throws IOException {
            DataPageHeaderV2 data = header.getData_page_header_v2();
            int levels = data.getRepetition_levels_byte_length() + data.getDefinition_levels_byte_length();
            BytesInput repetitions = take(data.getRepetition_levels_byte_length());
            BytesInput definitions = take(data.getDefinition_levels_byte_length());
            BytesInput values = take(header.getCompressed_page_size() - levels);
            return DataPageV2.uncompressed(
                    data.getNum_rows(),
                    data.getNum_nulls(),
                    data.getNum_values(),
                    repetitions,
                    definitions,
                    encoding(data.getEncoding()),
                    data.isIs_compressed() && values.size() > 0
                            ? unpack(values, header.getUncompressed_page_size() - levels)
                            : values,
                    null);
        }

        private PageHeader header() throws IOException {
            pages.in().seek(offset);
            PageHeader header = Util.readPageHeader(pages.in());
            offset = pages.in().getPos();
            return header;
        }

        private BytesInput take(int length) throws IOException {
            pages.in().seek(offset);
            offset += length;
            return BytesInput.from(pages.in().readNBytes(length));
        }

        /** Copied, since the columns share one decompressor. */
        private BytesInput unpack(BytesInput packed, int length) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            pages.codecs()
                    .getDecompressor(chunk.getCodec())
                    .decompress(packed, length)
                    .writeAllTo(bytes);
            return BytesInput.from(bytes);
        }

        private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
            return Encoding.valueOf(stored.name());
        }
    }
}
