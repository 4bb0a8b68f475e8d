package org.replispark.cli.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.SplittableRandom;
import org.apache.spark.SparkConf;
import org.apache.spark.io.CompressionCodec;
import org.junit.jupiter.api.Test;

class BufferingCodecTest {
    @Test
    void sparkFindsItAndSmallReadsReachTheFileSeldom() throws IOException {
        CompressionCodec codec = CompressionCodec.createCodec(new SparkConf(false), BufferingCodec.class.getName());
        byte[] content = new byte[200_000];
        new SplittableRandom(1).nextBytes(content);
        ByteArrayOutputStream stored = new ByteArrayOutputStream();
        try (OutputStream out = codec.compressedOutputStream(stored)) {
            out.write(content);
        }
        int[] reads = {0};
        InputStream in = codec.compressedInputStream(new ByteArrayInputStream(stored.toByteArray()) {
            @Override
            public synchronized int read(byte[] into, int from, int length) {
                reads[0]++;
                return super.read(into, from, length);
            }
        });
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        for (byte[] piece = in.readNBytes(1024); piece.length > 0; piece = in.readNBytes(1024)) {
            read.write(piece);
        }

        assertThat(read.toByteArray()).isEqualTo(content);
        assertThat(reads[0]).isLessThan(10);
    }
}
