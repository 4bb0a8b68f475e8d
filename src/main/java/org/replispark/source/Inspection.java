package org.replispark.source;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Compression;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
import org.replispark.source.file.FileStudies;
import org.replispark.source.file.StudyList;
import org.replispark.source.file.StudySpec;
import org.replispark.source.file.TableFiles;
import org.replispark.source.scan.StudyRequest;
import org.replispark.storage.Storage;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.PhenotypeSample;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.sumstats.read.PhenotypeFilter;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.TableReader;

/** One study read on this machine alone, with the executors' reader and without Spark. */
public final class Inspection {
    private static final String STUDY = "study";
    private static final int MOST_PHENOTYPES = 1_000_000;

    private final List<Opened> files;
    private final Description description;
    private final RowCounts counts = new RowCounts();
    private final Profile profile = new Profile(1);
    private final PhenotypeSample phenotypes = new PhenotypeSample(MOST_PHENOTYPES);

    @FunctionalInterface
    private interface RecordOpener {
        Records open() throws IOException;
    }

    private record Opened(String name, String format, Layout layout, RecordOpener records) {}

    private Inspection(List<Opened> files, Description description) {
        this.files = files;
        this.description = description;
    }

    /** Reads the headers at a location. Hadoop, which is slow to load, is asked for only if that is no local text file. */
    public static Inspection open(String location, Mapping mapping, Supplier<Storage> hadoop) throws IOException {
        File local = new File(location);
        ByteSource source = local.isFile() && local.canRead() ? ByteSource.of(local.toPath()) : null;
        if (source != null && !Compression.isParquet(source)) {
            TextTable text = TextTable.open(source, Binder.hints(List.of(mapping), List.of()));
            Binding binding = new Binder(text.header()).bind(mapping, Binder.Context.ALONE);
            Layout layout = Layout.wide(text.header(), Map.of(STUDY, binding)).ofPhenotype(mapping.phenotypeName());
            return new Inspection(
                    List.of(new Opened(
                            source.name(),
                            text.format().describe(),
                            layout,
                            () -> TextRecords.open(source, text.format(), layout.columnsRead(), 0, source.length()))),
                    binding.description());
        }
        StudySpec spec = new StudySpec(STUDY, location, mapping, /* build= */ null, /* ld= */ null, "");
        return open(
                new StudyList(StudyRequest.files(List.of(location)), List.of(spec), null, List.of()),
                STUDY,
                hadoop.get());
    }

    /** The same for one of the listed studies. */
    public static Inspection open(StudyList list, String study, Storage storage) throws IOException {
        TableFiles found = FileStudies.openOne(list, study, storage);
        return new Inspection(
                found.tables().stream()
                        .map(table -> new Opened(
                                table.file().display(),
                                table.describeFormat(),
                                table.layout(),
                                () -> table.records(storage)))
                        .toList(),
                found.describe(study));
    }

    /** Reads every row, and hands over the usable ones. */
    public void read(RowFilter filter, PhenotypeFilter wanted, Consumer<SumstatRow> usable) throws IOException {
        for (Opened file : files) {
            try (RowReader reader =
                    new TableReader(file.records().open(), file.name(), 0, file.layout(), study -> counts)) {
                for (RowBatch rows = reader.next(); rows != null; rows = reader.next()) {
                    wanted.apply(rows, counts);
                    filter.apply(rows, counts);
                    rows.prepare(/* withIds= */ true);
                    profile.add(rows, filter.match());
                    phenotypes.add(rows);
                    for (int i = 0; i < rows.size(); i++) {
                        usable.accept(rows.row(i));
                    }
                }
            }
        }
        counts.requireRows(files.get(0).name());
    }

    /** What the checks make of the rows that have been read with a filter. */
    public List<Warning> checks(String study, RowFilter filter) {
        List<Warning> found =
                new ArrayList<>(StudyChecks.of(study, description(), counts, profile, StudyChecks.Use.OPEN));
        found.addAll(StudyChecks.ofLackingColumns(
                Map.of(study, description()), filter.minMaf() > 0, /* needsEaf= */ false, filter.minInfo() > 0));
        if (counts.numbering().isMisread()) {
            found.add(StudyChecks.ofOtherSpecies(
                    study,
                    counts.numbering(),
                    "so run and ingest will take 23 to 26 as autosomes. Here they are X, Y and MT."));
        }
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
        return files.get(0).layout().columnNames();
    }

    public Description description() {
        return description;
    }

    public RowCounts counts() {
        return counts;
    }

    /** How many phenotypes the usable rows have. */
    public String phenotypeCount() {
        return (phenotypes.isComplete() ? "" : "over ")
                + Words.count(phenotypes.names().size());
    }

    public PhenotypeSample phenotypes() {
        return phenotypes;
    }

    public Profile profile() {
        return profile;
    }
}
