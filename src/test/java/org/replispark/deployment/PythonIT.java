package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The manual's Python, on real PySpark, and its SQL. */
@Tag("deployment")
class PythonIT extends Workspace {
    private static String example(String language) {
        return Rows.text(Path.of("docs/api.md"))
                .split("```" + language + "\n", -1)[1]
                .split("```", -1)[0];
    }

    private static String replicatedLoci(Path result) {
        return Rows.of(result.resolve("summary.tsv")).get(0).text("loci_replicated");
    }

    @Test
    void thePythonExampleGivesTheCommandsResults() {
        Path submit = Prerequisites.program("pyspark").resolveSibling("spark-submit");
        Path out = fresh();

        Outcome outcome = Child.run(
                        Child.PROJECT,
                        Map.of(
                                "SPARK_LOCAL_IP",
                                "127.0.0.1",
                                "PYSPARK_PYTHON",
                                submit.resolveSibling("python3").toString()),
                        submit,
                        List.of(
                                "--master",
                                "local[2]",
                                "--conf",
                                "spark.ui.enabled=false",
                                "--driver-java-options",
                                "-XX:TieredStopAtLevel=1"),
                        "--jars",
                        Child.JAR,
                        write("example.py", example("python").replace("\"results\"", "\"" + out + "\"")))
                .succeeded();

        Path direct = run("--studies", "sample-loci/studies.tsv", "--select-p", "5e-8", "--min-maf", 0.1);
        assertThat(Rows.answers(out)).isEqualTo(Rows.answers(direct));
        assertThat(outcome.out().lines().filter(line -> line.matches("\\| *syn.*")))
                .hasSize(Integer.parseInt(replicatedLoci(direct)));
    }

    @Test
    void theSqlExampleToo() {
        SparkSession spark = LocalSpark.session();
        Path out = fresh();
        String[] statements = example("sql")
                .replace("/data/", Child.PROJECT + "/")
                .replace("/results", out.toString())
                .split(";\n", -1);
        spark.sql(statements[0]);
        spark.sql(statements[1]);
        Outcome.of(
                        "run",
                        "--catalog-table",
                        "common",
                        "--study-column",
                        "study",
                        "--primary",
                        "study1",
                        "--select-p",
                        "5e-8",
                        "--out",
                        out)
                .succeeded();
        assertThat(spark.sql(statements[2]).count())
                .isPositive()
                .hasToString(replicatedLoci(
                        run("--studies", "sample-loci/studies.tsv", "--select-p", "5e-8", "--min-maf", 0.1)));
        spark.sql("DROP VIEW common");
        spark.sql("DROP TABLE sumstats");
    }
}
