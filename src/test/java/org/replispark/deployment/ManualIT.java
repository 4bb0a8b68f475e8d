package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.Words;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The commands of the README and of the task pages, in order and in one folder. */
@Tag("slow")
class ManualIT extends Workspace {
    @Test
    void theyPrintWhatThePagesShow() throws IOException {
        ManualPage.prepare(folder, Child.PROJECT);
        Files.createSymbolicLink(folder.resolve("target"), Child.PROJECT.resolve("target"));
        Path submit = write(
                "spark/spark-submit",
                "#!/bin/sh\nexec \"" + Child.JAVA + "\" \"" + Child.JVM_OPTIONS + "\" -Dspark.ui.enabled=false -cp \""
                        + Child.PROJECT + "/target/lib/*\" org.apache.spark.deploy.SparkSubmit \"$@\"\n");
        Files.setPosixFilePermissions(submit, PosixFilePermissions.fromString("rwx------"));
        Map<String, String> environment = Map.of(
                "PATH", submit.getParent() + File.pathSeparator + System.getenv("PATH"),
                "SPARK_LOCAL_IP", "127.0.0.1",
                "REPLISPARK_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

        ManualPage.README.run(folder, environment);
        assertThat(ManualPage.tasks()).hasSameSizeAs(new File("docs/tasks").list());
        ManualPage.tasks().forEach(page -> page.run(folder, environment));

        assertThatTheTruePi1IsAsStated();
        assertThatEveryColumnIsExplained();
    }

    private void assertThatTheTruePi1IsAsStated() {
        Set<String> found = variants(folder.resolve("demo/qtl")).stream()
                .filter(row -> row.text("id").equals(row.text("lead_id")) && row.count("n_studies") == 1)
                .map(row -> row.joined("phenotype", "id"))
                .collect(Collectors.toSet());
        long real = Rows.of(folder.resolve("demo/eqtls/truth.tsv.gz")).stream()
                .filter(row -> found.contains(row.joined("phenotype", "id")) && row.number("mean_study2") != 0)
                .count();
        double truth = (double) real / found.size();
        Rows.Line cohort = Rows.of(folder.resolve("demo/qtl/cohorts.tsv")).get(0);
        assertThat(truth).isBetween(cohort.number("pi1_low"), cohort.number("pi1_high"));
        assertThat(Rows.text(Path.of("docs/tasks/qtl.md"))).contains("is " + Words.fixed(truth, 2) + ".");
    }

    /** A column must stand in its table's section or in the page's head. The variants share some with the leads. */
    private void assertThatEveryColumnIsExplained() {
        List<String> sections = List.of(Rows.text(Path.of("docs/outputs.md")).split("\n## ", -1));
        Function<String, String> sectionOn = table -> sections.stream()
                .filter(section -> section.startsWith(table))
                .findFirst()
                .orElseThrow();
        for (String table : List.of(
                "summary.tsv",
                "leads.tsv",
                "cohorts.tsv",
                "pi0.tsv",
                "variants.tsv.gz",
                "studies.tsv",
                "overlap.tsv")) {
            String text = sections.get(0)
                    + sectionOn.apply(table)
                    + (table.startsWith("variants") ? sectionOn.apply("leads.tsv") : "");
            assertThat(Rows.of(folder.resolve("results").resolve(table)).get(0).cells().keySet().stream()
                            .filter(column ->
                                    !column.matches("rows|usable|skipped_.*") && !text.contains("`" + column + "`"))
                            .map(column -> column.replaceFirst("^neg_log10_", "")
                                    .replaceFirst("_study\\d$", "_<study>")
                                    .replaceFirst("^unmatched_.*", "unmatched_*"))
                            .filter(column -> !text.contains("`" + column + "`")))
                    .as(table)
                    .isEmpty();
        }
    }
}
