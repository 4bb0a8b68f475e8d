package org.replispark.source.lake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.source.scan.ScanReport;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.storage.Locations;
import org.replispark.storage.OnExit;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.qc.MalformedLimit;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.sumstats.variant.Numbering;

/** Stores studies in a lake. Nothing becomes visible until every changed study has been read and found sound. */
public final class Ingest {
    private final Storage storage;
    private final Path lake;
    private final Options options;
    private final Supplier<JavaSparkContext> spark;
    private final List<Warning> warnings = new ArrayList<>();

    /**
     * How to ingest.
     *
     * @param force whether to store even the studies that are unchanged
     */
    public record Options(MalformedLimit limit, boolean force) {}

    public enum Change {
        ADDED,
        REPLACED,
        UNCHANGED
    }

    /** What became of one study. */
    public record Outcome(String study, Change change, long rows, long usable) {}

    public record Result(List<Outcome> studies, List<Warning> warnings) {}

    private Ingest(Storage storage, Path lake, Options options, Supplier<JavaSparkContext> spark) {
        this.storage = storage;
        this.lake = lake;
        this.options = options;
        this.spark = spark;
    }

    /** Ingests the studies that are new or have changed. If there are none, and no long table must be listed, Spark is never asked for. */
    public static Result run(StudySet studies, String location, Options options, Supplier<JavaSparkContext> spark)
            throws IOException {
        Storage storage = studies.storage();
        Ingest ingest = new Ingest(storage, storage.resolve(location), options, spark);
        try (LakeFolder folder = LakeFolder.lock(storage, ingest.lake)) {
            return OnExit.closing(
                    folder,
                    () -> InputFile.whileUnchanged(storage, studies.inputs(), () -> ingest.store(studies, folder)));
        }
    }

    private Result store(StudySet listed, LakeFolder folder) throws IOException {
        List<StoredStudy> before = folder.recover();
        StudySet studies = listed.knowsNames() ? listed : listed.withNames(spark.get());
        String studyColumn = listed.knowsNames() ? null : listed.request().studyColumn();
        warnings.addAll(studies.warnings());
        Map<StoredFile, InputFile> intact = Lake.intact(storage, lake, before);
        long committed =
                LakeManifest.find(storage, lake).map(InputFile::modified).orElse(0L);
        List<Study> changed = new ArrayList<>();
        for (Study study : studies.studies()) {
            // A catalog table has no files by which to tell.
            Optional<StoredStudy> current = find(before, study.name())
                    .filter(stored -> !options.force()
                            && !study.inputs().isEmpty()
                            && stored.isMadeFrom(study, studyColumn)
                            && intact.keySet().containsAll(stored.files()));
            if (current.isPresent() && isDamagedSince(committed, current.get(), intact)) {
                current = Optional.empty();
            }
            current.ifPresentOrElse(
                    stored -> options.limit()
                            .enforce(stored.leftOut(), stored.rows(), "the study " + Words.quote(study.name())),
                    () -> changed.add(study));
        }
        // A study that stays in the lake may have proved the species for those that join it.
        Warning otherSpecies = before.stream()
                .filter(stored -> studies.autosomes() == Numbering.UNSTATED
                        && changed.stream().noneMatch(study -> study.name().equals(stored.name())))
                .flatMap(stored -> stored.otherSpecies().stream())
                .findFirst()
                .orElse(null);
        List<StoredStudy> fresh =
                changed.isEmpty() ? List.of() : write(studies, changed, studyColumn, folder.staging(), otherSpecies);
        List<StoredStudy> after = merged(before, fresh, studies.studies());
        if (!after.equals(before)) {
            InputFile.requireUnchanged(storage, studies.inputs());
            folder.publish(fresh, after);
        }
        Lake.mixedNumbering(after).ifPresent(warnings::add);
        warnOfLeftovers(studies, after, folder.foreignFiles());
        List<Outcome> outcomes = new ArrayList<>();
        for (String name : studies.names()) {
            StoredStudy stored = find(after, name).orElseThrow();
            Change change = find(fresh, name).isEmpty()
                    ? Change.UNCHANGED
                    : find(before, name).isEmpty() ? Change.ADDED : Change.REPLACED;
            outcomes.add(new Outcome(name, change, stored.rows(), stored.usable()));
        }
        return new Result(outcomes, warnings);
    }

    /** Reading a whole lake every night would cost too much, so only the files that were written after its manifest are checked. */
    private boolean isDamagedSince(long committed, StoredStudy study, Map<StoredFile, InputFile> files)
            throws IOException {
        for (StoredFile stored : study.files()) {
            InputFile file = Objects.requireNonNull(files.get(stored));
            if (file.modified() > committed && !LakeRows.isSound(storage, file, study.name())) {
                return true;
            }
        }
        return false;
    }

    /** Stages the changed studies. With a warning that they are of another species, their chromosomes are stored as written. */
    private List<StoredStudy> write(
            StudySet studies,
            List<Study> changed,
            @Nullable String studyColumn,
            Path staging,
            @Nullable Warning otherSpecies)
            throws IOException {
        List<String> names = changed.stream().map(Study::name).toList();
        StudySet read = otherSpecies == null
                ? studies
                : studies.asOtherSpecies(otherSpecies).withNames(spark.get());
        StagedStudies written = StagedStudies.write(spark.get(), read, names, staging);
        studies.requireSound(written.report(), names, options.limit());
        Optional<Warning> proof = StudyChecks.ofOtherSpecies(
                names, name -> written.report().of(name).counts());
        if (proof.isPresent()) {
            for (StoredFile file :
                    written.files().values().stream().flatMap(List::stream).toList()) {
                storage.delete(Locations.child(staging, file.path()));
            }
            warnings.add(proof.get());
            return write(studies, changed, studyColumn, staging, proof.get());
        }
        warnings.addAll(StudyChecks.ofRowsWithoutStudy(
                written.report().of(Layout.NO_STUDY).counts()));
        List<StoredStudy> stored = new ArrayList<>();
        for (Study study : changed) {
            ScanReport.Totals scanned = written.report().of(study.name());
            List<Warning> doubts = StudyChecks.of(
                    study.name(), study.description(), scanned.counts(), scanned.profile(), StudyChecks.Use.OPEN);
            List<StoredFile> files = written.files().get(study.name());
            warnings.addAll(doubts);
            stored.add(StoredStudy.of(
                    study,
                    studyColumn,
                    files != null ? files : List.of(LakeWriter.writeEmpty(storage, staging, study.name())),
                    scanned.counts(),
                    Stream.concat(doubts.stream(), Stream.ofNullable(otherSpecies))
                            .toList()));
        }
        return stored;
    }

    private void warnOfLeftovers(StudySet studies, List<StoredStudy> inLake, List<String> foreignFiles) {
        List<String> names = studies.names();
        List<Study> byFiles = studies.isOneTable() ? studies.studies().subList(0, 1) : studies.studies();
        List<String> stale = inLake.stream()
                .filter(stored -> studies.request().only().isEmpty()
                        && !names.contains(stored.name())
                        && byFiles.stream().anyMatch(stored::sharesInputWith))
                .map(StoredStudy::name)
                .toList();
        if (!stale.isEmpty()) {
            warnings.add(
                    new Warning(
                            "stale_studies",
                            "The lake also keeps " + Words.list(stale) + ", read earlier from the same files.",
                            "If those are old names for the same rows, a run would count them twice: leave them out with --only, or ingest into a new folder."));
        }
        if (!foreignFiles.isEmpty()) {
            warnings.add(
                    new Warning(
                            "foreign_files",
                            Locations.display(lake) + ": no ingest wrote " + Words.list(foreignFiles) + ".",
                            "replispark passes over them, but other programs would read them as part of the lake. Move them away."));
        }
    }

    /**
     * The studies after an ingest. The listed ones fill the places that they had, in the order listed, and new ones come last:
     * the order decides the effect allele under {@code --no-primary}, so it must not depend on what was ingested when.
     */
    private static List<StoredStudy> merged(List<StoredStudy> before, List<StoredStudy> fresh, List<Study> studies) {
        List<String> listedOrder = studies.stream().map(Study::name).toList();
        Iterator<StoredStudy> listed = studies.stream()
                .flatMap(study -> find(fresh, study.name())
                        .or(() -> find(before, study.name()))
                        .map(stored -> stored.withLd(study.ld()))
                        .stream())
                .iterator();
        List<StoredStudy> after = new ArrayList<>();
        before.forEach(study -> after.add(listedOrder.contains(study.name()) ? listed.next() : study));
        listed.forEachRemaining(after::add);
        return after;
    }

    private static Optional<StoredStudy> find(List<StoredStudy> studies, String name) {
        return studies.stream().filter(study -> study.name().equals(name)).findFirst();
    }
}
