package org.replispark.io.compress;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.replispark.InputException;
import org.replispark.io.bytes.BulkInputStream;

class CorruptInputTest {
    private static final InputStream CRASHING = new BulkInputStream() {
        @Override
        protected int fill(byte[] into, int from, int length) {
            throw new ArrayIndexOutOfBoundsException(7);
        }
    };

    /** Were it called damage, the fuzzer could not see it, and a user would download a sound file again. */
    @Test
    void aCrashOfOurOwnDecoderIsNotBlamedOnTheFile() {
        assertThatThrownBy(() -> CorruptInput.checked(CRASHING, "a.gz").read())
                .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    }

    @Test
    void aCrashOfALibrarysDecoderIs() {
        assertThatThrownBy(() -> CorruptInput.ofLibrary("a.bz2", () -> CRASHING).read())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("a.bz2: the file is truncated or corrupt");
    }
}
