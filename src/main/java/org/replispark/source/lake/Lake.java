package org.replispark.source.lake;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.source.scan.InputSplit;
import org.replispark.source.scan.Splittable;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.storage.Locations;
import org.replispark.storage.Parallel;
import org.replispark.storage.Storage;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.variant.Numbering;

/** Opens the studies that {@link Ingest} has stored. */
public final class Lake {
    /** A byte of the lake takes far less time to read than a byte of text, so a task takes more of them. */
    private static final int SPLITS_PER_TASK = 8;

    private Lake() {}

    public static StudySet open(StudyRequest request, Storage storage) throws IOException {
        Path lake = storage.resolve(request.location());
        InputFile manifest = LakeManifest.find(storage, lake)
                .orElseThrow(() -> new InputException(request.location()
                        + ": there is no lake here. Check the path, or make one with 'replispark ingest'."));
        try {
            return open(request, storage, lake, manifest);
        } catch (InputException | FileNotFoundException e) {
            if (LakeManifest.find(storage, lake)
                    .filter(latest -> !latest.equals(manifest))
                    .isEmpty()) {
                throw e;
            }
            // An ingest has just finished, and deleted what it replaced.
            return open(request, storage);
        }
    }

    private static StudySet open(StudyRequest request, Storage storage, Path lake, InputFile manifest)
            throws IOException {
        String location = request.location();
        List<Study> studies = new ArrayList<>();
        List<Splittable> files = new ArrayList<>();
        List<String> outdated = new ArrayList<>();
        List<StoredStudy> wanted =
                request.subset(LakeManifest.read(storage, manifest).studies(), StoredStudy::name);
        Map<StoredFile, InputFile> intact = intact(storage, lake, wanted);
        for (StoredStudy stored : wanted) {
            if (stored.mayBeMisread() || stored.schemaVersion() < LakeSchema.VERSION) {
                outdated.add(stored.name());
            }
            List<InputFile> inputs = new ArrayList<>();
            for (StoredFile file : stored.files()) {
                InputFile input = Optional.ofNullable(intact.get(file))
                        .orElseThrow(() -> new InputException(location + ": the lake's file " + file.path()
                                + " is missing or has been changed. Run ingest again to restore it."));
                // The account of what ingest left out must enter the run exactly once.
                RowCounts leftOut = inputs.isEmpty() ? stored.leftOut() : new RowCounts();
                files.add(new Splittable(
                        Set.of(stored.name()),
                        false,
                        bytes -> cut(stored.name(), input, leftOut, SPLITS_PER_TASK * bytes)));
                inputs.add(input);
            }
            studies.add(new Study(
                    stored.name(),
                    stored.build(),
                    stored.ld(),
                    stored.description().toDescription(),
                    stored.mapping(),
                    inputs,
                    stored.usable(),
                    stored.rows()));
        }
        if (studies.isEmpty()) {
            throw new InputException(location + ": the lake holds no study. Add some with 'replispark ingest'.");
        }
        List<Warning> warnings = outdated.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        "outdated_reader",
                        Words.list(outdated)
                                + ": stored by an earlier replispark, whose reader has since been corrected. It misread some layouts, a few of them with wrong signs, and the first kept no effect sizes (so they are NA).",
                        "Run ingest again; docs/upgrading.md lists the layouts."));
        return new StudySet(request, storage, studies, List.of(manifest), warnings, files, null)
                .withAutosomes(autosomesOf(wanted, request.mapping().autosomes(), location));
    }

    /** Those of some studies' files that are there, and of the size that was written. */
    static Map<StoredFile, InputFile> intact(Storage storage, Path lake, List<StoredStudy> studies) throws IOException {
        Map<StoredFile, InputFile> found = new ConcurrentHashMap<>();
        Parallel.forEach(studies, study -> {
            String folder = LakeWriter.folderOf(study.name());
            storage.list(Locations.child(lake, folder))
                    .forEach(entry -> found.put(
                            new StoredFile(folder + "/" + entry.getPath().getName(), entry.getLen()),
                            InputFile.ofLake(entry)));
        });
        return found;
    }

    private static List<InputSplit> cut(String study, InputFile file, RowCounts leftOut, long splitBytes) {
        List<InputSplit> splits = new ArrayList<>();
        for (long from = 0; from < file.bytes(); from += splitBytes) {
            long start = from;
            RowCounts carried = start == 0 ? leftOut : new RowCounts();
            splits.add(new InputSplit(
                    file.display(),
                    start,
                    Math.min(splitBytes, file.bytes() - start) / SPLITS_PER_TASK,
                    (storage, measures, accounts) -> {
                        Objects.requireNonNull(accounts.of(study)).merge(carried);
                        return new LakeRows(storage, file, study, start, start + splitBytes, measures);
                    },
                    /* before= */ null));
        }
        return splits;
    }

    /** What is wrong, if the studies do not all mean the same by chromosome 23. */
    static Optional<Warning> mixedNumbering(List<StoredStudy> studies) {
        return studies.stream()
                .filter(study -> study.autosomes() != studies.get(0).autosomes())
                .findFirst()
                .map(study -> new Warning(
                        "mixed_species",
                        Words.printable(studies.get(0).name()) + " and " + Words.printable(study.name())
                                + " were stored with different numbers of autosomes, so their chromosomes do not correspond.",
                        "Ingest them again with the same --autosomes."));
    }

    /** The number of autosomes that the studies were stored with, and that the user may only confirm. */
    private static int autosomesOf(List<StoredStudy> studies, int stated, String location) {
        mixedNumbering(studies).ifPresent(mixed -> {
            throw new InputException(location + ": " + mixed.problem() + " " + mixed.advice());
        });
        int stored = studies.get(0).autosomes();
        if (stated != Numbering.UNSTATED && stated != stored) {
            throw new InputException(location + ": the studies were not stored with " + stated
                    + " autosomes. Give --autosomes to ingest instead.");
        }
        // Genes, lists and chains may still prove that a lake which was stored as human is not.
        return stored == Numbering.HUMAN ? stated : stored;
    }
}
