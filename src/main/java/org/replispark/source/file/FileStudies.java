package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.InputException;
import org.replispark.io.record.Header;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.storage.Parallel;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Layout;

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
        Map<String, List<StudySpec>> byLocation = specs.stream()
                .collect(Collectors.groupingBy(StudySpec::location, LinkedHashMap::new, Collectors.toList()));
        List<String> locations = List.copyOf(byLocation.keySet());
        List<TableFiles> opened =
                Parallel.map(List.copyOf(byLocation.values()), new FileStudies(list, storage)::openShared);
        List<List<InputFile>> inputs = opened.stream()
                .map(files -> files.tables().stream().map(TableFile::file).toList())
                .toList();
        List<Study> studies = new ArrayList<>();
        for (StudySpec spec : specs) {
            int index = locations.indexOf(spec.location());
            studies.add(new Study(
                    spec.name(),
                    spec.build(),
                    spec.ld(),
                    opened.get(index).describe(spec.name()),
                    spec.mapping().fingerprint(),
                    inputs.get(index),
                    /* rows= */ 0,
                    /* ingestedRows= */ 0));
        }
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

    private TableFiles openShared(List<StudySpec> sharing) throws IOException {
        List<String> named = Stream.concat(
                        list.request().columns().stream(),
                        sharing.stream().flatMap(spec -> spec.mapping().columns().values().stream()))
                .toList();
        try {
            return TableFiles.open(listings, sharing.get(0).location(), named, header -> layoutOf(header, sharing));
        } catch (InputException e) {
            throw sharing.stream().anyMatch(spec -> spec.isLocated(e))
                    ? e
                    : sharing.get(0).located(e);
        }
    }

    private Layout layoutOf(Header header, List<StudySpec> sharing) {
        if (list.request().kind() == StudyRequest.Kind.LONG_TABLE) {
            return Layout.stacked(
                    header, list.request().mapping(), list.request().studyColumn());
        }
        Binder binder = new Binder(header);
        Map<String, Binding> bindings = new LinkedHashMap<>();
        for (StudySpec spec : sharing) {
            try {
                bindings.put(spec.name(), binder.bind(spec.mapping(), list.contextOf(spec)));
            } catch (InputException e) {
                throw spec.located(e);
            }
        }
        return Layout.wide(header, bindings)
                .ofPhenotype(sharing.get(0).mapping().columns().get(Role.PHENOTYPE_NAME));
    }
}
