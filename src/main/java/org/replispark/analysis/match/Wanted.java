package org.replispark.analysis.match;

import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.broadcast.Broadcast;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.VariantKey;

/**
 * Which follow-up rows may serve a selected variant, and so are kept.
 *
 * @param filter a Bloom filter, of what {@code by} says
 */
public record Wanted(Grain by, Broadcast<long[]> filter) implements Serializable {
    public enum Grain {
        /** The selected variants' keys, and perhaps their ids. */
        KEYS,
        /** For a selection too large for that: the stretches of the genome in which they lie. Any id passes. */
        STRETCHES,
        /** Every row passes. */
        NOTHING
    }

    /** For one task, which then reads the broadcast only once. */
    public Sieve sieve() {
        return new Sieve(by, filter.value());
    }

    /** Passes every key that is wanted, and a few others. */
    public record Sieve(Grain by, long[] words) {
        /** For a key that is a position. */
        public boolean passes(long keyHash, String chromosome, int position) {
            return by == Grain.NOTHING
                    || KeyBloomFilter.mayContain(
                            words, by == Grain.KEYS ? keyHash : VariantKey.stretchHash(chromosome, position));
        }

        /** For any key, by its hash alone. */
        public boolean mayPass(long keyHash) {
            return by != Grain.KEYS || KeyBloomFilter.mayContain(words, keyHash);
        }

        /** For a row whose key is its position. */
        public boolean passes(long keyHash, SumstatRow row) {
            return passes(keyHash, Objects.requireNonNull(row.chromosome), VariantKey.positionOf(row));
        }
    }
}
