package org.replispark.io.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ByteSliceTest {
    /** Ids are compared by their hashes in a file's padded buffer, and again in blocks that have no padding. */
    @Property(seed = "1")
    void theHashIsOfTheTextAloneInEitherEncoding(
            @ForAll @CharRange(from = '!', to = 'z') @CharRange(from = 'é', to = 'é') @StringLength(max = 30)
                    String text,
            @ForAll @IntRange(max = 9) int before) {
        Charset legacy = Charset.forName("windows-1252");
        byte[] bare = text.getBytes(UTF_8);
        byte[] amid = ("é".repeat(before) + text + "éééééééé").getBytes(legacy);
        ByteSlice inLegacy = new ByteSlice().set(amid, before, before + text.length());

        assertThat(new ByteSlice().set(bare, 0, bare.length).textHash()).isEqualTo(inLegacy.textHash());
        assertThat(inLegacy.isAscii()).isEqualTo(text.indexOf('é') < 0);
    }

    @Test
    void everyByteAndTheLengthChangeTheHash() {
        Set<String> texts = new HashSet<>();
        for (int length = 0; length <= 33; length++) {
            texts.add("\0".repeat(length));
            for (int at = 0; at < length; at++) {
                texts.add("1".repeat(at) + "2" + "1".repeat(length - at - 1));
            }
        }

        assertThat(texts.stream().map(text -> ByteSlice.of(text).textHash())).doesNotHaveDuplicates();
    }
}
