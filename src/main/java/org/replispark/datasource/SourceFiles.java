package org.replispark.datasource;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.In;
import org.jspecify.annotations.Nullable;
import org.replispark.JavaWording;
import org.replispark.Words;
import org.replispark.source.scan.StudySet;
import org.slf4j.LoggerFactory;

/** The opened studies of one read. */
record SourceFiles(StudySet studies, SourceOptions.Mode mode, int cores) {
    /** What the headers gave cause to doubt. A notebook shows the driver's log. */
    void logWarnings() {
        Stream.concat(
                        studies.warnings().stream(),
                        studies.studies().stream()
                                .flatMap(study -> study.description().warnings().stream()
                                        .map(warning -> warning.about(
                                                study.name().isEmpty()
                                                        ? studies.request().location()
                                                        : study.name()))))
                .forEach(warning ->
                        LoggerFactory.getLogger(SumstatsSource.class).warn(JavaWording.asKeys(warning.toString())));
    }

    List<SourceColumn> columns() {
        SourceColumn last = mode == SourceOptions.Mode.PERMISSIVE ? SourceColumn.RECORD : SourceColumn.INFO;
        return Arrays.stream(SourceColumn.values())
                .filter(column ->
                        column == SourceColumn.PHENOTYPE ? studies.hasPhenotypes() : column.compareTo(last) <= 0)
                .toList();
    }

    /** The tasks that give some columns. Studies that the filters rule out are not read; Spark still applies every filter. */
    List<SourceTask> tasks(List<SourceColumn> columns, Filter[] filters) {
        List<String> listed =
                studies.knowsNames() ? studies.names() : studies.request().only();
        List<String> wanted = listed.isEmpty() ? null : listed;
        for (Filter filter : filters) {
            List<String> named = studiesOf(filter);
            wanted = named == null
                    ? wanted
                    : wanted == null
                            ? named
                            : wanted.stream().filter(named::contains).toList();
        }
        List<String> read = wanted;
        return studies.tasks(Objects.requireNonNullElse(read, List.of()), cores).stream()
                .map(splits -> new SourceTask(splits, read, columns, mode, studies.phenotypeFilter()))
                .toList();
    }

    /** The only studies that pass a filter; null if it says nothing of them. */
    static @Nullable List<String> studiesOf(Filter filter) {
        String study = Words.label(SourceColumn.STUDY);
        if (filter instanceof EqualTo equal && equal.attribute().equalsIgnoreCase(study)) {
            return List.of(String.valueOf(equal.value()));
        }
        return filter instanceof In among && among.attribute().equalsIgnoreCase(study)
                ? Arrays.stream(among.values()).map(String::valueOf).toList()
                : null;
    }
}
