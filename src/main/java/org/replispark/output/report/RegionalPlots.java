package org.replispark.output.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.analysis.ld.LeadLd;
import org.replispark.analysis.ld.Neighbourhood;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.result.Analysis;
import org.replispark.genome.Genes;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.variant.Site;

/** What the regional plots draw besides a locus's own members: the primary's other variants with their LD, and the genes. */
final class RegionalPlots {
    /** Genes are drawn for so many of each setting's strongest loci. */
    private static final int MOST_WITH_GENES = 1_000;

    private static final int MOST_GENES_A_LOCUS = 300;

    private final Analysis analysis;
    private final int thinning;
    private final Map<Site, Integer> numbers = new HashMap<>();
    private final List<Map<String, @Nullable Object>> surroundings = new ArrayList<>();
    private final Map<String, Set<Genes.Gene>> genes = new TreeMap<>();

    RegionalPlots(Analysis analysis, int thinning) {
        this.analysis = analysis;
        this.thinning = thinning;
    }

    /** Enters a locus of some rank. Returns the number of its surroundings, or −1 if it has none. */
    int add(Locus locus, int rank) {
        Site lead = locus.leadSite();
        Neighbourhood around = analysis.aligned().input().ld().neighbourhoods().get(lead);
        String chromosome = lead.chromosome();
        if (chromosome != null
                && (around != null
                        || (rank < MOST_WITH_GENES / thinning && locus.extent().variants() > 1))) {
            long reach = around == null ? 0 : LeadLd.reachOf(analysis.design());
            analysis.genes()
                    .ifPresent(all -> all.within(
                                    chromosome,
                                    Math.min(locus.extent().start(), lead.position() - reach),
                                    Math.max(locus.extent().end(), lead.position() + reach))
                            .limit(MOST_GENES_A_LOCUS / thinning)
                            .forEach(genes.computeIfAbsent(chromosome, absent -> new LinkedHashSet<>())::add));
        }
        return around == null
                ? -1
                : numbers.computeIfAbsent(lead, absent -> {
                    surroundings.add(describe(around));
                    return surroundings.size() - 1;
                });
    }

    /** The variants are triples of the distance from the one before, −log10 p and r². If the page must shrink, those in weak LD go. */
    private Map<String, @Nullable Object> describe(Neighbourhood around) {
        List<@Nullable Double> values = new ArrayList<>();
        int last = 0;
        for (int i = 0; i < around.variants().size(); i++) {
            Neighbourhood.Neighbour variant = around.variants().get(i);
            double r2 = variant.r() * variant.r();
            if (i % (r2 >= 0.2 ? Math.max(1, thinning / 4) : thinning) == 0) {
                values.add((double) (variant.position() - last));
                values.add(Page.number(Math.rint(100 * Normal.negLog10(Normal.logBothTails(variant.z()))) / 100));
                // Rounded down, so that no variant moves up into the next colour.
                values.add(Page.number(Math.floor(100 * r2 + 1e-9) / 100));
                last = variant.position();
            }
        }
        return Page.model(
                "reference",
                        around.reference() == null
                                ? null
                                : Words.clip(around.reference().site().label()),
                "all", around.all(),
                "variants", Page.joined(values));
    }

    List<Map<String, @Nullable Object>> surroundings() {
        return surroundings;
    }

    /** For each chromosome, its genes as name, start, end and strand. */
    List<Map<String, @Nullable Object>> genes() {
        return genes.entrySet().stream()
                .map(own -> Page.model(
                        "chromosome", Words.clip(own.getKey()),
                        "genes",
                                own.getValue().stream()
                                        .sorted(Comparator.comparingInt(Genes.Gene::start)
                                                .thenComparing(Genes.Gene::name))
                                        .map(gene -> List.of(
                                                Words.clip(gene.name()), gene.start(), gene.end(), gene.strand()))
                                        .toList()))
                .toList();
    }
}
