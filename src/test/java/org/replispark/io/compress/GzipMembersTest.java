package org.replispark.io.compress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds the inflater to zlib, through the JDK: what zlib packs comes back, and no damage passes. */
class GzipMembersTest {
    private static final int[] STRATEGIES = {Deflater.DEFAULT_STRATEGY, Deflater.FILTERED, Deflater.HUFFMAN_ONLY};

    @Property(tries = 150, seed = "1951")
    void unpacksWhatZlibPacked(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int members) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int member = 0; member < members; member++) {
            byte[] content = content(random, random.nextInt(1 << random.nextInt(20)));
            plain.write(content);
            packed.write(pack(content, random));
        }
        assertArrayEquals(plain.toByteArray(), unpack(packed.toByteArray()));
    }

    @Property(tries = 3000, seed = "1952")
    void refusesDamageOrReturnsTheContent(@ForAll long seed, @ForAll @IntRange(max = 9999) int place)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] content = content(random, random.nextInt(3000));
        byte[] packed = pack(content, random);
        packed[place % packed.length] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        byte[] unpacked;
        try {
            unpacked = unpack(packed);
        } catch (ZipException | EOFException refused) {

            // too.
            assertThrows(IOException.class, () -> new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes());
            return;
        }
        assertArrayEquals(content, unpacked);
    }

    @Example
    void refusesEveryTruncation() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        for (int file = 0; file < 5; file++) {
            byte[] packed = pack(content(random, 600), random);
            for (int length = 1; length < packed.length; length++) {
                byte[] cut = Arrays.copyOf(packed, length);
                assertThrows(IOException.class, () -> unpack(cut), "cut at " + length);
            }
        }
    }

    /** Bytes of very unequal frequency, for the longest codes, and repeats of every length and distance. */
    private static byte[] content(SplittableRandom random, int length) {
        byte[] bytes = new byte[length];
        double repeats = random.nextDouble(0.2);
        double spread = 1 << random.nextInt(8);
        for (int at = 0; at < length; ) {
            if (at > 0 && random.nextDouble() < repeats) {
                int distance = 1 + random.nextInt(Math.min(at, 1 << random.nextInt(16)));
                for (int end = Math.min(length, at + 3 + random.nextInt(1 << random.nextInt(10))); at < end; at++) {
                    bytes[at] = bytes[at - distance];
                }
            } else {
                bytes[at++] = (byte) (spread * random.nextExponential());
            }
        }
        return bytes;
    }

    /** One member whose blocks change between levels, level 0 being stored blocks, and between strategies. */
    private static byte[] pack(byte[] content, SplittableRandom random) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(packed, true) {
            void vary() {
                def.setLevel(random.nextInt(10));
                def.setStrategy(STRATEGIES[random.nextInt(STRATEGIES.length)]);
            }
        }) {
            for (int at = 0; at < content.length; ) {
                int length = Math.min(content.length - at, 1 + random.nextInt(content.length));
                gzip.vary();
                gzip.write(content, at, length);
                gzip.flush();
                at += length;
            }
        }
        return packed.toByteArray();
    }

    private static byte[] unpack(byte[] packed) throws IOException {
        try (InputStream in = new GzipMembers(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        }
    }

    /** The lines of a small read are split by the slow way more often. */
    @Example
    void aRareSymbolDoesNotCutAReadShort() throws IOException {
        SplittableRandom random = new SplittableRandom(4);
        byte[] content = new byte[1 << 20];
        for (int at = 0; at < content.length; at++) {
            content[at] = (byte) (4 * random.nextExponential());
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(content);
        }
        int reads = 0;
        try (InputStream in = new GzipMembers(new ByteArrayInputStream(packed.toByteArray()))) {
            for (byte[] buffer = new byte[1 << 17]; in.read(buffer) > 0; ) {
                reads++;
            }
        }
        assertThat(reads).isLessThan(content.length / (1 << 14));
    }
}
