package org.replispark.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Packing;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** A result depends on the input, the options and the seed, and on nothing else. */
@Tag("slow")
class DeterminismTest extends Workspace {
    private static final List<String> OPTIONS = List.of("--q", "0.2,1", "--gamma", "1,2", "--lambda", "0.3,0.5");
    private static final int STUDIES = 4;

    private Path sheet;
    private Path usual;

    @BeforeEach
    void runAsUsual() {
        sheet = generate("--studies", STUDIES, "--variants", 1500, "--signals", 0.2);
        usual = run("--studies", sheet, OPTIONS);
    }

    @Test
    void oneCoreAndKryoGiveTheSameBytes() {
        LocalSpark.stop();
        Path out = fresh();
        Outcome.alone(
                        "run",
                        "--studies",
                        sheet,
                        OPTIONS,
                        "--out",
                        out,
                        "--master",
                        "local[1]",
                        "--conf",
                        "spark.serializer=org.apache.spark.serializer.KryoSerializer")
                .succeeded();
        assertThat(Rows.text(out.resolve("run.json"))).contains("local[1]");
        assertThat(Rows.results(out)).isEqualTo(Rows.results(usual));
        assertThat(out.resolve("variants.tsv.gz")).hasSameBinaryContentAs(usual.resolve("variants.tsv.gz"));
    }

    @Test
    void shuffledRowsInTinySplitsAndPartitionsGiveTheSame() {
        List<Path> files = rewritten(lines -> {
            Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
            return lines;
        });
        Map<String, String> tiny =
                Map.of("spark.replispark.splitBytes", "6000", "spark.replispark.partitionRows", "400");
        Path out = LocalSpark.with(tiny, () -> run(files, OPTIONS));
        assertThat(out.resolve("variants.parquet/part-00005.parquet")).exists();
        assertThat(Rows.results(out)).isEqualTo(Rows.results(usual));
        assertThat(Rows.plotted(out)).isEqualTo(Rows.plotted(usual));
    }

    @Test
    void aSelectionTooLargeToBroadcastGivesTheSame() throws TimeoutException {
        Path many = generate("--studies", 3, "--variants", 40_000);
        Shuffled broadcast = shuffling(many, Map.of());
        Shuffled everything = shuffling(many, Map.of("spark.replispark.broadcastKeys", "0"));

        assertThat(Rows.results(everything.result())).isEqualTo(Rows.results(broadcast.result()));
        assertThat(everything.bytes()).isGreaterThan(broadcast.bytes() * 3 / 2);
    }

    private record Shuffled(Path result, long bytes) {}

    private Shuffled shuffling(Path studies, Map<String, String> settings) throws TimeoutException {
        AtomicLong bytes = new AtomicLong();
        SparkListener counter = new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                bytes.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
        };
        Path result = LocalSpark.heardBy(
                counter, () -> LocalSpark.with(settings, () -> run("--studies", studies, "--match", "id")));
        return new Shuffled(result, bytes.get());
    }

    @Test
    void swappingAFollowUpsAllelesAndSignsChangesNothing() {
        List<Path> files = rewritten(lines -> lines);
        List<String> lines = new ArrayList<>(Rows.text(files.get(1)).lines().toList());
        lines.subList(1, lines.size())
                .replaceAll(line -> line.replaceFirst("\t(\\w)\t(\\w)\t(?=[-\\d])", "\t$2\t$1\t-")
                        .replace("--", ""));
        write("copy/study2.tsv", String.join("\n", lines));

        Path out = run(files, OPTIONS);

        assertThat(account(out, "study2").count("swapped"))
                .isEqualTo(account(usual, "study2").count("matched")
                        - account(usual, "study2").count("swapped"));
        assertThat(Rows.answers(out)).isEqualTo(Rows.answers(usual));
        assertThat(Rows.text(out.resolve("cohorts.tsv"))).isEqualTo(Rows.text(usual.resolve("cohorts.tsv")));
        // The rewritten file keeps its frequencies, which so describe the other allele.
        assertThat(leads(out)).hasSizeGreaterThan(10).zipSatisfy(leads(usual), (swapped, original) -> {
            double frequency = original.number("eaf_study2");
            assertThat(swapped.number("eaf_study2")).isCloseTo(1 - frequency, within(1e-12));
            assertThat(swapped.text("caution").contains("frequency_mismatch"))
                    .isEqualTo(Math.abs(swapped.number("eaf_study1") - (1 - frequency)) > 0.3);
            List.of(swapped, original).forEach(row -> {
                row.cells().remove("eaf_study2");
                row.cells().compute("caution", (column, codes) -> codes.replaceAll("frequency_mismatch|,|NA", ""));
            });
            assertThat(swapped).isEqualTo(original);
        });
    }

    @Test
    void theSeedMovesOnlyTheUniformDraws() {
        List<Rows.Line> before = variants(usual);
        List<Rows.Line> after = variants(run("--studies", sheet, OPTIONS, "--seed", 2));
        assertThat(before).anyMatch(row -> row.is("randomized")).anyMatch(row -> row.is("replicated"));
        for (int i = 0; i < before.size(); i++) {
            for (String column : before.get(i).cells().keySet()) {
                boolean drawn = column.endsWith("p_rand") && before.get(i).is("randomized");
                assertThat(after.get(i).text(column).equals(before.get(i).text(column)))
                        .as(column)
                        .isNotEqualTo(drawn);
            }
        }
    }

    /** Copies of the studies that can be split: plain text, but BGZF for the last. */
    private List<Path> rewritten(UnaryOperator<List<String>> change) {
        List<Path> files = new ArrayList<>();
        for (int study = 1; study <= STUDIES; study++) {
            List<String> lines = new ArrayList<>(Rows.text(sheet.resolveSibling("study" + study + ".tsv.gz"))
                    .lines()
                    .toList());
            byte[] text = String.join("\n", change.apply(lines)).getBytes(UTF_8);
            files.add(write("copy/study" + study + ".tsv", study == STUDIES ? Packing.bgzf(text, 3000) : text));
        }
        return files;
    }
}
