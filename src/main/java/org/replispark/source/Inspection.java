package org.replispark.source;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.replispark.Warning;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Compression;
import org.replispark.io.record.Header;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
import org.replispark.source.file.TableFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;
import org.replispark.sumstats.read.TableReader;

/** One study read on this machine alone, with the executors' reader and without Spark. */
public final class Inspection {
    private static final String STUDY = "study";

    private final Mapping mapping;
    private final Binder.Context context;
    private final List<Warning> warnings = new ArrayList<>();
    private final List<Opened> files = new ArrayList<>();
    private final RowCounts counts = new RowCounts();
    private final Profile profile = new Profile(1);

    @FunctionalInterface
    private interface RecordOpener {
        Records open(Layout layout) throws IOException;
    }

    private record Opened(String format, Header header, Binding binding, RecordOpener records) {}

    private Inspection(Mapping mapping, Binder.Context context) {
        this.mapping = mapping;
        this.context = context;
    }

    /** Reads the headers. Hadoop, which is slow to load, is asked for only if the location is no local text file. */
    public static Inspection open(String location, Mapping mapping, Binder.Context context, Supplier<Storage> hadoop)
            throws IOException {
        Inspection inspection = new Inspection(mapping, context);
        List<String> named = List.copyOf(mapping.columns().values());
        File local = new File(location);
        ByteSource source = local.isFile() && local.canRead() ? ByteSource.of(local.toPath()) : null;
        if (source != null && !Compression.isParquet(source)) {
            TextTable text = TextTable.open(source, Binder.likelyNames(named));
            inspection.add(
                    text.format().describe(),
                    text.header(),
                    layout -> TextRecords.open(source, text.format(), 0, source.length()));
        } else {
            Storage storage = hadoop.get();
            TableFile.Opened found = TableFile.openAll(storage, location, named);
            inspection.warnings.addAll(found.warnings());
            for (TableFile table : found.tables()) {
                inspection.add(table.describeFormat(), table.header(), layout -> table.records(storage, layout));
            }
        }
        return inspection;
    }

    private void add(String format, Header header, RecordOpener records) {
        files.add(new Opened(format, header, new Binder(header).bind(mapping, context), records));
    }

    /** Reads every row, and hands over the usable ones. */
    public void read(RowFilter filter, Consumer<SumstatRow> usable) throws IOException {
        RowSink sink = RowSink.of(filter, counts, profile, (row, keyHash) -> usable.accept(row));
        for (Opened file : files) {
            Layout layout = Layout.wide(file.header(), Map.of(STUDY, file.binding()));
            try (RowReader reader = new TableReader(
                    file.records().open(layout),
                    file.header().names().file(),
                    0,
                    layout,
                    filter.needs(),
                    study -> sink)) {
                reader.readAll();
            }
        }
        counts.requireRows(files.get(0).header().names().file());
    }

    /** What the checks make of the rows that have been read with a filter. */
    public List<Warning> checks(String study, RowFilter filter) {
        List<Warning> found =
                new ArrayList<>(StudyChecks.of(study, description(), counts, profile, StudyChecks.Use.OPEN));
        found.addAll(
                StudyChecks.ofLackingColumns(Map.of(study, description()), filter.minMaf() > 0, filter.minInfo() > 0));
        return found;
    }

    public int fileCount() {
        return files.size();
    }

    /** How the first file is saved. */
    public String format() {
        return files.get(0).format();
    }

    /** The first file's columns. */
    public List<String> columns() {
        return files.get(0).header().names().all();
    }

    public Description description() {
        return files.stream()
                .map(file -> file.binding().description())
                .reduce(Description::and)
                .orElseThrow()
                .withWarnings(warnings);
    }

    public RowCounts counts() {
        return counts;
    }

    public Profile profile() {
        return profile;
    }
}
