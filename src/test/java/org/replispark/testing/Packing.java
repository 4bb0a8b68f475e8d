package org.replispark.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Compresses test data, with other code than reads it. */
public final class Packing {
    private Packing() {}

    private interface Wrapper {
        OutputStream wrap(OutputStream out) throws IOException;
    }

    public static byte[] gzip(byte[] content) {
        return through(GZIPOutputStream::new, content);
    }

    public static byte[] bzip2(byte[] content) {
        return through(BZip2CompressorOutputStream::new, content);
    }

    public static byte[] xz(byte[] content) {
        return through(XZCompressorOutputStream::new, content);
    }

    /** A zstd frame that asks for a window of 2 GiB, as {@code zstd --long=31} writes for a stream. */
    public static byte[] zstdWithLongWindow(byte[] content) {
        ByteBuffer frame = ByteBuffer.allocate(content.length + 9).order(ByteOrder.LITTLE_ENDIAN);
        int lastRawBlock = content.length << 3 | 1;
        frame.putInt(0xfd2fb528)
                .put((byte) 0)
                .put((byte) ((31 - 10) << 3))
                .putShort((short) lastRawBlock)
                .put((byte) (lastRawBlock >> 16));
        return frame.put(content).array();
    }

    /** A tar of files, given as names and contents in turn. */
    public static byte[] tar(Object... files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (int i = 0; i < files.length; i += 2) {
                TarArchiveEntry entry = new TarArchiveEntry((String) files[i]);
                entry.setSize(bytesOf(files[i + 1]).length);
                tar.putArchiveEntry(entry);
                tar.write(bytesOf(files[i + 1]));
                tar.closeArchiveEntry();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * A zip of one file that is already packed by a method, as a writer that cannot seek makes it: the sizes follow the data,
     * and stand only in the index.
     */
    public static byte[] streamedZip(byte[] content, int method, byte[] packed) {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        byte[] name = "a.txt".getBytes(UTF_8);
        ByteBuffer zip = ByteBuffer.allocate(packed.length + 200).order(ByteOrder.LITTLE_ENDIAN);
        zip.putInt(0x04034b50)
                .putShort((short) 46)
                .putShort((short) 8)
                .putShort((short) method)
                .putInt(0)
                .putInt(0)
                .putLong(0);
        zip.putInt(name.length).put(name).put(packed);
        zip.putInt(0x08074b50)
                .putInt((int) checksum.getValue())
                .putInt(packed.length)
                .putInt(content.length);
        int index = zip.position();
        zip.putInt(0x02014b50)
                .putShort((short) 46)
                .putShort((short) 46)
                .putShort((short) 8)
                .putShort((short) method)
                .putInt(0);
        zip.putInt((int) checksum.getValue())
                .putInt(packed.length)
                .putInt(content.length)
                .putInt(name.length)
                .putShort((short) 0)
                .putLong(0)
                .putInt(0)
                .put(name);
        int indexBytes = zip.position() - index;
        zip.putInt(0x06054b50)
                .putInt(0)
                .putShort((short) 1)
                .putShort((short) 1)
                .putInt(indexBytes)
                .putInt(index)
                .putShort((short) 0);
        return Arrays.copyOf(zip.array(), zip.position());
    }

    /** A workbook of worksheets, given as names and TSV in turn. What a spreadsheet would take for a number is stored as one. */
    public static byte[] xlsx(String... sheets) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            for (int i = 0; i < sheets.length; i += 2) {
                Worksheet sheet = workbook.newWorksheet(sheets[i]);
                List<String> lines = sheets[i + 1].lines().toList();
                for (int row = 0; row < lines.size(); row++) {
                    String[] cells = lines.get(row).split("\t", -1);
                    for (int column = 0; column < cells.length; column++) {
                        if (cells[column].matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE]-?\\d+)?")) {
                            sheet.value(row, column, Double.parseDouble(cells[column]));
                        } else if (!cells[column].isEmpty()) {
                            sheet.value(row, column, cells[column]);
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] bytesOf(Object content) {
        return content instanceof String text ? text.getBytes(UTF_8) : (byte[]) content;
    }

    public static byte[] zstd(byte[] content) {
        return Zstd.compress(content);
    }

    /** A zip whose last entry has the content. */
    public static byte[] zip(byte[] content, String... entries) {
        return through(
                out -> {
                    ZipOutputStream zip = new ZipOutputStream(out);
                    for (String entry : entries) {
                        zip.putNextEntry(new ZipEntry(entry));
                    }
                    return zip;
                },
                content);
    }

    /** BGZF as the SAM specification has it: gzip members that state their length, and an empty one at the end. */
    public static byte[] bgzf(byte[] content, int blockBytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int from = 0; from < content.length; from += blockBytes) {
            out.writeBytes(bgzfBlock(Arrays.copyOfRange(content, from, Math.min(content.length, from + blockBytes))));
        }
        out.writeBytes(bgzfBlock(new byte[0]));
        return out.toByteArray();
    }

    private static byte[] bgzfBlock(byte[] content) {
        byte[] member = gzip(content);
        ByteBuffer block = ByteBuffer.allocate(member.length + 8).order(ByteOrder.LITTLE_ENDIAN);
        block.put(HexFormat.of().parseHex("1f8b08040000000000ff060042430200")).putShort((short) (block.capacity() - 1));
        return block.put(member, 10, member.length - 10).array();
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static byte[] through(Wrapper wrapper, byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = wrapper.wrap(bytes)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
