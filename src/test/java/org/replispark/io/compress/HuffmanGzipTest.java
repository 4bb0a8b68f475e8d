package org.replispark.io.compress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.SplittableRandom;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The reference is the JDK's zlib. */
class HuffmanGzipTest {
    @Property(seed = "1", tries = 100)
    void zlibReadsWhatWasWritten(@ForAll long seed, @ForAll @IntRange(max = 22) int magnitude) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = new byte[random.nextInt(1 << magnitude)];
        int kind = random.nextInt(3);
        for (int i = 0; i < bytes.length; i++) {
            // Any bytes; so skewed that codes grow too long; or rare wherever the sample does not look.
            bytes[i] = (byte)
                    (kind == 0
                            ? random.nextInt()
                            : kind == 1
                                    ? Integer.numberOfTrailingZeros(random.nextInt())
                                    : i % 7 == 0 ? 0 : random.nextInt());
        }
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed(bytes, random.nextInt(bytes.length + 1))))
                        .readAllBytes())
                .isEqualTo(bytes);
    }

    @Property(seed = "1", tries = 3)
    void aRandomDigitTakesLittleMoreThanItsEntropy(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] digits = new byte[100_000];
        for (int i = 0; i < digits.length; i++) {
            digits[i] = (byte) ('0' + random.nextInt(10));
        }
        // The entropy is 3.32 bits, and the best code for ten symbols and a spare one takes 3.5.
        assertThat(8.0 * packed(digits, 0).length / digits.length).isLessThan(3.6);
    }

    private static byte[] packed(byte[] bytes, int cut) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new HuffmanGzip(packed)) {
            out.write(bytes, 0, cut);
            out.write(bytes, cut, bytes.length - cut);
        }
        return packed.toByteArray();
    }
}
