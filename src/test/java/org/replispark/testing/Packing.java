package org.replispark.testing;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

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
