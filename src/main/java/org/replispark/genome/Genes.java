package org.replispark.genome;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.sumstats.variant.Site;

/**
 * Genes by chromosome, to name the one nearest to a variant.
 *
 * @param build the genome build, if the file's header names it
 */
public record Genes(
        Map<String, List<Gene>> byChromosome, @Nullable String build) {

    /**
     * From its first base to its last, counted from 1.
     *
     * @param strand +1 or −1; 0 if the file does not say
     */
    public record Gene(String name, int start, int end, int strand) {
        int distanceTo(int position) {
            return Math.max(0, Math.max(start - position, position - end));
        }
    }

    /** A gene, and how far it is in base pairs: 0 from inside. */
    public record Nearest(String name, int distance) {}

    /** Of equally near genes, the first by name; null if the site has no position, or its chromosome no gene. */
    public @Nullable Nearest nearest(Site site) {
        Nearest best = null;
        for (Gene gene :
                site.hasPosition() ? byChromosome.getOrDefault(site.chromosome(), List.of()) : List.<Gene>of()) {
            int distance = gene.distanceTo(site.position());
            if (best == null
                    || distance < best.distance()
                    || (distance == best.distance() && gene.name().compareTo(best.name()) < 0)) {
                best = new Nearest(gene.name(), distance);
            }
        }
        return best;
    }

    /** Those that overlap a stretch of a chromosome. */
    public Stream<Gene> within(String chromosome, long first, long last) {
        return byChromosome.getOrDefault(chromosome, List.of()).stream()
                .filter(gene -> gene.end() >= first && gene.start() <= last);
    }
}
