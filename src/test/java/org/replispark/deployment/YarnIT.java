package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** A night's jobs on real YARN in cluster mode, with everything on real HDFS. */
@Tag("deployment")
class YarnIT extends Workspace {
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
    private static final Map<String, String> ON_LOOPBACK = Map.of(
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME",
            "127.0.0.1",
            "AWS_EC2_METADATA_DISABLED",
            "true",
            "JAVA_HOME",
            System.getProperty("java.home"));

    @Test
    void ingestTwiceAndRun() throws IOException {
        Path site = Files.createDirectories(folder.resolve("site"));
        String server = Runtimes.classPath(Runtimes.EMBEDDED) + ":" + Runtimes.classPath("yarn-server");
        try (Child cluster = new Child(
                folder,
                ON_LOOPBACK,
                Child.JAVA,
                Child.JVM_OPTIONS,
                QUICK_START,
                "-Xmx1g",
                "-cp",
                server,
                Child.PROJECT.resolve("src/it/runtimes/MiniCluster.java"),
                site)) {
            cluster.awaitWhileAlive("HDFS and YARN", () -> cluster.output().contains("The cluster is ready."));
            client("org.apache.hadoop.fs.FsShell", "-put", SAMPLE.getParent().toAbsolutePath(), "/incoming")
                    .succeeded();
            write("ingest.conf", "studies = /incoming/studies.tsv\nlake = lake\n");
            write("run.conf", "lake = lake\nprimary = study1\nout = /results\nrun-id = monday\n");

            submit("ingest.conf", "ingest").succeeded();
            // The ordinary night, with nothing to do.
            submit("ingest.conf", "ingest").succeeded();
            submit("run.conf", "run").succeeded();
            Outcome refused = submit("run.conf", "run");
            assertThat(refused.status()).isNotZero();
            assertThat(refused.err()).contains("exit status 2", "holds an earlier result");

            client("org.apache.hadoop.fs.FsShell", "-get", "/results", "lake", folder)
                    .succeeded();
        }
        assertThat(Rows.results(folder.resolve("results"))).isEqualTo(Rows.results(run("--studies", SAMPLE)));
        assertThat(Rows.text(folder.resolve("results/_SUCCESS")))
                .contains("\"run_id\":\"monday\"", "\"application_id\":\"application_");
        assertThat(folder.resolve("lake/_manifest-000000001.json")).exists();
    }

    private Outcome submit(String config, String command) {
        List<String> settings = new ArrayList<>(List.of(
                "spark.yarn.jars=local:" + Runtimes.classPath(Runtimes.EMBEDDED) + ",local:"
                        + Runtimes.classPath("spark-yarn"),
                "spark.driver.memory=640m",
                "spark.executor.memory=640m",
                "spark.executor.instances=1",
                "spark.executor.cores=1",
                "spark.yarn.maxAppAttempts=1",
                "spark.ui.enabled=false",
                "spark.driver.bindAddress=127.0.0.1",
                "spark.driver.extraJavaOptions=" + QUICK_START,
                "spark.executor.extraJavaOptions=" + QUICK_START));
        ON_LOOPBACK.forEach((name, value) -> settings.addAll(
                List.of("spark.yarn.appMasterEnv." + name + "=" + value, "spark.executorEnv." + name + "=" + value)));
        return client(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "yarn",
                "--deploy-mode",
                "cluster",
                settings.stream().map(setting -> List.of("--conf", setting)).toList(),
                "--files",
                config,
                Child.JAR,
                command,
                "--config",
                config);
    }

    private Outcome client(Object... command) {
        Map<String, String> environment = new HashMap<>(ON_LOOPBACK);
        environment.put("HADOOP_CONF_DIR", folder.resolve("site").toString());
        String classPath = folder.resolve("site") + ":" + Runtimes.classPath(Runtimes.EMBEDDED) + ":"
                + Runtimes.classPath("spark-yarn");
        return Child.run(
                folder, environment, Child.JAVA, Child.JVM_OPTIONS, QUICK_START, "-cp", classPath, List.of(command));
    }
}
