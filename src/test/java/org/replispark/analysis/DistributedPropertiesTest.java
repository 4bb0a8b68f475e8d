package org.replispark.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.source.Studies;
import org.replispark.source.StudyOpener;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Blocks;
import org.replispark.spark.SparkSettings;
import org.replispark.stats.Adjustment;
import org.replispark.stats.Direction;
import org.replispark.stats.multiple.Procedure;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Textbook;

/** The distributed procedures, on Spark and in many small pieces, against their plain definitions. */
class DistributedPropertiesTest {
    private static final int FOLLOW_UPS = 4;
    private static final double ALPHA = 0.07;

    @Provide
    Arbitrary<Integer> sizes() {
        return Arbitraries.of(0, 1, 60);
    }

    @Provide
    Arbitrary<Double> primaryMeans() {
        return Arbitraries.of(0.0, 2.0, 7.0);
    }

    /** A mean of 0 tends to select none, one of 7 all, and one of 2 more than the first reading keeps; Z-scores in steps of a half make many ties. */
    @Property(generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void selectionEqualsTheTextbookSort(@ForAll("primaryMeans") double mean, @ForAll Direction direction)
            throws IOException {
        SplittableRandom random = new SplittableRandom(direction.ordinal() + (long) mean);
        double[] z = random.doubles(200)
                .map(u -> Math.rint(2 * (random.nextGaussian() + (u < 0.8 ? mean : -mean))) / 2)
                .toArray();
        double[] p = Arrays.stream(z)
                .map(value -> direction == Direction.PRIMARY
                        ? 2 * Textbook.tail(Math.abs(value))
                        : Textbook.tail(direction == Direction.POSITIVE ? value : -value))
                .toArray();
        List<double[]> rows = Arrays.stream(z)
                .mapToObj(value -> new double[] {value, 1, 1, 1, 1})
                .toList();

        try (Analysis analysis = analyse(
                rows,
                Settings.defaults()
                        .withDirection(direction)
                        .withQ(
                                mean == 2
                                        ? new double[] {0.001, 0.05, 0.37}
                                        : new double[] {0.001, 0.05, 0.37, 0.99, 1}))) {
            for (Finding finding : analysis.findings()) {
                assertThat(finding.selected())
                        .as("%s", finding.setting())
                        .isEqualTo(Textbook.selected(p, finding.setting().q(), p.length));
            }
        }
    }

    @Property(generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    @Tag("slow")
    void everyProcedureEqualsItsDefinition(@ForAll Adjustment adjustment, @ForAll("sizes") int testable)
            throws IOException {
        SplittableRandom random = new SplittableRandom(31L * adjustment.ordinal() + testable);
        List<double[]> rows = new ArrayList<>();
        rows.add(new double[] {9, 1, Double.NaN, Double.NaN, Double.NaN});
        for (int j = 0; j < testable; j++) {
            int mean = j % 4;
            rows.add(IntStream.rangeClosed(0, FOLLOW_UPS)
                    .mapToDouble(study -> study == 0
                            ? 9
                            : study > 2 && random.nextInt(3) == 0
                                    ? Double.NaN
                                    : Math.rint(2 * (random.nextGaussian() + mean)) / 2)
                    .toArray());
        }
        List<double[]> present = rows.stream()
                .skip(1)
                .map(row ->
                        Arrays.stream(row).skip(1).filter(z -> !Double.isNaN(z)).toArray())
                .toList();

        try (Analysis analysis =
                analyse(rows, Settings.defaults().withAdjustment(adjustment).withAlpha(ALPHA))) {
            double[] adjusted = tested(analysis).stream()
                    .mapToDouble(row -> Math.exp(row.verdict().logAdjusted()))
                    .toArray();
            assertThat(adjusted)
                    .containsExactly(
                            Textbook.adjusted(present, 2, analysis.design().procedure()), within(1e-11));
            for (Procedure procedure : analysis.design()
                    .proceduresOfVariants(analysis.design().settings().get(0))) {
                long expected = Arrays.stream(Textbook.adjusted(present, 2, procedure))
                        .filter(p -> p <= ALPHA)
                        .count();
                assertThat(analysis.findings().get(0).discoveries()).containsEntry(procedure, expected);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "4, 4", "70, 3"})
    void adaFisherEqualsItsDefinitionAtTheEdgesOfGammaAndPastSixtyFourStudies(int studies, int gamma)
            throws IOException {
        SplittableRandom random = new SplittableRandom(studies + gamma);
        List<double[]> rows = IntStream.range(0, 50)
                .mapToObj(j -> IntStream.rangeClosed(0, studies)
                        .mapToDouble(study -> study == 0
                                ? 9
                                : study > gamma && random.nextInt(16) == 0
                                        ? Double.NaN
                                        : Math.rint(2 * random.nextGaussian() + j % 5 * 3.0 / Math.sqrt(studies)) / 2)
                        .toArray())
                .toList();
        List<double[]> present = rows.stream()
                .map(row ->
                        Arrays.stream(row).skip(1).filter(z -> !Double.isNaN(z)).toArray())
                .toList();

        try (Analysis analysis = analyse(
                rows, Settings.defaults().withAdjustment(Adjustment.ADAFISHER).withGamma(gamma))) {
            assertThat(tested(analysis).stream()
                            .mapToDouble(row -> Math.exp(row.verdict().logAdjusted()))
                            .toArray())
                    .containsExactly(
                            Textbook.adjusted(present, gamma, analysis.design().procedure()), within(1e-11));
            assertThat(analysis.findings().get(0).replicated()).isBetween(1L, 49L);
        }
    }

    private static List<VariantResult> tested(Analysis analysis) {
        JavaRDD<VariantResult> rows = analysis.ranges()
                .flatMap(range -> range.rows(0).filter(VariantResult::isTested).iterator());

        return Blocks.of(rows, VariantResult.class).collect();
    }

    /** Analyses a wide table of the rows, whose first Z-score is the primary's. */
    private static Analysis analyse(List<double[]> rows, Settings settings) throws IOException {
        List<String> names = IntStream.range(0, rows.get(0).length)
                .mapToObj(study -> "s" + study)
                .toList();
        String body = IntStream.range(0, rows.size())
                .mapToObj(j -> "1\t" + (j + 1)
                        + Arrays.stream(rows.get(j)).mapToObj(z -> "\t" + z).collect(Collectors.joining()) + "\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(
                Files.createTempFile(Path.of("target"), "wide", ".tsv"),
                "chr\tpos\t" + String.join("\t", names) + "\n" + body);
        Studies request = Studies.wideTable(file.toString(), names);

        Map<String, String> small = Map.of(
                "spark.replispark.splitBytes",
                "900",
                "spark.replispark.partitionRows",
                rows.size() > 100 ? "400" : "8");
        try {
            return LocalSpark.with(small, () -> {
                try {
                    StudySet studies = StudyOpener.open(
                            StudyOpener.requestOf(request),
                            SparkSettings.storageOf(LocalSpark.session(), Map.of()),
                            LocalSpark::session);
                    return Analysis.run(
                            LocalSpark.context(),
                            studies,
                            Design.of(settings.withRepetitions(0).choices(), studies));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } finally {
            Files.delete(file);
        }
    }
}
