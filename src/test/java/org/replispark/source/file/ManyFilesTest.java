package org.replispark.source.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.io.record.Header;
import org.replispark.source.StudyOpener;
import org.replispark.source.scan.InputSplit;
import org.replispark.source.scan.PackedRow;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.SparkSettings;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.testing.FailingFileSystem;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Workspace;

class ManyFilesTest extends Workspace {
    private final Storage storage = new Storage(FailingFileSystem.configuration());

    @Test
    void oneFileProvesTheColumnsForAllWithItsHeader() throws IOException {
        IntStream.range(0, 200).forEach(i -> study("s/chr" + i, "x 1 1 A G 1"));
        // Alone, this row would not show that the frequencies are percentages.
        table("f/small.tsv", HEADER + " eaf", "x 1 1 A G 1 0.5");
        table(
                "f/large.tsv",
                Stream.concat(
                                Stream.of(HEADER + " eaf"),
                                IntStream.range(2, 90).mapToObj(i -> "y 1 " + i + " A G 1 " + i))
                        .toList());
        table("f/turned.tsv", "id chrom pos other_allele effect_allele z eaf", "w 2 1 A G 1 0.5");
        List<Header> proved = Collections.synchronizedList(new ArrayList<>());
        assertThat(TableFiles.open(
                                storage,
                                StudyFiles.find(new Listings(storage), folder + "/s"),
                                Binder.hints(List.of(), List.of()),
                                header -> {
                                    proved.add(header);
                                    return Layout.wide(header, Map.of());
                                })
                        .tables())
                .hasSize(200);
        assertThat(proved).hasSize(1);
        assertThat(LocalSpark.session()
                        .read()
                        .format("sumstats")
                        .load(folder + "/f")
                        .where("id != 'y'")
                        .select("id", "effect_allele", "eaf")
                        .collectAsList())
                .map(row -> row.mkString(" "))
                .containsExactly("x A 0.005", "w G 0.5");
    }

    @Test
    void smallFilesShareTasks() throws IOException {
        IntStream.range(0, 200).forEach(i -> study("s/chr" + i, "x 1 1 A G 1"));
        List<InputSplit[]> tasks = StudyOpener.open(
                        StudyRequest.files(List.of(folder + "/s")), storage, LocalSpark::session)
                .tasks(List.of("s"), 2);
        assertThat(tasks).hasSizeBetween(4, 8);
        assertThat(tasks.stream().flatMap(Arrays::stream).map(InputSplit::file))
                .hasSize(200)
                .doesNotHaveDuplicates();
    }

    /** All but the first pages of each column are destroyed, so a header that reads on fails. */
    @ParameterizedTest
    @CsvSource({"v1, snappy", "v2, zstd", "v2, none", "v1, gzip"})
    void aParquetHeaderTakesOnlyTheFirstPages(String version, String codec) throws IOException {
        Path stored = folder.resolve("stored");
        LocalSpark.session()
                .sql("SELECT if(id % 7 = 0, NULL, id * 1.5d) AS z FROM range(0, 100000, 1, 1)")
                .selectExpr("'rs1' AS rsid", "z")
                .write()
                .option("compression", codec)
                .option("parquet.writer.version", version)
                .option("parquet.page.row.count.limit", 1000)
                .option("parquet.enable.dictionary#z", false)
                .parquet(stored.toString());
        byte[] bytes = Files.readAllBytes(Arrays.stream(stored.toFile().listFiles())
                .filter(file -> file.getName().startsWith("part-"))
                .findFirst()
                .orElseThrow()
                .toPath());
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 10_000, (byte) -1);
        String file = write("damaged.parquet", bytes).toString();
        TableFiles opened = TableFiles.open(
                storage, StudyFiles.find(new Listings(storage), file), Binder.hints(List.of(), List.of()), header -> {
                    assertThat(header.sample())
                            .hasSize(Header.SAMPLE_ROWS)
                            .startsWith(List.of("rs1", ""), List.of("rs1", "1.5"));
                    return Layout.wide(header, Map.of());
                });
        assertThat(opened.tables()).hasSize(1);
        Outcome.alone("inspect", file).refused("truncated or corrupt");
    }

    @Test
    void theReportsOnManyStudiesAreMergedBySeveralTasks() throws IOException {
        Path table = table(
                "long.tsv",
                Stream.concat(
                                Stream.of(HEADER + " cohort"),
                                IntStream.range(0, 200)
                                        .mapToObj(i -> "x" + i / 40 + " 1 " + (1 + i / 40) + " A G 3 s" + i % 40))
                        .toList());
        StudySet studies = StudyOpener.open(
                        StudyRequest.longTable(table.toString(), "cohort"),
                        SparkSettings.storageOf(LocalSpark.TINY_PARTITIONS),
                        LocalSpark::session)
                .withNames(LocalSpark.context());
        ReportedBlocks<PackedRow, ScanReport> met = studies.scan(
                        studies.names(), study -> RowFilter.EVERYTHING, List.of())
                .run(LocalSpark.context(), studies, studies.shuffled(1), output -> (study, rows) -> {})
                .exchange();
        MERGING_TASKS.clear();
        ScanReport report = met.report((first, second) -> {
            MERGING_TASKS.add(TaskContext.get() == null ? -1 : TaskContext.getPartitionId());
            return first.merge(second);
        });
        assertThat(MERGING_TASKS).containsExactlyInAnyOrder(-1, 0, 1, 2, 3);
        assertThat(studies.names())
                .hasSize(40)
                .allMatch(study -> report.of(study).counts().usable() == 5);
    }

    private static final Set<Integer> MERGING_TASKS = ConcurrentHashMap.newKeySet();

    @Test
    void whereOnlyValuesTellABetaFromAnOddsRatioEachFileProvesItsOwn() {
        for (int chromosome = 1; chromosome <= 2; chromosome++) {
            List<String> lines = new ArrayList<>(List.of("SNP EA NEA Effect SE P"));
            for (int i = 0; i < 60 / chromosome; i++) {
                double beta = i % 2 == 0 ? 0.2 : -0.2;
                // |z| = 2, for which R gives p = 0.0455.
                lines.add("rs" + chromosome + i + " A G " + (chromosome == 1 ? beta : Math.exp(beta)) + " 0.1 0.0455");
            }
            table("mixed/chr" + chromosome + ".tsv", lines);
        }

        assertThat(LocalSpark.session()
                        .read()
                        .format("sumstats")
                        .load(folder + "/mixed")
                        .where("abs(abs(z) - 2) < 1e-9")
                        .count())
                .isEqualTo(90);
    }

    @Test
    void aFolderThatManyStudiesGlobsShareIsListedOnce() throws IOException {
        IntStream.range(0, 20).forEach(i -> study("all/" + (char) ('a' + i / 2) + ".chr" + i, "x 1 1 A G 1"));
        List<String> globs = IntStream.range(0, 10)
                .mapToObj(i -> FailingFileSystem.address(folder) + "/all/" + (char) ('a' + i) + ".chr*.tsv")
                .toList();
        AtomicInteger listings = new AtomicInteger();
        FailingFileSystem.listen(event -> listings.addAndGet(event.equals("list all") ? 1 : 0));
        try {
            assertThat(StudyOpener.open(StudyRequest.files(globs), storage, LocalSpark::session)
                            .inputs())
                    .hasSize(20);
        } finally {
            FailingFileSystem.heal();
        }
        assertThat(listings).hasValue(1);
    }
}
