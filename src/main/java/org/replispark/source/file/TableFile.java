package org.replispark.source.file;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Compression;
import org.replispark.io.record.Header;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextFormat;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
import org.replispark.source.scan.Part;
import org.replispark.source.scan.Splittable;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;
import org.replispark.sumstats.read.TableReader;

/**
 * A text or Parquet file whose header has been read.
 *
 * @param format how the text is saved; null for Parquet
 */
public record TableFile(
        InputFile file,
        Map<String, String> partition,
        Header header,
        @Nullable TextFormat format) {
    /** BGZF packs summary statistics to about a quarter. */
    private static final int BGZF_RATIO = 4;

    /** The files of one location, and a warning if some of them are empty. */
    public record Opened(List<TableFile> tables, List<Warning> warnings) {}

    /** Opens every file at a location; {@code named} are column names that the user expects. */
    public static Opened openAll(Storage storage, String location, List<String> named) throws IOException {
        List<TableFile> tables = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (StudyFiles.Found found : StudyFiles.find(storage, location)) {
            ByteSource source = found.file().source(storage);
            if (Compression.isParquet(source)) {
                Header header = ParquetRecords.header(storage, found.file(), found.partition());
                tables.add(new TableFile(found.file(), found.partition(), header, null));
            } else {
                TextTable.openUnlessEmpty(source, Binder.likelyNames(named))
                        .ifPresentOrElse(
                                text -> tables.add(new TableFile(found.file(), Map.of(), text.header(), text.format())),
                                () -> empty.add(source.name()));
            }
        }
        if (tables.isEmpty()) {
            throw TextTable.emptyFile(empty.get(0));
        }
        // Spark and Hadoop write an empty part for an idle task. Any other empty file may be a chromosome that failed.
        empty.removeIf(name -> name.matches(".*/part-[^/]*"));
        return new Opened(
                tables,
                empty.isEmpty()
                        ? List.of()
                        : List.of(new Warning(
                                "empty_files",
                                "these files are empty, and were passed over: " + Words.list(empty) + ".",
                                "Check the step that wrote them.")));
    }

    public String describeFormat() {
        return format == null ? "Parquet" : format.describe();
    }

    /** All of the file's records. */
    public Records records(Storage storage, Layout layout) throws IOException {
        return new Split(file, partition, format, layout, 0, file.bytes()).records(storage);
    }

    /** The file's parts, which keep nothing of the header's sample. */
    Splittable bind(Layout layout) {
        Split whole = new Split(file, partition, format, layout, 0, file.bytes());
        return new Splittable(layout.studies().keySet(), layout.isLong(), whole::cut);
    }

    private record Split(
            InputFile file,
            Map<String, String> partition,
            @Nullable TextFormat format,
            Layout layout,
            long start,
            long end)
            implements Serializable {

        List<Part> cut(long splitBytes) {
            long step =
                    format != null && !format.layers().isEmpty() ? Math.max(1, splitBytes / BGZF_RATIO) : splitBytes;
            List<Part> parts = new ArrayList<>();
            long to = Math.max(step, format == null ? 0 : format.firstSplitEnd());
            for (long from = 0; from < end; from = to, to += step) {
                Split split = new Split(file, partition, format, layout, from, Math.min(to, end));
                parts.add(split.asPart());
            }
            return parts;
        }

        private Part asPart() {
            boolean isPacked = format == null || !format.layers().isEmpty();
            return new Part(
                    file.display(),
                    start,
                    (end - start) * (isPacked ? BGZF_RATIO : 1),
                    this::read,
                    start == 0 ? null : new Split(file, partition, format, layout, 0, start)::read);
        }

        private RowReader read(Storage storage, Needs needs, RowSink.Lookup sinks) throws IOException {
            return new TableReader(records(storage), file.display(), start, layout, needs, sinks);
        }

        Records records(Storage storage) throws IOException {
            return format == null
                    ? ParquetRecords.open(storage, file, partition, layout::uses, start, end)
                    : TextRecords.open(file.source(storage), format, start, end);
        }
    }
}
