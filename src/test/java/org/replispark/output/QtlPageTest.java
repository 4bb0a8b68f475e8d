package org.replispark.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.Words;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The commands of the manual's page on QTLs give what the page says that they do. */
@Tag("slow")
class QtlPageTest extends Workspace {
    @Test
    void itsOutputAndItsSentenceAreRealAndTheTruthLiesInTheInterval() {
        String page = Rows.text(Path.of("docs", "qtl.md"));
        String printed = page.lines()
                .filter(line -> line.startsWith("bin/replispark "))
                .map(line -> Outcome.of(Stream.of(line.split(" ", -1))
                                .skip(1)
                                .map(word -> word.matches("qtl.*")
                                        ? folder.resolve(word).toString()
                                        : word)
                                .toList())
                        .succeeded()
                        .out())
                .collect(Collectors.joining());

        assertThat(printed.lines().toList())
                .containsSubsequence(page.replaceFirst("(?s).*```text\n(.*?)```.*", "$1")
                        .lines()
                        .toList());
        assertThat(Rows.text(folder.resolve("qtl-results/report.html")).replace("&#x3D;", "="))
                .contains(page.replaceFirst("(?s).*\n> (.*?)\n.*", "$1"));

        Set<String> found = variants(folder.resolve("qtl-results")).stream()
                .filter(row -> row.text("id").equals(row.text("lead_id")) && row.count("n_studies") == 1)
                .map(row -> row.joined("phenotype", "id"))
                .collect(Collectors.toSet());
        long real = Rows.of(folder.resolve("qtl/truth.tsv.gz")).stream()
                .filter(row -> found.contains(row.joined("phenotype", "id")) && row.number("mean_study2") != 0)
                .count();
        double truth = (double) real / found.size();
        Line cohort = Rows.of(folder.resolve("qtl-results/cohorts.tsv")).get(0);
        assertThat(truth).isBetween(cohort.number("pi1_low"), cohort.number("pi1_high"));
        assertThat(page).contains("is " + Words.fixed(truth, 2) + ".");
    }
}
