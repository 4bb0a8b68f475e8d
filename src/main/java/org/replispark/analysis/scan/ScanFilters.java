package org.replispark.analysis.scan;

import java.io.Serializable;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.Match;

/**
 * Which rows may serve a selected variant, and so are shuffled. Each filter passes all the keys that it must, and a few others.
 *
 * @param positions the keys of the selected variants, if those are positions
 * @param ids their ids
 * @param withEffects the keys at which an SNV's row needs every measure. Elsewhere its Z-score will do, which halves the shuffle
 */
record ScanFilters(KeyBloomFilter positions, KeyBloomFilter ids, KeyBloomFilter withEffects) implements Serializable {
    KeyBloomFilter of(Match key) {
        return key == Match.POSITION ? positions : ids;
    }
}
