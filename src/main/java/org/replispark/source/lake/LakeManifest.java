package org.replispark.source.lake;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;
import org.replispark.storage.FormatVersion;
import org.replispark.storage.InputFile;
import org.replispark.storage.Json;
import org.replispark.storage.Storage;

/**
 * What a lake holds. Each ingest writes a manifest with the next number and readers take the highest, so a study is
 * replaced in one step even on a store that cannot replace a file atomically.
 */
record LakeManifest(int formatVersion, String programVersion, long generation, List<StoredStudy> studies) {
    private static final Pattern NAME = Pattern.compile("_manifest-\\d{9}\\.json");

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
                .map(InputFile::ofLake);
    }

    /** The current manifest, if there is one. An ingest may replace it between the listing and the reading. */
    static Optional<LakeManifest> current(Storage storage, Path lake) throws IOException {
        Optional<InputFile> file = find(storage, lake);
        try {
            return file.isEmpty() ? Optional.empty() : Optional.of(read(storage, file.get()));
        } catch (FileNotFoundException e) {
            if (find(storage, lake).equals(file)) {
                throw e;
            }
            return current(storage, lake);
        }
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
