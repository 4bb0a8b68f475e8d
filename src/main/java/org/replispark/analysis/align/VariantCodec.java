package org.replispark.analysis.align;

import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.Site;

/** Packs the variants of one design. */
record VariantCodec(int measures, int studies) implements Codec<Variant> {

    @Override
    public void write(BlockWriter block, Variant variant) {
        Site site = variant.site();
        block.putText(site.id());
        block.putText(site.chromosome());
        block.putInt(site.position());
        block.putText(site.effectAllele());
        block.putText(site.otherAllele());
        block.putShort(variant.tier());
        for (int measure = 0; measure < measures; measure++) {
            block.putDouble(variant.primary()[measure]);
            for (double value : variant.followUps()[measure]) {
                block.putDouble(value);
            }
        }
    }

    @Override
    public Variant read(BlockReader block) {
        Site site = new Site(
                block.getText(),
                block.getRecurringText(),
                block.getInt(),
                block.getRecurringText(),
                block.getRecurringText());
        int tier = block.getShort();
        double[] primary = new double[measures];
        double[][] followUps = new double[measures][];
        for (int measure = 0; measure < measures; measure++) {
            primary[measure] = block.getDouble();
            followUps[measure] = new double[studies];
            for (int study = 0; study < studies; study++) {
                followUps[measure][study] = block.getDouble();
            }
        }
        return new Variant(site, tier, primary, followUps);
    }
}
