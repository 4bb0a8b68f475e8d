package org.replispark.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.stats.random.Seed;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** {@code generate --panel}, and sample-ld, which it made. */
@Tag("slow")
class PanelStudiesTest extends Workspace {
    private static final Path SAMPLE_LD = Path.of("sample-ld").toAbsolutePath();
    private static final Map<String, Line> TRUTH = Rows.of(SAMPLE_LD.resolve("truth.tsv.gz")).stream()
            .collect(Collectors.toMap(row -> row.text("id"), row -> row));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSampleRunsWithoutAWarningAndHasLociThatFail(boolean withPanel) {
        Path out = fresh();
        Outcome outcome = Outcome.of(
                        "run",
                        "--studies",
                        SAMPLE_LD.resolve("studies.tsv"),
                        "--select-p",
                        "5e-8",
                        "--genes",
                        SAMPLE_LD.resolve("genes.bed"),
                        withPanel ? List.of("--ld", SAMPLE_LD.resolve("panel")) : List.of(),
                        "--out",
                        out)
                .succeeded();

        assertThat(outcome.err()).doesNotContain("warning");
        assertThat(leads(out))
                .hasSizeBetween(20, 40)
                .extracting(lead -> lead.text("reason"))
                .contains("NA", "smaller_effect", "opposite_effect");
    }

    /** PLINK's genotypes and Commons Math's correlations give Rλ, which checks the bits, the alleles and the signs at once. */
    @Test
    void theTrueMeansFollowTheGenotypesThatPlinkReads() throws Exception {
        List<Line> panel = Rows.of(plink(".traw", "--recode", "A-transpose"));
        List<Line> causal =
                panel.stream().filter(row -> truthOf(row).is("causal")).toList();
        int linked = 0;

        assertThat(panel).hasSameSizeAs(TRUTH.keySet());
        for (Line variant : panel) {
            Line truth = truthOf(variant);
            if (truth.number("mean_study1") != 0) {
                double mean = causal.stream()
                        .filter(other -> other.agrees(variant, "CHR")
                                && Math.abs(other.number("POS") - variant.number("POS")) < 450_000)
                        .mapToDouble(other -> truthOf(other).number("effect_study2")
                                * new PearsonsCorrelation().correlation(dosages(variant), dosages(other)))
                        .sum();
                // The truth has four digits.
                assertThat(truth.number("mean_study2")).as(truth.text("id")).isCloseTo(mean, within(0.006));
                linked++;
            }
        }
        assertThat(linked).isGreaterThan(2000);
    }

    @Test
    void plinksClumpsKeepTheCausalVariantsApart() throws Exception {
        Path clumps = plink(
                ".clumped",
                "--clump",
                SAMPLE_LD.resolve("study1.tsv.gz"),
                "--clump-snp-field",
                "variant_id",
                "--clump-field",
                "p_value",
                "--clump-p1",
                "5e-8",
                "--clump-p2",
                "5e-8",
                "--clump-r2",
                0.1,
                "--clump-kb",
                500);
        List<Long> causalInClump = Rows.text(clumps)
                .lines()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(line -> Arrays.stream(line.split("[ ,(]", -1))
                        .filter(word ->
                                TRUTH.containsKey(word) && TRUTH.get(word).is("causal"))
                        .count())
                .toList();
        long causal = TRUTH.values().stream().filter(row -> row.is("causal")).count();

        assertThat(causalInClump).hasSizeBetween(20, 40).isSubsetOf(0L, 1L);
        assertThat(causalInClump).filteredOn(count -> count == 1).hasSizeGreaterThan((int) (0.9 * causal));
    }

    @Test
    void theNoiseHasTheGenotypesCorrelationsAndThatOfSharedSamples() {
        UniformRandomProvider random = Seed.of(1).stream();
        List<Position> positions = IntStream.range(0, 12)
                .mapToObj(index -> new Position(1, 1 + 100L * index))
                .toList();
        List<GenotypedMarker> variants = Haplotypes.draw(0, positions, 60, random);
        LinkedRegion region = new LinkedRegion(variants);
        StudyModel model = new StudyModel(3, 0, 0, 0, 0.4, 0.2, false, 1);
        double[][] betweenStudies = {{1, 0.2, 0.2}, {0.2, 1, 0.4}, {0.2, 0.4, 1}};
        double[][] draws = new double[5000][];
        Arrays.setAll(
                draws,
                draw -> region.draw(model, Map.of(), random).stream()
                        .flatMapToDouble(variant -> Arrays.stream(variant.z()))
                        .toArray());
        double[][] found = new Covariance(draws).getCovarianceMatrix().getData();

        for (int one = 0; one < found.length; one++) {
            for (int other = 0; other <= one; other++) {
                double r = new PearsonsCorrelation()
                        .correlation(dosages(variants.get(one / 3)), dosages(variants.get(other / 3)));
                // Five standard errors of a variance, which has the largest.
                assertThat(found[one][other]).isCloseTo(r * betweenStudies[one % 3][other % 3], within(0.1));
            }
        }
    }

    @Property(tries = 15, seed = "1")
    void variantsAscendAndAreThoseOfThePanel(@ForAll @IntRange(min = 250, max = 3000) int variants, @ForAll long seed) {
        PanelStudies studies = new PanelStudies(new StudyModel(200, 0.7, 0, 0, 0, 0, false, seed), variants, 50);
        SyntheticPanel panel = studies.panel().orElseThrow();
        List<GenotypedMarker> genotyped = IntStream.range(0, panel.blocks())
                .mapToObj(panel.variantsOfBlock())
                .flatMap(List::stream)
                .toList();
        List<Marker> markers = IntStream.range(0, studies.stretches())
                .mapToObj(studies::stretch)
                .flatMap(List::stream)
                .map(SyntheticVariant::marker)
                .toList();

        assertThat(markers)
                .hasSize(variants)
                .isEqualTo(genotyped.stream().map(GenotypedMarker::marker).toList());
        assertThat(markers.stream().map(Marker::at).distinct().toList())
                .hasSize(variants)
                .isSortedAccordingTo(Comparator.comparing(Position::chromosome).thenComparing(Position::position));
        assertThat(genotyped)
                .allSatisfy(variant -> assertThat(StatUtils.mean(dosages(variant)) / 2)
                        .isCloseTo(variant.marker().frequency(), within(1e-9)));
    }

    @Test
    void aRegionIsMovedOffTheEndOfAChromosome() {
        assertThat(Position.at(Position.withinOneChromosome(247_999_990, 100))).isEqualTo(new Position(1, 247_999_901));
        assertThat(Position.at(Position.withinOneChromosome(248_000_000, 100))).isEqualTo(new Position(2, 1));
    }

    private static Line truthOf(Line genotypes) {
        return TRUTH.get(genotypes.text("SNP"));
    }

    /** The copies of the truth's effect allele, in a row of PLINK's .traw. */
    private static double[] dosages(Line genotypes) {
        boolean counted = genotypes.text("COUNTED").equals(truthOf(genotypes).text("effect_allele"));
        return genotypes.cells().values().stream()
                .skip(6)
                .mapToDouble(Double::parseDouble)
                .map(copies -> counted ? copies : 2 - copies)
                .toArray();
    }

    private static double[] dosages(GenotypedMarker variant) {
        return IntStream.range(0, variant.dosages().length)
                .mapToDouble(person -> variant.dosages()[person])
                .toArray();
    }

    /** Runs PLINK 1.9 on the sample's panel, and returns its file with this ending. */
    private Path plink(String ending, Object... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Outcome.words(
                Prerequisites.program("plink1.9"),
                "--bfile",
                SAMPLE_LD.resolve("panel"),
                "--memory",
                256,
                "--out",
                folder.resolve("plink")));
        command.addAll(Outcome.words(options));
        Path log = folder.resolve("plink.out");
        int status = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        assertThat(status).as(Files.readString(log)).isZero();
        return folder.resolve("plink" + ending);
    }
}
