package org.replispark.analysis.leads;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.decide.ResultRange;
import org.replispark.analysis.plan.Design;
import org.replispark.spark.Blocks;
import org.replispark.spark.Cache;
import org.replispark.spark.Codec;
import org.replispark.spark.Jobs;
import org.replispark.spark.Shared;
import org.replispark.sumstats.Site;

/**
 * The primary's loci. The positions and orders of each chromosome meet in one task, at twelve bytes a variant, and it finds their
 * leads. Each range of the genome then sums up its part of each locus. The driver sees only loci.
 *
 * @param clumps in genome order
 */
record Clumping(List<Clump> clumps, ResultRange.LeadNames names) {
    static final ResultRange.LeadNames NO_NAMES = site -> null;

    private record Part(int[] loci, Clump[] clumps) implements Serializable {}

    /** Each listed variant is a locus of its own. */
    static Clumping ofList(AlignedVariants aligned) {
        List<Clump> clumps = new ArrayList<>();
        for (Variant variant : aligned.variants().collect()) {
            Clump clump = new Clump(variant, aligned.design());
            clump.add(variant, aligned.design(), 0);
            clumps.add(clump);
        }
        return new Clumping(clumps, Site::label);
    }

    /** Empty if there are more than {@code most} loci. */
    static Optional<Clumping> byDistance(JavaSparkContext spark, AlignedVariants aligned, long most, Cache cache) {
        Design design = aligned.design();
        LeadIndex found = findLeads(aligned, most);
        if (found.size() > most) {
            return Optional.empty();
        }
        Shared<LeadIndex> index = new Shared<>(spark, found, LeadIndex.class, cache);
        Map<Integer, Clump> clumps = new TreeMap<>();
        for (Part part : Blocks.of(
                        Jobs.perPartition(aligned.variants().values(), range -> sumUp(range, index.get(), design)),
                        Part.class)
                .collect()) {
            IntStream.range(0, part.loci().length)
                    .forEach(i -> clumps.merge(part.loci()[i], part.clumps()[i], Clump::merge));
        }
        Shared<String[]> labels = new Shared<>(
                spark,
                clumps.values().stream()
                        .map(clump -> clump.lead().site().label())
                        .toArray(String[]::new),
                String[].class,
                cache);
        return Optional.of(new Clumping(
                List.copyOf(clumps.values()),
                site -> site.hasPosition() ? labels.get()[index.get().locusOf(site)] : null));
    }

    private static LeadIndex findLeads(AlignedVariants aligned, long most) {
        Design design = aligned.design();
        long distance = Math.min(design.locusDistance(), Integer.MAX_VALUE);
        int partitions = aligned.variants().partitions();
        JavaRDD<LeadPlaces> pieces = aligned.variants()
                .values()
                .mapPartitions(range -> placesOf(Jobs.listOf(range), design).iterator());
        JavaRDD<LeadPlaces> leads = Blocks.exchange(
                        pieces,
                        Codec.serializing(LeadPlaces.class),
                        partitions,
                        piece -> Math.floorMod(piece.chromosome().hashCode(), partitions))
                .values()
                .mapPartitions(met ->
                        Jobs.listOf(met).stream()
                                .collect(Collectors.groupingBy(LeadPlaces::chromosome))
                                .values()
                                .stream()
                                .map(ofChromosome -> LeadPlaces.joined(ofChromosome)
                                        .leads(distance)
                                        .first(most + 1))
                                .iterator());
        return new LeadIndex(Blocks.of(leads, LeadPlaces.class).collect(), distance);
    }

    private static List<LeadPlaces> placesOf(List<Variant> range, Design design) {
        Map<String, List<Variant>> byChromosome = range.stream()
                .filter(variant -> variant.site().hasPosition())
                .collect(Collectors.groupingBy(
                        variant -> Objects.requireNonNull(variant.site().chromosome())));
        return byChromosome.entrySet().stream()
                .map(own -> new LeadPlaces(
                        own.getKey(),
                        own.getValue().stream()
                                .mapToInt(variant -> variant.site().position())
                                .toArray(),
                        own.getValue().stream()
                                .mapToDouble(variant -> design.pOrder(variant.primaryZ()))
                                .toArray()))
                .toList();
    }

    private static Part sumUp(List<Variant> range, LeadIndex index, Design design) {
        Map<Integer, Clump> clumps = new TreeMap<>();
        for (Variant variant : range) {
            if (variant.site().hasPosition()) {
                int locus = index.locusOf(variant.site());
                clumps.computeIfAbsent(locus, absent -> new Clump(variant, design))
                        .add(variant, design, index.sizeOf(locus));
            }
        }
        return new Part(
                clumps.keySet().stream().mapToInt(Integer::intValue).toArray(),
                clumps.values().toArray(new Clump[0]));
    }
}
