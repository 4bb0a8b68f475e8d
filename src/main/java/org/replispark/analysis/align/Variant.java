package org.replispark.analysis.align;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockRouter;
import org.replispark.spark.BlockWriter;
import org.replispark.sumstats.Site;

/**
 * A selected variant, aligned across the studies.
 *
 * @param primaryZ NaN without a primary study
 * @param tier the place, among the values of q, of the smallest that selects it
 * @param z each follow-up study's Z-score for the effect allele; NaN where it is missing
 */
public record Variant(Site site, double primaryZ, int tier, double[] z) implements Serializable {

    /** The number of follow-up studies that have it. */
    public int studies() {
        int present = 0;
        for (double value : z) {
            present += Double.isNaN(value) ? 0 : 1;
        }
        return present;
    }

    void writeTo(BlockWriter block) {
        block.putSite(site);
        block.putDouble(primaryZ);
        block.putShort(tier);
        block.putShort(z.length);
        for (double value : z) {
            block.putDouble(value);
        }
    }

    public static List<Variant> readAll(Iterator<byte[]> blocks) {
        List<Variant> variants = new ArrayList<>();
        while (blocks.hasNext()) {
            for (BlockReader block = new BlockReader(blocks.next()); block.hasMore(); ) {
                variants.add(read(block));
            }
        }
        return variants;
    }

    private static Variant read(BlockReader block) {
        Site site = block.getSite();
        double primaryZ = block.getDouble();
        int tier = block.getShort();
        double[] z = new double[block.getShort()];
        for (int study = 0; study < z.length; study++) {
            z[study] = block.getDouble();
        }
        return new Variant(site, primaryZ, tier, z);
    }

    /** Packs variants into blocks of moderate size. */
    static List<byte[]> pack(List<Variant> variants) {
        List<byte[]> blocks = new ArrayList<>();
        BlockRouter router = new BlockRouter(1, addressed -> blocks.add(addressed._2()));
        variants.forEach(variant -> variant.writeTo(router.to(0)));
        router.flush();
        return blocks;
    }
}
