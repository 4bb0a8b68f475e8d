package org.replispark.source.lake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.replispark.InputException;
import org.replispark.Resources;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Cache;
import org.replispark.spark.Codec;
import org.replispark.spark.Jobs;
import org.replispark.spark.ReportedBlocks;
import org.replispark.storage.FolderLock;
import org.replispark.storage.FormatVersion;
import org.replispark.storage.InputFile;
import org.replispark.storage.Json;
import org.replispark.storage.Locations;
import org.replispark.storage.Staging;
import org.replispark.storage.Storage;
import org.replispark.storage.WorkEntry;
import org.replispark.sumstats.qc.MalformedLimit;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowSink;

/** Stores studies in a lake. Nothing becomes visible until every changed study has been read and found sound. */
public final class Ingest {
    /** Each study that a task writes holds a row group in memory, so a shared table is read this many at a time. */
    private static final int STUDIES_PER_PASS = 8;

    private final Storage storage;
    private final Path lake;
    private final MalformedLimit limit;
    private final List<Warning> warnings = new ArrayList<>();

    public enum Change {
        ADDED,
        REPLACED,
        UNCHANGED
    }

    /** What became of one study. */
    public record Outcome(String study, Change change, long rows, long usable) {}

    public record Result(List<Outcome> studies, List<Warning> warnings) {}

    private Ingest(Storage storage, Path lake, MalformedLimit limit) {
        this.storage = storage;
        this.lake = lake;
        this.limit = limit;
    }

    /** Ingests the studies that are new or have changed. If there are none, Spark is never asked for. */
    public static Result run(StudySet studies, String location, MalformedLimit limit, Supplier<JavaSparkContext> spark)
            throws IOException {
        return new Ingest(studies.storage(), studies.storage().resolve(location), limit).store(studies, spark);
    }

    private Result store(StudySet listed, Supplier<JavaSparkContext> spark) throws IOException {
        List<StoredStudy> before = current().map(LakeManifest::studies).orElse(List.of());
        StudySet studies = listed.knowsNames() ? listed : listed.withNames(spark.get());
        warnings.addAll(studies.warnings());
        List<Study> changed = new ArrayList<>();
        for (Study study : studies.studies()) {
            Optional<StoredStudy> stored = find(before, study.name());
            if (stored.isEmpty() || !isCurrent(stored.get(), study)) {
                changed.add(study);
            }
        }
        List<StoredStudy> fresh = new ArrayList<>();
        if (!changed.isEmpty() || !merged(before, fresh, studies.names()).equals(before)) {
            try (Staging staging = Staging.in(storage, lake)) {
                if (!changed.isEmpty()) {
                    fresh.addAll(write(spark.get(), studies, changed, staging.folder()));
                }
                FolderLock.holding(storage, lake, () -> publish(staging.folder(), fresh, studies.names()));
            }
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (String name : studies.names()) {
            StoredStudy stored = find(fresh, name).or(() -> find(before, name)).orElseThrow();
            Change change = !fresh.contains(stored)
                    ? Change.UNCHANGED
                    : find(before, name).isEmpty() ? Change.ADDED : Change.REPLACED;
            outcomes.add(
                    new Outcome(name, change, stored.usable() + stored.leftOut().rows(), stored.usable()));
        }
        return new Result(outcomes, warnings);
    }

    /** The lake's manifest; empty if the folder is free to become a lake. */
    private Optional<LakeManifest> current() throws IOException {
        Optional<InputFile> manifest = LakeManifest.find(storage, lake);
        if (manifest.isPresent()) {
            return Optional.of(LakeManifest.read(storage, manifest.get()));
        }
        if (storage.names(lake).stream().anyMatch(name -> !WorkEntry.matches(name))) {
            throw new InputException(Locations.display(lake) + ": this is no lake, and it is not empty. Give a new or"
                    + " empty folder as --lake.");
        }
        return Optional.empty();
    }

    private boolean isCurrent(StoredStudy stored, Study study) throws IOException {
        for (StoredFile file : stored.files()) {
            if (Lake.intact(storage, lake, file).isEmpty()) {
                return false;
            }
        }
        // A catalog table has no files by which to tell.
        return !study.inputs().isEmpty() && stored.isMadeFrom(study);
    }

    private List<StoredStudy> write(JavaSparkContext spark, StudySet studies, List<Study> changed, Path staging)
            throws IOException {
        List<StoredStudy> stored = new ArrayList<>();
        int step = studies.sharesTables() ? STUDIES_PER_PASS : changed.size();
        for (int from = 0; from < changed.size(); from += step) {
            List<Study> batch = changed.subList(from, Math.min(changed.size(), from + step));
            List<String> names = batch.stream().map(Study::name).toList();
            Batch written = writeFiles(spark, studies, names, staging);
            studies.requireSound(written.report(), names, limit);
            if (from == 0) {
                warnings.addAll(StudyChecks.ofRowsWithoutStudy(
                        written.report().of(RowSink.Lookup.NO_STUDY).counts()));
            }
            for (Study study : batch) {
                ScanReport.Entry scanned = written.report().of(study.name());
                List<Warning> doubts = StudyChecks.of(
                        study.name(), study.description(), scanned.counts(), scanned.profile(), StudyChecks.Use.OPEN);
                List<StoredFile> files = written.files().get(study.name());
                warnings.addAll(doubts);
                stored.add(StoredStudy.of(
                        study,
                        files != null ? files : List.of(LakeWriter.writeEmpty(storage, staging, study.name())),
                        scanned.counts(),
                        doubts));
            }
        }
        return stored;
    }

    /** What one pass stored: each study's files, and the account of their rows. */
    private record Batch(Map<String, List<StoredFile>> files, ScanReport report) {}

    private static Batch writeFiles(JavaSparkContext spark, StudySet studies, List<String> names, Path staging) {
        Storage storage = studies.storage();
        Cache cache = new Cache();
        ReportedBlocks<LakeWriter.Written, ScanReport> written = studies.scan(names, study -> RowFilter.EVERYTHING)
                .run(
                        spark,
                        studies,
                        new ReportedBlocks.Kind<>(Codec.serializing(LakeWriter.Written.class), ScanReport.class, 1),
                        outbox -> new LakeWriter(storage, staging, names, outbox))
                .cached(cache);
        try {
            return Jobs.named(
                    spark,
                    "Storing " + Words.count(names.size(), "study", "studies"),
                    () -> new Batch(
                            written.blocks().collect().stream()
                                    .collect(Collectors.groupingBy(
                                            LakeWriter.Written::study,
                                            Collectors.mapping(LakeWriter.Written::file, Collectors.toList()))),
                            written.report(ScanReport::merge)));
        } finally {
            cache.release();
        }
    }

    private void publish(Path staging, List<StoredStudy> fresh, List<String> listedOrder) throws IOException {
        // Read again under the lock, since another ingest may have finished meanwhile.
        Optional<LakeManifest> found = current();
        // A first ingest marks the folder before it moves data in, so that a crash leaves a lake and no stray files.
        LakeManifest before = found.isPresent() ? found.get() : commit(staging, 0, List.of());
        try {
            for (StoredStudy study : fresh) {
                for (StoredFile file : study.files()) {
                    storage.move(Locations.child(staging, file.path()), Locations.child(lake, file.path()));
                }
            }
            commit(staging, before.generation() + 1, merged(before.studies(), fresh, listedOrder));
        } finally {
            removeUnlisted(current().orElse(before));
        }
    }

    /**
     * The studies after an ingest. The listed ones fill the places that they had, in the order listed, and new ones come last:
     * the order decides the effect allele under {@code --no-primary}, so it must not depend on what was ingested when.
     */
    private static List<StoredStudy> merged(
            List<StoredStudy> before, List<StoredStudy> fresh, List<String> listedOrder) {
        Iterator<StoredStudy> listed = listedOrder.stream()
                .flatMap(name -> find(fresh, name).or(() -> find(before, name)).stream())
                .iterator();
        List<StoredStudy> after = new ArrayList<>();
        before.forEach(study -> after.add(listedOrder.contains(study.name()) ? listed.next() : study));
        listed.forEachRemaining(after::add);
        return after;
    }

    private LakeManifest commit(Path staging, long generation, List<StoredStudy> studies) throws IOException {
        LakeManifest manifest =
                new LakeManifest(FormatVersion.LAKE.current(), Resources.version(), generation, studies);
        storage.writeText(Locations.child(staging, manifest.fileName()), Json.pretty(manifest));
        storage.move(Locations.child(staging, manifest.fileName()), Locations.child(lake, manifest.fileName()));
        return manifest;
    }

    /** Deletes older manifests, and the data files that this one does not list. */
    private void removeUnlisted(LakeManifest manifest) throws IOException {
        Set<String> listed = manifest.studies().stream()
                .flatMap(study -> study.files().stream())
                .map(StoredFile::path)
                .collect(Collectors.toSet());
        for (String name : storage.names(lake)) {
            Path entry = Locations.child(lake, name);
            if (LakeManifest.isManifest(name) && !name.equals(manifest.fileName())) {
                storage.delete(entry);
            } else if (name.startsWith(LakeWriter.folderOf(""))) {
                for (String file : storage.names(entry)) {
                    if (LakeWriter.isDataFile(file) && !listed.contains(name + "/" + file)) {
                        storage.delete(Locations.child(entry, file));
                    }
                }
            }
        }
    }

    private static Optional<StoredStudy> find(List<StoredStudy> studies, String name) {
        return studies.stream().filter(study -> study.name().equals(name)).findFirst();
    }
}
