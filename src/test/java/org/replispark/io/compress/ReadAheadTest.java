package org.replispark.io.compress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
    private static final int CHUNK_BYTES = 1 << 18;

    /** The largest goes round the six buffers twice. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, CHUNK_BYTES - 1, CHUNK_BYTES, CHUNK_BYTES + 1, 13 * CHUNK_BYTES + 5})
    void everyByteArrivesInOrder(int length) throws IOException {
        byte[] content = new byte[length];
        new SplittableRandom(length).nextBytes(content);
        try (InputStream in = ReadAhead.of(new ByteArrayInputStream(content))) {
            assertThat(Arrays.mismatch(in.readAllBytes(), content)).isEqualTo(-1);
            assertThat(in.read()).isEqualTo(-1);
        }
    }
}
