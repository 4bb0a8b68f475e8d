package org.replispark.analysis.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

class PositionFilterTest {
    /** The expected members are those of a plain list. Variants lie 30 bases apart in sequence data, and thousands on an array. */
    @Property(seed = "1", tries = 30)
    void mergedAndShrunkItKeepsEveryPositionAndPassesFewOthers(
            @ForAll long seed,
            @ForAll @IntRange(min = 60, max = 6000) int widestGap,
            @ForAll @IntRange(min = 1, max = 200) int contigs) {
        SplittableRandom random = new SplittableRandom(seed);
        List<PositionFilter> halves = List.of(PositionFilter.sized(1 << 14), PositionFilter.sized(1 << 14));
        List<Site> added = new ArrayList<>();
        List<Site> others = new ArrayList<>();
        for (int number = 1; number <= contigs; number++) {
            Contig contig = Contig.of("scaffold" + number);
            int position = 0;
            for (int row = 0; row < 40_000 / contigs; row++) {
                position += 1 + random.nextInt(widestGap);
                if (random.nextInt(5) == 0) {
                    halves.get(row % 2).add(contig, position);
                    added.add(Site.at(contig, position));
                } else {
                    others.add(Site.at(contig, position));
                }
            }
        }
        PositionFilter filter = halves.get(0).merge(halves.get(1)).shrunk();

        assertThat(added).allMatch(filter::mayContain);
        assertThat(others.stream().filter(filter::mayContain).count()).isLessThan(others.size() / 50);
    }

    @Example
    void theLargestPositionIsKept() {
        PositionFilter filter = PositionFilter.sized(100);
        filter.add(Contig.of("1"), Integer.MAX_VALUE);

        assertThat(filter.mayContain(Contig.of("1"), Integer.MAX_VALUE)).isTrue();
        assertThat(filter.mayContain(Contig.of("2"), Integer.MAX_VALUE)).isFalse();
    }
}
