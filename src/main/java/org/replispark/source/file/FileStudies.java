package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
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
    private static final int MOST_OPENED_IN_TURN = 16;

    private final StudyList list;
    private final Listings listings;

    /** The rows of the list that are opened together, and their files. */
    private record Found(List<StudySpec> group, List<StudyFiles.ListedFile> files) {}

    private FileStudies(StudyList list, Storage storage) {
        this.list = list;
        listings = new Listings(storage);
    }

    /**
     * Finds the files, and then reads their headers.
     *
     * @param onceFound is given the studies' names between the two, unless only the rows can tell them
     */
    public static StudySet open(StudyRequest request, Storage storage, Consumer<List<String>> onceFound)
            throws IOException {
        StudyList list = StudyList.of(request, storage);
        List<StudySpec> specs = list.wanted();
        List<List<StudySpec>> groups = groupsOf(specs);
        FileStudies opener = new FileStudies(list, storage);
        List<Found> found = Parallel.map(groups, opener::find);
        if (request.kind() != StudyRequest.Kind.LONG_TABLE) {
            onceFound.accept(specs.stream().map(StudySpec::name).distinct().toList());
        }
        List<TableFiles> opened = opener.openAll(found);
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
        FileStudies opener = new FileStudies(list, storage);
        return Parallel.map(groupsOf(list.rowsOf(study)), group -> opener.open(opener.find(group))).stream()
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

    /** Local files keep nobody waiting, and code that has yet to be compiled runs slower on two threads than on one. So a few are opened in turn. */
    private List<TableFiles> openAll(List<Found> groups) throws IOException {
        if (groups.size() > MOST_OPENED_IN_TURN
                || !groups.stream()
                        .allMatch(found ->
                                listings.storage().isLocal(found.group().get(0).location()))) {
            return Parallel.map(groups, this::open);
        }
        List<TableFiles> opened = new ArrayList<>();
        for (Found found : groups) {
            opened.add(open(found));
        }
        return opened;
    }

    private Found find(List<StudySpec> group) throws IOException {
        try {
            List<StudySpec> withOwnFiles = group.get(0).namesPhenotype() ? group : group.subList(0, 1);
            return new Found(
                    group,
                    Parallel.map(withOwnFiles, this::filesOf).stream()
                            .flatMap(List::stream)
                            .toList());
        } catch (InputException e) {
            throw located(e, group);
        }
    }

    private TableFiles open(Found found) throws IOException {
        List<StudySpec> group = found.group();
        List<StudySpec> sharing = group.get(0).namesPhenotype() ? group.subList(0, 1) : group;
        try {
            return TableFiles.open(
                    listings.storage(),
                    found.files(),
                    Binder.hints(
                            sharing.stream().map(StudySpec::mapping).toList(),
                            list.request().columns()),
                    header -> layoutOf(header, sharing, group.size() > sharing.size()));
        } catch (InputException e) {
            throw located(e, group);
        }
    }

    /** Adds the line of the study sheet that a mistake belongs to. */
    private static InputException located(InputException mistake, List<StudySpec> group) {
        return group.stream().anyMatch(spec -> spec.isLocated(mistake))
                ? mistake
                : group.stream()
                        .filter(spec -> String.valueOf(mistake.getMessage()).startsWith(spec.location()))
                        .findFirst()
                        .orElse(group.get(0))
                        .located(mistake);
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
