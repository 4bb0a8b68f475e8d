package org.replispark.synthetic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.replispark.Ranges;
import org.replispark.table.Table;

/**
 * Synthetic case-control studies whose Z-scores follow the LD of a synthetic panel.
 *
 * <p>To stay small, the genome is dense only around the signals. It is cut into blocks with equally many variants. A block
 * with signals has 100 of them in one region of LD, with one to three causal variants. All other variants are spread thinly
 * over the genome, without effects and without LD.
 *
 * @param people how many the panel has
 */
public record PanelStudies(StudyModel model, long variants, int people) implements SyntheticData<SyntheticVariant> {
    private static final int BLOCK_VARIANTS = 250;
    private static final int REGION_VARIANTS = 100;
    private static final int REGION_SPACING = 4_500;
    private static final int REGION_BASES = REGION_VARIANTS * REGION_SPACING;
    private static final int GENES_PER_REGION = 5;
    /** With more, a block would be too short to hold a region. */
    private static final long MOST_VARIANTS = 400_000;

    private static final int DRAWS_PER_STRETCH = 200_000;
    private static final double WEAKEST_Z = 6;
    private static final double STRONGEST_Z = 12;
    /** How many causal variants a region has, with equal chances. */
    private static final int[] SIGNALS = {1, 1, 1, 1, 2, 2, 3};
    /** A signal's effect in the follow-up studies over that in the primary, with equal chances. */
    private static final double[] EFFECT_RATIOS = {1, 1, 1, 1, 1, 1, 0.35, 0, 0, -0.4};

    public PanelStudies {
        Ranges.require(
                "--variants",
                (double) variants,
                variants >= BLOCK_VARIANTS && variants <= MOST_VARIANTS,
                "from " + BLOCK_VARIANTS + " to " + MOST_VARIANTS + " with --panel");
        SyntheticPanel.requireSize(people);
    }

    @Override
    public int stretches() {
        return (blocks() + blocksPerStretch() - 1) / blocksPerStretch();
    }

    @Override
    public List<SyntheticVariant> stretch(int number) {
        List<SyntheticVariant> drawn = new ArrayList<>();
        for (int block = number * blocksPerStretch();
                block < Math.min(blocks(), (number + 1) * blocksPerStretch());
                block++) {
            UniformRandomProvider random = model.seedOf("scores").with(block).stream();
            for (List<GenotypedMarker> linked : genotypes(block)) {
                LinkedRegion region = new LinkedRegion(linked);
                drawn.addAll(region.draw(model, linked.size() > 1 ? effects(region, random) : Map.of(), random));
            }
        }
        return drawn;
    }

    private int blocksPerStretch() {
        return Math.max(1, DRAWS_PER_STRETCH / BLOCK_VARIANTS / model.studies());
    }

    /** The last block also takes the variants that are left over. */
    private int blocks() {
        return (int) (variants / BLOCK_VARIANTS);
    }

    private long blockBases() {
        return Position.GENOME / blocks();
    }

    /** The first base of a block's region, in the whole genome, if it has signals. */
    private Optional<Long> regionStart(int block) {
        UniformRandomProvider random = model.seedOf("region").with(block).stream();
        if (random.nextDouble() >= model.signalFraction()) {
            return Optional.empty();
        }
        long first = block * blockBases() + random.nextLong(REGION_BASES, blockBases() - REGION_BASES);
        return Optional.of(Position.withinOneChromosome(first, REGION_BASES));
    }

    /** A block's variants in the genome's order, in groups with no LD between them: its region, and single variants. */
    private List<List<GenotypedMarker>> genotypes(int block) {
        UniformRandomProvider random = model.seedOf("genotypes").with(block).stream();
        long number = (long) block * BLOCK_VARIANTS;
        long count = block == blocks() - 1 ? variants - number : BLOCK_VARIANTS;
        Optional<Long> region = regionStart(block);
        long singles = region.isPresent() ? count - REGION_VARIANTS : count;
        long spacing = (blockBases() - REGION_BASES) / singles;
        List<List<Position>> groups = new ArrayList<>();
        int beforeRegion = 0;
        for (long single = 0; single < singles; single++) {
            long base = block * blockBases() + single * spacing + random.nextLong(spacing);
            boolean before = base < region.orElse(Long.MAX_VALUE);
            groups.add(List.of(Position.at(before ? base : base + REGION_BASES)));
            beforeRegion += before ? 1 : 0;
        }
        if (region.isPresent()) {
            Position first = Position.at(region.get());
            groups.add(
                    beforeRegion,
                    IntStream.range(0, REGION_VARIANTS)
                            .mapToObj(
                                    index -> first.plus((long) index * REGION_SPACING + random.nextInt(REGION_SPACING)))
                            .toList());
        }
        List<List<GenotypedMarker>> drawn = new ArrayList<>();
        for (List<Position> group : groups) {
            drawn.add(Haplotypes.draw(number, group, people, random));
            number += group.size();
        }
        return drawn;
    }

    private Map<Integer, double[]> effects(LinkedRegion region, UniformRandomProvider random) {
        Map<Integer, double[]> effects = new HashMap<>();
        for (int causal : region.independentVariants(SIGNALS[random.nextInt(SIGNALS.length)], random)) {
            double strength = (random.nextBoolean() ? 1 : -1) * random.nextDouble(WEAKEST_Z, STRONGEST_Z);
            double ratio = EFFECT_RATIOS[random.nextInt(EFFECT_RATIOS.length)];
            effects.put(
                    causal,
                    IntStream.range(0, model.studies())
                            .mapToDouble(
                                    study -> strength * (study == 0 ? 1 : ratio * CaseControlTables.relativeZ(study)))
                            .map(SyntheticVariant::rounded)
                            .toArray());
        }
        return effects;
    }

    @Override
    public boolean isIn(SyntheticVariant row, int study) {
        return row.isIn(study);
    }

    @Override
    public Table<SyntheticVariant> studyTable(int study) {
        return CaseControlTables.study(study, model.statesSizes());
    }

    @Override
    public Table<SyntheticVariant> truthTable() {
        return CaseControlTables.truth(model.names())
                .flag("causal", SyntheticVariant::isCausal)
                .perStudy("effect", model.names(), SyntheticVariant::effectsOrZeros);
    }

    /** A few genes in each region, of unequal lengths and on either strand. */
    @Override
    public String genes() {
        StringBuilder lines = new StringBuilder();
        int room = REGION_BASES / GENES_PER_REGION;
        int named = 0;
        for (int block = 0; block < blocks(); block++) {
            UniformRandomProvider random = model.seedOf("genes").with(block).stream();
            Optional<Position> region = regionStart(block).map(Position::at);
            for (int gene = 0; region.isPresent() && gene < GENES_PER_REGION; gene++) {
                int length = random.nextInt(room / 10, room);
                Position start = region.get().plus((long) gene * room + random.nextInt(room - length));
                lines.append(start.gene("SYN" + ++named, length, random.nextBoolean()));
            }
        }
        return lines.toString();
    }

    @Override
    public Optional<SyntheticPanel> panel() {
        return Optional.of(new SyntheticPanel(
                people,
                blocks(),
                block -> genotypes(block).stream().flatMap(List::stream).toList()));
    }
}
