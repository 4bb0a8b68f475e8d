package org.replispark.spark;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A Bloom filter of the hashes of keys. A key sets four bits of one word, so a look-up is a single load. About one absent key in
 * 2,000 passes, and is told apart later by the key itself. The filter takes at most 8 MB: beyond two million keys, it passes more.
 */
public record KeyBloomFilter(long[] words) implements Serializable {
    /** The filter that every key passes. */
    public static final KeyBloomFilter ALL = new KeyBloomFilter(new long[] {-1L});

    private static final int MOST_WORDS = 1 << 20;

    /** An empty filter for about so many keys, one or two to a word. */
    public static KeyBloomFilter sized(long keys) {
        return new KeyBloomFilter(new long[Integer.highestOneBit((int) Math.max(1, Math.min(MOST_WORDS, keys)))]);
    }

    public static KeyBloomFilter of(long[] hashes) {
        KeyBloomFilter filter = sized(hashes.length);
        Arrays.stream(hashes).forEach(filter::add);
        return filter;
    }

    public void add(long hash) {
        words[wordOf(hash)] |= bitsOf(hash);
    }

    /** Adds the keys of a filter of the same size. */
    public KeyBloomFilter merge(KeyBloomFilter other) {
        Arrays.setAll(words, word -> words[word] | other.words[word]);
        return this;
    }

    /** This filter, or if it is empty one of a single word, which stays in the processor's cache. */
    public KeyBloomFilter shrunk() {
        return Arrays.stream(words).allMatch(word -> word == 0) ? sized(0) : this;
    }

    public boolean mayContain(long hash) {
        return (~words[wordOf(hash)] & bitsOf(hash)) == 0;
    }

    /**
     * Lists the indexes of those of the first {@code count} hashes that it may contain, and returns how many they are. The loop has no branch,
     * so the processor fetches many words of a large filter at once.
     */
    public int findPossible(long[] hashes, int count, int[] indexes) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            indexes[found] = i;
            found += (Long.bitCount(~words[wordOf(hashes[i])] & bitsOf(hashes[i])) - 1) >>> 31;
        }
        return found;
    }

    private int wordOf(long hash) {
        return (int) (hash >>> Integer.SIZE) & (words.length - 1);
    }

    /** A shift uses only the lowest six bits of its distance. */
    private static long bitsOf(long hash) {
        return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18);
    }
}
