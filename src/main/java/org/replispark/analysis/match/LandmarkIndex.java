package org.replispark.analysis.match;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.Ids;
import org.replispark.sumstats.Site;
import org.replispark.sumstats.VariantKey;

/** The landmarks, by the hashes of their positions and of their ids. */
final class LandmarkIndex implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Site[] sites;

    /** Ascending, each with its landmark's number in place of its lowest bits. */
    private final long[] keys;

    private final long[] filter;

    LandmarkIndex(List<Site> landmarks) {
        sites = landmarks.toArray(new Site[0]);
        LongStream.Builder numbered = LongStream.builder();
        LongStream.Builder plain = LongStream.builder();
        Ids ids = new Ids();
        for (int i = 0; i < sites.length; i++) {
            long position = VariantKey.hash(Objects.requireNonNull(sites[i].chromosome()), sites[i].position());
            plain.add(position);
            numbered.add(numbered(position, i));
            for (ids.start(ByteSlice.of(Objects.toString(sites[i].id(), ""))); ids.next(); ) {
                plain.add(ids.hash());
                numbered.add(numbered(ids.hash(), i));
            }
        }
        keys = numbered.build().sorted().toArray();
        filter = KeyBloomFilter.of(List.of(plain.build().toArray()));
    }

    private static long numbered(long hash, int landmark) {
        return (hash & ~0xffffL) | landmark;
    }

    /** False if {@link #forEachWith} is sure to visit nothing. */
    boolean mayHave(long hash) {
        return KeyBloomFilter.mayContain(filter, hash);
    }

    int size() {
        return sites.length;
    }

    Site site(int landmark) {
        return sites[landmark];
    }

    /** Visits the landmarks with a hash. With 48 bits of it kept, one row in ten billion finds a wrong one. */
    void forEachWith(long hash, IntConsumer landmark) {
        int found = Arrays.binarySearch(keys, numbered(hash, 0));
        for (int at = found >= 0 ? found : -found - 1;
                at < keys.length && (keys[at] ^ hash) >>> Short.SIZE == 0;
                at++) {
            landmark.accept((int) (keys[at] & 0xffff));
        }
    }
}
