package org.replispark.analysis.loci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.replispark.testing.Prerequisites.shared;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Textbook;
import org.replispark.testing.Workspace;

/** The pooled verdict of each locus, why it fails, and what casts doubt on it. */
class VerdictsTest extends Workspace {
    private static final String EFFECTS = "id chrom pos effect_allele other_allele beta se eaf n";

    /** The expected values are a separate SciPy implementation's. */
    @Test
    void theLdlVerdictsAndRatios() {
        List<Object> input =
                List.of("--studies", shared("data/ldl/studies.tsv"), "--select-p", "5e-8", "--gamma", "1,2");
        Path result = run(input, "--test", "meta");

        assertThat(leads(result)).zipSatisfy(Rows.of(shared("expected/ldl-verdicts.tsv")), (got, want) -> {
            String[] words = {"gamma", "chrom", "lead_pos", "pos", "tested_as", "pooled_verdict"};
            assertThat(got.joined(words)).isEqualTo(want.joined(words));
            assertClose(
                    got,
                    want,
                    Map.of(
                            "power",
                            "power",
                            "p_smaller",
                            "p_smaller",
                            "neg_log10_p_replication",
                            "neg_log10_p_meta",
                            "p_adjusted",
                            "p_adjusted_meta"));
        });
        assertThat(leads(run(input)))
                .zipSatisfy(
                        Rows.of(shared("expected/ldl-verdicts.tsv")),
                        (got, want) -> assertThat(got.text("reason")).isEqualTo(want.text("reason")));
        List<Line> cohorts = Rows.of(result.resolve("cohorts.tsv"));
        assertThat(cohorts)
                .zipSatisfy(
                        Rows.of(shared("expected/ldl-ratios.tsv")),
                        (got, want) -> assertClose(got, want, Map.of("ratio", "ratio", "ratio_se", "ratio_se")));
        assertThat(cohorts)
                .filteredOn(row -> row.text("departing").startsWith("6:160492613"))
                .map(row -> row.text("study"))
                .containsExactly("AFR", "EAS", "SAS");
        Line departing = Rows.where(leads(result).subList(0, leads(result).size() / 2), "id", "6:160492613_C_T");
        assertThat(Rows.text(result.resolve("report.html")))
                .contains(String.format(
                        Locale.ROOT,
                        "6:160492613_C_T, whose own is %.2f in AFR",
                        departing.number("beta_AFR") / departing.number("primary_beta_corrected")));
        // The single variants are tested with the same weights.
        Line lead = leads(result).get(0);
        assertThat(Rows.where(variants(result), "id", lead.text("id")).text("p_replication"))
                .isEqualTo(lead.text("p_replication"));
    }

    private static void assertClose(Line got, Line want, Map<String, String> columns) {
        columns.forEach((ours, theirs) ->
                assertThat(got.number(ours)).as(ours).isCloseTo(want.number(theirs), withinPercentage(0.01)));
    }

    /** CDKAL1, CDKN2A/B and HHEX, whose leads only one biobank has. */
    @Test
    void theClassicDiabetesLociReplicateAtTheirNeighbours() {
        List<Line> leads = leads(run(
                "--studies",
                shared("data/t2d/studies.tsv"),
                "--chain",
                shared("data/liftover/GRCh37_to_GRCh38.chain.gz"),
                "--select-p",
                5e-8));

        Map.of("6", 20_680_000, "9", 22_130_000, "10", 94_460_000)
                .forEach((chromosome, position) -> assertThat(leads)
                        .filteredOn(row -> row.text("chrom").equals(chromosome)
                                && Math.abs(row.count("lead_pos") - position) < 100_000)
                        .map(row -> row.joined("status", "tested_as"))
                        .containsExactly("replicated weaker_neighbour"));
    }

    /** Each argument is a locus's beta and SE, with any further cells; a blank one is missing. */
    private Path effects(String name, String... loci) {
        List<String> lines = new ArrayList<>(List.of(EFFECTS));
        for (int i = 0; i < loci.length; i++) {
            if (!loci[i].isEmpty()) {
                lines.add("rs" + (i + 1) + " " + (i + 1) + " 1000 A G " + loci[i]
                        + (loci[i].split(" ", -1).length == 2 ? " 0.2 NA" : ""));
            }
        }
        return table(name + ".tsv", lines);
    }

    private static String prose(Outcome outcome) {
        return outcome.succeeded().out().replaceAll("\\s+", " ");
    }

    @Test
    void eachFailureHasItsReasonAndTheHeadlineCountsThem() {
        String strong = "1 0.05";
        List<Object> input = List.of(
                effects("p", strong, strong, strong, strong, strong, strong, strong),
                effects("a", "1 0.1", "1 0.1", "0.5 1", "0.1 0.2", "-0.5 0.2", "1 0.1", ""),
                effects("b", "1 0.1", "0 1", "0.5 1", "0.1 0.2", "-0.5 0.2", "", ""),
                "--q",
                1);
        Path out = fresh();
        String headline = prose(Outcome.of("run", input, "--out", out));

        assertThat(leads(out))
                .map(row -> row.joined("status", "pooled_verdict", "reason"))
                .containsExactly(
                        "replicated bonferroni NA",
                        "not_replicated bonferroni pooled_only",
                        "not_replicated same_direction inconclusive",
                        "not_replicated same_direction smaller_effect",
                        "not_replicated opposite_direction opposite_effect",
                        "untested bonferroni too_few_studies",
                        "untested NA absent");
        // R: s = sqrt(1/2); crit = qnorm(1 - 0.05/6); pnorm(1/s - crit); pnorm(-0.5/sqrt(s^2 + 0.05^2)); ((crit +
        // qnorm(0.8))*s)^2
        Line weak = leads(out).get(2);
        assertThat(Stream.of("power", "p_smaller", "size_needed")
                        .mapToDouble(weak::number)
                        .toArray())
                .containsExactly(new double[] {0.1636008, 0.2402976, 5.234557}, within(1e-6));
        assertThat(headline)
                .startsWith("1 of 7 loci replicates in both follow-up studies")
                .contains(
                        "3 of the 6 loci that were found pass the usual test with the studies pooled (one-sided p <= 0.05/6); 3 have p <= 0.05, and 5 the primary's direction.",
                        "Of the 4 that do not replicate in 2 studies, 1 passes only the pooled test, 1 is inconclusive, 1 has a smaller effect than in the primary (or none) and 1 has a significant opposite effect.",
                        "Of the 2 that could not be tested, 1 is in too few studies (it passes the pooled test) and 1 is in no follow-up study.",
                        "would have to be 5.3 times as large.")
                .doesNotContain("estimated to replicate");
        assertThat(Rows.of(out.resolve("summary.tsv")).get(0).joined("loci_found", "loci_pooled", "loci_known"))
                .isEqualTo("6 3 NA");
    }

    @Test
    void aLocusIsNotSaidToLackPowerWhereEffectsCannotBeCompared() {
        Path out = fresh();
        String headline = prose(Outcome.of(
                "run", effects("p", "1 0.05"), effects("a", "0 0.01"), study("z", "rs1 1 1000 A G 0"), "--out", out));

        assertThat(headline)
                .contains(
                        "The one that does not replicate in 2 studies is inconclusive.",
                        "neither a lack of power nor a smaller effect");
        assertThat(Rows.text(out.resolve("report.html"))).contains("1 of 2");
    }

    /** In R: 0.2 + c(-1, 1) * qnorm(0.975) * 0.1, and pnorm(-2). */
    @Test
    void aSingleLocusGetsItsEffectInTheParagraphAndItsFrequencyIsChecked() {
        Path out = run(effects("p", "1 0.05 0.45 NA"), effects("f", "0.2 0.1 0.02 NA"));

        assertThat(Rows.text(out.resolve("report.html")).replace("&#61;", "=").replace("&#x3D;", "="))
                .contains("rs1 has beta = 0.2 for A (95% CI 0.004 to 0.396) and a one-sided p = 0.023.");
        assertThat(leads(out).get(0).text("caution")).isEqualTo("frequency_mismatch");
    }

    @Test
    void noShareIsEstimatedFromUnderTenLoci() {
        IntFunction<String> headline = count -> prose(attempt(
                effects("p", Collections.nCopies(count, "1 0.1").toArray(String[]::new)),
                effects("f", Collections.nCopies(count, "0.1 0.1").toArray(String[]::new)),
                "--q",
                1));

        assertThat(headline.apply(9)).doesNotContain("About", "100");
        assertThat(headline.apply(10)).contains("About 100% of the 10 loci tested");
    }

    @Test
    void anyNeighbourThatEnoughStudiesHaveStandsForItsLead() {
        List<Path> files = List.of(
                study(
                        "p",
                        "lead1 1 100 A G 20",
                        "weak1 1 200 A G -6",
                        "lead2 2 100 A G 10",
                        "near2 2 200 A G 9",
                        "lead3 3 100 A G 10",
                        "once3 3 200 A G 7"),
                study("a", "weak1 1 200 A G -5", "near2 2 200 A G 5", "once3 3 200 A G 5"),
                study("b", "weak1 1 200 A G -5", "near2 2 200 A G 5"));

        assertThat(leads(run(files, "--select-p", 5e-8)))
                .map(row -> row.joined("lead_id", "id", "status", "tested_as", "pooled_verdict", "caution"))
                .containsExactly(
                        "lead1 weak1 replicated weaker_neighbour bonferroni weaker_neighbour",
                        "lead2 near2 replicated neighbour bonferroni NA",
                        "lead3 once3 untested weaker_neighbour bonferroni weaker_neighbour");
    }

    /** The scan keeps only the Z-scores of so weak a member, and must be run again. */
    @Test
    void aNeighbourThatWasNotExpectedToBeTestedStillHasItsEffects() {
        List<String> primary =
                new ArrayList<>(List.of(EFFECTS, "lead 1 100 A G 9 1 0.2 50", "faint 1 200 A G 1 1 0.2 50"));
        IntStream.range(0, 500).forEach(i -> primary.add("other" + i + " 1 " + (300 + i) + " A G 0.5 1 0.2 50"));

        Path result = run(table("p.tsv", primary), table("f.tsv", EFFECTS, "faint 1 200 G A 3 2 0.75 60"), "--q", 1);

        assertThat(leads(result))
                .map(row -> row.joined("id", "primary_beta", "beta_f", "eaf_f", "n_f"))
                .containsExactly("faint 1 -3 0.25 60");
    }

    @Test
    void eachGroundForDoubtIsNamedAndASoundLocusHasNone() {
        String usual = "1 0.1";
        Path result = run(
                effects("p", usual, usual, "0.1 0.1", usual, usual),
                effects("a", usual, "1 0.2", usual, "1 0.1 0.8 NA", "2 0.1"),
                effects("b", usual, "-0.01 0.005", usual, usual, usual),
                "--q",
                1,
                "--gamma",
                1);

        assertThat(leads(result))
                .map(row -> row.text("caution"))
                .containsExactly(
                        "NA",
                        "pooled_opposite,heterogeneity",
                        "not_significant_in_primary",
                        "frequency_mismatch",
                        "heterogeneity");
    }

    @Test
    void aStudyWithoutEffectsMakesTheVerdictGoBySampleSizeOrElseByEqualWeights() {
        Path primary = effects("p", "1 0.1");
        Path large = effects("large", "0.3 0.1 0.2 9000");
        Line bySize = leads(run(
                        primary,
                        large,
                        table("sized.tsv", HEADER + " n", "rs1 1 1000 A G -1 1000"),
                        "--gamma",
                        1,
                        "--test",
                        "meta"))
                .get(0);
        Line equally = leads(run(primary, large, study("unsized", "rs1 1 1000 A G -1"), "--gamma", 1))
                .get(0);

        assertThat(bySize.joined("pooled_weights", "power", "p_smaller")).isEqualTo("n NA NA");
        assertThat(new double[] {bySize.number("pooled_p"), bySize.number("p_replication")})
                .containsExactly(
                        DoubleStream.generate(() -> Textbook.tail(3 * Math.sqrt(0.9) - Math.sqrt(0.1)))
                                .limit(2)
                                .toArray(),
                        within(1e-12));
        assertThat(equally.text("pooled_weights")).isEqualTo("equal");
        assertThat(equally.number("pooled_p")).isCloseTo(Textbook.tail(2 / Math.sqrt(2)), within(1e-12));
    }

    @Test
    void smallEffectsInAnotherUnitAreNotCalledSmallerButTrulySmallOnesAre() {
        Function<String, String[]> thrice = locus -> new String[] {locus, locus, locus};
        Path primary = effects("p", thrice.apply("1 0.05 0.2 1000"));
        Path otherUnit = run(primary, effects("unit", thrice.apply("0.01 0.002 0.2 100")), "--q", 1);
        Outcome small = attempt(primary, effects("small", thrice.apply("0.1 0.005 0.2 100000")), "--q", 1);

        assertThat(leads(otherUnit))
                .allMatch(row -> row.joined("pooled_verdict", "p_smaller").equals("bonferroni NA"));
        assertThat(Rows.text(otherUnit.resolve("run.json"))).contains("effect_scale");
        assertThat(small.succeeded().err()).doesNotContain("another scale");
    }

    @Test
    void aVariantWithoutAPositionIsALocusOfItsOwnAndTheHeadlineSaysSo() {
        Path followUp = table("f.tsv", "snp z", "rs1 5", "rs2 -1", "rs3 4");
        Path none = fresh();
        String headline = prose(Outcome.of("run", table("p.tsv", "snp z", "rs1 9", "rs2 8"), followUp, "--out", none));
        Path some = run(study("q", "rs1 1 100 A G 9", "rs2 1 200 A G 8", "rs3 NA NA A G 7"), followUp);

        assertThat(leads(none))
                .map(row -> row.joined("lead_id", "n_selected", "status"))
                .containsExactly("rs1 1 replicated", "rs2 1 not_replicated");
        assertThat(headline)
                .startsWith("1 of 2 variants replicates")
                .contains("no positions, so each selected variant stands alone");
        assertThat(leads(some)).map(row -> row.joined("lead_id", "n_selected")).containsExactly("rs1 2", "rs3 1");
    }

    @Test
    void aStudyWithoutAnyLeadIsNamedBesideTheHeadlineAndInTheParagraph() {
        Path out = fresh();
        String printed = prose(Outcome.of(
                "run",
                study("p", "x 1 1 A G 9", "y 2 1 A G 9", "z 3 1 A G 9"),
                study("a", "x 1 1 A G 5"),
                study("b", "w 4 1 A G 5"),
                "--gamma",
                1,
                "--q",
                1,
                "--out",
                out));

        assertThat(List.of(printed, Rows.text(out.resolve("report.html"))))
                .allSatisfy(text -> assertThat(text)
                        .contains(
                                "None of the leads was found in b.",
                                "The 2 that could not be tested are in no follow-up study.")
                        .doesNotContain("that do not replicate,"));
        assertThat(Rows.text(out.resolve("report.html"))).contains("Of 3 loci in p, 1 is present");
    }
}
