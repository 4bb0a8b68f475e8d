package org.replispark.analysis.clump;

import org.replispark.spark.KeyBloomFilter;

/** Makes each variant a locus of its own, as is right for variants that the user has listed. */
record SingleVariants() implements Clumps {
    @Override
    public long count(long variants) {
        return variants;
    }

    @Override
    public Lead leadOf(SelectedVariant variant) {
        return new Lead(variant.site(), variant.order());
    }

    @Override
    public boolean mayStandFor(Lead lead, SelectedVariant member) {
        return true;
    }

    @Override
    public KeyBloomFilter testedPositions() {
        return KeyBloomFilter.ALL;
    }
}
