package org.replispark.analysis.panel;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.replispark.analysis.match.Association;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.SiteCodec;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Site;

/**
 * A variant to be looked for in a reference panel, with what the primary study says of it.
 *
 * @param frequency of its effect allele; NaN if it is unknown
 */
public record Hit(Site site, double z, double frequency) implements Serializable {
    public static final Codec<Hit> CODEC = new Codec<>() {
        @Override
        public void write(BlockWriter block, Hit hit) {
            SiteCodec.write(block, hit.site());
            block.putDouble(hit.z());
            block.putDouble(hit.frequency());
        }

        @Override
        public Hit read(BlockReader block) {
            return new Hit(SiteCodec.read(block), block.getDouble(), block.getDouble());
        }
    };

    public static Hit of(Association row) {
        return new Hit(row.site(), row.z(), row.get(Measure.EAF));
    }

    /** 64 bits that stand for a site where millions must be told apart in little memory. They are the same in every JVM. */
    public static long hashOf(Site site) {
        return Seed.of(site.position())
                .with(site.contig() == null ? "" : site.contig().packed())
                .with(Objects.toString(site.id(), ""))
                .with(Objects.toString(site.effectAllele(), ""))
                .with(Objects.toString(site.otherAllele(), ""))
                .state();
    }

    /** As a row that defines a variant, against which others are aligned. */
    public Association asReference() {
        return asRowOf(PackedRow.PRIMARY);
    }

    Association asRowOf(int study) {
        double[] measures = new double[Measure.ALL.size()];
        Arrays.fill(measures, Double.NaN);
        measures[Measure.Z.ordinal()] = z;
        measures[Measure.EAF.ordinal()] = frequency;
        return new Association(study, site, measures);
    }
}
