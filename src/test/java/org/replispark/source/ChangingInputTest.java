package org.replispark.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.FailingFileSystem;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Workspace;

/** Input that is being written, replaced or withheld while a run reads it. */
class ChangingInputTest extends Workspace {
    private Outcome onStore(Object... arguments) {
        return LocalSpark.with(FailingFileSystem.SETTINGS, () -> Outcome.of(arguments));
    }

    /** Does something once, at the first such event that a task causes. */
    private static void whenATask(String event, Runnable action) {
        AtomicBoolean done = new AtomicBoolean();
        FailingFileSystem.listen(seen -> {
            if (seen.startsWith(event) && TaskContext.get() != null && !done.getAndSet(true)) {
                CompletableFuture.runAsync(action).join();
            }
        });
    }

    @AfterEach
    void heal() {
        FailingFileSystem.heal();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            before its scan, by a longer one ~ open f.tsv ~ f ~ x 1 1 G A 9.5
            before its scan, by one as long ~ open f.tsv ~ f ~ x 1 1 G A 9
            after its scan ~ open f.tsv ~ p ~ x 1 1 G A 9
            while the results are written ~ change ~ f ~ x 1 1 G A 9
            """)
    void aFileThatIsReplacedStopsTheRun(String when, String event, String replaced, String row) throws IOException {
        List<Path> files = List.of(study("p", "x 1 1 A G 9"), study("f", "x 1 1 A G 9"));
        for (Path file : files) {
            Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        }
        whenATask(event, () -> study(replaced, row));
        Path out = fresh();
        onStore("run", files.stream().map(FailingFileSystem::address).toList(), "--out", FailingFileSystem.address(out))
                .failed(replaced + ".tsv: the file has been changed");
        assertThat(out).as(when).doesNotExist();
    }

    @Test
    void andStopsAnIngest() {
        List<Path> files = List.of(study("p", "x 1 1 A G 9"));
        whenATask("change", () -> study("p", "x 1 1 A G 9.5"));
        onStore("ingest", files, "--lake", FailingFileSystem.address(folder.resolve("lake")))
                .failed("p.tsv: the file has been changed");
        assertThat(folder.resolve("lake")).doesNotExist();
    }

    @Test
    void aRunSaysSoIfAnIngestReplacesItsStudyAndDoesNotMindOneThatAddsAnother() {
        Path lake = folder.resolve("lake");
        Outcome.of("ingest", study("p", "x 1 1 A G 9"), study("f", "x 1 1 A G 9"), "--lake", lake)
                .succeeded();
        List<Object> job = List.of("run", "--lake", FailingFileSystem.address(lake), "--primary", "p", "--only", "p,f");
        whenATask(
                "open part-",
                () -> Outcome.of("ingest", study("other", "x 1 1 A G 1"), "--lake", lake)
                        .succeeded());
        onStore(job, "--out", fresh()).succeeded();
        whenATask(
                "open part-",
                () -> Outcome.of("ingest", study("f", "x 1 1 A G 1.5"), "--lake", lake)
                        .succeeded());
        onStore(job, "--out", fresh()).failed("an ingest has replaced this study");
    }

    @Test
    void aStoresTimeoutIsNoDamage() {
        Path lake = folder.resolve("lake");
        List<Path> files = List.of(study("p", "x 1 1 A G 9"), study("f", "x 1 1 A G 9"));
        Outcome.of("ingest", files, "--lake", lake).succeeded();
        FailingFileSystem.timeOut(".parquet");
        onStore("run", "--lake", FailingFileSystem.address(lake), "--primary", "p", "--out", fresh())
                .failed("Read timed out", "run again");
        onStore("run", files.get(0), FailingFileSystem.address(lake.resolve("study=f")), "--out", fresh())
                .failed("Read timed out", "run again");
        FailingFileSystem.timeOut(".tsv");
        onStore("run", files.get(0), FailingFileSystem.address(files.get(1)), "--out", fresh())
                .failed("Read timed out", "run again");
    }

    @Test
    void norIsACodecThatIsNotThere() throws IOException {
        Path stored = folder.resolve("stored");
        LocalSpark.session()
                .sql("SELECT 'rs1' AS rsid, 2.5d AS z")
                .write()
                .option("compression", "snappy")
                .parquet(stored.toString());
        byte[] bytes = Files.readAllBytes(Arrays.stream(stored.toFile().listFiles())
                .filter(file -> file.getName().startsWith("part-"))
                .findFirst()
                .orElseThrow()
                .toPath());
        int footer = bytes.length
                - 8
                - ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        FileMetaData metadata = Util.readFileMetaData(new ByteArrayInputStream(bytes, footer, bytes.length));
        metadata.getRow_groups()
                .get(0)
                .getColumns()
                .forEach(column -> column.getMeta_data().setCodec(CompressionCodec.BROTLI));
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        Util.writeFileMetaData(metadata, changed);
        System.arraycopy(changed.toByteArray(), 0, bytes, footer, changed.size());
        attempt(study("p", "rs1 1 1 A G 9"), write("brotli.parquet", bytes))
                .failed("brotli.parquet: its compression needs a codec", "Brotli");
    }

    @ParameterizedTest
    @CsvSource({
        "_delta_log/0.json, Delta, ''",
        "_delta_log/0.json, Delta, /data/chrom=1",
        "_delta_log/0.json, Delta, /data/*/*.tsv",
        ".hoodie/hoodie.properties, Hudi, ''",
        "data/chrom=1/.hoodie_partition_metadata, Hudi, /data/chrom=1",
        "data/_delta_log/0.json, Delta, /*/*/*.tsv",
        "metadata/v1.metadata.json, Iceberg, ''",
        "metadata/v1.metadata.json, Iceberg, /data"
    })
    void aTableFormatsFolderIsRefused(String mark, String format, String inside) {
        Path primary = study("p", "x 1 1 A G 9");
        study("all/table/data/chrom=1/part-0", "x 1 1 A G 9");
        String location = folder.resolve("all/table") + inside;
        attempt(primary, location).succeeded();
        write("all/table/" + mark, "{}");
        attempt(primary, location).refused("a table of " + format, "--catalog-table");
        attempt(primary, folder.resolve("all")).refused("a table of " + format);
    }

    @ParameterizedTest
    @CsvSource({
        "chr2.tsv._COPYING_, f",
        "chr2.tsv._COPYING_, f/chr*.tsv",
        "chr2.tsv._COPYING_, f/chr2.tsv",
        "chr2.tsv._COPYING_, f/chr2.tsv._COPYING_",
        ".distcp.tmp.attempt_1, f",
        "chr2.tsv.1a2b3c4d.partial, f/*.tsv",
        "chr1.tsv.aria2, f/chr1.tsv",
        "chr2.tsv_.gstmp, f"
    })
    void aFileThatIsStillBeingCopiedIsRefused(String name, String location) {
        study("f/chr1", "x 1 1 A G 9");
        table("f/" + name, HEADER, "y 2 1 A G 9");
        attempt(study("p", "x 1 1 A G 9"), folder + "/" + location).refused(name, "still being copied");
    }

    @Test
    void soIsAFolderThatAJobIsStillWriting() {
        List<Path> studies = List.of(
                study("p", "x 1 1 A G 9"), study("f/part-0", "x 1 1 A G 9").getParent());
        study("f/_temporary/0/part-1", "y 2 1 A G 9");
        attempt(studies).refused("still writing");
        write("f/_SUCCESS", "");
        attempt(studies).succeeded();
    }
}
