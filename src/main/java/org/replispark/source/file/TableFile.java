package org.replispark.source.file;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextFormat;
import org.replispark.io.text.TextRecords;
import org.replispark.source.scan.InputSplit;
import org.replispark.source.scan.Splittable;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.TableReader;

/**
 * A text or Parquet file whose header has been read.
 *
 * @param format how the text is saved; null for Parquet
 */
public record TableFile(
        InputFile file,
        Map<String, String> partition,
        @Nullable TextFormat format,
        Layout layout) {
    /** BGZF packs summary statistics to about a quarter. */
    private static final int BGZF_RATIO = 4;

    /** All of the file's records. */
    public Records records(Storage storage) throws IOException {
        return whole().records(storage);
    }

    TableFile ofPhenotype(@Nullable String name) {
        return new TableFile(file, partition, format, layout.ofPhenotype(name));
    }

    Splittable splittable() {
        return new Splittable(layout.studies().keySet(), layout.isLong(), whole()::cut);
    }

    private Split whole() {
        return new Split(file, partition, format, layout, 0, file.bytes());
    }

    public String describeFormat() {
        return format == null ? "Parquet" : format.describe();
    }

    private record Split(
            InputFile file,
            Map<String, String> partition,
            @Nullable TextFormat format,
            Layout layout,
            long start,
            long end)
            implements Serializable {

        List<InputSplit> cut(long splitBytes) {
            long step =
                    format != null && !format.layers().isEmpty() ? Math.max(1, splitBytes / BGZF_RATIO) : splitBytes;
            List<InputSplit> splits = new ArrayList<>();
            long to = Math.max(step, format == null ? 0 : format.firstSplitEnd());
            for (long from = 0; from < end; from = to, to += step) {
                Split split = new Split(file, partition, format, layout, from, Math.min(to, end));
                splits.add(split.asSplit());
            }
            return splits;
        }

        private InputSplit asSplit() {
            boolean isPacked = format == null || !format.layers().isEmpty();
            return new InputSplit(
                    file.display(),
                    start,
                    (end - start) * (isPacked ? BGZF_RATIO : 1),
                    this::read,
                    start == 0 ? null : new Split(file, partition, format, layout, 0, start)::read);
        }

        private RowReader read(Storage storage, Set<Measure> measures, RowReader.Accounts accounts) throws IOException {
            return new TableReader(records(storage), file.display(), start, layout, accounts);
        }

        Records records(Storage storage) throws IOException {
            return format == null
                    ? ParquetRecords.open(storage, file, partition, layout.columnsRead()::get, start, end)
                    : TextRecords.open(file.source(storage), format, layout.columnsRead(), start, end);
        }
    }
}
