package org.replispark.analysis.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.replispark.testing.Prerequisites.shared;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.analysis.Replicability;
import org.replispark.analysis.Results;
import org.replispark.analysis.Settings;
import org.replispark.source.Studies;
import org.replispark.stats.Combination;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Textbook;
import org.replispark.testing.Workspace;

/** Telling shared samples, and {@code --overlap}. */
class OverlapTest extends Workspace {
    private static final String EFFECTS = "id chrom pos effect_allele other_allele beta se n";

    private static List<Line> pairs(Path result) {
        return Rows.of(result.resolve("overlap.tsv"));
    }

    private static String prose(Outcome outcome) {
        return outcome.succeeded().out().replaceAll("\\s+", " ");
    }

    @Test
    void realStudiesOfOtherPeopleDrawNoAlarm() {
        Path ldl = fresh();
        Outcome regions = Outcome.of(
                        "run", "--studies", shared("data/ldl/studies.tsv"), "--select-p", 5e-8, "--out", ldl)
                .succeeded();
        Path t2d = fresh();
        Outcome lookUp = Outcome.of(
                "run",
                "--studies",
                shared("data/t2d/studies.tsv"),
                "--chain",
                shared("data/liftover/GRCh37_to_GRCh38.chain.gz"),
                "--select-p",
                5e-8,
                "--out",
                t2d);

        assertThat(pairs(ldl)).hasSize(10).allMatch(row -> row.text("verdict").equals("no_sign"));
        assertThat(regions.err() + regions.out()).doesNotContain("warning", "unreliable", "cannot be checked");
        assertThat(prose(regions)).contains("too few to rule out shared people");
        assertThat(pairs(t2d))
                .hasSize(10)
                .allMatch(row -> row.joined("verdict", "floor").equals("cannot_be_checked NA"));
        assertThat(prose(lookUp))
                .contains(
                        "Whether BBJ, BioVU_EUR, MGI and UKBB share people with the primary, or with each other, cannot be checked",
                        "no part of the discovery")
                .doesNotContain("unreliable");
        assertThat(lookUp.err()).doesNotContain("shared", "inflation");
    }

    /** The floor is too low where true effects are not proportional, as generate's are not, so those are few here. */
    @Test
    void sharedSamplesAreMeasuredAllowedForAndStoredForTheNextRun() {
        List<Object> input = List.of(
                "--studies",
                generate("--studies", 3, "--variants", 30_000, "--signals", 0.004, "--overlap", 0.3),
                "--repetitions",
                0);
        Path estimated = fresh();
        Outcome outcome = Outcome.of("run", input, "--overlap", "estimate", "--out", estimated);

        assertThat(pairs(estimated)).hasSize(3).allSatisfy(row -> {
            assertThat(row.number("floor")).isCloseTo(0.3, within(0.03)).isEqualTo(row.number("r"));
            assertThat(row.text("verdict")).isEqualTo("shares_samples");
        });
        assertThat(prose(outcome))
                .contains(
                        "The tests allow for shared samples.",
                        "lower bound",
                        "keeps this much",
                        "randomized p-values (unreliable")
                .doesNotContain("overstate");
        assertThat(outcome.err()).doesNotContain("warning");
        assertThat(Rows.results(run(input, "--overlap", estimated.resolve("overlap.tsv"))))
                .isEqualTo(Rows.results(estimated));
        assertThat(Rows.text(estimated.resolve("report.html"))).contains("conditioned on the primary study");
        assertThat(Rows.text(estimated.resolve("run.json")))
                .contains("--overlap estimate")
                .doesNotContain("adafisher");
        assertThat(prose(attempt(input)))
                .contains("study2 and study3 share samples with the primary, and the tests do not allow for that");
        assertThat(attempt(input, "--overlap", "none").succeeded().err()).contains("Though --overlap none denies it");
        attempt(input, "--overlap", "estimate", "--adjust", "adafisher").refused("needs independent follow-up studies");
    }

    @Test
    void withNothingSharedNoResultChanges() {
        List<Object> input =
                List.of("--studies", "sample-loci/studies.tsv", "--q", 0.5, "--gamma", "1,3", "--repetitions", 10);
        Map<String, String> plain = Rows.results(run(input));

        assertThat(Stream.of(
                        "none", "estimate", table("zero.tsv", "study1 study2 r", "study1 study2 0", "study3 study2 0")))
                .allSatisfy(overlap -> assertThat(Rows.results(run(input, "--overlap", overlap)))
                        .isEqualTo(plain));
    }

    private List<Path> oneVariant() {
        return List.of(
                table("p.tsv", EFFECTS, "rs1 1 1 A G 0.6 0.1 400"),
                table("a.tsv", EFFECTS, "rs1 1 1 A G 0.25 0.05 1600"),
                table("b.tsv", EFFECTS, "rs1 1 1 G A -0.3 0.1 400"),
                table("c.tsv", EFFECTS, "rs1 1 1 A G 0.4 0.2 100"));
    }

    /**
     * The primary is a quarter of a, so r = 0.5 and g = 0.25. The other 1,200 people have the beta (0.25·1600 − 0.6·400)/1200 and the SE 2/√1200.
     * C is 0.2/√0.75 between a and b, and 0.4 between b and c.
     */
    @Test
    void theTwoStepsAreThoseOfTheMethod() {
        List<Object> input = List.of(
                oneVariant(),
                "--q",
                1,
                "--gamma",
                "1,2",
                "--overlap",
                table("r.tsv", "study1 study2 r", "p a 0.5", "a b 0.2", "b c 0.4"));
        double[] betas = {160.0 / 1200, 0.3, 0.4};
        double[] errors = {2 / Math.sqrt(1200), 0.1, 0.2};
        double ab = 0.2 / Math.sqrt(0.75);
        double[][] variances = {{1 + ab, 1.4 + ab, 1.4}, {1 + ab, 1.4, 1.4}};
        IntFunction<double[]> z = gamma -> IntStream.range(0, 3)
                .mapToDouble(i -> betas[i] / errors[i] / Math.sqrt(variances[gamma - 1][i]))
                .toArray();
        double[] weights = IntStream.range(0, 3)
                .mapToDouble(i -> 1 / (errors[i] * errors[i] * variances[0][i]))
                .toArray();
        double weight = Arrays.stream(weights).sum();

        Path result = run(input);

        for (int gamma = 1; gamma <= 2; gamma++) {
            double expected = Textbook.p(z.apply(gamma), gamma, Combination.FISHER);
            assertThat(leads(result).get(gamma - 1).number("p_replication"))
                    .isCloseTo(expected, withinPercentage(1e-7));
            assertThat(variants(result).get(gamma - 1).number("p_replication"))
                    .isCloseTo(expected, withinPercentage(1e-7));
            assertThat(variants(result).get(gamma - 1).number("p_lfc"))
                    .isCloseTo(Textbook.p(z.apply(gamma), gamma, Combination.MIN), withinPercentage(1e-7));
        }
        Line lead = leads(result).get(0);
        assertThat(new double[] {
                    lead.number("meta_beta"),
                    lead.number("meta_se"),
                    account(result, "a").number("precision_kept")
                })
                .containsExactly(
                        new double[] {
                            IntStream.range(0, 3)
                                            .mapToDouble(i -> weights[i] * betas[i])
                                            .sum()
                                    / weight,
                            1 / Math.sqrt(weight),
                            0.75 / (1 + ab)
                        },
                        within(1e-4));
        assertThat(lead.joined("beta_a", "se_a", "z_a", "n_a")).isEqualTo("0.25 0.05 5 1600");
        assertThat(Rows.of(result.resolve("cohorts.tsv")).get(0).number("ratio"))
                .isCloseTo(betas[0] / 0.6, within(1e-12));
        assertThat(leads(run(input, "--test", "bonferroni")).get(0).number("p_replication"))
                .isCloseTo(3 * Textbook.tail(3), withinPercentage(1e-7));
        assertThat(leads(run(input, "--test", "meta")).get(0).number("p_replication"))
                .isCloseTo(lead.number("pooled_p"), withinPercentage(1e-7));
    }

    /** Lin and Sullivan's formula, in R: (200 * sqrt(100 * 400 / (300 * 1200)) + 50 * sqrt(300 * 1200 / (100 * 400))) / sqrt(400 * 1600). */
    @Test
    void everyFormOfTheFileGivesItsCorrelation() {
        List<Path> files = oneVariant();
        Path sheet = table("sheet.tsv", "study path cases controls", "p p.tsv 100 300", "Cohort-A a.tsv 400 1200");
        Path log = write("rg.log", """
                Genetic Correlation: 0.79 (0.07)

                Summary of Genetic Correlation Results
                p1                   p2      rg     se      z    p  h2_obs  h2_obs_se  h2_int  h2_int_se  gcov_int  gcov_int_se
                munged/p.sumstats.gz  munged/a.sumstats.gz  0.79  0.07  11.3  0.0  0.3  0.01  1.02  0.01  0.244  0.008
                munged/p.sumstats.gz  munged/p.sumstats.gz  1.00  0.00  99.9  0.0  0.3  0.01  1.02  0.01  1.02  0.01
                munged/p.sumstats.gz  munged/z.sumstats.gz  0.79  0.07  11.3  0.0  0.3  0.01  1.02  0.01  0.1  0.008

                Analysis finished at Thu Jan 29 19:11:49 2015
                """);
        ToDoubleFunction<Path> r =
                file -> pairs(run("--studies", sheet, "--overlap", file)).get(0).number("r");

        assertThat(r.applyAsDouble(log)).isEqualTo(0.244);
        assertThat(r.applyAsDouble(
                        write("cases.csv", "Study1;Study2;shared_cases;shared_controls\r\ncohort-a;p;50;200\r\n")))
                .isCloseTo(0.2708333333, within(1e-9));
        assertThat(pairs(run(files.subList(0, 2), "--overlap", table("n.tsv", "study1 study2 shared", "a p 200")))
                        .get(0)
                        .number("r"))
                .isEqualTo(0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study1 study2 r/p a 0.9/p b 0.9                 | that p, a and b are given (p and a 0.90, p and b 0.90, a and b 0.00)
            study1 study2 r/p aa 0.2                        | line 2: there is no study 'aa'
            study1 study2 r/p a 3000                        | line 2: r is '3000'
            study1 study2 r/p a NA                          | line 2: the pair has no value
            study1 study2 r/p a 0.1/a p 0.4                 | line 3: a and p have r = 0.40 here
            study1 study2 shared/p a 0.3                    | line 2: shared is '0.3'
            study1 study2 shared/p a 500                    | 500 people are shared, but 'p' has only 400
            study1 study2 shared_cases/p a 5                | are both needed
            study1 study2 shared_cases shared_controls/p a 5 5 | needs the number of cases in 'p'
            study1 study2 rho/p a 0.1                       | needs the columns study1 and study2, with r
            study1 study2 r                                 | names no pair
            """)
    void aFileThatCannotBeRightIsRefused(String lines, String message) {
        attempt(oneVariant(), "--overlap", table("bad.tsv", lines.split("/", -1)))
                .refused("bad.tsv", message);
    }

    /** The study c is a quarter of the primary. Only the weaker variant has two other studies. */
    @Test
    void aStudyInsideThePrimaryCountsAsMissingEverywhere() {
        List<Path> files = List.of(
                table("p.tsv", EFFECTS, "rs1 1 1 A G 0.9 0.1 400", "rs2 1 2 A G 0.85 0.1 400"),
                table("a.tsv", EFFECTS, "rs1 1 1 A G 0.5 0.1 400", "rs2 1 2 A G 0.5 0.1 400"),
                table("b.tsv", EFFECTS, "rs2 1 2 A G 0.5 0.1 400"),
                table("c.tsv", EFFECTS, "rs1 1 1 A G 0.9 0.2 100", "rs2 1 2 A G 0.9 0.2 100"));
        Path out = fresh();
        Outcome outcome =
                Outcome.of("run", files, "--overlap", table("n.tsv", "study1 study2 shared", "p c 100"), "--out", out);

        assertThat(prose(outcome)).contains("c lies inside the primary, and counts as missing.");
        assertThat(outcome.err())
                .contains("replispark pool " + files.get(0) + " --minus " + files.get(3) + " --out p-without-c.tsv.gz");
        assertThat(leads(out))
                .map(row -> row.joined("id", "n_studies", "meta_beta", "beta_c"))
                .containsExactly("rs2 2 0.5 0.9");
        assertThat(cellsOf(out, "n_studies", "replicated")).containsExactly("1 false", "2 true");
        assertThat(account(out, "c").text("precision_kept")).isEqualTo("0");
    }

    /** Without c, the primary has the beta (0.9·100 − 1.2·25)/75 and the SE 1/√75. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theAdvisedCommandTakesTheStudyOutOfThePrimary(boolean fromSheet) {
        Path primary = table("p.tsv", EFFECTS, "rs1 1 1 A G 0.9 0.1 400");
        Path other = table("a.tsv", EFFECTS, "rs1 1 1 A G 0.5 0.1 400");
        Path inside = table("c.tsv", EFFECTS, "rs1 1 1 G A -1.2 0.2 100");
        List<Object> input = fromSheet
                ? List.of("--studies", table("sheet.tsv", "study path", "a a.tsv", "c c.tsv", "p p.tsv"))
                : List.of(other, inside, primary);
        String advice = attempt(input, "--primary", "p", "--overlap", table("n.tsv", "study1 study2 shared", "p c 100"))
                .succeeded()
                .err()
                .replaceAll("(?s).*replispark (pool .*) --out p-without-c.tsv.gz.*", "$1");
        Path rest = folder.resolve("rest.tsv.gz");

        Outcome.of(List.of(advice.split(" ")), "--out", rest).succeeded();

        assertThat(Rows.of(rest)).singleElement().satisfies(row -> {
            assertThat(row.number("beta") * (row.text("effect_allele").equals("A") ? 1 : -1))
                    .isCloseTo(0.8, within(1e-9));
            assertThat(row.number("standard_error")).isCloseTo(1 / Math.sqrt(75), within(1e-9));
        });
    }

    @Test
    void aConfigNamesItsSideFilesFromItsOwnFolder() {
        table("conf/r.tsv", "study1 study2 r", "p a 0.5");
        write("conf/known.txt", "rs1\n");

        Path out = run(oneVariant(), "--config", write("conf/file.conf", "overlap = r.tsv\nknown = known.txt\n"));

        assertThat(pairs(out).get(0).number("r")).isEqualTo(0.5);
        assertThat(leads(out).get(0).text("known_variant")).isEqualTo("rs1");
        assertThat(prose(attempt(oneVariant(), "--config", write("conf/word.conf", "overlap = none\n"))))
                .doesNotContain("cannot be checked");
    }

    /**
     * The consortium has the primary's 400 people and 1,200 others, so r = 0.5. At rs4 it has 400 others, whose beta is 2·0.5 − 0.9, and at rs5
     * none.
     */
    @Test
    void whereAConsortiumIsSmallerThanUsualMoreOfItIsShared() {
        Path primary = table(
                "p.tsv",
                Stream.concat(
                                Stream.of(EFFECTS),
                                IntStream.rangeClosed(1, 5).mapToObj(i -> "rs" + i + " " + i + " 1 A G 0.9 0.05 400"))
                        .toList());
        Path consortium = table(
                "c.tsv",
                EFFECTS,
                "rs1 1 1 A G 0.3 0.025 1600",
                "rs2 2 1 A G 0.3 0.025 1600",
                "rs3 3 1 A G 0.3 0.025 1600",
                "rs4 4 1 A G 0.5 " + 1 / Math.sqrt(800) + " 800",
                "rs5 5 1 A G 0.9 0.05 400");

        List<Line> loci =
                leads(run(primary, consortium, "--overlap", table("n.tsv", "study1 study2 shared", "p c 400")));

        assertThat(loci.get(0).number("meta_beta")).isCloseTo(0.1, within(1e-9));
        assertThat(loci.get(3).number("meta_beta")).isCloseTo(0.1, within(1e-3));
        assertThat(loci.get(3).number("meta_se")).isCloseTo(0.05, within(1e-4));
        assertThat(loci.get(4).text("status")).isEqualTo("untested");
    }

    @Test
    void aStudyInAnotherUnitIsNotTakenToLieInsideThePrimary() {
        Path result = run(
                oneVariant().get(0),
                table("mg.tsv", EFFECTS, "rs1 1 1 A G 30 5 400"),
                "--overlap",
                table("r.tsv", "study1 study2 r", "p mg 0.02"));

        assertThat(cellsOf(result, "n_studies", "replicated")).containsExactly("1 true");
    }

    @Test
    void namesThatWereLeftOutAreToldAndSoIsAFollowUpThatLeavesNothingToTest() {
        List<Path> files = oneVariant();

        assertThat(prose(attempt(
                        files.get(0),
                        files.get(3),
                        "--overlap",
                        table("r.tsv", "study1 study2 r", "p c 0.5", "pp c 0.1"))))
                .contains(
                        "also names pp, which is no study of this run",
                        "Without the studies that lie inside the primary")
                .doesNotContain("did not match");
    }

    @Test
    void oneCountOfSharedPeopleIsRefusedForCasesAndControls() {
        oneVariant();

        attempt(
                        "--studies",
                        table("sheet.tsv", "study path cases controls", "p p.tsv 100 300", "a a.tsv 400 1200"),
                        "--overlap",
                        table("n.tsv", "study1 study2 shared", "p a 100"))
                .refused("n.tsv, line 2", "shared_cases and shared_controls");
    }

    /** The biobank is 93% of the meta-analysis. */
    @Test
    void aBiobankThatIsMostOfThePrimaryIsNoSecondCopyOfIt() {
        Random random = new Random(6);
        List<String> meta = new ArrayList<>(List.of(EFFECTS));
        List<String> biobank = new ArrayList<>(meta);
        for (int i = 0; i < 1000; i++) {
            String site = "rs" + i + " " + (1 + i % 22) + " " + (1 + i) * 100_000 + " A G ";
            double own = (i < 20 ? 0.1 : 0) + random.nextGaussian() / Math.sqrt(9300);
            double others = (i < 20 ? 0.1 : 0) + random.nextGaussian() / Math.sqrt(700);
            meta.add(site + (0.93 * own + 0.07 * others) + " 0.01 10000");
            biobank.add(site + own + " " + 1 / Math.sqrt(9300) + " 9300");
        }

        assertThat(attempt(table("meta.tsv", meta), table("biobank.tsv", biobank))
                        .succeeded()
                        .err())
                .contains("biobank seems to lie inside the primary", "replispark pool")
                .doesNotContain("twice");
    }

    @Test
    void theApiTakesItTooAndItsWordOnNoneEndsTheDoubt() {
        List<Path> files = oneVariant();
        Settings settings = Settings.defaults()
                .withOverlap(table("r.tsv", "study1 study2 r", "p a 0.5").toString());

        try (Results results = Replicability.analyze(
                LocalSpark.session(),
                Studies.files(files.stream().map(Path::toString).toList()),
                settings)) {
            assertThat(results.overlap()
                            .where("r > 0")
                            .select("study1", "study2", "verdict")
                            .first()
                            .mkString(" "))
                    .isEqualTo("p a cannot_be_checked");
        }
        assertThat(prose(attempt(files))).contains("cannot be checked");
        assertThat(prose(attempt(files, "--overlap", "none"))).doesNotContain("cannot be checked");
    }
}
