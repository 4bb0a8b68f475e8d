package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.record.Header;
import org.replispark.source.scan.Splittable;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.read.RowSink;

/** Opens studies that are files. Studies that share a location are read from it together, in one pass. */
public final class FileStudies {
    private final StudyRequest request;
    private final Storage storage;
    private final List<InputFile> listings = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Splittable> files = new ArrayList<>();
    private final Map<String, Study> opened = new HashMap<>();

    public FileStudies(StudyRequest request, Storage storage) {
        this.request = request;
        this.storage = storage;
    }

    public StudySet open() throws IOException {
        boolean isLong = request.kind() == StudyRequest.Kind.LONG_TABLE;
        List<StudySpec> all =
                isLong ? List.of(spec(RowSink.Lookup.NO_STUDY, request.location(), request.mapping())) : listed();
        List<StudySpec> specs = isLong ? all : request.subset(all, StudySpec::name);
        Map<String, List<StudySpec>> byLocation = new LinkedHashMap<>();
        specs.forEach(spec -> byLocation
                .computeIfAbsent(spec.location(), location -> new ArrayList<>())
                .add(spec));
        for (List<StudySpec> sharing : byLocation.values()) {
            // Counted among all that are listed, since leaving a study out does not make its columns another's.
            long listedThere = all.stream()
                    .filter(spec -> spec.location().equals(sharing.get(0).location()))
                    .count();
            openShared(sharing, listedThere > 1 || request.kind() == StudyRequest.Kind.WIDE_TABLE);
        }
        List<Study> studies =
                specs.stream().map(spec -> opened.get(spec.name())).toList();
        return new StudySet(request, storage, studies, listings, warnings, StudySet.partsOf(files));
    }

    private List<StudySpec> listed() throws IOException {
        if (request.kind() == StudyRequest.Kind.SHEET) {
            InputFile file = InputFile.at(storage, request.location(), "study sheet");
            StudySheet sheet = StudySheet.read(storage, file);
            listings.add(file);
            warnings.addAll(sheet.warnings());
            return sheet.studies(request.mapping());
        }
        List<StudySpec> specs = request.kind() == StudyRequest.Kind.WIDE_TABLE
                ? columnsOfWideTable(request.location())
                : request.locations().stream()
                        .map(location -> spec(StudyFiles.nameOf(storage, location), location, request.mapping()))
                        .toList();
        Map<String, StudySpec> byName = new HashMap<>();
        for (StudySpec spec : specs) {
            StudySpec other = byName.put(spec.name(), spec);
            if (other != null || spec.name().isEmpty()) {
                throw new InputException(spec.location() + ": the study's name would be " + Words.quote(spec.name())
                        + ", which is empty or another study's too. Give each once, or name them in a study sheet.");
            }
        }
        return specs;
    }

    private List<StudySpec> columnsOfWideTable(String location) throws IOException {
        if (!request.columns().isEmpty()) {
            return request.columns().stream()
                    .map(column -> spec(column, location, request.mapping().with(Role.Z, column)))
                    .toList();
        }
        Header header = TableFile.openAll(storage, location, List.of()).get(0).header();
        List<String> traits = Binder.traits(header, request.mapping());
        if (traits.isEmpty()) {
            throw header.names()
                    .problem(
                            "it is not clear where the studies are.",
                            "Name each study's Z column with --z-columns, or the column that names each row's study"
                                    + " with --study-column.");
        }
        return traits.stream()
                .map(trait -> spec(trait, location, request.mapping().with(Role.TRAIT, trait)))
                .toList();
    }

    private void openShared(List<StudySpec> sharing, boolean sharesFile) throws IOException {
        List<String> named = Stream.concat(
                        request.columns().stream(),
                        sharing.stream().flatMap(spec -> spec.mapping().columns().values().stream()))
                .toList();
        List<TableFile> tables;
        try {
            tables = TableFile.openAll(storage, sharing.get(0).location(), named);
        } catch (InputException e) {
            throw located(sharing.get(0), e);
        }
        List<InputFile> inputs = tables.stream().map(TableFile::file).toList();
        Map<String, Description> descriptions = new HashMap<>();
        for (TableFile table : tables) {
            Layout layout = layoutOf(table.header(), sharing, sharesFile);
            layout.studies()
                    .forEach((name, binding) -> descriptions.merge(name, binding.description(), Description::and));
            files.add(table.bind(layout));
        }
        for (StudySpec spec : sharing) {
            Description description = Objects.requireNonNull(descriptions.get(spec.name()));
            opened.put(
                    spec.name(),
                    new Study(
                            spec.name(),
                            spec.build(),
                            description,
                            spec.mapping().fingerprint(),
                            inputs));
        }
    }

    private Layout layoutOf(Header header, List<StudySpec> sharing, boolean sharesFile) {
        if (request.kind() == StudyRequest.Kind.LONG_TABLE) {
            return Layout.stacked(header, request.mapping(), request.studyColumn());
        }
        Map<String, Binding> bindings = new LinkedHashMap<>();
        for (StudySpec spec : sharing) {
            try {

                bindings.put(spec.name(), Binder.bind(header, spec.mapping(), sharesFile));
            } catch (InputException e) {
                throw located(spec, e);
            }
        }
        return Layout.wide(header, bindings);
    }

    private static InputException located(StudySpec spec, InputException problem) {
        return new InputException(spec.origin() + problem.getMessage(), problem);
    }

    private static StudySpec spec(String name, String location, Mapping mapping) {
        return new StudySpec(name, location, mapping, null, "");
    }
}
