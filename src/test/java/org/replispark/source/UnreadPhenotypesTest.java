package org.replispark.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Files of several phenotypes whose first rows do not show it, and what a reader is told of rows that were left out. */
class UnreadPhenotypesTest extends Workspace {
    private static final String GENES = "gene " + HEADER;

    /** Each gene has the same 600 variants, with Z-scores of its own unless it only annotates them. */
    private Path sortedByGene(String name, String header, boolean annotates, String... genes) {
        List<String> lines = new ArrayList<>(List.of(header));
        for (String gene : genes) {
            Random random = new Random(annotates ? 1 : gene.hashCode());
            IntStream.range(1, 601)
                    .forEach(variant -> lines.add(gene + " rs" + variant + " 1 " + 1000 * variant + " A G "
                            + (variant == 5 ? 7 : random.nextGaussian())));
        }
        return table(name, lines);
    }

    @Test
    void aGeneColumnIsAskedAboutOnceVariantsProveToHaveAResultForEachGene() {
        Path leads = table("leads.tsv", GENES, "G1 rs5 1 5000 A G 8");
        attempt(leads, sortedByGene("pairs.tsv", GENES, false, "OTHER1", "OTHER2"))
                .refused("pairs: the column 'gene'", "phenotype=gene", "phenotype=off");
        assertThat(leads(run(leads, sortedByGene("annotated.tsv", GENES, true, "NEAR1", "NEAR2")))
                        .get(0)
                        .text("status"))
                .isEqualTo("replicated");
    }

    @Test
    void aFileThatIsNamedForOnePhenotypeMayNotHoldAnotherFurtherDown() {
        Stream.of("a", "b").forEach(study -> sortedByGene(study + "/X.tsv", "phenotype_id " + HEADER, false, "A", "B"));
        attempt(folder.resolve("a/{phenotype}.tsv"), folder.resolve("b/{phenotype}.tsv"))
                .refused("'phenotype_id'", "'A' and 'B'");
        Stream.of("c/250.1", "c/250.2", "d/250.1", "d/250.2")
                .forEach(file -> table(file + ".tsv", "phenotype_id " + HEADER, "code" + file + " rs1 1 100 A G 8"));
        Path sheet = table("sheet.tsv", "study path", "c c/{phenotype}.*", "d d/{phenotype}.*");
        assertThat(cellsOf(run("--studies", sheet), "phenotype")).containsExactly("250.1", "250.2");
    }

    @Test
    void filesThatNameDifferentTraitsAreWarnedOfAndAnUnreadColumnIsSuggested() {
        String header = "phecode " + HEADER;
        Path first = table("first.tsv", header, "250.2 rs5 1 5000 A G 8");
        assertThat(attempt(first, table("second.tsv", header, "411 rs5 1 5000 A G 8"))
                        .succeeded()
                        .err()
                        .replaceAll("\\s+", " "))
                .contains("'250.2' in first and '411' in second");
        attempt(table("many.tsv", header, "250.2 rs5 1 5000 A G 8", "411 rs5 1 5000 A G 8"), first)
                .refused("first:phenotype=phecode");
    }

    @Test
    void aTestOfChromosomesTakesEitherSpellingAndTheMethodsGiveIt() {
        String[] rows = {
            "phecode " + HEADER, "1 rs1 6 100 A G 8", "2 rs1 6 100 A G 8", "1 rs2 7 100 A G 8", "2 rs2 7 100 A G 8"
        };
        Path bare = table("bare.tsv", rows);
        Path prefixed = write(
                "prefixed.tsv", Rows.text(bare).replace("\t6\t", "\tchr6\t").replace("\t7\t", "\tchr7\t"));
        Path list = table("list.tsv", "phecode id", "2 rs1", "2 rs2");
        Path result = run(
                bare, prefixed, "--where", "bare:chrom != chr6", "--where", "prefixed:chrom != 6", "--variants", list);
        assertThat(Stream.of("bare", "prefixed")
                        .map(study -> account(result, study).count("usable")))
                .containsOnly(2L);
        assertThat(cellsOf(result, "phenotype", "id")).containsExactly("2 rs2");
        assertThat(Rows.text(result.resolve("report.html")).replace("&#x3D;", "="))
                .contains("Of bare, only the rows with chrom != chr6 were used.");
    }

    @Test
    void aFollowUpThatIsCutAtAMildPValueGetsNoPi1() {
        Random random = new Random(2);
        List<String> primary = new ArrayList<>(List.of(HEADER));
        List<String> cut = new ArrayList<>(List.of(HEADER));
        for (int variant = 1; variant <= 600; variant++) {
            String site = "rs" + variant + " 1 " + 1000 * variant + " A G ";
            double z = random.nextGaussian();
            primary.add(site + (variant % 4 == 0 ? 7 : 0.5));
            if (Math.abs(z) > 0.6745) {
                cut.add(site + z);
            }
        }
        Path result =
                run(table("primary.tsv", primary), table("cut.tsv", cut), "--select-p", "5e-8", "--locus-distance", 0);
        assertThat(Rows.of(result.resolve("cohorts.tsv")).get(0).joined("pi1", "pi1_caution"))
                .isEqualTo("NA cut_at_p");
    }
}
