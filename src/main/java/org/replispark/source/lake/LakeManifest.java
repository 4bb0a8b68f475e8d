package org.replispark.source.lake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;
import org.replispark.Words;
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

    /** The key of a checksum of all the other keys and values. Manifests of releases before 0.2.0 have none. */
    private static final String CHECKSUM = "checksum";

    private static final int BEFORE_PHENOTYPES = 2;

    LakeManifest {
        studies = List.copyOf(studies);
    }

    /** A release that knows no phenotypes would merge them, and so must refuse a lake that has some. It can read any other. */
    static int versionFor(List<StoredStudy> studies) {
        return studies.stream()
                        .anyMatch(study -> study.description().toDescription().hasPhenotypes())
                ? FormatVersion.LAKE.current()
                : BEFORE_PHENOTYPES;
    }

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

    /** What is stored. */
    String text() {
        ObjectNode tree = Json.treeOf(this);
        return Json.pretty(tree.put(CHECKSUM, checksumOf(tree)));
    }

    /** It is taken of the JSON without white space, so that a change of line ends is no damage. */
    private static String checksumOf(JsonNode tree) {
        CRC32 checksum = new CRC32();
        checksum.update(Json.compact(tree).getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    static LakeManifest read(Storage storage, InputFile file) throws IOException {
        JsonNode tree;
        try {
            tree = Json.parse(storage.readText(file.hadoopPath()));
        } catch (JsonProcessingException e) {
            throw damaged(
                    file,
                    (e.getLocation() == null ? "it" : "line " + e.getLocation().getLineNr()) + " is not valid JSON");
        }
        int version = tree.path("format_version").asInt();
        FormatVersion.LAKE.requireReadable(file.display(), version);
        if (version < 1 || !(tree instanceof ObjectNode keys)) {
            throw damaged(file, "it states no format version");
        }
        JsonNode stated = keys.remove(CHECKSUM);
        if (stated != null && !stated.asText().equals(checksumOf(keys))) {
            throw damaged(file, "it fails its checksum");
        }
        try {
            return Json.convert(keys, LakeManifest.class).requireConsistent(file);
        } catch (JsonProcessingException e) {
            throw damaged(file, "a key is missing, or has a value of the wrong kind");
        }
    }

    /** An ingest deletes every manifest but the one that is named for the current generation. */
    private LakeManifest requireConsistent(InputFile file) {
        if (!fileName().equals(file.hadoopPath().getName())) {
            throw damaged(file, "it calls itself generation " + generation);
        }
        for (StoredStudy study : studies) {
            String folder = LakeWriter.folderOf(study.name()) + "/";
            if (study.files().isEmpty()
                    || !study.files().stream().allMatch(stored -> stored.path().startsWith(folder))
                    || studies.stream()
                                    .filter(other -> other.name().equals(study.name()))
                                    .count()
                            > 1) {
                throw damaged(file, "it lists the wrong files for " + Words.quote(study.name()));
            }
        }
        return this;
    }

    private static InputException damaged(InputFile file, String symptom) {
        return new InputException(file.display() + ": the lake's manifest is damaged (" + symptom
                + "). Restore it, or ingest the studies into a new folder.");
    }
}
