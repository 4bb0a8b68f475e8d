package org.replispark.sumstats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;

/** Each kind of file that has misled readers. The right Z-scores follow from the invented values, to 0.2%. */
class CasesTest {
    private static final Path CASES = Path.of("src", "test", "fixtures", "cases");

    /** A row is its effect allele and z, after its chromosome and position where those matter. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            harmonised-z              | G -4 |
            harmonised-hazard-ratio   | G -4.0547; G 4.0547 |
            z-against-beta            | A 5; A 5 | line 3: z '-5', beta '0.5'
            regenie-firth             | G 4.4721 |
            regenie-failed-correction | G 1 |
            regenie-htp               | G -3 |
            saige-zero-se             | G 38.5 | 1 row has p = 0
            p-below-a-bound           | A 37.0658 | 1 row has only a bound
            rounded-effect            | A 0; A 2 | 1 row was skipped, since the effect is rounded
            or-scale-se               | A -6.9315; A 6.9315 |
            or-with-limits            | A 6.9315 |
            log-p-in-p-column         | A 3; A 3; A 3; A 3; A 3; A 3; A 3; A 3; A 3; A 3; A 3; A 3 | p_value holds -log10 p
            plink2-multiallelic       | G 1 |
            plink2-fewer-columns      | G 1 |
            covid-hgi                 | G 6 |
            gbmi                      | G 3 |
            mtag                      | A 6 |
            finemap                   | A 3 |
            reference-and-other       | 1 100 C 2 |
            suffixes                  | 1 100 C 2 |
            more-suffixes             | 1 100 AC 2 | ALT is taken as the effect allele
            camel-case                | 12 100 T 3 |
            position-named-for-build  | 1 100 AC -2 | ALT is taken as the effect allele
            score-test                | 9 100 A 2 |
            epacts                    | 1 100 T 2 |
            short-allele-names        | T 2 | AL1 is taken as the effect allele
            direction-and-p           | A -2 |
            paper-table               | 1 1000 G 5.9899; 2 2000 C -5.8842 |
            catalog-associations      | 1 100 G 5.9978; 2 200 T -5.8842 |
            plink-25                  | X 2700000 G 2; MT 3000 G 2 |
            refseq-chromosome         | 1 100 A 2; X 100 A 2 |
            """)
    void aFileGivesItsRows(String name, String rows, String warning) {
        Outcome outcome = inspect(name, "--rows").succeeded();
        List<Line> found = Rows.parse(outcome.out());
        List<String> expected = List.of(rows.split("; ", -1));

        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < found.size(); i++) {
            Line row = found.get(i);
            int last = expected.get(i).lastIndexOf(' ');
            double z = Double.parseDouble(expected.get(i).substring(last));
            assertThat(String.join(" ", "", row.text("chrom"), row.text("pos"), row.text("effect_allele")))
                    .endsWith(" " + expected.get(i).substring(0, last));
            assertThat(row.number("z")).isCloseTo(z, within(0.002 * Math.abs(z)));
        }
        assertThat(outcome.err().lines()).hasSize(warning == null ? 0 : 1).allMatch(line -> line.contains(warning));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            regenie-failed-correction | skipped: failed 1
            saige-zero-se             | used with p = 0 1
            p-below-a-bound           | used with a bound on p 1
            rounded-effect            | skipped: rounded_effect 1
            plink2-multiallelic       | skipped: multiallelic 1
            plink2-fewer-columns      | skipped: covariate 1
            catalog-associations      | skipped: missing_allele 1
            or-scale-se               | Proved: OR_se is on the odds ratio's own scale
            suffixes                  | Proved: beta, se_dgc, p_dgc agree in 1 of 1 row
            paper-table               | effect_allele=EA/OA[first], other_allele=EA/OA[second]
            """)
    void inspectSaysWhatItCountedAndProved(String name, String saying) {
        assertThat(inspect(name).succeeded().out().replaceAll(" +", " ")).contains(saying);
    }

    @Test
    void anotherModelIsNamedWithTheWayToReadIt() {
        inspect("regenie-dominant").refused("TEST holds DOM", "--column genetic_model=DOM");
        assertThat(Rows.parse(inspect("regenie-dominant", "--rows", "--column", "genetic_model=DOM")
                        .succeeded()
                        .out()))
                .singleElement()
                .matches(row -> row.number("z") == 5);
    }

    @Test
    void percentagesAreFilteredAsFrequencies() {
        Outcome outcome =
                inspect("frequency-in-percent", "--rows", "--min-maf", "0.05").succeeded();

        assertThat(Rows.parse(outcome.out())).map(row -> row.text("id")).containsExactly("rs1");
        assertThat(outcome.err()).contains("the frequencies in eaf are mostly above 1");
    }

    @Test
    void aMissingOrSecondHeaderIsRefused() {
        inspect("no-header").refused("no header line");
        inspect("no-header", "--dialect", "gcta-ma").refused("no header line");
        inspect("second-header").refused("a second header");
    }

    private static Outcome inspect(String name, String... options) {
        return Outcome.of("inspect", List.of(options), CASES.resolve(name + ".tsv"));
    }
}
