package org.replispark.source.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Compression;
import org.replispark.io.record.Header;
import org.replispark.io.text.HeaderHints;
import org.replispark.io.text.TextFormat;
import org.replispark.io.text.TextTable;
import org.replispark.storage.Parallel;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.dialect.Layout;

/**
 * The files of one location, or those of a study's phenotypes, with their headers read.
 *
 * <p>Proving what the columns mean takes hundreds of rows. The largest file's prove it for all that have the same header, as
 * if they were one file; of those only the header is read. Where the header leaves the effect's kind open, each file must prove
 * its own. No file's rows are kept.
 *
 * @param warnings says so if some files are empty
 */
public record TableFiles(List<TableFile> tables, List<Warning> warnings) {

    /** Opens files that are all read by one mapping. */
    static TableFiles open(
            Storage storage, List<StudyFiles.ListedFile> found, HeaderHints hints, Function<Header, Layout> bind)
            throws IOException {
        HeaderReader opener = new HeaderReader(storage, hints, bind);
        StudyFiles.ListedFile largest = Collections.max(
                found, Comparator.comparingLong(each -> each.file().bytes()));
        Optional<TableFile> model = opener.inFull(largest);
        List<Optional<TableFile>> opened = Parallel.map(
                found,
                each -> each.equals(largest)
                        ? model
                        : model.isEmpty() || !model.get().layout().followsFromHeader()
                                ? opener.inFull(each)
                                : opener.like(model.get(), each));
        List<String> empty = IntStream.range(0, found.size())
                .filter(i -> opened.get(i).isEmpty())
                .mapToObj(i -> found.get(i).file().display())
                .collect(Collectors.toCollection(ArrayList::new));
        if (empty.size() == found.size()) {
            throw TextTable.emptyFile(empty.get(0));
        }
        // Spark and Hadoop write an empty split for an idle task. Any other empty file may be a chromosome that failed.
        empty.removeIf(name -> name.matches(".*/part-[^/]*"));
        return new TableFiles(
                IntStream.range(0, found.size())
                        .mapToObj(i -> opened.get(i)
                                .map(table -> table.ofPhenotype(found.get(i).phenotype())))
                        .flatMap(Optional::stream)
                        .toList(),
                empty.isEmpty()
                        ? List.of()
                        : List.of(new Warning(
                                "empty_files",
                                "these files are empty, and were passed over: " + Words.list(empty) + ".",
                                "Check the step that wrote them.")));
    }

    /** These files and then others. */
    TableFiles and(TableFiles more) {
        return new TableFiles(
                Stream.concat(tables.stream(), more.tables.stream()).toList(),
                Stream.concat(warnings.stream(), more.warnings.stream()).toList());
    }

    /** The header of the first file at a location that has one. */
    static Header firstHeader(Storage storage, String location) throws IOException {
        List<StudyFiles.ListedFile> found = StudyFiles.find(new Listings(storage), location);
        for (StudyFiles.ListedFile each : found) {
            ByteSource source = each.file().source(storage);
            Optional<Header> header = Compression.isParquet(source)
                    ? Optional.of(ParquetRecords.header(storage, each.file(), each.partition()))
                    : TextTable.openUnlessEmpty(source, Dialect::isKnownName).map(TextTable::header);
            if (header.isPresent()) {
                return header.get();
            }
        }
        throw TextTable.emptyFile(found.get(0).file().display());
    }

    /** How a study is read from all of these files. */
    public Description describe(String study) {
        Function<TableFile, Description> describe = table ->
                Objects.requireNonNull(table.layout().studies().get(study)).description();
        Map<Boolean, String> byPhenotypes = new HashMap<>();
        tables.forEach(table -> byPhenotypes.computeIfAbsent(
                describe.apply(table).hasPhenotypes(), absent -> table.file().display()));
        if (byPhenotypes.size() > 1) {
            throw new InputException(
                    byPhenotypes.get(true) + " has a column of phenotypes, but " + byPhenotypes.get(false)
                            + " of the same study has none. Name the column with --column phenotype=NAME, or leave one of the files out.");
        }
        return tables.stream()
                .map(describe)
                .distinct()
                .reduce(Description::and)
                .orElseThrow()
                .withWarnings(warnings);
    }

    private record HeaderReader(Storage storage, HeaderHints hints, Function<Header, Layout> bind) {
        /** Empty for an empty file. */
        Optional<TableFile> inFull(StudyFiles.ListedFile found) throws IOException {
            ByteSource source = found.file().source(storage);
            if (Compression.isParquet(source)) {
                return Optional.of(new TableFile(
                        found.file(),
                        found.partition(),
                        null,
                        bind.apply(ParquetRecords.header(storage, found.file(), found.partition()))));
            }
            return TextTable.openUnlessEmpty(source, hints)
                    .map(text -> new TableFile(found.file(), Map.of(), text.format(), bind.apply(text.header())));
        }

        Optional<TableFile> like(TableFile model, StudyFiles.ListedFile found) throws IOException {
            ByteSource source = found.file().source(storage);
            TextFormat format = model.format();
            Optional<TableFile> alike = Optional.empty();
            if (format != null) {
                alike = formatIfLike(format, source)
                        .map(own -> new TableFile(found.file(), Map.of(), own, model.layout()));
            } else if (Compression.isParquet(source)
                    && ParquetRecords.names(storage, found.file(), found.partition())
                            .equals(model.layout().columnNames())) {
                alike = Optional.of(new TableFile(found.file(), found.partition(), null, model.layout()));
            }
            return alike.isPresent() ? alike : inFull(found);
        }

        /** A file that cannot be read as text may be Parquet. Opening it in full tells that, or else says what is wrong. */
        private Optional<TextFormat> formatIfLike(TextFormat model, ByteSource source) throws IOException {
            try {
                return TextTable.formatIfLike(model, source, hints.isKnown());
            } catch (InputException e) {
                return Optional.empty();
            }
        }
    }
}
