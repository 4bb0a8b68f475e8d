package org.replispark.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.replispark.Ranges;
import org.replispark.simulation.PrimaryNoise;
import org.replispark.table.Table;

/**
 * Synthetic case-control studies with known truth. Each variant is a function of the seed and its number alone.
 *
 * <p>Signals come in runs of neighbouring variants. A run has an effect in the first study and in each other one with a
 * probability of its own, so some replicate everywhere and some nowhere; now and then a study has the opposite effect.
 * Without linkage disequilibrium (LD) the noise is independent between variants. With it they lie in
 * blocks, in which the noise of two variants correlates as ld^distance and one causal variant's effect spreads likewise.
 *
 * @param ld the correlation of neighbours in a block; 0 for no blocks
 */
public record SyntheticStudies(StudyModel model, long variants, double ld) implements SyntheticData<SyntheticVariant> {
    private static final int DRAWS_PER_STRETCH = 1_000_000;
    private static final int RUN_LENGTH = 5;
    private static final int BLOCK_LENGTH = 20;
    private static final int WIDEST_SPACING = 5_000;
    private static final int MOST_GENES = 20_000;
    private static final int GENE_LENGTH = 40_000;
    private static final double WEAKEST_Z = 3;
    private static final double STRONGEST_Z = 9;
    private static final double OPPOSITE_FRACTION = 0.15;
    private static final long MOST_VARIANTS = 200_000_000;

    public SyntheticStudies {
        Ranges.require(
                "--variants",
                (double) variants,
                variants >= 1 && variants <= MOST_VARIANTS,
                "from 1 to " + MOST_VARIANTS);
        Ranges.require("--ld", ld, ld >= 0 && ld < 1, "from 0 and below 1");
    }

    @Override
    public int stretches() {
        return Math.toIntExact((variants + perStretch() - 1) / perStretch());
    }

    @Override
    public List<SyntheticVariant> stretch(int number) {
        return variants(number * perStretch(), (number + 1) * perStretch());
    }

    private long perStretch() {
        return DRAWS_PER_STRETCH / model.studies();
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
        return CaseControlTables.truth(model.names());
    }

    /** The variants with these numbers. */
    public List<SyntheticVariant> variants(long from, long to) {
        List<SyntheticVariant> drawn = new ArrayList<>();
        double[] noise = new double[model.studies()];
        PrimaryNoise primary = model.primaryNoise();
        for (long number = from - from % BLOCK_LENGTH; number < Math.min(to, variants); number++) {
            SyntheticVariant variant = variant(number, noise, primary);
            if (number >= from) {
                drawn.add(variant);
            }
        }
        return drawn;
    }

    /** Under LD, {@code noise} comes from the variant before, and is left for the next. */
    private SyntheticVariant variant(long number, double[] noise, PrimaryNoise primary) {
        int studies = model.studies();
        double overlap = model.overlap();
        UniformRandomProvider random = model.seedOf("variant").with(number).stream();
        // Evenly spaced with a jitter below the spacing, so that positions ascend and never repeat.
        Position at = Position.at(start(number) + random.nextLong(spacing()));
        String alleles = Marker.drawAlleles(random);
        double frequency = random.nextInt(50, 951) / 1000.0;
        double[] means = runMeans(number / (ld == 0 ? RUN_LENGTH : BLOCK_LENGTH));
        int sign = random.nextBoolean() ? 1 : -1;
        double tagging = sign
                * (ld == 0
                        ? random.nextDouble(0.5, 1)
                        : Math.pow(ld, (double) Math.abs(number - causal(number / BLOCK_LENGTH))));
        Arrays.setAll(means, study -> SyntheticVariant.rounded(means[study] * tagging));
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double shared = Math.sqrt(overlap) * normal.sample();
        double carried = number % BLOCK_LENGTH == 0 ? 0 : ld;
        double fresh = Math.sqrt(1 - carried * carried);
        double[] z = new double[studies];
        boolean[] swapped = new boolean[studies];
        double primaryBefore = noise[0];
        double primaryDraw = 0;
        double followUpSum = 0;
        for (int study = 0; study < studies; study++) {
            double draw = normal.sample();
            double own = Math.sqrt(1 - overlap) * draw;
            noise[study] = carried * noise[study] + fresh * (shared + own);
            double drawn = ld == 0 ? means[study] + shared + own : means[study] + sign * noise[study];
            z[study] = random.nextDouble() < model.missingFraction() && study > 0 ? Double.NaN : drawn;
            swapped[study] = random.nextDouble() < model.swappedFraction() && study > 0;
            if (study == 0) {
                primaryDraw = draw;
            } else {
                followUpSum += shared + own;
            }
        }
        // Only the primary's noise is made anew, and from the same draws, so that the other studies' files do not
        // change.
        if (model.primaryOverlap() != overlap) {
            noise[0] = carried * primaryBefore + fresh * primary.given(followUpSum, primaryDraw);
            z[0] = means[0] + (ld == 0 ? 1 : sign) * noise[0];
        }
        return new SyntheticVariant(new Marker(number, at, alleles, frequency), new double[0], means, z, swapped);
    }

    /** Under LD a block's variants lie close together, at the start of its stretch of the genome. */
    private long spacing() {
        return ld == 0 ? Position.GENOME / variants : Math.min(WIDEST_SPACING, Position.GENOME / variants);
    }

    private long start(long number) {
        return (number - number % BLOCK_LENGTH) * (Position.GENOME / variants) + number % BLOCK_LENGTH * spacing();
    }

    private long causal(long block) {
        return block * BLOCK_LENGTH
                + model.seedOf("causal").with(block).stream().nextInt(BLOCK_LENGTH);
    }

    /** A made-up gene for about every twenty variants, as BED. */
    @Override
    public String genes() {
        long every = BLOCK_LENGTH * (1 + variants / BLOCK_LENGTH / MOST_GENES);
        StringBuilder lines = new StringBuilder();
        for (long first = 0; first < variants; first += every) {
            Position at = Position.at(start(Math.min(variants - 1, first + BLOCK_LENGTH / 4)));
            lines.append(at.chromosome())
                    .append('\t')
                    .append(at.position())
                    .append('\t')
                    .append(at.position() + GENE_LENGTH)
                    .append("\tSYN")
                    .append(1 + first / every)
                    .append('\n');
        }
        return lines.toString();
    }

    private double[] runMeans(long run) {
        UniformRandomProvider random = model.seedOf("run").with(run).stream();
        double[] means = new double[model.studies()];
        if (random.nextDouble() < model.signalFraction()) {
            double strength = random.nextDouble(WEAKEST_Z, STRONGEST_Z);
            double reach = random.nextDouble();
            for (int study = 0; study < means.length; study++) {
                double sign = study == 0 || random.nextDouble() < reach
                        ? 1
                        : random.nextDouble() < OPPOSITE_FRACTION ? -0.5 : 0;
                means[study] = sign * strength * CaseControlTables.relativeZ(study);
            }
        }
        return means;
    }
}
