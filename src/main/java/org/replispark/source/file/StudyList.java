package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Compression;
import org.replispark.io.record.Header;
import org.replispark.io.text.TextTable;
import org.replispark.source.scan.StudyRequest;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;

/**
 * The studies that a request lists, each with all that the user has said about reading it.
 *
 * @param sheet null unless they are listed in one
 */
public record StudyList(
        StudyRequest request, List<StudySpec> all, @Nullable InputFile sheet, List<Warning> warnings) {

    public static StudyList of(StudyRequest request, Storage storage) throws IOException {
        if (request.kind() == StudyRequest.Kind.SHEET) {
            InputFile file = InputFile.at(storage, request.location(), "study sheet");
            StudySheet sheet = StudySheet.read(storage, file);
            return new StudyList(
                    request, withOwnMappings(request, sheet.studies(request.mapping())), file, sheet.warnings());
        }
        List<StudySpec> specs = new ArrayList<>();
        if (request.kind() == StudyRequest.Kind.LONG_TABLE) {
            return new StudyList(
                    request, List.of(spec(Layout.NO_STUDY, request.location(), request.mapping())), null, List.of());
        } else if (request.kind() == StudyRequest.Kind.WIDE_TABLE) {
            specs.addAll(columnsOfWideTable(request, storage));
        } else {
            for (String location : request.locations()) {
                specs.add(spec(StudyFiles.nameOf(storage, location), location, request.mapping()));
            }
        }
        Set<String> names = new HashSet<>();
        for (StudySpec spec : specs) {
            if (!names.add(spec.name()) || spec.name().isEmpty()) {
                throw new InputException(spec.location() + ": the study's name would be " + Words.quote(spec.name())
                        + ", which is empty or another study's too. Give each once, or name them in a study sheet.");
            }
        }
        return new StudyList(request, withOwnMappings(request, specs), null, List.of());
    }

    /** Whether a location is a file with the columns of a study sheet. */
    public static boolean isSheet(Storage storage, String location) throws IOException {
        List<StudyFiles.ListedFile> found = StudyFiles.find(new Listings(storage), location);
        ByteSource source = found.get(0).file().source(storage);
        return found.size() == 1
                && !Compression.isParquet(source)
                && TextTable.openUnlessEmpty(source, StudySheet::isKnown)
                        .map(table -> table.header().names())
                        .filter(names -> names.has("study") && names.has("path"))
                        .isPresent();
    }

    /** Those that are wanted. */
    public List<StudySpec> wanted() {
        if (request.kind() == StudyRequest.Kind.LONG_TABLE) {
            return all;
        }
        Set<String> kept = Set.copyOf(request.subset(names(), name -> name));
        return all.stream().filter(spec -> kept.contains(spec.name())).toList();
    }

    public List<String> names() {
        return all.stream().map(StudySpec::name).distinct().toList();
    }

    /** A study's rows, of which there are several only if each names its phenotype. */
    public List<StudySpec> rowsOf(String study) {
        return all.stream().filter(spec -> spec.name().equals(study)).toList();
    }

    /** Counted among all that are listed, since leaving a study out does not make its columns another's. */
    public Binder.Context contextOf(StudySpec study) {
        long listedThere = all.stream()
                .filter(spec -> spec.location().equals(study.location()))
                .count();
        return new Binder.Context(
                all.stream().anyMatch(spec -> !spec.name().equals(study.name())) ? study.name() : "",
                listedThere > 1 || request.kind() == StudyRequest.Kind.WIDE_TABLE,
                study.build(),
                sheet != null
                        && Stream.of(
                                        request.mapping(),
                                        request.studyMappings().getOrDefault(study.name(), Mapping.NONE))
                                .noneMatch(mapping -> mapping.columns().containsKey(Role.PHENOTYPE)));
    }

    static List<StudySpec> withOwnMappings(StudyRequest request, List<StudySpec> specs) {
        List<String> names = specs.stream().map(StudySpec::name).distinct().toList();
        for (String study : new TreeSet<>(request.studyMappings().keySet())) {
            if (!names.contains(study)) {
                throw new InputException((request.studyMappings()
                                        .getOrDefault(study, Mapping.NONE)
                                        .columns()
                                        .isEmpty()
                                ? "--where"
                                : "--column")
                        + " names the study " + Words.quote(study) + ", but there is no such study. The studies are: "
                        + Words.list(names) + ".");
            }
        }
        return specs.stream()
                .map(spec -> new StudySpec(
                        spec.name(),
                        spec.location(),
                        request.studyMappings()
                                .getOrDefault(spec.name(), Mapping.NONE)
                                .over(spec.mapping()),
                        spec.build(),
                        spec.ld(),
                        spec.origin()))
                .toList();
    }

    private static List<StudySpec> columnsOfWideTable(StudyRequest request, Storage storage) throws IOException {
        String location = request.location();
        if (!request.columns().isEmpty()) {
            return request.columns().stream()
                    .map(column -> spec(column, location, request.mapping().with(Role.Z, column)))
                    .toList();
        }
        Header header = TableFiles.firstHeader(storage, location);
        List<String> traits = new Binder(header).traits(request.mapping());
        if (traits.isEmpty()) {
            throw header.names()
                    .problem(
                            "it is not clear where the studies are.",
                            "Name each study's Z column with --z-columns, or the column that names each row's study with --study-column.");
        }
        return traits.stream()
                .map(trait -> spec(trait, location, request.mapping().with(Role.TRAIT, trait)))
                .toList();
    }

    static StudySpec spec(String name, String location, Mapping mapping) {
        return new StudySpec(name, location, mapping, /* build= */ null, /* ld= */ null, "");
    }
}
