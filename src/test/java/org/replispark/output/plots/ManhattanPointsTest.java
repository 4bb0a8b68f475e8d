package org.replispark.output.plots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/** The reference tries every width of cell in turn, on all the points. */
class ManhattanPointsTest {
    private static final int BUDGET = 150;

    @Property(seed = "1", tries = 30)
    void thePointsAreTheHighestOfTheNarrowestGridThatFits(@ForAll long seed, @ForAll boolean sorted) {
        SplittableRandom random = new SplittableRandom(seed);
        List<ManhattanPoints.Point> points = IntStream.range(0, 2000)
                .mapToObj(i -> new ManhattanPoints.Point(
                        i < 1500 ? "1" : "2",
                        sorted ? 1 + 997 * i : random.nextInt(1, 2_000_000),
                        "v" + i,
                        random.nextInt(1, 40) / 20.0,
                        random.nextInt(10) == 0))
                .toList();
        List<ManhattanPoints> tasks = List.of(new ManhattanPoints(BUDGET), new ManhattanPoints(BUDGET));
        int cut = random.nextInt(points.size());
        for (int i = 0; i < points.size(); i++) {
            ManhattanPoints.Point point = points.get(i);
            tasks.get(i < cut ? 0 : 1)
                    .add(
                            new Site(point.label(), Contig.of(point.chromosome()), point.position(), null, null),
                            point.height(),
                            Math.log1p(point.height()),
                            point.replicated());
        }
        tasks.get(0).merge(SerializationUtils.roundtrip(tasks.get(1)));

        assertThat(tasks.get(0).highest(BUDGET))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 32)
                        .mapToObj(shift -> highestByCell(points, shift))
                        .filter(kept -> kept.size() <= BUDGET)
                        .findFirst()
                        .orElseThrow());
    }

    private static Collection<ManhattanPoints.Point> highestByCell(List<ManhattanPoints.Point> points, int shift) {
        return points.stream()
                .collect(Collectors.toMap(
                        point -> List.of(
                                point.chromosome(),
                                point.position() >> shift,
                                (int) (16 * Math.log1p(point.height())),
                                point.replicated()),
                        Function.identity(),
                        BinaryOperator.minBy(
                                Comparator.comparingDouble((ManhattanPoints.Point point) -> -point.height())
                                        .thenComparingInt(ManhattanPoints.Point::position)
                                        .thenComparing(ManhattanPoints.Point::label))))
                .values();
    }

    @Test
    void ofThousandsOfContigsTheHighestPointsStay() {
        ManhattanPoints points = new ManhattanPoints(BUDGET);
        for (int contig = 0; contig < 2000; contig++) {
            double height = (contig * 7919 % 2000) / 100.0;
            points.add(
                    new Site("v" + contig, Contig.of("scaffold" + contig), 5, null, null),
                    height,
                    Math.log1p(height),
                    false);
        }
        assertThat(points.highest(BUDGET))
                .extracting(ManhattanPoints.Point::height)
                .containsExactlyElementsOf(IntStream.range(0, BUDGET)
                        .mapToObj(rank -> (1999 - rank) / 100.0)
                        .toList());
    }
}
