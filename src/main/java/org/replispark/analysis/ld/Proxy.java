package org.replispark.analysis.ld;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.replispark.analysis.design.LdChoices;
import org.replispark.analysis.panel.Hit;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/**
 * A variant that may stand for a lead in a study that lacks it.
 *
 * @param lead the lead's {@link Hit#hashOf}
 * @param panel the number of the panel that says so, among {@link LdChoices#panels}
 * @param site on the primary's build, and without a position if that is unknown. Its effect allele is the one that goes with the lead's
 * @param frequency of that allele, in the panel
 * @param offset its position in the panel less the lead's
 */
public record Proxy(long lead, int panel, Site site, double frequency, double r2, int offset) implements Serializable {
    /** The highest r² first, then the nearest, then the first. */
    public static final Comparator<Proxy> BEST_FIRST = Comparator.comparingDouble((Proxy proxy) -> -proxy.r2)
            .thenComparingInt(proxy -> Math.abs(proxy.offset))
            .thenComparingInt(Proxy::offset)
            .thenComparing(Proxy::site);

    public static final Codec<Proxy> CODEC = new Codec<>() {
        @Override
        public void write(BlockWriter block, Proxy proxy) {
            Hit.CODEC.write(block, proxy.asHit());
            block.putLong(proxy.lead());
            block.putInt(proxy.panel());
            block.putDouble(proxy.r2());
            block.putInt(proxy.offset());
        }

        @Override
        public Proxy read(BlockReader block) {
            Hit hit = Hit.CODEC.read(block);
            return new Proxy(
                    block.getLong(), block.getInt(), hit.site(), hit.frequency(), block.getDouble(), block.getInt());
        }
    };

    public Hit asHit() {
        return new Hit(site, Double.NaN, frequency);
    }

    /** The keys under which a study may have it: its position, and each of its ids. */
    public List<VariantKey> keys() {
        return Stream.concat(
                        site.hasPosition() ? Stream.of(VariantKey.of(Match.POSITION, site)) : Stream.empty(),
                        Ids.namesIn(site.id()).stream().map(id -> VariantKey.ofId(site.contig(), id)))
                .toList();
    }
}
