package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.InputException;
import org.replispark.io.record.Header;
import org.replispark.source.scan.Splittable;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Layout;

/** Opens studies that are files. Studies that share a location are read from it together, in one pass. */
public final class FileStudies {
    private final StudyList list;
    private final Storage storage;
    private final List<Splittable> files = new ArrayList<>();
    private final Map<String, Study> opened = new HashMap<>();

    private FileStudies(StudyList list, Storage storage) {
        this.list = list;
        this.storage = storage;
    }

    public static StudySet open(StudyRequest request, Storage storage) throws IOException {
        StudyList list = StudyList.of(request, storage);
        FileStudies studies = new FileStudies(list, storage);
        List<StudySpec> specs = list.wanted();
        for (List<StudySpec> sharing : specs.stream()
                .collect(Collectors.groupingBy(StudySpec::location, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            studies.openShared(sharing);
        }
        return new StudySet(
                request,
                storage,
                specs.stream().map(spec -> studies.opened.get(spec.name())).toList(),
                Stream.ofNullable(list.sheet()).toList(),
                list.warnings(),
                studies.files,
                null);
    }

    private void openShared(List<StudySpec> sharing) throws IOException {
        List<String> named = Stream.concat(
                        list.request().columns().stream(),
                        sharing.stream().flatMap(spec -> spec.mapping().columns().values().stream()))
                .toList();
        TableFile.Opened found;
        try {
            found = TableFile.openAll(storage, sharing.get(0).location(), named);
        } catch (InputException e) {
            throw sharing.get(0).located(e);
        }
        List<InputFile> inputs = found.tables().stream().map(TableFile::file).toList();
        Map<String, Description> descriptions = new HashMap<>();
        for (TableFile table : found.tables()) {
            Layout layout = layoutOf(table.header(), sharing);
            layout.studies()
                    .forEach((name, binding) -> descriptions.merge(name, binding.description(), Description::and));
            files.add(table.bind(layout));
        }
        for (StudySpec spec : sharing) {
            Description description =
                    Objects.requireNonNull(descriptions.get(spec.name())).withWarnings(found.warnings());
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
        return Layout.wide(header, bindings);
    }
}
