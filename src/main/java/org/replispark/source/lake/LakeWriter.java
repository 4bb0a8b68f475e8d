package org.replispark.source.lake;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.replispark.source.lake.LakeManifest.StoredFile;
import org.replispark.source.scan.Scan;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.Jobs;
import org.replispark.storage.Locations;
import org.replispark.storage.PartitionNames;
import org.replispark.storage.Storage;
import org.replispark.sumstats.SumstatRow;
import org.replispark.table.ParquetTableWriter;

/** Writes one task's rows as a Parquet file for each study, under names that no other attempt at the task uses. */
final class LakeWriter implements Scan.Keeper {
    private final Storage storage;
    private final Path staging;
    private final List<String> studies;
    private final Consumer<byte[]> emit;
    private final String fileName = newFileName();
    private final Map<Integer, ParquetTableWriter<SumstatRow>> writers = new HashMap<>();

    /** What tasks wrote: the files of each study, and the scan's report. */
    record Written(HashMap<String, ArrayList<StoredFile>> files, ScanReport report) implements Serializable {
        Written merge(Written other) {
            other.files.forEach((study, more) ->
                    files.computeIfAbsent(study, name -> new ArrayList<>()).addAll(more));
            return new Written(files, report.merge(other.report));
        }
    }

    LakeWriter(Storage storage, Path staging, List<String> studies, Consumer<byte[]> emit) {
        this.storage = storage;
        this.staging = staging;
        this.studies = studies;
        this.emit = emit;
    }

    static String folderOf(String study) {
        return "study=" + PartitionNames.encode(study);
    }

    static boolean isDataFile(String name) {
        return name.matches("part-[0-9a-f-]{36}\\.parquet");
    }

    /** A file without rows, for a study that has no usable ones but whose account a run must still report. */
    static StoredFile writeEmpty(Storage storage, Path staging, String study) throws IOException {
        String relative = folderOf(study) + "/" + newFileName();
        new ParquetTableWriter<>(LakeRows.TABLE, storage.create(Locations.child(staging, relative))).close();
        return stored(storage, staging, relative);
    }

    @Override
    public void accept(int study, long keyHash, SumstatRow row) throws IOException {
        ParquetTableWriter<SumstatRow> writer = writers.get(study);
        if (writer == null) {
            writer = new ParquetTableWriter<>(
                    LakeRows.TABLE, storage.create(Locations.child(staging, relativePath(study))));
            writers.put(study, writer);
        }
        writer.write(row);
    }

    @Override
    public void finish(ScanReport report) throws IOException {
        List<Integer> written = List.copyOf(writers.keySet());
        close();
        HashMap<String, ArrayList<StoredFile>> files = new HashMap<>();
        for (int study : written) {
            files.put(studies.get(study), new ArrayList<>(List.of(stored(storage, staging, relativePath(study)))));
        }
        emit.accept(Jobs.pack(new Written(files, report)));
    }

    @Override
    public void close() throws IOException {
        List<ParquetTableWriter<SumstatRow>> open = List.copyOf(writers.values());
        writers.clear();
        for (ParquetTableWriter<SumstatRow> writer : open) {
            writer.close();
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
