package org.replispark.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.Outcome;
import org.replispark.testing.Packing;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** {@code bin/replispark}, as a user's shell runs it. */
class LauncherIT extends Workspace {
    private static final Path LAUNCHER = Child.PROJECT.resolve("bin/replispark");

    @Test
    void theReadmesCommandRunsThroughALinkFromAnotherFolderAndPrintsWhatTheReadmeShows() throws IOException {
        String readme = Rows.text(Path.of("README.md"));
        String command = readme.lines()
                .filter(line -> line.startsWith("bin/replispark run"))
                .findFirst()
                .orElseThrow();
        Path elsewhere =
                Files.createDirectories(folder.resolve("größe und leer/bin")).getParent();
        Files.createSymbolicLink(
                elsewhere.resolve("bin/replispark"),
                elsewhere.resolve("bin").toRealPath().relativize(LAUNCHER.toRealPath()));
        Files.createSymbolicLink(elsewhere.resolve("sample-ld"), Child.PROJECT.resolve("sample-ld"));

        Outcome outcome = Child.run(elsewhere, Map.of("LC_ALL", "C"), "bash", "-c", command)
                .succeeded();

        assertThat(outcome.out().lines().limit(2)).hasSize(2).allMatch(readme::contains);
        assertThat(outcome.err().lines()).allMatch(line -> line.matches(".*: \\d+/\\d+ tasks, \\d+ s"));
        assertThat(Rows.text(elsewhere.resolve("results/spark.log"))).contains("Running Spark version");
        assertThat(elsewhere.toFile().list()).containsExactlyInAnyOrder("bin", "sample-ld", "results");
    }

    @ParameterizedTest
    @CsvSource({
        "0, --help",
        "0, --version",
        "0, run --help",
        "0, inspect sample-data/study1.tsv.gz",
        "2, run --studies sample-data/studies.tsv --gamma 8 --out target/unused",
        "2, run sample-data/study1.tsv.gz absent.tsv --out target/unused"
    })
    void shortCommandsAndEarlyMistakesStartNoSpark(int status, String arguments) {
        Path log = folder.resolve("classes.log");
        Outcome outcome = Child.run(
                Child.PROJECT,
                Map.of("REPLISPARK_JAVA_OPTS", "-Xlog:class+init:file=" + log),
                LAUNCHER,
                List.of(arguments.split(" ", -1)));
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
        List<String> initialized = Pattern.compile("Initializing '([^']*)'")
                .matcher(Rows.text(log))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(initialized)
                .contains("org/replispark/cli/Cli")
                .noneMatch(name -> name.startsWith("org/apache/spark/"));
    }

    @Test
    @Tag("slow")
    void aGzipOfOneGigabyteLongLineIsRefusedInASmallHeap() {
        byte[] megabyte = new byte[1 << 20];
        Arrays.fill(megabyte, (byte) 'A');
        byte[] line =
                Packing.join(Collections.nCopies(1024, Packing.gzip(megabyte)).toArray(new byte[0][]));
        byte[] rows = Packing.gzip((HEADER + "\nx 1 1 A G 1".repeat(100_000) + "\n").getBytes(UTF_8));
        Map<String, String> smallHeap = Map.of("REPLISPARK_MEMORY", "512m");

        Child.run(folder, smallHeap, LAUNCHER, "inspect", write("line.gz", line))
                .refused("line.gz", "longer than 8 MiB");
        // After good rows, it is an executor that meets the line.
        Child.run(
                        folder,
                        smallHeap,
                        LAUNCHER,
                        "run",
                        study("p", "x 1 1 A G 9"),
                        write("late.gz", Packing.join(rows, line)),
                        "--out",
                        "out")
                .refused("late.gz", "longer than 8 MiB");
        Child.run(folder, Map.of("REPLISPARK_MEMORY", "300m"), LAUNCHER, "generate", "--out", "out")
                .refused("512m or more");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    @Tag("slow")
    void aRunThatIsToldToStopTidiesUpAndAsksForNoReport() {
        Path out = fresh();
        try (Child job = new Child(
                folder, Map.of(), LAUNCHER, "simulate", "--paper", "--repetitions", 10_000_000, "--out", out)) {
            job.awaitWhileAlive("the first progress", () -> job.output().contains(" tasks, "));
            job.handle().destroy();
            Outcome outcome = job.outcome();
            assertThat(outcome.status()).isNotIn(0, 2);
            assertThat(outcome.err()).doesNotContain("report it", "Exception");
        }
        assertThat(out).doesNotExist();
    }

    @Test
    @Tag("slow")
    void aTaskThatRunsOutOfMemoryEndsWithAdviceOnMemory() {
        Child.run(
                        folder,
                        Map.of(
                                "REPLISPARK_CLASSPATH",
                                Child.PROJECT.resolve("target/test-classes").toString()),
                        LAUNCHER,
                        "run",
                        "exhausting://" + study("p", "x 1 1 A G 9"),
                        study("s", "x 1 1 A G 9"),
                        "--out",
                        "out",
                        "--conf",
                        "spark.hadoop.fs.exhausting.impl=" + ExhaustingFileSystem.class.getName())
                .failed("ran out of memory", "REPLISPARK_MEMORY");
    }
}
