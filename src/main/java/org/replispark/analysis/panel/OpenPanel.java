package org.replispark.analysis.panel;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.replispark.analysis.context.RunContext;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.spark.Shared;
import org.replispark.spark.Tuning;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/** A reference panel that has been indexed, and in which the primary's variants can be placed. Work on it is done by a task for each chromosome. */
public final class OpenPanel implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Humans have 25 chromosomes; the scaffolds of a draft genome share these tasks. */
    private static final int MOST_TASKS = 32;

    /** Few hits are not worth a task for each chromosome. */
    private static final int HITS_A_TASK = 50;

    private static final String NO_CHROMOSOME = "";

    private final Shared<PanelIndex> index;
    private final Placement placement;
    private final PanelChromosome.Strands strands;

    /** What a task makes of one chromosome's hits. Those that are on no chromosome come together, as if they were on one that the panel lacks. */
    @FunctionalInterface
    public interface Work<T> extends Serializable {
        List<T> on(PanelChromosome chromosome, List<Hit> hits) throws IOException;
    }

    OpenPanel(Shared<PanelIndex> index, Placement placement, PanelChromosome.Strands strands) {
        this.index = index;
        this.placement = placement;
        this.strands = strands;
    }

    /** Does some work for about so many hits. They come to it in no order. */
    public <T> JavaRDD<T> byChromosome(JavaRDD<Hit> hits, long count, Work<T> work) {
        int tasks = Math.min(MOST_TASKS, Tuning.partitions(count, HITS_A_TASK));
        return Blocks.exchange(hits, Hit.CODEC, tasks, hit -> taskOf(chromosomeOf(hit.site()), tasks))
                .values()
                .mapPartitions(own -> run(Jobs.listOf(own), work).iterator());
    }

    /** The same for hits that the driver has, and for results that are few. */
    public <T extends Serializable> List<T> collect(RunContext context, List<Hit> hits, Class<T> type, Work<T> work) {
        List<Hit[]> groups = hits.stream()
                .collect(Collectors.groupingBy(hit -> taskOf(
                        chromosomeOf(hit.site()),
                        Math.min(MOST_TASKS, 2 * context.spark().defaultParallelism()))))
                .values()
                .stream()
                .map(group -> group.toArray(Hit[]::new))
                .toList();
        return Blocks.of(
                        Blocks.spread(context.spark(), groups, Hit[].class)
                                .values()
                                .flatMap(group -> run(List.of(group), work).iterator()),
                        type)
                .collect();
    }

    private <T> List<T> run(List<Hit> hits, Work<T> work) throws IOException {
        List<T> results = new ArrayList<>();
        for (Map.Entry<String, List<Hit>> own : hits.stream()
                .collect(Collectors.groupingBy(hit -> chromosomeOf(hit.site())))
                .entrySet()) {
            try (PanelChromosome chromosome =
                    new PanelChromosome(own.getKey(), index.get().open(own.getKey()), placement, strands)) {
                results.addAll(work.on(chromosome, own.getValue()));
            }
        }
        return results;
    }

    private String chromosomeOf(Site site) {
        Site placed = site.hasPosition() ? site : placement.inPanel(site.withoutPhenotype());
        return placed == null ? NO_CHROMOSOME : Objects.requireNonNull(placed.chromosome());
    }

    private static int taskOf(String chromosome, int tasks) {
        int code = Contig.of(chromosome).code();
        return Math.floorMod(code > 0 ? code : chromosome.hashCode(), tasks);
    }

    public boolean hasChromosome(String name) {
        return index.get().byChromosome().containsKey(name);
    }

    boolean isLifted() {
        return placement instanceof Placement.Lifted;
    }
}
