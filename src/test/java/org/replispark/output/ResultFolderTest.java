package org.replispark.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.replispark.InputException;
import org.replispark.storage.Storage;
import org.replispark.testing.FailingFileSystem;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

class ResultFolderTest extends Workspace {
    private static final List<String> FILES =
            List.of("a.tsv", "table.parquet/part-0", "table.parquet/part-1", "z.html");

    private final Storage storage = new Storage(FailingFileSystem.configuration());

    @Test
    void onlyAFolderThatReplisparkWroteIsReplacedAndOnlyWhenAsked() {
        List<Path> files = List.of(study("in/p", "x 1 1 A G 9"), study("in/f", "x 1 1 A G 9"));
        Path bad = study("in/bad", "x 1 1 A G high");
        Path out = run(files);
        Map<String, Integer> before = snapshot(folder);

        Outcome.of("run", files, "--out", out).refused("--overwrite");
        Outcome.of("run", files, "--out", files.get(0), "--overwrite").refused("this is a file");
        Outcome.of("run", files, "--out", folder, "--overwrite").refused("holds the input");
        Outcome.of("run", "--studies", SAMPLE, "--out", folder.resolve("in"), "--overwrite")
                .refused("did not write it");
        // Only the scan finds this fault, by when the folder is open and staging has begun.
        Outcome.of("run", files.get(0), bad, "--out", out, "--overwrite", "--max-malformed-rows", 0)
                .refused("bad.tsv, line 2");
        assertThat(snapshot(folder)).isEqualTo(before);

        Path mine = write(folder.relativize(out) + "/README.md", "mine");
        Outcome.of("generate", "--variants", 5, "--out", out, "--overwrite").refused("README.md");
        assertThat(mine).hasContent("mine");
        Outcome.of("simulate", "--repetitions", 0, "--out", out, "--overwrite").succeeded();
        assertThat(snapshot(out))
                .containsKeys("README.md", "simulation.tsv", "_SUCCESS")
                .doesNotContainKeys("pi0.tsv", "variants.parquet");
    }

    @Test
    void aFolderThatHoldsTheInputThroughALinkIsRefused() throws IOException {
        Path sheet = generate("--variants", 10);
        Path link = Files.createSymbolicLink(folder.resolve("link"), sheet.getParent());
        Outcome.of("run", "--studies", sheet, "--out", link, "--overwrite").refused("holds the input");
    }

    /** The store copies and deletes file by file in a rename, as S3 does, and from some operation on it does nothing more. */
    @Test
    void aCrashAtAnyStepLeavesOneWholeResultOrNoneThatLooksComplete() throws IOException {
        int crashes = 0;
        for (boolean finished = false; !finished; crashes++) {
            Path out = fresh();
            publish(out, "old");
            FailingFileSystem.failFrom(crashes);
            try {
                publish(out, "new");
                finished = true;
            } catch (IOException | InputException e) {
                assertThat(FailingFileSystem.hasFailed()).isTrue();
            } finally {
                FailingFileSystem.heal();
            }
            if (Files.exists(out.resolve("_SUCCESS"))) {
                assertThat(contents(out)).as("after %d operations", crashes).hasSize(1);
            }
            removeLocksOfThisProcess(out);
            ResultFolder.open(storage, FailingFileSystem.address(out), true, List.of())
                    .close();
            assertThat(out.resolve("_SUCCESS"))
                    .as("after %d operations", crashes)
                    .exists();
            assertThat(contents(out)).as("after %d operations", crashes).hasSize(1);
        }
        assertThat(crashes).isGreaterThan(20);
    }

    @Test
    void aFullDiskWhileStagingLeavesTheEarlierResultUntouched() throws IOException {
        Path out = fresh();
        publish(out, "old");
        Map<String, Integer> before = snapshot(out);
        try (ResultFolder result = ResultFolder.open(storage, FailingFileSystem.address(out), true, List.of())) {
            result.writeText("a.tsv", "new");
            FailingFileSystem.failFrom(0);
            assertThatThrownBy(() -> result.publish(Map.of())).isInstanceOf(IOException.class);
            FailingFileSystem.heal();
        }
        assertThat(snapshot(out)).isEqualTo(before);
    }

    @Test
    void runsAimedAtOneFolderDoNotMix() throws Exception {
        Path out = fresh();
        List<Callable<Path>> runs = new ArrayList<>();
        for (int run = 0; run < 6; run++) {
            ResultFolder result = staged(out, "run " + run, true);
            runs.add(() -> {
                try (result) {
                    result.publish(Map.of());
                    return out;
                }
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(runs.size());
        try {
            for (Future<Path> run : threads.invokeAll(runs)) {
                assertThat(run.get()).exists();
            }
        } finally {
            threads.shutdown();
        }
        assertThat(contents(out)).hasSize(1);
        assertThat(snapshot(out).keySet()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void withoutOverwriteTheSecondOfTwoRunsIsRefused() throws IOException {
        Path out = fresh();
        try (ResultFolder first = staged(out, "first", false);
                ResultFolder second = staged(out, "second", false)) {
            first.publish(Map.of());
            assertThatThrownBy(() -> second.publish(Map.of(), () -> write("catalog", "changed")))
                    .isInstanceOf(InputException.class);
        }
        assertThat(contents(out)).containsExactly("first");
        assertThat(folder.resolve("catalog")).doesNotExist();
    }

    private ResultFolder staged(Path out, String content, boolean overwrite) throws IOException {
        ResultFolder result = ResultFolder.open(storage, FailingFileSystem.address(out), overwrite, List.of());
        for (String file : FILES) {
            result.writeText(file, content);
        }
        return result;
    }

    private void publish(Path out, String content) throws IOException {
        try (ResultFolder result = staged(out, content, true)) {
            result.publish(Map.of());
        }
    }

    /** The distinct contents of the result's files, all of which must exist. */
    private static List<String> contents(Path out) {
        return FILES.stream()
                .map(file -> Rows.text(out.resolve(file)))
                .distinct()
                .toList();
    }

    /** A real crash ends the process, which frees its lock; a pretended one does not. */
    private static void removeLocksOfThisProcess(Path out) throws IOException {
        for (String name : snapshot(out).keySet()) {
            if (name.startsWith(".replispark-lock-")) {
                Files.delete(out.resolve(name));
            }
        }
    }

    @Test
    void theMarkerSaysWhichRunItIsAndWhen() {
        List<Path> files = List.of(study("in/p", "x 1 1 A G 9"), study("in/f", "x 1 1 A G 9"));
        assertThat(Rows.text(run(files, "--run-id", "monday-2").resolve("_SUCCESS")))
                .contains("\"run_id\":\"monday-2\"")
                .containsPattern("\"finished\":\"\\d{4}-.*Z\"");
        assertThat(Rows.text(run(files).resolve("_SUCCESS")))
                .contains("\"run_id\":\"" + LocalSpark.context().sc().applicationId() + "\"");
    }

    @Test
    void whereARenameCopiesTheVariantsAreCopiedOnce() {
        List<String> copies = Collections.synchronizedList(new ArrayList<>());
        Path out = fresh();
        FailingFileSystem.listen(copies::add);
        try {
            LocalSpark.with(
                            FailingFileSystem.SETTINGS,
                            () -> Outcome.of("run", "--studies", SAMPLE, "--out", FailingFileSystem.address(out)))
                    .succeeded();
        } finally {
            FailingFileSystem.heal();
        }
        // The three Parquet tables' parts. The TSV is joined in its place.
        assertThat(copies)
                .filteredOn(event -> event.matches("copy (part-|variants.tsv).*"))
                .hasSize((int) snapshot(out).keySet().stream()
                        .filter(name -> name.contains("/part-"))
                        .count());
        assertThat(Rows.results(out)).isEqualTo(Rows.results(run("--studies", SAMPLE)));
    }
}
