package org.replispark.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

class SheetTemplateTest extends Workspace {
    @Test
    void theSheetGivesTheResultsOfItsFilesAndMovesWithThem() throws IOException {
        Path primary = study("data/zeta", "a 1 1 A G 9", "b 2 1 A G 7");
        Path followUp = table("data/alpha.tsv", "id chrom pos ONE TWO z info", "a 1 1 G A -5 1", "b 2 1 A G 4 0.1");
        List<String> mapping = List.of(
                "--column",
                "alpha:effect_allele=ONE",
                "--column",
                "alpha:other_allele=TWO",
                "--where",
                "alpha:info > 0.5 and id != \"x y\"",
                "--df",
                "30.125");
        Path direct = run(primary, followUp, mapping);

        Outcome.of("inspect", primary, followUp, mapping, "--write-sheet", folder.resolve("data/studies.tsv"))
                .succeeded();
        Files.move(folder.resolve("data"), folder.resolve("moved"));

        Path bySheet = run("--studies", folder.resolve("moved/studies.tsv"));
        assertThat(cellsOf(bySheet, "id", "n_studies")).containsExactly("a 1", "b 0");
        assertThat(Rows.answers(bySheet)).isEqualTo(Rows.answers(direct));
    }

    @Test
    void oddAndEqualNamesBecomeStudiesThatTheSheetReadsBack() {
        List<Path> files = Stream.of(
                        "ukb/gwas", "bbj/gwas", "old/bbj/gwas", "#1", "=SUM(A1)", "say \"x\"", "in/~home", "in/a:b")
                .map(name -> study(name, "a 1 1 A G 9"))
                .toList();
        Path sheet = folder.resolve("in/studies.tsv");

        Outcome.of("inspect", files, "--write-sheet", sheet).succeeded();

        assertThat(Rows.of(run("--studies", sheet).resolve("studies.tsv")))
                .extracting(row -> row.text("study"))
                .containsExactly("ukb", "bbj", "bbj_2", "1", "SUM(A1)", "\"say \"\"x\"\"\"", "~home", "a:b");
    }

    @Test
    void aFileThatNeedsAMappingIsListedAndItsLineIsNamed() {
        Path unclear = table("unclear.tsv", "id chrom pos ONE TWO z", "a 1 1 G A -5");
        Path sheet = folder.resolve("studies.tsv");

        Outcome.of("inspect", study("p", "a 1 1 A G 9"), unclear, "--write-sheet", sheet)
                .refused("studies.tsv, line 6", "effect_allele");

        assertThat(Rows.text(sheet)).contains("\nunclear\tunclear.tsv\t");
    }

    @Test
    void noFileIsReplaced() {
        Path study = study("p", "a 1 1 A G 9");
        Path mine = write("studies.tsv", "my own work");

        Outcome.of("inspect", study, "--write-sheet", mine).refused("exists already");
        Outcome.of("inspect", "--studies", SAMPLE, "--write-sheet", fresh()).refused("Leave out --studies");

        assertThat(mine).hasContent("my own work");
    }

    @Test
    void aMistypedPathLeavesNoSheet() {
        Path sheet = folder.resolve("studies.tsv");

        Outcome.of("inspect", study("p", "a 1 1 A G 9"), folder.resolve("typo.tsv"), "--write-sheet", sheet)
                .refused("typo.tsv");

        assertThat(sheet).doesNotExist();
    }
}
