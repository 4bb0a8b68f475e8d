package org.replispark.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Textbook;

/** Real studies, against PLINK 1.9's {@code --meta-analysis} and against each other. */
@Tag("slow")
class PoolReferenceTest extends PoolWorkspace {
    /** PLINK prints betas to four decimals, so it is given them in smaller units. */
    private static final double UNITS = 1e4;

    /** The variants at which some study's |z| is above 7. */
    private final Set<String> extreme = new HashSet<>();

    private static Path ldl(String ancestry) {
        return Prerequisites.shared("data/ldl/ldl_" + ancestry + ".tsv.gz");
    }

    /** PLINK matches by name alone, so a variant's name is its position and its two alleles. */
    private static String nameOf(String chromosome, String position, String first, String second) {
        return chromosome + ":" + position + ":"
                + Stream.of(first, second).sorted().collect(Collectors.joining(":"));
    }

    private static String nameOf(Line row) {
        return nameOf(
                row.text("chromosome"),
                row.text("base_pair_location"),
                row.text("effect_allele"),
                row.text("other_allele"));
    }

    /** A study under PLINK's header, from its columns of chromosome, position, both alleles, beta and SE. */
    private Path forPlink(Path study, int size, String columns) {
        String[] names = columns.split(" ", -1);
        List<String> lines = new ArrayList<>(List.of("SNP CHR BP A1 A2 BETA SE P NMISS"));
        for (Line row : Rows.of(study)) {
            double beta = row.number(names[4]);
            double se = row.number(names[5]);
            String name = nameOf(row.text(names[0]), row.text(names[1]), row.text(names[2]), row.text(names[3]));
            if (Math.abs(beta / se) > 7) {
                extreme.add(name);
            }
            lines.add(name + " "
                    + row.joined(names[0], names[1], names[2], names[3]) + " " + beta * UNITS + " " + se * UNITS + " "
                    + Math.max(1e-300, 2 * Textbook.tail(Math.abs(beta / se))) + " " + size);
        }
        return table(study.getFileName() + ".assoc", lines);
    }

    private Map<String, Line> plink(List<Path> studies) throws IOException, InterruptedException {
        Path out = folder.resolve("plink");
        Process plink = new ProcessBuilder(Outcome.words(
                        Prerequisites.program("plink1.9"),
                        List.of("--memory", 256, "--out", out, "--meta-analysis", studies),
                        List.of("+", "qt", "report-all", "weighted-z")))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("plink.out").toFile())
                .start();
        assertThat(plink.waitFor()).isZero();
        String table = Rows.text(Path.of(out + ".meta"))
                .lines()
                .map(line -> line.strip().replaceAll(" +", "\t"))
                .collect(Collectors.joining("\n"));
        return Rows.parse(table).stream().collect(Collectors.toMap(row -> row.text("SNP"), Function.identity()));
    }

    /** The tolerances are PLINK's rounding: four decimals, four digits of p, and two decimals of a percentage. */
    private static void assertEqualsPlink(Line row, Line plink) {
        int sign = row.text("effect_allele").equals(plink.text("A1")) ? 1 : -1;
        assertThat(row.count("n_studies")).isEqualTo(plink.count("N"));
        assertThat(sign * row.number("beta") * UNITS).isCloseTo(plink.number("BETA"), within(6e-5));
        if (row.number("p_value") > 1e-300) {
            assertThat(row.number("p_value") / plink.number("P")).isCloseTo(1, within(6e-4));
        }
        if (row.count("n_studies") > 1) {
            assertThat(row.number("het_p")).isCloseTo(plink.number("Q"), within(6e-5));
            assertThat(100 * row.number("i2")).isCloseTo(plink.number("I"), within(6e-3));
        }
    }

    @Test
    void fiveAncestriesEqualPlinkByEitherWeight() throws IOException, InterruptedException {
        List<Path> studies = Stream.of("EUR", "AFR", "AMR", "EAS", "SAS")
                .map(PoolReferenceTest::ldl)
                .toList();
        // The files give no sample sizes, so these are made up.
        List<Integer> sizes = List.of(900_000, 90_000, 40_000, 80_000, 30_000);
        List<Path> inputs = new ArrayList<>();
        List<String> sizeOptions = new ArrayList<>();
        for (int i = 0; i < studies.size(); i++) {
            inputs.add(forPlink(studies.get(i), sizes.get(i), "chr position ea nea beta se"));
            sizeOptions.add(
                    "--column=" + studies.get(i).getFileName().toString().replace(".tsv.gz", ":n=") + sizes.get(i));
        }
        Map<String, Line> expected = plink(inputs);

        Result bySe = pool(studies);
        List<Line> rows = bySe.rows();
        List<Line> bySize = pool(studies, "--weights", "n", sizeOptions).rows();

        assertThat(rows).hasSize(expected.size());
        rows.forEach(row -> assertEqualsPlink(row, expected.get(nameOf(row))));
        assertThat(bySe.warnings()).isEmpty();
        // PLINK works back from 1 − p/2, which has too few digits left beyond |z| = 7, and none beyond 8.3.
        assertThat(bySize)
                .hasSize(expected.size())
                .filteredOn(row -> !extreme.contains(nameOf(row)))
                .hasSizeGreaterThan(46_000)
                .allMatch(row -> {
                    Line plink = expected.get(nameOf(row));
                    double z = row.number("z") * (row.text("effect_allele").equals(plink.text("A1")) ? 1 : -1);
                    return Math.abs(z - plink.number("WEIGHTED_Z")) <= 6e-4 * Math.max(1, Math.abs(z));
                });
    }

    @Test
    void threeLayoutsWithSwappedAllelesEqualPlinkAndTheLinearOneIsNamed() throws IOException, InterruptedException {
        Path sheet = Prerequisites.shared("data/asthma/studies.tsv");
        String ssf = "chromosome base_pair_location effect_allele other_allele beta standard_error";
        Map<String, Line> expected = plink(
                List.of(
                        forPlink(sheet.resolveSibling("UKB_GCST90038616.head.tsv.gz"), 1000, ssf),
                        forPlink(sheet.resolveSibling("BBJ_GCST90018575.head.tsv.gz"), 1000, ssf),
                        forPlink(
                                sheet.resolveSibling("TAGC_GCST005212.head.tsv.gz"),
                                1000,
                                "chr position alternate_allele reference_allele European_ancestry_beta_fix European_ancestry_se_fix")));
        // PLINK knows neither strands nor an insertion from a deletion, so only positions with one SNV can be compared.
        Map<String, Integer> atPosition = new HashMap<>();
        expected.values().forEach(row -> atPosition.merge(row.joined("CHR", "BP"), 1, Integer::sum));

        Result result = pool("--studies", sheet);

        List<Line> snvs = result.rows().stream()
                .filter(row -> row.joined("effect_allele", "other_allele").length() == 3
                        && atPosition.get(row.joined("chromosome", "base_pair_location")) == 1)
                .toList();
        assertThat(snvs).hasSizeGreaterThan(50_000);
        snvs.forEach(row -> assertEqualsPlink(row, expected.get(nameOf(row))));
        // UK Biobank's betas are BOLT-LMM's, and the others' are log odds ratios.
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("UKB has over 99% of the weight"));
    }

    /** The file's ten digits lose two where 1% of the weight is left. */
    @Test
    void poolingThreeAndSubtractingOneEqualsPoolingTwo() {
        Map<String, Line> two = pool(ldl("AFR"), ldl("EAS")).rows().stream()
                .collect(Collectors.toMap(PoolReferenceTest::nameOf, Function.identity()));
        Result three = pool(ldl("AFR"), ldl("EAS"), ldl("EUR"));

        Result left = pool(three.file(), "--minus", ldl("EUR"));

        List<Line> rows = left.rows();
        for (Line row : rows) {
            Line expected = two.remove(nameOf(row));
            assertThat(row.text("effect_allele")).isEqualTo(expected.text("effect_allele"));
            assertThat(row.number("z")).isCloseTo(expected.number("z"), within(1e-6));
            assertThat(row.number("standard_error") / expected.number("standard_error"))
                    .isCloseTo(1, within(1e-7));
            assertThat(row.number("beta")).isCloseTo(expected.number("beta"), within(1e-7));
            assertThat(row.number("effect_allele_frequency"))
                    .isCloseTo(expected.number("effect_allele_frequency"), within(1e-7));
        }
        assertThat(rows).hasSizeGreaterThan(40_000);
        // The rest are those of which the Europeans had over 99% of the weight.
        for (Line row : three.rows()) {
            Line skipped = two.get(nameOf(row));
            if (skipped != null) {
                assertThat(skipped.number("standard_error") / row.number("standard_error"))
                        .isGreaterThan(10);
            }
        }
        assertThat(left.warnings()).isEmpty();
    }

    @Test
    void oneAncestryCannotBeTakenOutOfAnother() {
        assertThat(pool(ldl("AFR"), "--minus", ldl("EUR")).warnings())
                .anyMatch(warning -> warning.contains("ldl_EUR has a smaller standard error than ldl_AFR"));
    }
}
