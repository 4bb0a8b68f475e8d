package org.replispark.stats.multiple;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Textbook;

class StepUpSearchTest {

    /** The p-values are a/200 and q is b/20, so whole numbers decide the textbook rule exactly, ties on the line included. */
    @Property(seed = "1", tries = 2000)
    void findsTheThresholdOfTheTextbookSort(
            @ForAll @Size(max = 40) List<@IntRange(min = 1, max = 200) Integer> numerators,
            @ForAll @IntRange(min = 1, max = 20) int b,
            @ForAll @IntRange(min = 4, max = 64) int bins) {
        int[] a = numerators.stream().mapToInt(Integer::intValue).toArray();
        int[] sorted = Arrays.stream(a).sorted().toArray();
        int expected = IntStream.rangeClosed(1, a.length)
                .filter(i -> sorted[i - 1] * a.length <= 10 * b * i)
                .max()
                .orElse(0);

        StepUpSearch search =
                finish(Arrays.stream(a).mapToDouble(value -> value / 200.0).toArray(), b / 20.0, bins);

        assertThat(search.selected()).isEqualTo(expected);
        assertThat(search.threshold())
                .isEqualTo(expected == 0 ? Double.NEGATIVE_INFINITY : sorted[expected - 1] / 200.0);
    }

    @Test
    void endsEvenWhenEveryValueLiesJustAboveTheLine() {
        double[] p = IntStream.rangeClosed(1, 20_000)
                .mapToDouble(i -> 0.2 * i / 20_000 * (i == 777 ? 1 - 1e-9 : 1 + 1e-9))
                .toArray();
        assertThat(finish(p, 0.2, 1 << 13).selected())
                .isEqualTo(Textbook.selected(p, 0.2, p.length))
                .isEqualTo(777);
    }

    /** As orders, the logarithms lie below, within and above the range that the first round resolves. */
    @Property(seed = "1", tries = 200)
    void ordersOnEitherSideOfTheFirstGridCount(@ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int percent) {
        double[] logPs = new SplittableRandom(seed)
                .doubles(300)
                .map(u -> u < 0.05 ? -1000 * u : Math.log(u))
                .toArray();
        double[] p = Arrays.stream(logPs).map(Math::exp).toArray();

        assertThat(finish(logPs, new StepUpSearch(percent / 100.0, p.length, logP -> logP, 16))
                        .selected())
                .isEqualTo(Textbook.selected(p, percent / 100.0, p.length));
    }

    private static StepUpSearch finish(double[] p, double q, int bins) {
        return finish(p, new StepUpSearch(q, p.length, Math::log, bins));
    }

    private static StepUpSearch finish(double[] p, StepUpSearch search) {
        while (!search.isDone()) {
            StepUpSearch.Counts first = search.nextGrid().newCounts();
            StepUpSearch.Counts second = search.nextGrid().newCounts();
            first.add(Arrays.copyOf(p, p.length / 2));
            second.add(Arrays.copyOfRange(p, p.length / 2, p.length));
            search.refine(first.merge(second));
        }
        return search;
    }
}
