package org.replispark.analysis.clump;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.panel.PanelChromosome;
import org.replispark.analysis.panel.PanelMatch;
import org.replispark.analysis.select.Selection;

/** Clumps one chromosome's selected variants, each phenotype by itself. */
record LdClumpingTask(Design design, Selection selection) implements OpenPanel.Work<LdClumps> {
    /** The genotypes of about this many variants are read at once, unless more lie in one unbroken stretch. */
    private static final int VARIANTS_AT_ONCE = 10_000;

    @Override
    public List<LdClumps> on(PanelChromosome chromosome, List<Hit> hits) throws IOException {
        Map<String, List<Hit>> byPhenotype = hits.stream()
                .sorted(bySignificance())
                .collect(
                        Collectors.groupingBy(hit -> Objects.toString(hit.site().phenotype(), "")));
        IdentityHashMap<Hit, Integer> ranks = new IdentityHashMap<>();
        Map<String, LdClumping> clumpings = new HashMap<>();
        byPhenotype.forEach((phenotype, own) -> {
            IntStream.range(0, own.size()).forEach(rank -> ranks.put(own.get(rank), rank));
            int[] positions =
                    own.stream().mapToInt(hit -> positionOf(hit, chromosome)).toArray();
            clumpings.put(
                    phenotype,
                    new LdClumping(own, positions, distance(), design.ld().clumpR2()));
        });
        for (List<Hit> batch : batchesOf(byPhenotype.values(), chromosome)) {
            Map<String, NavigableMap<Integer, PanelMatch>> matches = new HashMap<>();
            for (PanelMatch match : chromosome.match(batch)) {
                matches.computeIfAbsent(Objects.toString(match.hit().site().phenotype(), ""), absent -> new TreeMap<>())
                        .put(ranks.get(match.hit()), match);
            }
            matches.forEach((phenotype, own) ->
                    Objects.requireNonNull(clumpings.get(phenotype)).link(own));
        }
        List<LdClumps> found = new ArrayList<>();
        byPhenotype.forEach((phenotype, own) ->
                found.add(clumpsOf(own, Objects.requireNonNull(clumpings.get(phenotype)), chromosome.name())));
        return List.of(LdClumps.joined(found, design));
    }

    private long distance() {
        return Math.min(design.locusDistance(), Integer.MAX_VALUE);
    }

    private static int positionOf(Hit hit, PanelChromosome chromosome) {
        return hit.site().hasPosition() ? hit.site().position() : chromosome.positionOf(hit.site());
    }

    /** By the primary's p-value, then by position and alleles, as the members of a locus are. */
    private Comparator<Hit> bySignificance() {
        return Comparator.comparingDouble((Hit hit) -> design.order().of(hit.z()))
                .thenComparingInt(hit -> hit.site().position())
                .thenComparing(hit -> Objects.toString(hit.site().effectAllele(), ""))
                .thenComparing(hit -> Objects.toString(hit.site().otherAllele(), ""))
                .thenComparing(Hit::site);
    }

    /** A batch ends only at a gap that is wider than the distance, or with a phenotype, since no variant is linked across either. */
    private List<List<Hit>> batchesOf(Collection<List<Hit>> phenotypes, PanelChromosome chromosome) {
        List<List<Hit>> batches = new ArrayList<>();
        List<Hit> batch = new ArrayList<>();
        batches.add(batch);
        // Neighbouring genes share a batch, so that they share the reading of the panel.
        for (List<Hit> own : phenotypes.stream()
                .sorted(Comparator.comparingInt(hits -> positionOf(hits.get(0), chromosome)))
                .toList()) {
            long last = Long.MIN_VALUE;
            for (Hit hit : own.stream()
                    .sorted(Comparator.comparingInt(each -> positionOf(each, chromosome)))
                    .toList()) {
                if (batch.size() >= VARIANTS_AT_ONCE && positionOf(hit, chromosome) - distance() > last) {
                    batch = new ArrayList<>();
                    batches.add(batch);
                }
                batch.add(hit);
                last = positionOf(hit, chromosome);
            }
        }
        return batches;
    }

    private LdClumps clumpsOf(List<Hit> hits, LdClumping clumping, String chromosome) {
        long[] hashes = hits.stream().mapToLong(hit -> Hit.hashOf(hit.site())).toArray();
        List<LdClumps.Tier> tiers = new ArrayList<>();
        for (double threshold : selection.thresholds()) {
            int count = (int) hits.stream()
                    .filter(hit -> design.order().of(hit.z()) <= threshold)
                    .count();
            int[] starters = clumping.lociOfFirst(count);
            LdClumping.Signals signals = clumping.new Signals(chromosome);
            Map<Integer, Integer> numbers = new HashMap<>();
            int[] signalOf = new int[hits.size()];
            Arrays.fill(signalOf, LdClumps.UNSELECTED);
            for (int rank = 0; rank < count; rank++) {
                if (numbers.putIfAbsent(starters[rank], numbers.size()) == null) {
                    signals.add(starters[rank], rank);
                }
                signalOf[rank] = Objects.requireNonNull(numbers.get(starters[rank]));
            }
            tiers.add(new LdClumps.Tier(
                    signals.all(),
                    signalOf,
                    numbers.size(),
                    IntStream.range(0, count).filter(clumping::isInPanel).count()));
        }
        return new LdClumps(design.order(), hashes, tiers, tiers.size() - 1);
    }
}
