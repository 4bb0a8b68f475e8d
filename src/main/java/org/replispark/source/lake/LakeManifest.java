package org.replispark.source.lake;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.source.scan.Study;
import org.replispark.storage.FormatVersion;
import org.replispark.storage.InputFile;
import org.replispark.storage.Json;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.qc.RowCounts;

/**
 * What a lake holds. Each ingest writes a manifest with the next number and readers take the highest, so a study is
 * replaced in one step even on a store that cannot replace a file atomically.
 */
record LakeManifest(int formatVersion, String programVersion, long generation, List<StoredStudy> studies) {
    private static final Pattern NAME = Pattern.compile("_manifest-\\d{9}\\.json");

    /**
     * A study in the lake.
     *
     * @param inputs the files it was read from, by which an unchanged study is known
     * @param files its Parquet files, relative to the lake
     */
    record StoredStudy(
            String name,
            @Nullable String build,
            String mapping,
            List<InputFile> inputs,
            Description description,
            List<StoredFile> files,
            long usable,
            Map<String, Long> skipped,
            Map<String, Long> noted,
            List<RowCounts.Rejected> rejected,
            List<Warning> warnings) {

        static StoredStudy of(Study study, List<StoredFile> files, RowCounts counts, List<Warning> warnings) {
            return new StoredStudy(
                    study.name(),
                    study.build(),
                    study.mapping(),
                    study.inputs(),
                    study.description(),
                    files,
                    counts.usable(),
                    byLabel(Skip.values(), counts::skipped),
                    byLabel(RowCounts.Note.values(), counts::noted),
                    counts.rejected(),
                    warnings);
        }

        /** The account of the rows that were not stored. The stored ones are counted when a run reads them. */
        RowCounts leftOut() {
            RowCounts counts = new RowCounts();
            Arrays.stream(Skip.values())
                    .forEach(skip -> counts.skip(skip, skipped.getOrDefault(Words.label(skip), 0L)));
            Arrays.stream(RowCounts.Note.values())
                    .forEach(note -> counts.note(note, noted.getOrDefault(Words.label(note), 0L)));
            rejected.forEach(counts::addExample);
            return counts;
        }

        private static <E extends Enum<E>> Map<String, Long> byLabel(E[] keys, ToLongFunction<E> count) {
            Map<String, Long> counts = new TreeMap<>();
            Arrays.stream(keys).forEach(key -> counts.put(Words.label(key), count.applyAsLong(key)));
            return counts;
        }
    }

    record StoredFile(String path, long bytes) implements Serializable {}

    static boolean isManifest(String name) {
        return NAME.matcher(name).matches();
    }

    String fileName() {
        return String.format(Locale.ROOT, "_manifest-%09d.json", generation);
    }

    /** The file of the lake's current manifest, if it has one. */
    static Optional<InputFile> find(Storage storage, Path lake) throws IOException {
        return storage.list(lake).stream()
                .filter(entry -> isManifest(entry.getPath().getName()))
                .reduce((earlier, later) -> later)
                .filter(FileStatus::isFile)
                .map(InputFile::of);
    }

    static LakeManifest read(Storage storage, InputFile file) throws IOException {
        try {
            JsonNode tree = Json.parse(storage.readText(file.hadoopPath()));
            FormatVersion.LAKE.requireReadable(
                    file.display(), tree.path("format_version").asInt());
            if (tree.path("format_version").asInt() < 1 || !tree.path("studies").isArray()) {
                throw damaged(file, "it lists no studies");
            }
            return Json.convert(tree, LakeManifest.class);
        } catch (JsonProcessingException e) {
            throw damaged(file, e.getOriginalMessage());
        }
    }

    private static InputException damaged(InputFile file, String symptom) {
        return new InputException(file.display() + ": the lake's manifest is damaged (" + symptom
                + "). Restore it, or ingest the studies into a new folder.");
    }
}
