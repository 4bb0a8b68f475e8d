package org.replispark.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws genotypes with realistic LD, as mosaics of founder haplotypes (the copying model of Li and Stephens, 2003).
 *
 * <p>The founders are related by a random tree, and each variant arose on one of its branches. Variants of the same branch
 * are therefore in strong LD, and those of nested branches in weaker LD. Each haplotype copies one founder, with rare errors,
 * and changes to a random one where it recombines, so that LD falls with distance, most of all at hotspots.
 */
final class Haplotypes {
    private static final int FOUNDERS = 14;
    private static final double RECOMBINATIONS_PER_BASE = 1e-6;
    private static final double HOTSPOTS_PER_BASE = 1e-5;
    private static final double RECOMBINATIONS_AT_HOTSPOT = 0.25;
    private static final double MOST_COPYING_ERRORS = 0.02;
    private static final double LEAST_FREQUENCY = 0.03;

    private Haplotypes() {}

    /** Variants at these ascending positions of one chromosome, numbered from {@code firstNumber}. */
    static List<GenotypedMarker> draw(
            long firstNumber, List<Position> positions, int people, UniformRandomProvider random) {
        List<Integer> branches = branches(random);
        int[] copied = new int[2 * people];
        Arrays.setAll(copied, haplotype -> random.nextInt(FOUNDERS));
        List<GenotypedMarker> drawn = new ArrayList<>();
        for (int index = 0; index < positions.size(); index++) {
            if (index > 0) {
                recombine(
                        copied,
                        positions.get(index).position()
                                - positions.get(index - 1).position(),
                        random);
            }
            byte[] dosages;
            double frequency;
            do {
                dosages = dosages(copied, branches.get(random.nextInt(branches.size())), random);
                frequency = frequency(dosages);
            } while (Math.min(frequency, 1 - frequency) < LEAST_FREQUENCY);
            Marker marker =
                    new Marker(firstNumber + index, positions.get(index), Marker.drawAlleles(random), frequency);
            drawn.add(new GenotypedMarker(marker, dosages));
        }
        return drawn;
    }

    /** For each branch of a tree that joins random pairs of lineages, the founders below it, as bits. */
    private static List<Integer> branches(UniformRandomProvider random) {
        List<Integer> lineages = new ArrayList<>();
        for (int founder = 0; founder < FOUNDERS; founder++) {
            lineages.add(1 << founder);
        }
        List<Integer> branches = new ArrayList<>();
        while (lineages.size() > 1) {
            int one = lineages.remove(random.nextInt(lineages.size()));
            int other = lineages.remove(random.nextInt(lineages.size()));
            branches.add(one);
            branches.add(other);
            lineages.add(one | other);
        }
        return branches;
    }

    private static void recombine(int[] copied, long bases, UniformRandomProvider random) {
        boolean hotspot = random.nextDouble() < bases * HOTSPOTS_PER_BASE;
        // StrictMath gives the same genotypes on every machine.
        double chance = -StrictMath.expm1(-bases * RECOMBINATIONS_PER_BASE - (hotspot ? RECOMBINATIONS_AT_HOTSPOT : 0));
        for (int haplotype = 0; haplotype < copied.length; haplotype++) {
            if (random.nextDouble() < chance) {
                copied[haplotype] = random.nextInt(FOUNDERS);
            }
        }
    }

    /** The effect allele is the new one or the ancestral one, with equal chances. */
    private static byte[] dosages(int[] copied, int branch, UniformRandomProvider random) {
        int carriers = random.nextBoolean() ? branch : ~branch;
        double errors = random.nextDouble(MOST_COPYING_ERRORS);
        byte[] dosages = new byte[copied.length / 2];
        for (int haplotype = 0; haplotype < copied.length; haplotype++) {
            boolean founderCarries = ((carriers >> copied[haplotype]) & 1) == 1;
            if (founderCarries != (random.nextDouble() < errors)) {
                dosages[haplotype / 2]++;
            }
        }
        return dosages;
    }

    private static double frequency(byte[] dosages) {
        int copies = 0;
        for (byte dosage : dosages) {
            copies += dosage;
        }
        return copies / (2.0 * dosages.length);
    }
}
