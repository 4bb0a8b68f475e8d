package org.replispark.spark;

import java.util.List;

/**
 * A Bloom filter of key hashes in one long array, which can be broadcast as it is. A key sets four bits of one word, so a
 * look-up is one load from a table small enough to stay in the processor's cache. About one absent key in 2,000 passes,
 * and is told apart later, by the key itself.
 */
public final class KeyBloomFilter {
    private KeyBloomFilter() {}

    public static long[] of(List<long[]> hashes) {
        int count = hashes.stream().mapToInt(part -> part.length).sum();
        // From one to two keys a word.
        long[] words = new long[Integer.highestOneBit(Math.max(1, count))];
        for (long[] part : hashes) {
            for (long hash : part) {
                words[wordOf(words, hash)] |= bitsOf(hash);
            }
        }
        return words;
    }

    public static boolean mayContain(long[] words, long hash) {
        return (~words[wordOf(words, hash)] & bitsOf(hash)) == 0;
    }

    /** Marks the hashes that it may contain, except 0, which stands for none. */
    public static void mark(long[] words, long[] hashes, int from, int to, boolean[] marks) {
        for (int i = from; i < to; i++) {
            long lacking = ~words[wordOf(words, hashes[i])] & bitsOf(hashes[i]);
            if (lacking == 0 && hashes[i] != 0) {
                marks[i] = true;
            }
        }
    }

    private static int wordOf(long[] words, long hash) {
        return (int) (hash >>> Integer.SIZE) & (words.length - 1);
    }

    /** A shift uses only the lowest six bits of its distance. */
    private static long bitsOf(long hash) {
        return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18);
    }
}
