package org.replispark.stats.multiple;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.replispark.stats.Combination;
import org.replispark.stats.Evidence;

/**
 * All that AdaFisher and the {@link Share} need of the tested variants, as whole counts that merge alike in any order: how many have
 * a Fisher p-value at each level, and those with p &gt; 1/2 by their k and a. {@link NullChance} explains the symbols.
 */
public final class FisherCounts implements Serializable {
    private static final long serialVersionUID = 1L;

    static final double LOG_HALF = Math.log(0.5);
    /** No c is as large, so a larger a changes nothing. */
    private static final int MOST_STEPS = 200 * NullChance.STEPS_PER_UNIT;

    private final long[] byLevel = new long[NullChance.LEVELS];
    /** By k·(MOST_STEPS + 1) + a's steps. */
    private final HashMap<Integer, long[]> aboveHalf = new HashMap<>();

    /** Some variants with p &gt; 1/2 that are alike, and their H/t at each level. */
    record Cell(long variants, double[] ratios) {}

    public static FisherCounts of(List<Evidence> variants) {
        FisherCounts counts = new FisherCounts();
        variants.forEach(counts::add);
        return counts;
    }

    /** Counts one-sided evidence. Two-sided evidence has no such chance, and is left out. */
    public void add(Evidence variant) {
        if (variant.isTwoSided()) {
            return;
        }
        double logP = variant.logP(Combination.FISHER);
        if (logP <= LOG_HALF) {
            byLevel[NullChance.levelOf(logP)]++;
        } else {
            int steps = (int) Math.min(MOST_STEPS, Math.ceil(-variant.logWeakestKept() * NullChance.STEPS_PER_UNIT));
            aboveHalf
                    .computeIfAbsent(
                            Math.min(variant.combined(), NullChance.LARGEST_K + 1) * (MOST_STEPS + 1) + steps,
                            absent -> new long[1])[0]++;
        }
    }

    public FisherCounts merge(FisherCounts other) {
        Arrays.setAll(byLevel, level -> byLevel[level] + other.byLevel[level]);
        other.aboveHalf.forEach((cell, count) -> aboveHalf.computeIfAbsent(cell, absent -> new long[1])[0] += count[0]);
        return this;
    }

    /** AdaFisher's M(t) = 2 + Σ 2·H/t over the variants with p &gt; 1/2, at each level. */
    double[] multipliers() {
        double[] multipliers = new double[NullChance.LEVELS];
        Arrays.fill(multipliers, 2);
        for (Cell cell : cells()) {
            for (int level = 0; level < multipliers.length; level++) {
                multipliers[level] += 2 * cell.variants() * cell.ratios()[level];
            }
        }
        return multipliers;
    }

    /** Sorted, so that sums over them do not depend on the order of the variants. */
    List<Cell> cells() {
        return aboveHalf.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(cell -> new Cell(
                        cell.getValue()[0],
                        NullChance.ratios(cell.getKey() / (MOST_STEPS + 1), cell.getKey() % (MOST_STEPS + 1))))
                .toList();
    }

    /** How many have p ≤ t at a level. */
    long atMost(int level) {
        return Arrays.stream(byLevel, level, byLevel.length).sum();
    }
}
