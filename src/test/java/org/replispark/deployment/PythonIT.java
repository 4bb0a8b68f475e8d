package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;
import py4j.GatewayServer;

/**
 * The manual's Python and SQL. The Python runs through real py4j against this JVM's Spark. PySpark is not at hand, so a few lines stand in for its session and DataFrame.
 */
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
    void thePythonExampleGivesTheCommandsResults() throws IOException {
        Path python = Prerequisites.program("python3");
        Path client = folder.resolve("py4j.zip");
        try (JarFile jar =
                new JarFile(Runtimes.home("py4j").resolve("jars").toFile().listFiles()[0])) {
            Files.copy(jar.getInputStream(jar.getEntry("python/py4j-src-0.10.9.7.zip")), client);
        }
        Path out = fresh();
        GatewayServer gateway = new GatewayServer.GatewayServerBuilder(LocalSpark.session())
                .javaAddress(InetAddress.getLoopbackAddress())
                .javaPort(0)
                .build();
        gateway.start();
        try {
            Outcome outcome = Child.run(
                            Child.PROJECT,
                            Map.of(
                                    "GATEWAY_PORT",
                                    Integer.toString(gateway.getListeningPort()),
                                    "PYTHONDONTWRITEBYTECODE",
                                    "1",
                                    "PYTHONPATH",
                                    client + File.pathSeparator + "src/test/python"),
                            python,
                            write("example.py", example("python").replace("\"results\"", "\"" + out + "\"")))
                    .succeeded();
            Path direct = run("--studies", "sample-loci/studies.tsv", "--select-p", "5e-8", "--min-maf", 0.1);
            assertThat(Rows.answers(out)).isEqualTo(Rows.answers(direct));
            assertThat(outcome.out().lines().filter(line -> line.matches("\\| *syn.*")))
                    .hasSize(Integer.parseInt(replicatedLoci(direct)));
        } finally {
            gateway.shutdown();
        }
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
