package org.replispark.analysis.clump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.PanelMatch;
import org.replispark.ld.HaplotypeCounts;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/**
 * Clumps the selected variants of one chromosome by LD. Variants are taken by significance, and are known by their rank in that order.
 *
 * <ol>
 *   <li>Of those that the panel has, each joins the first index variant within the distance with which its r² exceeds the threshold, or else becomes
 *       one. That is how PLINK clumps.
 *   <li>Each other variant joins the locus of the nearest of those, within the distance.
 *   <li>Those still left are clumped by distance.
 * </ol>
 *
 * The first step serves every tier, since a stricter selection is the start of a laxer one. Which variant is nearest depends on the tier.
 */
final class LdClumping {
    private static final int NONE = -1;
    private static final double EXPLAINED_FROM = 0.5;

    private final List<Hit> hits;
    private final long distance;
    private final double threshold;
    private final int[] positions;
    private final boolean[] isExplained;

    /** The index variant of each that the panel has. */
    private final int[] indexes;

    /** For hits of one phenotype, by significance. A position is the primary's, or else the panel's, or else 0. */
    LdClumping(List<Hit> hits, int[] positions, long distance, double threshold) {
        this.hits = hits;
        this.positions = positions;
        this.distance = distance;
        this.threshold = threshold;
        isExplained = new boolean[hits.size()];
        indexes = new int[hits.size()];
        Arrays.fill(indexes, NONE);
    }

    /** Takes the first step for the variants that the panel has, by their ranks. No other that it has may lie within the distance of these. */
    void link(NavigableMap<Integer, PanelMatch> matches) {
        int[] ranks = byPosition(matches.keySet().stream().mapToInt(Integer::intValue));
        PanelMatch[] sorted = Arrays.stream(ranks).mapToObj(matches::get).toArray(PanelMatch[]::new);
        matches.forEach((rank, own) -> {
            if (indexes[rank] != NONE) {
                return;
            }
            indexes[rank] = rank;
            for (int i = firstFrom(ranks, positions[rank] - distance);
                    i < ranks.length && positions[ranks[i]] <= positions[rank] + distance;
                    i++) {
                int other = ranks[i];
                if (indexes[other] == NONE) {
                    indexes[other] = HaplotypeCounts.of(own.genotypes(), sorted[i].genotypes())
                                    .exceeds(threshold)
                            ? rank
                            : NONE;
                } else if (indexes[other] == other && other < rank) {
                    isExplained[rank] |= explains(sorted[i], own);
                }
            }
        });
    }

    /** Without an effect of its own, a variant's Z-score is expected to be r times that of a causal variant. */
    private boolean explains(PanelMatch stronger, PanelMatch weaker) {
        double ratio = stronger.hit().z() / weaker.hit().z();
        if (Math.abs(ratio) * Math.sqrt(threshold) < EXPLAINED_FROM) {
            return false;
        }
        double explained = stronger.r(weaker) * ratio;
        return (stronger.isOriented() && weaker.isOriented() ? explained : Math.abs(explained)) >= EXPLAINED_FROM;
    }

    /** For each of the first so many variants, the rank of the variant that started its locus. */
    int[] lociOfFirst(int count) {
        int[] loci = Arrays.copyOf(indexes, count);
        int[] inPanel = byPosition(IntStream.range(0, count).filter(rank -> indexes[rank] != NONE));
        NavigableMap<Integer, Integer> byDistance = new TreeMap<>();
        for (int rank = 0; rank < count; rank++) {
            if (loci[rank] == NONE && positions[rank] == 0) {
                loci[rank] = rank;
            } else if (loci[rank] == NONE) {
                int nearest = nearest(inPanel, positions[rank]);
                loci[rank] = nearest != NONE ? indexes[nearest] : joinByDistance(rank, byDistance);
            }
        }
        return loci;
    }

    /** Of two that are equally near, the more significant. */
    private int nearest(int[] ranks, int position) {
        int after = firstFrom(ranks, position);
        int before = after == 0 ? after : firstFrom(ranks, positions[ranks[after - 1]]);
        return IntStream.of(before, after)
                .filter(i -> i < ranks.length && Math.abs(positions[ranks[i]] - position) <= distance)
                .mapToObj(i -> ranks[i])
                .min(Comparator.comparingInt((Integer rank) -> Math.abs(positions[rank] - position))
                        .thenComparing(Comparator.naturalOrder()))
                .orElse(NONE);
    }

    private int joinByDistance(int rank, NavigableMap<Integer, Integer> leads) {
        int lead = Stream.of(leads.floorEntry(positions[rank]), leads.ceilingEntry(positions[rank]))
                .filter(entry -> entry != null && Math.abs(entry.getKey() - positions[rank]) <= distance)
                .mapToInt(Map.Entry::getValue)
                .min()
                .orElse(rank);
        leads.putIfAbsent(positions[lead], lead);
        return lead;
    }

    /** Makes the signals of one selection, the strongest first. */
    final class Signals {
        private final String chromosome;
        private final List<Signal> all = new ArrayList<>();
        private final NavigableSet<Long> leads = new TreeSet<>();
        private final NavigableSet<Long> leadsNotInPanel = new TreeSet<>();

        Signals(String chromosome) {
            this.chromosome = chromosome;
        }

        /** Adds the locus that one variant started and another leads. */
        void add(int starter, int lead) {
            Site site = hits.get(lead).site();
            Site place = site.hasPosition() || positions[lead] == 0
                    ? site
                    : Site.at(Contig.of(chromosome), positions[lead]).withPhenotypeOf(site);
            long position = place.position();
            Long firstInReach =
                    (starter == lead && isInPanel(lead) ? leadsNotInPanel : leads).ceiling(position - distance);
            Signal signal = new Signal(
                    hits.get(lead),
                    place,
                    isInPanel(starter) ? hits.get(starter) : null,
                    isExplained[starter] && starter == lead,
                    /* isUnchecked= */ place.hasPosition()
                            && firstInReach != null
                            && firstInReach <= position + distance);
            all.add(signal);
            if (place.hasPosition()) {
                leads.add(position);
                if (!signal.isLeadInPanel()) {
                    leadsNotInPanel.add(position);
                }
            }
        }

        List<Signal> all() {
            return all;
        }
    }

    boolean isInPanel(int rank) {
        return indexes[rank] != NONE;
    }

    /** By position, and then by rank. */
    private int[] byPosition(IntStream ranks) {
        return ranks.mapToLong(rank -> (long) positions[rank] << Integer.SIZE | rank)
                .sorted()
                .mapToInt(packed -> (int) packed)
                .toArray();
    }

    /** How many of some variants, sorted by position, lie before a position. */
    private int firstFrom(int[] ranks, long position) {
        int low = 0;
        for (int high = ranks.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (positions[ranks[middle]] < position) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
