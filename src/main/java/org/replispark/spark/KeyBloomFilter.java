package org.replispark.spark;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A Bloom filter of the hashes of keys. A key sets four bits of one word, so a look-up is a single load. At most one absent key in
 * 300 passes, and is told apart later by the key itself. The filter takes at most 8 MB: beyond three million keys, it passes more.
 */
public record KeyBloomFilter(long[] words) implements Serializable {
    /** The filter that every key passes. */
    public static final KeyBloomFilter ALL = new KeyBloomFilter(new long[] {-1L});

    private static final int MOST_WORDS = 1 << 20;

    /** A word of a shrunk filter holds at most about three keys, of four bits each. */
    private static final int MOST_BITS_A_WORD = 12;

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

    /**
     * The smallest filter with the same keys that is still sparse, which is the likeliest to stay in the processor's cache. A filter
     * is made before its keys can be counted, and its two halves can be laid over each other without losing any.
     */
    public KeyBloomFilter shrunk() {
        long bits = Arrays.stream(words).map(Long::bitCount).sum();
        int length = words.length;
        while (length > 1 && bits <= (long) MOST_BITS_A_WORD * (length / 2)) {
            length /= 2;
        }
        long[] folded = new long[length];
        for (int word = 0; word < words.length; word++) {
            folded[word & (length - 1)] |= words[word];
        }
        return new KeyBloomFilter(folded);
    }

    public boolean mayContain(long hash) {
        return (~words[wordOf(hash)] & bitsOf(hash)) == 0;
    }

    /** Looks up many keys at a time, for one task. The words are fetched in a loop of their own, so that the processor waits for many at once. */
    public final class Search {
        private final long[] fetched;
        private final int[] passed;

        private Search(int capacity) {
            fetched = new long[capacity];
            passed = new int[capacity];
        }

        /** Returns how many of the first {@code count} hashes the filter may contain. */
        public int among(long[] hashes, int count) {
            for (int i = 0; i < count; i++) {
                fetched[i] = words[wordOf(hashes[i])];
            }
            int found = 0;
            for (int i = 0; i < count; i++) {
                // Which keys pass is random, so a branch on it would often be mispredicted.
                passed[found] = i;
                found += (Long.bitCount(~fetched[i] & bitsOf(hashes[i])) - 1) >>> 31;
            }
            return found;
        }

        /** The index among the hashes of one that has passed. They ascend. */
        public int indexOf(int found) {
            return passed[found];
        }
    }

    /** For up to so many keys at a time. */
    public Search search(int capacity) {
        return new Search(capacity);
    }

    private int wordOf(long hash) {
        return (int) (hash >>> Integer.SIZE) & (words.length - 1);
    }

    /** A shift uses only the lowest six bits of its distance. */
    private static long bitsOf(long hash) {
        return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18);
    }
}
