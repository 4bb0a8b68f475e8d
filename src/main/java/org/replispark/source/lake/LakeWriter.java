package org.replispark.source.lake;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.replispark.source.scan.RowSink;
import org.replispark.source.scan.ScanReport;
import org.replispark.storage.Locations;
import org.replispark.storage.PartitionNames;
import org.replispark.storage.Storage;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.Digest;
import org.replispark.table.ParquetTableWriter;

/** Writes one task's rows as a Parquet file for each study, under names that no other attempt at the task uses. */
final class LakeWriter implements RowSink {
    private final Storage storage;
    private final Path staging;
    private final List<String> studies;
    private final Consumer<Written> finished;
    private final String fileName = newFileName();
    private final Map<Integer, OpenFile> writers = new HashMap<>();

    private record OpenFile(ParquetTableWriter<SumstatRow> rows, Digest digest) {}

    /** A file that a task wrote. */
    record Written(String study, StoredFile file) implements Serializable {}

    LakeWriter(Storage storage, Path staging, List<String> studies, Consumer<Written> finished) {
        this.storage = storage;
        this.staging = staging;
        this.studies = studies;
        this.finished = finished;
    }

    static String folderOf(String study) {
        return "study=" + PartitionNames.encode(study);
    }

    /** Whether a path in the lake is one that an ingest gives its files. */
    static boolean isDataFile(String path) {
        return path.matches("study=[^/]*/part-[0-9a-f-]{36}\\.parquet");
    }

    /** A file without rows, for a study that has no usable ones but whose account a run must still report. */
    static StoredFile writeEmpty(Storage storage, Path staging, String study) throws IOException {
        String relative = folderOf(study) + "/" + newFileName();
        new ParquetTableWriter<>(
                        LakeSchema.TABLE,
                        storage.create(Locations.child(staging, relative)),
                        ParquetTableWriter.Packing.SCANNING)
                .close();
        return stored(storage, staging, relative);
    }

    @Override
    public void accept(int study, RowBatch rows) throws IOException {
        OpenFile file = writers.get(study);
        if (file == null) {
            file = new OpenFile(
                    new ParquetTableWriter<>(
                            rows.row(0).phenotype() == null ? LakeSchema.TABLE : LakeSchema.WITH_PHENOTYPES,
                            storage.create(Locations.child(staging, relativePath(study))),
                            ParquetTableWriter.Packing.SCANNING),
                    new Digest());
            writers.put(study, file);
        }
        for (int i = 0; i < rows.size(); i++) {
            file.rows().write(rows.row(i));
        }
        file.digest().add(rows);
    }

    @Override
    public void finish(ScanReport report) throws IOException {
        List<Integer> written = List.copyOf(writers.keySet());
        for (OpenFile file : writers.values()) {
            file.digest().text().ifPresent(text -> file.rows().note(Digest.KEY, text));
        }
        close();
        for (int study : written) {
            finished.accept(new Written(studies.get(study), stored(storage, staging, relativePath(study))));
        }
    }

    @Override
    public void close() throws IOException {
        List<OpenFile> open = List.copyOf(writers.values());
        writers.clear();
        for (OpenFile file : open) {
            file.rows().close();
        }
    }

    private String relativePath(int study) {
        return folderOf(studies.get(study)) + "/" + fileName;
    }

    private static String newFileName() {
        return "part-" + UUID.randomUUID() + ".parquet";
    }

    private static StoredFile stored(Storage storage, Path staging, String relative) throws IOException {
        return new StoredFile(
                relative,
                storage.status(Locations.child(staging, relative)).orElseThrow().getLen());
    }
}
