package org.replispark.analysis.qc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.storage.Json;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Each check between studies, on the sample data with one fault, and on the sample data as it is. */
class CrossChecksTest extends Workspace {

    @Test
    void cleanStudiesRaiseNothing() throws IOException {
        assertThat(codes(run("--studies", SAMPLE, "--q", "0.5", "--min-maf", 0.1, "--palindromic", "frequency")))
                .isEmpty();
        assertThat(codes(run(sample(1), sample(2), sample(3), "--no-primary"))).isEmpty();
    }

    @Test
    void anotherGenomeBuild() throws IOException {
        Path result = run(sample(1), changed(text -> text.replaceAll("(?m)^(\\d+\t\\d+)\\d\t", "$1\t")));

        assertThat(codes(result)).containsExactly("other_build", "strand_across_builds");
        assertThat(variants(result))
                .map(row -> row.text("z_changed"))
                .isEqualTo(cellsOf(run(sample(1), sample(2)), "z_study2"));
    }

    @Test
    void aSparseStudy() throws IOException {
        assertThat(codes(run(sample(1), changed(text -> text.replaceAll("(?m)^\\d.*[1-9]\n", "")))))
                .containsExactly("few_matched");
    }

    @Test
    void theWrongEffectAllele() throws IOException {
        Path turned = changed(text -> text.replaceFirst("effect_allele\tother_allele", "other_allele\teffect_allele"));
        Path out = run(sample(1), turned);
        assertThat(codes(out)).containsExactly("opposite_signs", "mirrored_frequencies");
        assertThat(Rows.text(out.resolve("report.html"))).contains("would void every result here");
        assertThat(attempt(sample(1), turned).succeeded().out())
                .containsIgnoringWhitespaces("would void every result here");
    }

    @Test
    void severalTraitsInOneFile() throws IOException {
        Path stacked = changed(text -> text + Rows.text(sample(3)));
        assertThat(codes(run(sample(1), stacked))).containsExactly("conflicts");
    }

    @Test
    void oneFileGivenTwice() throws IOException {
        Path result = run(sample(1), sample(2), changed(text -> text));
        assertThat(codes(result)).containsExactly("correlated_follow_ups");
        assertThat(Rows.text(result.resolve("run.json"))).contains("r >= 1.00", "given twice");
    }

    @Test
    void sharedSamples() throws IOException {
        Path result = run("--studies", generate("--studies", 3, "--variants", 6000, "--overlap", 0.3));
        assertThat(codes(result)).containsExactly("correlated_with_primary", "correlated_follow_ups");
        assertThat(Rows.text(result.resolve("run.json")))
                .contains("chance hits will seem to replicate", "--overlap estimate");
    }

    @ParameterizedTest
    @CsvSource({"other strand", "ids alone"})
    void sharedSamplesShowWhateverTheStudiesAreMatchedBy(String form) {
        Path sheet = generate("--studies", 2, "--variants", 6000, "--signals", 0.004, "--overlap", 0.5);
        String text = Rows.text(sheet.resolveSibling("study2.tsv.gz"));
        Path other = write(
                "other.tsv",
                form.equals("ids alone")
                        ? text.replaceAll("(?m)^\\S+\t\\S+\t", "")
                        : Pattern.compile("\t[ACGT](?=\t)")
                                .matcher(text)
                                .replaceAll(base -> "\t"
                                        + "TGCA"
                                                .charAt("ACGT"
                                                        .indexOf(base.group().charAt(1)))));

        // The SE is 0.02.
        assertThat(Rows.of(run(sheet.resolveSibling("study1.tsv.gz"), other).resolve("overlap.tsv"))
                        .get(0)
                        .number("floor"))
                .isCloseTo(0.5, within(0.07));
    }

    @Test
    void columnsThatAnOptionOrTheAlignmentNeeds() throws IOException {
        Path bare = table("bare.tsv", "chr pos z", "1 1 1");
        assertThat(codes(run(study("p", "x 1 1 A G 9"), bare, "--min-maf", 0.01, "--min-info", 0.5)))
                .containsExactly("no_alleles", "no_frequencies", "no_info");
    }

    private static Path sample(int study) {
        return SAMPLE.resolveSibling("study" + study + ".tsv.gz");
    }

    private Path changed(UnaryOperator<String> change) {
        return write("changed.tsv", change.apply(Rows.text(sample(2))));
    }

    private static List<String> codes(Path result) throws IOException {
        List<String> codes = new ArrayList<>();
        Json.parse(Rows.text(result.resolve("run.json")))
                .get("warnings")
                .forEach(warning -> codes.add(warning.get("code").asText()));
        return codes;
    }

    @Test
    void aStudyOnTheOtherStrand() throws IOException {
        Path turned = changed(text -> Pattern.compile("\t[ACGT](?=\t)")
                .matcher(text)
                .replaceAll(base ->
                        "\t" + "TGCA".charAt("ACGT".indexOf(base.group().charAt(1)))));
        assertThat(codes(run(sample(1), turned))).containsExactly("other_strand", "mirrored_frequencies");
        assertThat(codes(run(sample(1), turned, "--palindromic", "frequency"))).isEmpty();
    }

    /** Null variants, cut to those that look best when eight studies are pooled. */
    @Test
    void topHitsAreWarnedOfAndTheFullCountUndoesThem() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> lines = new ArrayList<>(List.of("id a b c d e f g h"));
        for (int i = 0; i < 200_000; i++) {
            double[] z = DoubleStream.generate(random::nextGaussian).limit(8).toArray();
            if (Math.abs(Arrays.stream(z).sum()) > 3.7 * Math.sqrt(8)) {
                lines.add("v" + i
                        + Arrays.stream(z).mapToObj(value -> " " + value).collect(Collectors.joining()));
            }
        }
        List<Object> input =
                List.of("--table", table("top.tsv", lines), "--z-columns", "a,b,c,d,e,f,g,h", "--no-primary");
        Path naive = run(input);
        Path honest = run(input, "--tests", 200_000);

        assertThat(codes(naive)).contains("preselected");
        assertThat(codes(honest)).doesNotContain("preselected");
        assertThat(attempt(input, "--tests", 200_000).succeeded().out())
                .contains("No primary study; 200,000 tests in all");
        assertThat(variants(naive)).filteredOn(row -> row.is("replicated")).hasSizeGreaterThan(20);
        double[] p = variants(honest).stream()
                .mapToDouble(row -> row.number("p_replication"))
                .sorted()
                .toArray();
        double smallest = IntStream.range(0, p.length)
                .mapToDouble(i -> Math.min(1, p[i] * 200_000 / (i + 1)))
                .min()
                .orElseThrow();
        assertThat(variants(honest).stream()
                        .mapToDouble(row -> row.number("p_adjusted"))
                        .min()
                        .orElseThrow())
                .isCloseTo(smallest, within(1e-12))
                .isGreaterThan(0.05);
        attempt(input, "--tests", 5).refused("--tests is 5");
        attempt(input, "--tests", 999, "--direction", "positive", "--adjust", "cofilter")
                .refused("Use bh, by or holm");
        attempt(input.subList(0, 4), "--tests", 999).refused("--primary-tests");
    }

    @Test
    void aMildCutMattersInAFollowUpAndInAPrimaryWhoseTestsAreCounted() {
        SplittableRandom random = new SplittableRandom(1);
        Function<String, Path> cutAtHalf = name -> study(
                name,
                IntStream.rangeClosed(1, 3000)
                        .mapToObj(i -> "rs" + i + " 1 " + i + " A G "
                                + random.doubles()
                                        .map(any -> random.nextGaussian())
                                        .filter(z -> Math.abs(z) > 0.6745)
                                        .findFirst()
                                        .orElseThrow())
                        .toArray(String[]::new));
        List<Path> studies = List.of(cutAtHalf.apply("first"), cutAtHalf.apply("second"));
        String cut = ": none of the Z-scores lie between -0.25 and 0.25";

        assertThat(attempt(studies, "--q", 0.5).succeeded().err()).contains("first" + cut, "second" + cut);
        assertThat(attempt(studies, "--select-p", 0.01).succeeded().err())
                .contains("second" + cut)
                .doesNotContain("first" + cut);
        assertThat(leads(run(studies, "--select-p", 0.01)))
                .isNotEmpty()
                .allMatch(lead -> lead.text("r_value").equals("NA"));
    }

    @Test
    void testsAdjustsAsIfTheOthersHadAPOfOne() {
        List<String> hits = List.of("id a b", "x 5 4", "y 3 3.5", "z -2.5 -3");
        List<String> all = Stream.concat(hits.stream(), IntStream.range(0, 17).mapToObj(i -> "zz" + i + " 9 -9"))
                .toList();
        for (String adjustment : List.of("bh", "by", "holm")) {
            List<String> options = List.of("--z-columns", "a,b", "--no-primary", "--adjust", adjustment);
            assertThat(variants(run("--table", table("hits.tsv", hits), options, "--tests", 20)))
                    .isEqualTo(variants(run("--table", table("all.tsv", all), options))
                            .subList(0, 3));
        }
    }

    @Test
    void linearBetasBesideOddsRatiosAreWarnedOfAlsoFromALake() {
        Path odds = table("odds.tsv", "SNP CHR BP EA OA OR SE", "rs1 1 100 A G 1.5 0.05");
        Path bolt = table(
                "bolt.tsv", "SNP CHR BP ALLELE1 ALLELE0 BETA SE P_BOLT_LMM_INF", "rs1 1 100 A G 0.04 0.01 6.3e-5");
        Path plain = table("plain.tsv", "SNP CHR BP EA OA BETA SE", "rs1 1 100 A G 0.5 0.05");
        Path lake = fresh();
        Outcome.of("ingest", odds, bolt, "--lake", lake).succeeded();

        assertThat(attempt(odds, bolt).succeeded().err()).contains("The betas of bolt are from a linear model");
        assertThat(attempt("--lake", lake, "--primary", "odds").succeeded().err())
                .contains("linear model");
        assertThat(attempt(plain, bolt).succeeded().err()).doesNotContain("linear model");
    }

    /** The second rows are far from being selected, and in another part of the file. */
    @ParameterizedTest
    @CsvSource({"A G 0.5, true", "G A -7.01, false", "A C 0.5, false"})
    void aPrimaryWhoseRowsForOneVariantDisagreeIsWarnedOf(String second, boolean warns) {
        Path primary = study(
                "primary.tsv",
                Stream.of("A G 7", second)
                        .flatMap(values ->
                                IntStream.rangeClosed(1, 2000).mapToObj(i -> "rs" + i + " 1 " + i + " " + values))
                        .toArray(String[]::new));
        String err = attempt(primary, study("study.tsv", "rs1 1 1 A G 3"), "--select-p", "5e-8")
                .succeeded()
                .err();
        assertThat(err.contains("about 100.0% of its variants stand in several rows"))
                .as(err)
                .isEqualTo(warns);
    }

    @Test
    void oneRepeatedVariantMattersIfItIsTheHit() throws IOException {
        Path primary = study(
                "primary.tsv",
                Stream.concat(
                                IntStream.rangeClosed(1, 200).mapToObj(i -> "rs" + i + " 1 " + i + " A G 0.5"),
                                Stream.of("rs1 1 1 A G 7"))
                        .toArray(String[]::new));
        assertThat(codes(run(primary, study("study.tsv", "rs1 1 1 A G 3")))).contains("primary_conflicts");
    }
}
