package org.replispark.analysis.panel;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.replispark.analysis.context.RunContext;
import org.replispark.ld.panel.Windows;

/**
 * How a sample of the selected variants fares in a panel, under one placement.
 *
 * @param covered how many have some variant of the panel nearby
 * @param neighbours how many variants those have nearby, in all
 * @param compared how many that were found have a frequency in both
 * @param farApart how many of those have frequencies that are far apart
 */
record PanelTrial(int found, int covered, long neighbours, int compared, int farApart, int onOtherStrand)
        implements Serializable {

    private static final PanelTrial NOTHING = new PanelTrial(0, 0, 0, 0, 0, 0);
    private static final int NEARBY_BASES = 5_000;

    /** Two SNVs that chance puts at one position have the same alleles, on one strand or the other, about this often. */
    private static final double SAME_ALLELES = 0.5;

    private static final double STANDARD_DEVIATIONS = 4;

    static PanelTrial of(RunContext context, OpenPanel panel, List<Hit> sample) {
        return panel
                .collect(context, sample, PanelTrial.class, (chromosome, hits) -> List.of(on(chromosome, hits)))
                .stream()
                .reduce(NOTHING, PanelTrial::plus);
    }

    private static PanelTrial on(PanelChromosome chromosome, List<Hit> hits) throws IOException {
        List<PanelMatch> matches = chromosome.match(hits);
        double[] gaps = matches.stream()
                .filter(PanelMatch::hasSureStrand)
                .mapToDouble(match -> Math.abs(match.frequency() - match.hit().frequency()))
                .filter(Double::isFinite)
                .toArray();
        int[] positions = hits.stream()
                .mapToInt(hit -> chromosome.positionOf(hit.site()))
                .filter(position -> position > 0)
                .toArray();
        int[] nearby = new int[positions.length];
        chromosome.read(Windows.around(Arrays.stream(positions), NEARBY_BASES), variant -> {
            for (int i = 0; i < positions.length; i++) {
                nearby[i] += Math.abs(variant.position() - positions[i]) <= NEARBY_BASES ? 1 : 0;
            }
        });
        return new PanelTrial(
                matches.size(),
                (int) Arrays.stream(nearby).filter(count -> count > 0).count(),
                Arrays.stream(nearby).sum(),
                gaps.length,
                (int) Arrays.stream(gaps).filter(gap -> gap > Panels.FAR_APART).count(),
                (int) matches.stream().filter(PanelMatch::isOnOtherStrand).count());
    }

    private PanelTrial plus(PanelTrial other) {
        return new PanelTrial(
                found + other.found,
                covered + other.covered,
                neighbours + other.neighbours,
                compared + other.compared,
                farApart + other.farApart,
                onOtherStrand + other.onOtherStrand);
    }

    /** Whether the panel has variants all around the sample, and yet no more of the sample than its density would give on any build. */
    boolean isAsByChance() {
        double expected = SAME_ALLELES * (double) neighbours / (2 * NEARBY_BASES + 1);
        return covered > 0 && 10 * found < covered && found <= expected + STANDARD_DEVIATIONS * Math.sqrt(expected);
    }
}
