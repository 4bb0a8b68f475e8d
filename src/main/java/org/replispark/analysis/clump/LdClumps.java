package org.replispark.analysis.clump;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.PrimaryOrder;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.panel.Panels;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.spark.Blocks;
import org.replispark.spark.KeyBloomFilter;

/**
 * Clumps by linkage disequilibrium; {@link LdClumping} has the rules. Position alone does not tell a variant's locus, so every selected variant is
 * listed, at eight bytes and four more for each tier.
 *
 * @param hashes each variant's {@link Hit#hashOf}; ascending, once the chromosomes have been joined
 * @param tier the one that this object answers for
 */
public record LdClumps(PrimaryOrder order, long[] hashes, List<Tier> tiers, int tier) implements Clumps {
    static final int UNSELECTED = -1;

    /**
     * The loci of one selection.
     *
     * @param signals empty if they are too many
     * @param signalOf for each variant, the number of its locus among those
     * @param inPanel how many of the selected variants the panel has
     */
    record Tier(List<Signal> signals, int[] signalOf, long count, long inPanel) implements Serializable {}

    static LdClumps find(Design design, SelectedRows selected, Panels panels, OpenPanel panel) {
        JavaRDD<LdClumps> byChromosome =
                panel.byChromosome(panels.hits(), selected.count(), new LdClumpingTask(design, selected.selection()));
        return joined(Blocks.of(byChromosome, LdClumps.class).collect(), design);
    }

    static LdClumps joined(List<LdClumps> pieces, Design design) {
        long[] hashes = pieces.stream()
                .flatMapToLong(piece -> Arrays.stream(piece.hashes))
                .sorted()
                .toArray();
        List<Tier> tiers = new ArrayList<>();
        for (int tier = 0; tier < design.tiers(); tier++) {
            List<Signal> signals = new ArrayList<>();
            int[] signalOf = new int[hashes.length];
            long count = 0;
            long inPanel = 0;
            for (LdClumps piece : pieces) {
                Tier own = piece.tiers.get(tier);
                for (int i = 0; i < piece.hashes.length; i++) {
                    signalOf[Arrays.binarySearch(hashes, piece.hashes[i])] =
                            own.signalOf[i] == UNSELECTED ? UNSELECTED : signals.size() + own.signalOf[i];
                }
                signals.addAll(own.signals);
                count += own.count;
                inPanel += own.inPanel;
            }
            tiers.add(new Tier(count > design.mostLoci() ? List.of() : signals, signalOf, count, inPanel));
        }
        return new LdClumps(design.order(), hashes, tiers, tiers.size() - 1);
    }

    @Override
    public LdClumps at(int wanted) {
        return wanted == tier ? this : new LdClumps(order, hashes, tiers, wanted);
    }

    @Override
    public long count(long variants) {
        return tiers.stream().mapToLong(Tier::count).max().orElseThrow();
    }

    public List<Signal> signals() {
        return tiers.get(tier).signals;
    }

    /** How many of the selected variants the panel has. */
    public long inPanel() {
        return tiers.get(tier).inPanel;
    }

    @Override
    public @Nullable Lead leadOf(SelectedVariant variant) {
        int found = Arrays.binarySearch(hashes, Hit.hashOf(variant.site()));
        int signal = found < 0 ? UNSELECTED : tiers.get(tier).signalOf[found];
        if (signal == UNSELECTED) {
            return null;
        }
        Hit lead = signals().get(signal).lead();
        return new Lead(lead.site(), order.of(lead.z()));
    }

    @Override
    public boolean mayStandFor(Lead lead, SelectedVariant member) {
        // An order above 0 is that of an effect against the tested direction.
        return member.order() <= 0 || member.site().equals(lead.site());
    }

    @Override
    public KeyBloomFilter testedPositions() {
        return KeyBloomFilter.ALL;
    }
}
