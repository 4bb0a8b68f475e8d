package org.replispark.synthetic;

import static org.replispark.synthetic.SyntheticVariant.rounded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.replispark.Ranges;
import org.replispark.table.Table;

/**
 * Synthetic cis-QTL studies, in the layout of GTEx's allpairs files.
 *
 * <p>Genes lie in clusters, in which each shares half of its variants with the next. A gene with a QTL has one causal variant,
 * whose effect spreads by the LD of synthetic genotypes. Each follow-up study has the same effect, or none at any of that
 * gene's variants, so the true π1 of a set of leads is the share of them whose mean there is not zero.
 *
 * @param variants how many are tested for each gene
 * @param people how many the panel has; null to write no panel
 */
public record QtlStudies(
        StudyModel model,
        int phenotypes,
        long variants,
        @Nullable Integer people) implements SyntheticData<QtlStudies.Pair> {
    /** Sample sizes, reused in turn. */
    private static final int[] SAMPLE_SIZES = {500, 350, 420, 280};

    private static final int CLUSTER_GENES = 5;
    private static final int WIDEST_SPACING = 4_000;
    private static final int PEOPLE_WITHOUT_PANEL = 200;
    private static final int MOST_PHENOTYPES = 100_000;
    private static final int FEWEST_VARIANTS = 10;
    private static final int MOST_VARIANTS = 2_000;
    private static final int DRAWS_PER_STRETCH = 400_000;
    private static final double WEAKEST_Z = 4;
    private static final double STRONGEST_Z = 12;
    /** The chance that a follow-up study has a QTL of the primary. */
    private static final double SHARED_FRACTION = 0.7;

    /** A gene with one of its variants, whose effect allele is ALT. */
    public record Pair(String gene, long tssDistance, SyntheticVariant variant) {
        String variantId() {
            Marker marker = variant.marker();
            return "chr" + marker.at().chromosome() + "_" + marker.at().position() + "_" + marker.allele(1) + "_"
                    + marker.allele(0) + "_b38";
        }

        double minorFrequency() {
            return Math.min(variant.marker().frequency(), 1 - variant.marker().frequency());
        }

        /** Of the slope of a phenotype with variance 1. */
        double standardError(int people) {
            return rounded(1 / Math.sqrt(2 * minorFrequency() * (1 - minorFrequency()) * people));
        }

        /** How many people have the minor allele, under Hardy-Weinberg equilibrium. */
        long carriers(int people) {
            return Math.round(people * minorFrequency() * (2 - minorFrequency()));
        }
    }

    public QtlStudies {
        Ranges.require(
                "--phenotypes",
                phenotypes,
                phenotypes >= 1 && phenotypes <= MOST_PHENOTYPES,
                "from 1 to " + MOST_PHENOTYPES);
        Ranges.require(
                "--variants",
                (double) variants,
                variants >= FEWEST_VARIANTS && variants <= MOST_VARIANTS,
                "from " + FEWEST_VARIANTS + " to " + MOST_VARIANTS
                        + " with --phenotypes, where it counts those of one gene");
        if (people != null) {
            SyntheticPanel.requireSize(people);
        }
    }

    @Override
    public int stretches() {
        return (clusters() + clustersPerStretch() - 1) / clustersPerStretch();
    }

    @Override
    public List<Pair> stretch(int number) {
        List<Pair> drawn = new ArrayList<>();
        for (int cluster = number * clustersPerStretch();
                cluster < Math.min(clusters(), (number + 1) * clustersPerStretch());
                cluster++) {
            LinkedRegion region = new LinkedRegion(genotypes(cluster));
            for (int gene = cluster * CLUSTER_GENES;
                    gene < Math.min(phenotypes, (cluster + 1) * CLUSTER_GENES);
                    gene++) {
                UniformRandomProvider random = model.seedOf("scores").with(gene).stream();
                LinkedRegion cis = region.part(firstVariant(gene), firstVariant(gene) + (int) variants);
                long tss = transcriptionStart(gene).position();
                for (SyntheticVariant variant : cis.draw(model, effects(cis, random), random)) {
                    drawn.add(new Pair(name(gene), variant.marker().at().position() - tss, variant));
                }
            }
        }
        return drawn;
    }

    private int clusters() {
        return (phenotypes + CLUSTER_GENES - 1) / CLUSTER_GENES;
    }

    private int clustersPerStretch() {
        return (int) Math.max(1, DRAWS_PER_STRETCH / (CLUSTER_GENES * variants * model.studies()));
    }

    /** The index of a gene's first variant among those of its cluster. */
    private int firstVariant(int gene) {
        return gene % CLUSTER_GENES * (int) (variants / 2);
    }

    private int clusterVariants() {
        return firstVariant(CLUSTER_GENES - 1) + (int) variants;
    }

    /** A cluster takes at most a third of its part of the genome, so that it can be moved off the end of a chromosome. */
    private long spacing() {
        return Math.min(WIDEST_SPACING, Position.GENOME / clusters() / 3 / clusterVariants());
    }

    private Position clusterStart(int cluster) {
        long room = Position.GENOME / clusters();
        return Position.at(Position.withinOneChromosome(cluster * room + room / 2, clusterVariants() * spacing()));
    }

    private Position transcriptionStart(int gene) {
        return clusterStart(gene / CLUSTER_GENES).plus((firstVariant(gene) + variants / 2) * spacing());
    }

    private static String name(int gene) {
        return "SYN" + (gene + 1);
    }

    private List<GenotypedMarker> genotypes(int cluster) {
        UniformRandomProvider random = model.seedOf("genotypes").with(cluster).stream();
        Position first = clusterStart(cluster);
        long spacing = spacing();
        List<Position> positions = IntStream.range(0, clusterVariants())
                .mapToObj(index -> first.plus(index * spacing + random.nextLong(spacing)))
                .toList();
        return Haplotypes.draw(
                (long) cluster * clusterVariants(), positions, people == null ? PEOPLE_WITHOUT_PANEL : people, random);
    }

    private Map<Integer, double[]> effects(LinkedRegion cis, UniformRandomProvider random) {
        Map<Integer, double[]> effects = new HashMap<>();
        for (int causal : cis.independentVariants(random.nextDouble() < model.signalFraction() ? 1 : 0, random)) {
            double strength = (random.nextBoolean() ? 1 : -1) * random.nextDouble(WEAKEST_Z, STRONGEST_Z);
            double[] byStudy = new double[model.studies()];
            for (int study = 0; study < byStudy.length; study++) {
                if (study == 0 || random.nextDouble() < SHARED_FRACTION) {
                    byStudy[study] = rounded(strength * Math.sqrt((double) sampleSize(study) / sampleSize(0)));
                }
            }
            effects.put(causal, byStudy);
        }
        return effects;
    }

    private static int sampleSize(int study) {
        return SAMPLE_SIZES[study % SAMPLE_SIZES.length];
    }

    @Override
    public boolean isIn(Pair row, int study) {
        return row.variant().isIn(study);
    }

    @Override
    public Table<Pair> studyTable(int study) {
        int size = sampleSize(study);
        Table<Pair> table = Table.<Pair>empty()
                .text("gene_id", Pair::gene)
                .text("variant_id", Pair::variantId)
                .integer("tss_distance", Pair::tssDistance)
                .integer("ma_samples", row -> row.carriers(size))
                .integer("ma_count", row -> Math.round(2 * size * row.minorFrequency()))
                .real("maf", row -> rounded(row.minorFrequency()))
                .real("pval_nominal", row -> row.variant().pValue(study))
                .real("slope", row -> rounded(row.variant().z()[study] * row.standardError(size)))
                .real("slope_se", row -> row.standardError(size));
        return model.statesSizes() ? table.integer("n", row -> size) : table;
    }

    @Override
    public Table<Pair> truthTable() {
        return Table.<Pair>empty()
                .text("phenotype", Pair::gene)
                .text("id", Pair::variantId)
                .perStudy("mean", model.names(), row -> row.variant().means())
                .flag("causal", row -> row.variant().isCausal());
    }

    @Override
    public String genes() {
        StringBuilder lines = new StringBuilder();
        for (int gene = 0; gene < phenotypes; gene++) {
            lines.append(transcriptionStart(gene).gene(name(gene), variants / 5 * spacing(), true));
        }
        return lines.toString();
    }

    @Override
    public Optional<SyntheticPanel> panel() {
        return Optional.ofNullable(people).map(size -> new SyntheticPanel(size, clusters(), this::genotypes));
    }
}
