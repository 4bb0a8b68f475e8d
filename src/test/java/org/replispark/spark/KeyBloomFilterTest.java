package org.replispark.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class KeyBloomFilterTest {
    @Property(seed = "1", tries = 30)
    void aShrunkFilterKeepsEveryKeyAndPassesFewOthers(@ForAll long seed, @ForAll @IntRange(max = 5000) int keys) {
        SplittableRandom random = new SplittableRandom(seed);
        long[] hashes = random.longs(keys).toArray();
        KeyBloomFilter roomy = KeyBloomFilter.sized(1 << 16);
        Arrays.stream(hashes).forEach(roomy::add);
        KeyBloomFilter shrunk = roomy.shrunk();

        assertThat(shrunk.words().length).isLessThanOrEqualTo(Math.max(1, keys));
        assertThat(Arrays.stream(hashes).filter(shrunk::mayContain).count()).isEqualTo(keys);
        assertThat(random.longs(20_000).filter(shrunk::mayContain).count()).isLessThan(200);
    }

    @Example
    void theFilterOfAllKeysStaysThat() {
        assertThat(KeyBloomFilter.ALL.shrunk().words()).containsExactly(-1L);
    }
}
