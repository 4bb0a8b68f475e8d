package org.replispark.analysis.select;

import java.io.Serializable;
import java.util.List;
import org.replispark.sumstats.Site;

/**
 * What the scan of the follow-up studies must know of the selected rows.
 *
 * @param hashes for a Bloom filter: of their keys and perhaps their ids, or of the stretches of the genome in which they lie
 * @param sample some of their places, chosen by hash
 * @param hasDash whether any is spelt with a dash, so that its key is not at its position
 */
public record SelectedKeys(List<long[]> hashes, List<Site> sample, boolean hasDash) implements Serializable {
    SelectedKeys merge(SelectedKeys other) {
        hashes.addAll(other.hashes);
        sample.addAll(other.sample);
        return new SelectedKeys(hashes, sample, hasDash || other.hasDash);
    }
}
