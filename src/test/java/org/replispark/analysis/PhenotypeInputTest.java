package org.replispark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Studies of several phenotypes, from their files to the aligned variants. */
class PhenotypeInputTest extends Workspace {
    private static final List<String> GENES = List.of("ENSG00000000001", "ENSG00000000002", "ENSG00000000003");
    private static final List<String> SELECTION = List.of("--select-p", "0.001", "--locus-distance", "3000");
    private static final String[] RESULT = {"phenotype", "chrom", "pos", "primary_z", "z_b"};

    /** Every gene has a row for the same 40 variants, with Z-scores of its own. The second study gives some for the other allele. */
    private static List<String> rows(String study, int gene) {
        Random random = new Random(31L * study.hashCode() + 1000L * gene);
        return IntStream.rangeClosed(1, 40)
                .mapToObj(variant -> "rs" + variant + " " + (1 + variant / 30) + " " + 1000 * variant
                        + (study.equals("b") && variant % 3 == 0 ? " G A " : " A G ") + 3 * random.nextGaussian())
                .toList();
    }

    private Path stacked(String study, List<String> names) {
        List<String> lines = new ArrayList<>(List.of("phenotype_id " + HEADER));
        IntStream.range(0, names.size())
                .forEach(gene -> rows(study, gene).forEach(row -> lines.add(names.get(gene) + " " + row)));
        return table(study + ".tsv", lines);
    }

    private Path alone(String study, int gene) {
        return study(study + "/" + GENES.get(gene) + ".7", rows(study, gene).toArray(new String[0]));
    }

    private static List<String> joined(List<Rows.Line> lines, String... columns) {
        return lines.stream().map(line -> line.joined(columns)).toList();
    }

    @Test
    void eachPhenotypeHasTheLeadsAndPValuesOfARunOnItAlone() {
        Path all = run(stacked("a", GENES), stacked("b", GENES), SELECTION);

        for (int gene = 0; gene < GENES.size(); gene++) {
            String name = GENES.get(gene);
            Path own = run(
                    "--studies",
                    table("alone.tsv", "study path", "a " + alone("a", gene), "b " + alone("b", gene)),
                    SELECTION);
            for (String file : List.of("leads.tsv", "variants.tsv.gz")) {
                String[] columns = {"chrom", "pos", "z_b", "p_replication", "lead_id"};
                assertThat(joined(
                                Rows.of(all.resolve(file)).stream()
                                        .filter(row -> row.text("phenotype").equals(name))
                                        .toList(),
                                columns))
                        .hasSizeGreaterThan(2)
                        .isEqualTo(joined(Rows.of(own.resolve(file)), columns));
            }
        }
    }

    @Test
    void filesOfTheirOwnAPatternALakeAndTheDataSourceGiveWhatAColumnDoes() {
        List<String> expected = cellsOf(run(stacked("a", GENES), stacked("b", GENES), SELECTION), RESULT);
        List<String> lines =
                new ArrayList<>(List.of("study path phenotype_name ld", "a a/{phenotype}.tsv - panel{chr}"));
        for (int gene = 0; gene < GENES.size(); gene++) {
            alone("a", gene);
            lines.add("b " + alone("b", gene) + " " + GENES.get(gene));
        }
        Path sheet = table(
                "sheet.tsv",
                lines.stream().map(line -> line.replace(" - panel{chr}", "")).toList());
        Path lake = fresh();
        Outcome.of("ingest", "--studies", sheet, "--lake", lake).succeeded();
        Dataset<Row> source = LocalSpark.session().read().format("sumstats").load(sheet.toString());

        assertThat(cellsOf(run("--studies", sheet, SELECTION), RESULT)).isEqualTo(expected);
        assertThat(cellsOf(
                        run("--lake", lake, "--primary", "a", "--phenotypes", GENES.get(1) + ".2", SELECTION), RESULT))
                .isNotEmpty()
                .isEqualTo(expected.stream()
                        .filter(row -> row.startsWith(GENES.get(1)))
                        .toList());
        Path fromFrame = fresh();
        Replicability.run(source, Map.of("primary", "a", "select-p", 0.001, "out", fromFrame.toString()))
                .close();
        assertThat(cellsOf(fromFrame, RESULT)).isEqualTo(expected);
        assertThat(Rows.text(lake.resolve("_manifest-000000001.json"))).contains("\"format_version\" : 3");

        // A panel is kept without a second reading, but another phenotype for a file needs one.
        table("sheet.tsv", lines);
        assertThat(Outcome.of("ingest", "--studies", sheet, "--lake", lake)
                        .succeeded()
                        .out())
                .doesNotContain("replaced");
        assertThat(Rows.text(lake.resolve("_manifest-000000002.json")))
                .contains(folder.resolve("panel{chr}").toString());
        lines.set(4, lines.get(4) + "x");
        table("sheet.tsv", lines);
        assertThat(Outcome.of("ingest", "--studies", sheet, "--lake", lake)
                        .succeeded()
                        .out())
                .containsPattern("a +unchanged")
                .containsPattern("b +replaced");
    }

    @Test
    void idsAndChainsKeepPhenotypesApart() {
        Path primary = stacked("a", GENES);
        Path followUp = stacked("b", GENES);
        List<String> expected = cellsOf(run(primary, followUp, SELECTION), RESULT);
        List<Rows.Line> rows = Rows.of(followUp);
        Function<Function<Rows.Line, String>, Stream<String>> written =
                form -> rows.stream().map(form);
        Path onlyIds = table(
                "ids/b.tsv",
                Stream.concat(
                                Stream.of("phenotype_id id effect_allele other_allele z"),
                                written.apply(
                                        row -> row.joined("phenotype_id", "id", "effect_allele", "other_allele", "z")))
                        .toList());
        Path moved = table(
                "moved/b.tsv",
                Stream.concat(
                                Stream.of("phenotype_id pos chrom effect_allele other_allele z"),
                                written.apply(row -> row.text("phenotype_id") + " " + (row.count("pos") + 77) + " "
                                        + row.joined("chrom", "effect_allele", "other_allele", "z")))
                        .toList());
        Path chain = write(
                "shift.chain",
                "chain 1 1 90000 + 77 80077 1 90000 + 0 80000 1\n80000\n\nchain 1 2 90000 + 77 80077 2 90000 + 0 80000 2\n80000\n");

        assertThat(cellsOf(run(primary, onlyIds, SELECTION), RESULT)).isEqualTo(expected);
        assertThat(cellsOf(run(primary, moved, "--chain", chain, SELECTION), RESULT))
                .isEqualTo(expected);
        assertThat(cellsOf(
                        run(
                                table(
                                        "ids/a.tsv",
                                        Stream.concat(
                                                        Stream.of("phenotype_id id effect_allele other_allele z"),
                                                        Rows.of(primary).stream()
                                                                .map(row -> row.joined(
                                                                        "phenotype_id",
                                                                        "id",
                                                                        "effect_allele",
                                                                        "other_allele",
                                                                        "z")))
                                                .toList()),
                                onlyIds,
                                SELECTION),
                        "phenotype",
                        "primary_z",
                        "z_b"))
                .containsExactlyInAnyOrderElementsOf(expected.stream()
                        .map(row -> row.replaceFirst(" \\d+ \\d+ ", " "))
                        .toList());
    }

    @Test
    void studiesThatShareVariantsAndNoPhenotypeReplicateNothingAndSayWhyUntilTheNamesAreJoined() {
        Path primary = stacked("a", GENES);
        Path symbols = stacked("b", List.of("IL6", "CRP", "Y_RNA"));
        Path apart = fresh();
        Outcome unmatched =
                Outcome.of("run", primary, symbols, SELECTION, "--out", apart).succeeded();
        Path names = write(
                "names.csv",
                "Gene stable ID,Gene name\n" + GENES.get(0) + ".3,IL6\n" + GENES.get(1) + ",CRP\n" + GENES.get(2)
                        + ",Y_RNA\nENSG00000000004,Y_RNA\n");
        write("wanted.txt", "IL6\n" + GENES.get(2) + "\nTNF\n");
        Path config =
                write("run.conf", "phenotype-names = names.csv\nphenotypes = wanted.txt\nwhere = b:pos != 1000\n");
        Path together = fresh();
        Outcome matched = Outcome.of(
                        "run",
                        primary,
                        symbols,
                        SELECTION,
                        "--config",
                        config,
                        "--where",
                        "chrom = 1",
                        "--out",
                        together)
                .succeeded();

        assertThat(account(apart, "b").count("matched")).isZero();
        assertThat(unmatched.err())
                .contains(
                        "b has none of the phenotypes of a",
                        "'" + GENES.get(0) + "'",
                        "'CRP'",
                        "Only a has Ensembl ids",
                        "--phenotype-names")
                .doesNotContain("genome build");
        assertThat(variants(together))
                .filteredOn(row -> !row.text("z_b").equals("NA"))
                .extracting(row -> row.text("phenotype"))
                .containsOnly(GENES.get(0));
        assertThat(matched.err()).contains("'Y_RNA'", "1 of the 3 in --phenotypes: 'TNF'");
        // Of each gene's 40 rows, 11 are on chromosome 2 and one is at 1000.
        assertThat(account(together, "b").joined("rows", "usable", "skipped_where", "skipped_other_phenotype"))
                .isEqualTo("120 28 36 56");
        assertThat(Rows.text(together.resolve("run.json")))
                .contains("--where 'chrom = 1' --where 'b:pos != 1000'", "--phenotype-names " + names);
    }

    @Test
    void aListNamesVariantsForEveryPhenotypeOrPairs() {
        Path primary = stacked("a", GENES);
        Path followUp = stacked("b", GENES);
        Path list = table("list.tsv", "phenotype SNP", GENES.get(2) + ".1 rs4", "NA rs5");

        assertThat(cellsOf(run(primary, followUp, "--variants", list), "phenotype", "id"))
                .containsExactly(
                        GENES.get(0) + " rs5", GENES.get(1) + " rs5", GENES.get(2) + " rs4", GENES.get(2) + " rs5");
    }

    /** With equal SEs, the pooled effect is the mean. */
    @Test
    void poolKeepsPhenotypesApart() {
        String header = "phenotype_id chrom pos effect_allele other_allele beta se";
        Path out = folder.resolve("meta.tsv.gz");
        Outcome.of(
                        "pool",
                        table("a.tsv", header, "P1 1 5 A G 1 0.5", "P2 1 5 A G 3 0.5"),
                        table("b.tsv", header, "P2 1 5 A G 5 0.5", "P1 1 5 G A -2 0.5"),
                        "--out",
                        out)
                .succeeded();

        assertThat(Rows.of(out))
                .extracting(row -> row.text("phenotype_id") + " " + row.number("beta"))
                .containsExactlyInAnyOrder("P1 1.5", "P2 4.0");
        assertThat(Outcome.of("inspect", out).succeeded().out()).contains("Phenotypes: 2, such as 'P1' and 'P2'");
    }

    @Test
    void whatCannotBeMeantIsRefusedBeforeAnyScan() {
        Path many = stacked("a", GENES);
        Path one = study("b", "rs1 1 1000 A G 2");
        Path other = study("c", "rs1 1 1000 A G 2");

        attempt(many, one)
                .refused("Only some studies have phenotypes", "'phenotype_id'", "--column b:phenotype_name=NAME");
        attempt(folder + "/{a,b}.tsv", other).refused("a.tsv has a column of phenotypes", "of the same study has none");
        attempt(one, other, "--phenotypes", "IL6").refused("no study has phenotypes");
        attempt(one, other, "--column", "phenotype=gene").refused("no column 'gene'");
        attempt(one, other, "--where", "d:z > 1").refused("--where names the study 'd'");
        attempt("--studies", table("s.tsv", "study path phenotype_name", "b b.tsv P1", "b c.tsv"))
                .refused("line 3", "give each row a phenotype_name");
        attempt("--studies", table("s.tsv", "study path phenotype_name", "b b.tsv P1", "b b.tsv P2"))
                .refused("line 3", "already has this path on line 2");
        attempt("--studies", table("s.tsv", "study path phenotype_name build", "b b.tsv P1 hg19", "b c.tsv P2 hg38"))
                .refused("line 3", "only one");
        attempt("--studies", table("s.tsv", "study path phenotype_name", "b b.tsv P1", "b d.tsv P2"))
                .refused("line 3", "no such file");
    }

    @Test
    void aSheetsNoteOnItsTraitStillOpens() {
        table("b.tsv", HEADER + " gene", "rs1 1 1000 A G 2 SORT1");

        assertThat(Outcome.of("inspect", "--studies", table("s.tsv", "study path phenotype", "b b.tsv LDL"))
                        .succeeded()
                        .err())
                .contains("'LDL', which is no column");
    }

    @ParameterizedTest
    @CsvSource({"{phenotype}_*/chr*.tsv, IL6", "*_{phenotype}/chr1.tsv, v1", "IL6_{phenotype}_v?, P05231"})
    void aPatternTakesTheShortestNameThatFits(String pattern, String name) {
        study("pqtl/IL6_P05231_v1/chr1", "rs1 1 1000 A G 2");

        assertThat(Outcome.of("inspect", "--rows", folder + "/pqtl/" + pattern)
                        .succeeded()
                        .out())
                .endsWith("\t" + name + "\n");
    }

    @ParameterizedTest
    @CsvSource({"{phenotype}.*", "{phenotype}_*", "*_{phenotype}.tsv", "{phenotype}.tsv"})
    void aPatternWithNoNameInItTakesItsFolders(String pattern) {
        study("a/IL6_v1", "rs1 1 1000 A G 8");
        study("b/IL6_v1", "rs1 1 1000 A G 4");

        Path result = run(folder + "/a/" + pattern, folder + "/b/" + pattern, "--select-p", "5e-8");

        assertThat(leads(result)).map(row -> row.joined("z_a", "z_b")).containsExactly("8 4");
    }

    /** GTEx's version 10 has such files, with single-precision effects. */
    @Test
    void aFolderOfParquetFilesIsOneStudy() {
        Path files = fresh();
        LocalSpark.session()
                .sql(
                        "SELECT concat('ENSG0000000000', id, '.1') gene_id, concat('chr', id, '_100_A_G_b38') variant_id, -5 tss_distance,"
                                + " float(0.7) af, 0.0455d pval_nominal, float(0.5) slope, float(0.25) slope_se FROM range(1, 3, 1, 2)")
                .write()
                .parquet(files.toString());

        assertThat(joined(
                        Rows.parse(Outcome.of("inspect", "--rows", files, "--where", "af = 0.7")
                                .succeeded()
                                .out()),
                        "phenotype",
                        "chrom",
                        "effect_allele",
                        "z"))
                .containsExactly(GENES.get(0) + " 1 G 2", GENES.get(1) + " 2 G 2");
    }
}
