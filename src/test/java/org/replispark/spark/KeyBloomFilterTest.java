package org.replispark.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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

    @Property(seed = "1", tries = 30)
    void aSearchPassesJustTheKeysThatPassOneByOne(@ForAll long seed, @ForAll @IntRange(max = 200) int count) {
        long[] hashes = new SplittableRandom(seed).longs(200).toArray();
        KeyBloomFilter filter = KeyBloomFilter.of(
                Arrays.stream(hashes).filter(hash -> hash % 3 == 0).toArray());
        KeyBloomFilter.Search search = filter.search(hashes.length);

        assertThat(IntStream.range(0, search.among(hashes, count))
                        .map(search::indexOf)
                        .toArray())
                .isEqualTo(IntStream.range(0, count)
                        .filter(i -> filter.mayContain(hashes[i]))
                        .toArray());
    }

    @Example
    void theFilterOfAllKeysStaysThat() {
        assertThat(KeyBloomFilter.ALL.shrunk().words()).containsExactly(-1L);
    }
}
