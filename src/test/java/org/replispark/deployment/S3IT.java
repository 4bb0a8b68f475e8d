package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Config, sheet, studies, lake and results on S3Proxy, a real S3 server, on loopback. */
@Tag("deployment")
class S3IT extends Workspace {
    private static final String ACCESS_KEY = "dummy-access-key";
    private static final String SECRET_KEY = "dummy-secret-key";

    private final String endpoint = "http://127.0.0.1:" + Child.freePort();

    @Test
    void ingestAndRunGiveTheLocalResultsAndRecordNoCredential() throws IOException {
        Path bucket = Files.createDirectories(folder.resolve("store/gwas"));
        Path config = write("job.conf", "lake = lake\nprimary = study1\nout = results\n");
        Path properties = write("s3proxy.conf", """
                s3proxy.endpoint=%s
                s3proxy.authorization=aws-v2-or-v4
                s3proxy.identity=%s
                s3proxy.credential=%s
                s3proxy.ignore-unknown-headers=true
                jclouds.provider=filesystem
                jclouds.filesystem.basedir=%s
                """.formatted(endpoint, ACCESS_KEY, SECRET_KEY, bucket.getParent()));

        try (Child server = new Child(
                folder,
                Map.of(),
                Child.JAVA,
                "-cp",
                Runtimes.classPath("s3-server"),
                "org.gaul.s3proxy.Main",
                "--properties",
                properties)) {
            server.awaitWhileAlive("the S3 server", () -> server.output().contains("Started"));
            Child.run(
                            folder,
                            Map.of(),
                            Child.JAVA,
                            "-cp",
                            write("site/core-site.xml", "<configuration/>").getParent() + ":"
                                    + Runtimes.classPath(Runtimes.EMBEDDED) + ":" + Runtimes.classPath("s3-connector"),
                            "org.apache.hadoop.fs.FsShell",
                            settings("-D"),
                            "-put",
                            "-d",
                            config,
                            "s3a://gwas/job.conf")
                    .succeeded();
            replispark("generate", "--out", "s3a://gwas/incoming").succeeded();
            replispark("ingest", "--studies", "s3a://gwas/incoming/studies.tsv", "--lake", "s3a://gwas/lake")
                    .succeeded();
            assertThat(replispark("ingest", "--studies", "s3a://gwas/incoming/studies.tsv", "--lake", "s3a://gwas/lake")
                            .succeeded()
                            .out())
                    .containsPattern("study8 +unchanged");

            replispark("run", "--studies", "s3a://gwas/incoming/studies.tsv", "--q", 0.5, "--out", "s3a://gwas/results")
                    .succeeded();
            assertThat(Rows.results(bucket.resolve("results")))
                    .isEqualTo(Rows.results(run("--studies", SAMPLE, "--q", 0.5)));
            replispark("run", "--config", "s3a://gwas/job.conf").refused("--overwrite");
            replispark("run", "--config", "s3a://gwas/job.conf", "--overwrite").succeeded();
        }

        assertThat(Rows.results(bucket.resolve("results"))).isEqualTo(Rows.results(run("--studies", SAMPLE)));
        assertThat(bucket.resolve("results/_SUCCESS")).exists();
        for (String record : List.of("run.json", "spark.log", "report.html")) {
            assertThat(Rows.text(bucket.resolve("results").resolve(record)))
                    .isNotEmpty()
                    .doesNotContain(ACCESS_KEY, SECRET_KEY);
        }
    }

    private List<String> settings(String prefix) {
        return Stream.of(
                        "endpoint=" + endpoint,
                        "endpoint.region=us-east-1",
                        "path.style.access=true",
                        "access.key=" + ACCESS_KEY,
                        "secret.key=" + SECRET_KEY,
                        "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "connection.ssl.enabled=false",
                        "retry.limit=1",
                        "attempts.maximum=1")
                .map(setting -> prefix + "fs.s3a." + setting)
                .toList();
    }

    private Outcome replispark(Object... arguments) {
        return Child.run(
                folder,
                Map.of("REPLISPARK_CLASSPATH", Runtimes.classPath("s3-connector")),
                Child.PROJECT.resolve("bin/replispark"),
                List.of(arguments),
                settings("--conf=spark.hadoop."));
    }
}
