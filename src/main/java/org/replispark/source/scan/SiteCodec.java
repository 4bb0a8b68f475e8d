package org.replispark.source.scan;

import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/** Packs a site into a block, for the codecs of the values that hold one. */
public final class SiteCodec {
    private SiteCodec() {}

    public static void write(BlockWriter block, Site site) {
        block.putText(site.id());
        block.putText(site.contig() == null ? null : site.contig().packed());
        block.putInt(site.position());
        block.putText(site.effectAllele());
        block.putText(site.otherAllele());
    }

    public static Site read(BlockReader block) {
        return new Site(
                block.getText(), Contig.unpack(block.getText()), block.getInt(), block.getText(), block.getText());
    }
}
