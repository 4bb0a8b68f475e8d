package org.replispark.source.file;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.io.record.Header;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.Parallel;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;

/** Opens studies that are files. Studies that share a location are read from it together, in one pass. */
public final class FileStudies {
    private final StudyList list;
    private final Listings listings;

    private FileStudies(StudyList list, Storage storage) {
        this.list = list;
        listings = new Listings(storage);
    }

    public static StudySet open(StudyRequest request, Storage storage) throws IOException {
        StudyList list = StudyList.of(request, storage);
        List<StudySpec> specs = list.wanted();
        List<List<StudySpec>> groups = groupsOf(specs);
        List<TableFiles> opened = Parallel.map(groups, new FileStudies(list, storage)::openGroup);
        Map<String, TableFiles> byStudy = new HashMap<>();
        for (int i = 0; i < groups.size(); i++) {
            TableFiles files = opened.get(i);
            groups.get(i).stream()
                    .map(StudySpec::name)
                    .distinct()
                    .forEach(name -> byStudy.merge(name, files, TableFiles::and));
        }
        List<Study> studies = specs.stream()
                .collect(Collectors.groupingBy(StudySpec::name, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(rows -> studyOf(
                        rows, Objects.requireNonNull(byStudy.get(rows.get(0).name()))))
                .toList();
        return new StudySet(
                request,
                storage,
                studies,
                Stream.ofNullable(list.sheet()).toList(),
                list.warnings(),
                opened.stream()
                        .flatMap(files -> files.tables().stream())
                        .map(TableFile::splittable)
                        .toList(),
                null);
    }

    /** The files of one of the listed studies. */
    public static TableFiles openOne(StudyList list, String study, Storage storage) throws IOException {
        return Parallel.map(groupsOf(list.rowsOf(study)), new FileStudies(list, storage)::openGroup).stream()
                .reduce(TableFiles::and)
                .orElseThrow();
    }

    /**
     * The rows whose files are opened together: those that share a location, or else those of one study that differ only in their
     * phenotype and its file. The columns of thousands of files are then proved once.
     */
    private static List<List<StudySpec>> groupsOf(List<StudySpec> specs) {
        return List.copyOf(specs.stream()
                .collect(Collectors.groupingBy(
                        spec -> spec.namesPhenotype()
                                ? List.of(spec.name(), spec.sharedMapping().fingerprint())
                                : List.of(spec.location()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    private static Study studyOf(List<StudySpec> rows, TableFiles files) {
        StudySpec first = rows.get(0);
        return new Study(
                first.name(),
                firstOf(rows, StudySpec::build),
                firstOf(rows, StudySpec::ld),
                files.describe(first.name()),
                fingerprintOf(rows),
                files.tables().stream().map(TableFile::file).toList(),
                /* rows= */ 0,
                /* ingestedRows= */ 0);
    }

    private static @Nullable String firstOf(List<StudySpec> rows, Function<StudySpec, @Nullable String> value) {
        return rows.stream().map(value).filter(Objects::nonNull).findFirst().orElse(null);
    }

    /** The same files have other phenotypes under another pattern, or in other rows. */
    private static String fingerprintOf(List<StudySpec> rows) {
        String own = rows.get(0).mapping().fingerprint();
        return rows.get(0).namesPhenotype()
                ? Mapping.withChecksum(
                        own,
                        "files",
                        rows.stream()
                                .map(row ->
                                        row.location() + "\t" + row.mapping().fingerprint()))
                : own;
    }

    private TableFiles openGroup(List<StudySpec> group) throws IOException {
        StudySpec first = group.get(0);
        List<StudySpec> sharing = first.namesPhenotype() ? List.of(first) : group;
        try {
            List<StudyFiles.ListedFile> found =
                    Parallel.map(first.namesPhenotype() ? group : List.of(first), this::filesOf).stream()
                            .flatMap(List::stream)
                            .toList();
            return TableFiles.open(
                    listings.storage(),
                    found,
                    Binder.hints(
                            sharing.stream().map(StudySpec::mapping).toList(),
                            list.request().columns()),
                    header -> layoutOf(header, sharing, group.size() > sharing.size()));
        } catch (InputException e) {
            throw group.stream().anyMatch(spec -> spec.isLocated(e))
                    ? e
                    : group.stream()
                            .filter(spec -> String.valueOf(e.getMessage()).startsWith(spec.location()))
                            .findFirst()
                            .orElse(first)
                            .located(e);
        }
    }

    private List<StudyFiles.ListedFile> filesOf(StudySpec spec) throws IOException {
        return StudyFiles.find(listings, spec.location()).stream()
                .map(file -> file.phenotype() == null
                        ? file.ofPhenotype(spec.mapping().phenotypeName())
                        : file)
                .toList();
    }

    private Layout layoutOf(Header header, List<StudySpec> sharing, boolean forManyRows) {
        if (list.request().kind() == StudyRequest.Kind.LONG_TABLE) {
            return Layout.stacked(
                    header, sharing.get(0).mapping(), list.request().studyColumn());
        }
        Binder binder = new Binder(header);
        Map<String, Binding> bindings = new LinkedHashMap<>();
        for (StudySpec spec : sharing) {
            try {
                bindings.put(
                        spec.name(),
                        binder.bind(forManyRows ? spec.sharedMapping() : spec.mapping(), list.contextOf(spec)));
            } catch (InputException e) {
                throw forManyRows ? e : spec.located(e);
            }
        }
        return Layout.wide(header, bindings);
    }
}
