package org.replispark.analysis.ld;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.replispark.Words;
import org.replispark.testing.Bed;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The rules that go beyond PLINK's, on a panel that is small enough to work out by hand. */
class LdRulesTest extends Workspace {
    private static final String FULL_HEADER = HEADER + " eaf";

    /**
     * A panel of 200 people, of whom none is heterozygous. Each variant is "id position first second pattern changes": its first allele has the frequency
     * 0.3 in one of several uncorrelated patterns, of which so many carriers are changed. With k changes, r² with the pattern is 7(60 − k)/(3(140 + k)).
     */
    private Path panel(String name, String... variants) throws IOException {
        Bed bed = new Bed(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        IntStream.range(0, 200)
                .forEach(person -> bed.people().add(new String[] {"f", "p" + person, "0", "0", "2", "-9"}));
        for (String variant : variants) {
            String[] cells = variant.split(" ", -1);
            bed.variants().add(new String[] {"1", cells[0], "0", cells[1], cells[2], cells[3]});
            byte[] codes = new byte[200];
            int changes = Integer.parseInt(cells[5]);
            for (int person = 0; person < codes.length; person++) {
                int digit = switch (cells[4]) {
                    case "a" -> person % 10;
                    case "b" -> person / 10 % 10;
                    default -> (person + person / 10) % 10;
                };
                codes[person] = (byte) (digit < 3 && changes-- <= 0 ? 0 : 3);
            }
            bed.codes().add(codes);
        }
        return bed.write(folder.resolve(name));
    }

    private static double r2(int changes) {
        return 7.0 * (60 - changes) / (3 * (140 + changes));
    }

    private Path analyse(Object... arguments) {
        return run(List.of(arguments), "--locus-distance", 1000, "--repetitions", 0);
    }

    private static List<String> loci(Path result, String... columns) {
        return leads(result).stream().map(row -> row.joined(columns)).toList();
    }

    @Test
    void variantsThatThePanelLacksJoinTheNearestItHasAtEachThresholdOrGoByDistance() throws IOException {
        Path panel = panel(
                "p", "a1 1000 A G a 0", "a2 1900 A G a 5", "b1 1500 A G b 0", "b2 2400 A G b 5", "flat 9000 A G a 60");
        Path primary = study(
                "primary",
                "a1 1 1000 A G 9",
                "b1 1 1500 A G 8",
                "a2 1 1900 A G 4.5",
                "top 1 1850 A G 12",
                "b2 1 2400 A G 7",
                "far 1 3300 A G 6",
                "alone 1 8200 A G 7",
                "flat 1 9000 A G 6.5",
                "beyond 1 9300 A G 6");
        Path result = analyse(primary, study("other", "a1 1 1000 A G 3"), "--ld", panel, "--select-p", "5e-8,1e-4");
        assertThat(loci(result, "select_p", "lead_id", "n_selected", "region", "lead_in_panel", "caution"))
                .containsExactly(
                        "5e-8 a1 1 1 true independence_unknown",
                        "5e-8 top 4 1 false NA",
                        "5e-8 alone 2 2 false NA",
                        "5e-8 beyond 1 3 false NA",
                        "1e-4 b1 3 1 true independence_unknown",
                        "1e-4 top 3 1 false weaker_neighbour",
                        "1e-4 alone 2 2 false NA",
                        "1e-4 beyond 1 3 false NA");
        assertThat(Rows.of(result.resolve("summary.tsv")))
                .map(row -> row.joined("n_selected", "n_in_panel", "n_regions"))
                .containsExactly("8 3 3", "9 4 3");
        assertThat(cellsOf(result, "select_p", "id", "lead_id")).contains("5e-8 b1 top", "1e-4 b1 b1", "1e-4 a1 top");
    }

    private Path proxyPanel() throws IOException {
        return panel(
                "p",
                "rs1 5000 A G a 0",
                "rs2 5100 A T a 0",
                "rs3 5300 C T a 2",
                "rs4 4800 G T a 2",
                "rs5 5050 C T a 8",
                "rs6 5060 C T a 10",
                "rs7 6001 C T a 0");
    }

    @Test
    void eachStudyGivesItsBestProxyWithTheSignOfTheAlleleInPhase() throws IOException {
        Path primary = study("primary", "rs1 1 5000 G A -9", "rs6 1 5060 C T 8");
        Path result = analyse(
                primary,
                study("own", "rs1 1 5000 A G 1", "rs2 1 5100 A T 9"),
                study("perfect", "rs2 1 5100 A T 2", "rs3 1 5300 C T 9"),
                study("nearer", "rs3 1 5300 C T 9", "rs4 1 4800 T G 3", "rs5 1 5050 C T 9"),
                study("strand", "rs5 1 5050 G A 4"),
                study("weak", "rs6 1 5060 C T 5", "rs7 1 6001 C T 9", "rs3 1 5300 C G 9"),
                table("byId.tsv", "id effect_allele other_allele z", "rs3 T C 6", "rs6 C T 1"),
                "--ld",
                proxyPanel(),
                "--select-p",
                "5e-8");
        Rows.Line lead = leads(result).get(0);
        assertThat(Stream.of("own", "perfect", "nearer", "strand", "weak", "byId")
                        .map(study -> lead.joined("z_" + study, "proxy_" + study, "proxy_allele_" + study)))
                .containsExactly("-1 NA NA", "-2 rs2 T", "3 rs4 T", "-4 rs5 A", "NA NA NA", "6 rs3 T");
        assertThat(lead.number("proxy_r2_nearer")).isCloseTo(r2(2), within(1e-12));
        assertThat(lead.joined("tested_as", "n_studies")).isEqualTo("lead 5");
        assertThat(Rows.of(result.resolve("cohorts.tsv")))
                .map(row -> row.joined("n_found", "n_proxies"))
                .containsExactly("1 0", "1 1", "1 1", "1 1", "0 0", "1 1");
        assertThat(cellsOf(result, "id", "n_studies")).containsExactly("rs1 1", "rs6 2");
    }

    @Test
    void aLeadThatDepartsAtItsProxySaysSo() throws IOException {
        Outcome outcome = attempt(
                        withTenSoundLeads("primary", "rs1 1 5000 A G 0.1 0.01"),
                        withTenSoundLeads("lacking", "rs3 1 5300 C T -0.1 0.01"),
                        withTenSoundLeads("having", "rs1 1 5000 A G -0.1 0.01"),
                        "--ld",
                        proxyPanel(),
                        "--select-p",
                        "5e-8")
                .succeeded();

        assertThat(outcome.out().replaceAll("\\s+", " "))
                .contains("ratio: rs1, whose own is -1.00 in lacking (by proxy, r2 = " + Words.fixed(r2(2), 2)
                        + ") and -1.00 in having.");
    }

    private Path withTenSoundLeads(String name, String row) {
        List<String> lines = new ArrayList<>(List.of("id chrom pos effect_allele other_allele beta se", row));
        IntStream.rangeClosed(1, 10)
                .forEach(lead -> lines.add("rs10" + lead + " 1 " + lead * 10_000_000 + " A G 0.1 0.01"));
        return table(name + ".tsv", lines);
    }

    @Test
    void palindromicProxiesFollowTheOptionAndMembersStandInOnlyWhereProxiesAreTooFew() throws IOException {
        Path primary = table("primary.tsv", FULL_HEADER, "rs1 1 5000 A G 9 0.3", "rs6 1 5060 C T 8.5 0.25");
        Path flipped = table(
                "flipped.tsv", FULL_HEADER, "rs2 1 5100 A T 2 0.7", "rs3 1 5300 C T 3 0.3", "rs6 1 5060 C T 5 0.25");
        Path weak = study("weak", "rs6 1 5060 C T 5");
        List<Object> common =
                List.of(primary, flipped, weak, "--ld", proxyPanel(), "--select-p", "5e-8", "--gamma", "1,2");
        assertThat(loci(analyse(common, "--palindromic", "frequency"), "id", "z_flipped", "proxy_flipped"))
                .containsExactly("rs1 -2 rs2", "rs6 5 NA");
        assertThat(loci(analyse(common, "--palindromic", "drop"), "id", "z_flipped", "proxy_flipped"))
                .containsExactly("rs1 3 rs3", "rs6 5 NA");
        assertThat(loci(analyse(common, "--proxy-r2", "off"), "id", "proxy_flipped"))
                .containsExactly("rs6 NA", "rs6 NA");
    }

    @Test
    void aPanelOnTheOtherStrandGivesNoWrongSign() throws IOException {
        Path panel = panel("p", "rs1 5000 G C a 0", "rs2 5100 T A a 0", "rs3 5300 G A a 2", "rs4 5400 G A b 0");
        Path primary = table(
                "primary.tsv", FULL_HEADER, "rs1 1 5000 C G 9 0.3", "rs4 1 5400 C T 8 0.3", "rs5 2 5400 C T 8 0.3");
        Path follow = study("follow", "rs2 1 5100 A T 2", "rs3 1 5300 C T 3");
        Outcome outcome =
                attempt(primary, follow, "--ld", panel, "--select-p", "5e-8").succeeded();
        assertThat(outcome.err()).contains("1 of 2 selected variants");
        assertThat(outcome.out().replaceAll("\\s+", " ")).contains("It has nothing of chromosome 2.");
        assertThat(loci(folder.resolve("out1"), "lead_id", "proxy_follow", "proxy_allele_follow", "z_follow"))
                .startsWith("rs1 rs3 C 3");
    }

    @Test
    void aStudyWhoseProxiesHaveOtherFrequenciesThanItsPanelIsNamed() throws IOException {
        Function<String, String[]> rows = form -> IntStream.rangeClosed(1, 5)
                .mapToObj(locus -> form.replace("#", Integer.toString(locus)))
                .toArray(String[]::new);
        Path panel = panel("p", ArrayUtils.addAll(rows.apply("a# #0000 A G a 0"), rows.apply("b# #0100 A G a 0")));
        Path follow = table("follow.tsv", ArrayUtils.insert(0, rows.apply("b# 1 #0100 A G 3 0.6"), FULL_HEADER));
        assertThat(attempt(
                                study("primary", rows.apply("a# 1 #0000 A G 9")),
                                follow,
                                "--ld",
                                panel,
                                "--select-p",
                                "5e-8",
                                "--locus-distance",
                                1000)
                        .succeeded()
                        .err())
                .contains("follow: at 5 of its 5 proxies");
    }

    @Test
    void aStudyTakesItsProxiesFromItsOwnPanelAndAListKeepsItsLoci() throws IOException {
        proxyPanel();
        panel("other", "rs1 5000 A G a 0", "rs2 5100 A T b 0", "rs6 5060 T C a 1");
        study("primary", "rs1 1 5000 A G 9", "rs3 1 5300 C T 8");
        study("follow", "rs2 1 5100 A T 2", "rs6 1 5060 C T 5");
        Path sheet = table(
                "sheet.tsv",
                "study path ld",
                "primary primary.tsv NA",
                "same follow.tsv NA",
                "unlike follow.tsv other");
        Path result =
                analyse("--studies", sheet, "--ld", folder.resolve("p"), "--variants", table("list.txt", "rs1", "rs3"));
        assertThat(loci(result, "lead_id", "region", "proxy_same", "z_same", "proxy_unlike", "z_unlike"))
                .containsExactly("rs1 1 rs2 2 rs6 -5", "rs3 1 rs2 2 NA NA");
        assertThat(loci(analyse("--studies", sheet, "--select-p", "5e-8"), "lead_id", "proxy_same", "proxy_unlike"))
                .containsExactly("rs1 NA rs6");
    }

    @Test
    void thePanelIsFoundThroughAChainOrByIdAndSaysWhenItIsOnAnotherBuild() throws IOException {
        Path panel = panel(
                "p",
                "rs1 25000 A G a 0",
                "rs2 25100 C CT a 1",
                "rs3 25200 C T b 0",
                "rs4 25300 C T a 2",
                "rs9 6000 C T c 0");
        Path primary = study("primary", "rs1 1 5000 T C 9", "rs2 1 5101 - T 8", "rs3 1 5200 C T 7");
        Path follow = study("follow", "x 1 5300 C T 3", "rs3 1 5200 C T 2");
        Path chain = write("builds.chain", "chain 1 1 100000 + 0 10000 1 100000 + 20000 30000 1\n10000\n\n");
        List<Object> common = List.of("--ld", panel, "--select-p", "5e-8");
        Path lifted = analyse(primary, follow, common, "--chain", chain);
        assertThat(loci(lifted, "lead_id", "n_selected", "proxy_follow", "z_follow"))
                .containsExactly("rs1 2 rs4 3", "rs3 1 NA 2");
        assertThat(Rows.text(lifted.resolve("run.json"))).doesNotContain("ld_build", "unused_chain");

        Path byId = analyse(primary, follow, common);
        assertThat(loci(byId, "lead_id", "n_selected", "proxy_follow")).containsExactly("rs1 2 NA", "rs3 1 NA");
        assertThat(Rows.text(byId.resolve("run.json"))).contains("ld_build", "found by id");

        Path unnamed = analyse(study("unnamed", "x1 1 5000 A G 9", "x3 1 5200 C T 7"), follow, common);
        assertThat(loci(unnamed, "lead_id", "n_selected")).containsExactly("x1 2");
        assertThat(Rows.text(unnamed.resolve("run.json"))).contains("ld_build", "It is not used");
    }

    @Test
    void withoutPositionsThePanelPlacesTheIds() throws IOException {
        String header = "id effect_allele other_allele z";
        Outcome outcome = attempt(
                table("primary.tsv", header, "rs1 A G 9", "rs5 C T 8", "rs7 C T 7", "rs99 C T 6"),
                table("follow.tsv", header, "rs3 T C 3", "rs7 C T 2"),
                "--ld",
                proxyPanel(),
                "--select-p",
                "5e-8",
                "--locus-distance",
                1000);
        assertThat(outcome.succeeded().out().replaceAll("\\s+", " "))
                .contains(
                        "of 3 signals in 3 regions",
                        "has 3 of the 4 selected variants, and 2 of the 3 leads",
                        "no position and is not in the panel");
        assertThat(loci(folder.resolve("out1"), "lead_id", "n_selected", "proxy_follow", "z_follow"))
                .containsExactly("rs1 2 rs3 -3", "rs7 1 NA 2", "rs99 1 NA NA");
    }

    @Test
    void aSignalIsNewOnlyIfThePanelShowsItIndependentOfEveryReportedVariantNearby() throws IOException {
        Path panel = panel("p", "rs1 5000 A G a 0", "rs2 5400 C T a 20", "rs3 5390 C T b 0", "rs4 4100 C T c 0");
        Path primary = study(
                "primary",
                "rs1 1 5000 A G 9",
                "rs2 1 5400 C T 1",
                "rs3 1 5390 C T 8",
                "rs4 1 4100 C T 7",
                "rs5 1 3500 C T 1");
        Path result = analyse(
                primary,
                study("follow", "rs1 1 5000 A G 3"),
                "--ld",
                panel,
                "--select-p",
                "5e-8",
                "--known",
                table("known.txt", "rs2", "rs5"),
                "--clump-r2",
                0.9);
        assertThat(loci(result, "lead_id", "known_variant", "known_distance"))
                .containsExactly("rs4 rs5 600", "rs1 rs2 400", "rs3 NA NA");
        assertThat(leads(result).get(1).number("known_r2")).isCloseTo(r2(20), within(1e-12));
        assertThat(Rows.text(result.resolve("report.html"))).contains("is a new signal near a reported variant");
    }

    @Test
    void aSignalThatWeakLdExplainsIsMarkedAndEachPhenotypeIsClumpedByItself() throws IOException {
        Path panel = panel("p", "rs1 5000 A G a 0", "rs2 5100 C T a 54", "rs3 5200 C T a 1");
        String header = HEADER + " gene";
        // r is 0.27, so a Z-score of 30 brings one of 8 with it, and none of the opposite sign.
        Path primary = table(
                "primary.tsv",
                header,
                "rs1 1 5000 A G 30 g1",
                "rs2 1 5100 C T 8 g1",
                "rs1 1 5000 A G 30 g2",
                "rs2 1 5100 C T -8 g2",
                "rs3 1 5200 C T 9 g3",
                "rs1 1 5000 A G 8 g3");
        Path follow = table("follow.tsv", header, "rs3 1 5200 C T 4 g1", "rs2 1 5100 C T 1 g2", "rs1 1 5000 A G 2 g3");
        List<Object> common =
                List.of(primary, follow, "--column", "phenotype=gene", "--ld", panel, "--select-p", "5e-8");
        assertThat(loci(analyse(common), "phenotype", "lead_id", "region", "caution", "proxy_follow", "z_follow"))
                .containsExactly(
                        "g1 rs1 1 NA rs3 4",
                        "g1 rs2 1 not_independent NA NA",
                        "g2 rs1 2 NA NA NA",
                        "g2 rs2 2 NA NA 1",
                        "g3 rs3 3 NA rs1 2");
        assertThat(loci(analyse(common, "--one-lead"), "phenotype", "id", "proxy_follow"))
                .containsExactly("g1 rs1 rs3", "g2 rs2 NA", "g3 rs3 rs1");
    }

    @Test
    void optionsThatNeedAPanelOrAPrimaryAreRefused() throws IOException {
        List<Object> studies = List.of(study("a", "rs1 1 5000 A G 9"), study("b", "rs1 1 5000 A G 9"));
        attempt(studies, "--clump-r2", 0.2).refused("--clump-r2 needs a reference panel");
        attempt(studies, "--proxy-r2", 0.5).refused("--proxy-r2 needs a reference panel");
        attempt(studies, "--ld", proxyPanel(), "--no-primary").refused("--ld", "--no-primary");
        attempt(studies, "--ld", proxyPanel(), "--proxy-r2", "high").refused("'high'", "or off");
        attempt(studies, "--ld", proxyPanel(), "--clump-r2", 1).refused("--clump-r2", "below 1");
        panel("q", "rs1 5000 A G a 0");
        attempt(studies, "--ld", folder).refused("both have chromosome 1");
    }
}
