package org.replispark.source.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.Tuning;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.MalformedLimit;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.qc.ZSample;
import org.replispark.sumstats.read.PhenotypeFilter;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.variant.Numbering;

/** Studies whose files have been found and whose headers have been understood: all that can be known without a scan. */
public final class StudySet {

    private static final int SMALLEST_SAMPLE = 1 << 10;
    private static final int SAMPLE_BUDGET = 1 << 21;
    private static final int STUDIES_PER_REPORT_PARTITION = 10;
    private static final int LEAST_BYTES_PER_ROW = 20;
    private static final long USUAL_TABLE_PARTITION_BYTES = 128L << 20;

    private final StudyRequest request;
    private final Storage storage;
    private final List<Study> studies;
    private final List<InputFile> listings;
    private final List<Warning> warnings;
    private final List<Splittable> files;
    private final @Nullable JavaRDD<InputSplit> table;
    private @Nullable Opener opener;
    private int autosomes;
    private PhenotypeFilter phenotypeFilter = PhenotypeFilter.NONE;

    /** Opens the same source under another mapping. */
    @FunctionalInterface
    public interface Opener {
        StudySet open(Mapping mapping) throws IOException;
    }

    /**
     * Gathers what was opened.
     *
     * @param studies for a long table, one nameless study that stands for them all
     * @param listings the sheet or lake manifest, if any
     * @param table the partitions of a table that is no file; else null
     */
    public StudySet(
            StudyRequest request,
            Storage storage,
            List<Study> studies,
            List<InputFile> listings,
            List<Warning> warnings,
            List<Splittable> files,
            @Nullable JavaRDD<InputSplit> table) {
        this.request = request;
        this.storage = storage;
        this.studies = studies;
        this.listings = listings;
        this.warnings = warnings;
        this.files = files;
        this.table = table;
        autosomes = request.mapping().autosomes();
    }

    public StudyRequest request() {
        return request;
    }

    public Tuning tuning() {
        return Tuning.of(storage);
    }

    /** The splits of the files that hold some of the studies, a list for each task. */
    public List<InputSplit[]> tasks(Collection<String> wanted, int cores) {
        long splitBytes = tuning().splitBytes();
        return InputSplit.deal(
                files.stream()
                        .filter(file -> file.holdsSomeOf(wanted))
                        .flatMap(file -> file.cutter().apply(splitBytes).stream())
                        .toList(),
                splitBytes,
                cores);
    }

    /** Whether the studies' names are known; those of a long table are not until it has been scanned. */
    public boolean knowsNames() {
        return !studies.get(0).name().equals(Layout.NO_STUDY);
    }

    /** Whether the user listed the studies, so that there is a first. */
    public boolean isOrdered() {
        return knowsNames() && request.kind() != StudyRequest.Kind.LAKE;
    }

    /** This set, with the names that a scan of a long table has found. */
    public StudySet withNames(ScanReport scanned) {
        if (knowsNames()) {
            return this;
        }
        if (scanned.namesSeen().isEmpty()) {
            throw new InputException(
                    request.location() + ": no row names a study in the column " + Words.quote(request.studyColumn())
                            + ". Check that it is the right column, and that the table has rows.");
        }
        List<Study> named =
                scanned.namesSeen().stream().map(studies.get(0)::named).toList();
        return with(request.subset(named, Study::name), listings, warnings)
                .openedBy(opener)
                .withAutosomes(autosomes);
    }

    private StudySet with(List<Study> changed, List<InputFile> listed, List<Warning> said) {
        return with(changed, listed, said, request);
    }

    private StudySet with(List<Study> changed, List<InputFile> listed, List<Warning> said, StudyRequest asked) {
        StudySet copy = new StudySet(asked, storage, changed, listed, said, files, table).withAutosomes(autosomes);
        copy.phenotypeFilter = phenotypeFilter;
        return copy;
    }

    /** This set, with its phenotypes renamed and filtered as the request says. */
    public StudySet withPhenotypeOptions() throws IOException {
        if (request.phenotypes().equals(PhenotypeOptions.NONE)) {
            return this;
        }
        request.phenotypes().requirePhenotypes(hasPhenotypes());
        PhenotypeOptions.Opened opened = request.phenotypes().open(storage);
        StudySet copy = with(
                studies.stream().map(study -> study.filteredBy(opened.filter())).toList(),
                Stream.concat(listings.stream(), opened.files().stream()).toList(),
                Stream.concat(warnings.stream(), opened.warnings().stream()).toList());
        copy.phenotypeFilter = opened.filter();
        return copy;
    }

    public PhenotypeFilter phenotypeFilter() {
        return phenotypeFilter;
    }

    /** This set, which can now be opened again. */
    public StudySet openedBy(@Nullable Opener again) {
        opener = again;
        return this;
    }

    /** This set, whose rows are numbered otherwise than the request says. */
    public StudySet withAutosomes(int count) {
        autosomes = count;
        return this;
    }

    /** How many autosomes the rows are read with, or {@link Numbering#UNSTATED}. Genes, lists and chains must be read alike. */
    public int autosomes() {
        return autosomes;
    }

    /** These studies with every chromosome's number as written, and a warning that says why. */
    public StudySet asOtherSpecies(Warning reason) throws IOException {
        StudySet again = Objects.requireNonNull(opener).open(request.mapping().withChromosomesAsWritten());
        List<Warning> all =
                Stream.concat(again.warnings.stream(), Stream.of(reason)).toList();
        return again.with(again.studies, again.listings, all, request).withAutosomes(Numbering.AS_WRITTEN);
    }

    /** This set, after a pass that only looks for the names in a long table. */
    public StudySet withNames(JavaSparkContext spark) {
        if (knowsNames()) {
            return this;
        }
        // No study is wanted, so no row comes.
        ReportedBlocks<PackedRow, ScanReport> nothing = scan(List.of(), study -> RowFilter.EVERYTHING, List.of())
                .run(spark, this, new ReportedBlocks.Kind<>(PackedRow.codec(), ScanReport.class, 1), output ->
                        (study, rows) -> {});
        return withNames(Jobs.named(spark, "Listing the studies", () -> nothing.report(ScanReport::merge)));
    }

    public List<Study> studies() {
        return studies;
    }

    /** A study; or, before a long table's names are known, the one that stands for them all. */
    public Study study(String name) {
        return studies.stream()
                .filter(study -> study.name().equals(name))
                .findFirst()
                .orElse(studies.get(0));
    }

    /** Whether any study's rows are of named phenotypes. */
    public boolean hasPhenotypes() {
        return studies.stream().anyMatch(study -> study.description().hasPhenotypes());
    }

    public List<String> names() {
        return studies.stream().map(Study::name).toList();
    }

    /** Every file that is read: the sheet or manifest first, then the data. */
    public List<InputFile> inputs() {
        return Stream.concat(listings.stream(), studies.stream().flatMap(study -> study.inputs().stream()))
                .distinct()
                .toList();
    }

    /** A generous guess at the number of rows of all studies, by which to size a shuffle of them all. */
    public long estimatedRows(JavaSparkContext spark) {
        long bytes = inputs().isEmpty()
                ? splits(spark, names()).getNumPartitions() * USUAL_TABLE_PARTITION_BYTES
                : inputs().stream().mapToLong(InputFile::bytes).sum();
        // A wide table spends only a few bytes on each study's row.
        return bytes / (sharesTables() ? LEAST_BYTES_PER_ROW / 4 : LEAST_BYTES_PER_ROW);
    }

    /** Whether all the studies stand in the same table. */
    public boolean isOneTable() {
        return studies.stream().map(Study::inputs).distinct().count() == 1;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    public Storage storage() {
        return storage;
    }

    public Scan scan(List<String> wanted, Function<String, RowFilter> filterOf, List<Measure> measures) {
        return new Scan(
                storage, wanted, wanted.stream().map(filterOf).toList(), phenotypeFilter, measures, sampleSize());
    }

    /** What a scan makes whose rows are shuffled. A split of a table may report on every study, so with many, several tasks merge the reports. */
    public ReportedBlocks.Kind<PackedRow, ScanReport> shuffled(int partitions) {
        return new ReportedBlocks.Kind<>(
                PackedRow.codec(),
                ScanReport.class,
                partitions,
                Tuning.partitions(studies.size(), STUDIES_PER_REPORT_PARTITION));
    }

    /** From how many variants shared samples are told. */
    public int sampleSize() {
        return Math.max(SMALLEST_SAMPLE, Math.min(ZSample.LARGEST, SAMPLE_BUDGET / studies.size()));
    }

    /**
     * Refuses a scanned study that has no rows or too many malformed ones. A lake's were judged on their way in, and
     * must only be as many as its manifest says.
     */
    public void requireSound(ScanReport report, List<String> scanned, MalformedLimit limit) {
        for (Study study :
                studies.stream().filter(each -> scanned.contains(each.name())).toList()) {
            RowCounts counts = report.of(study.name()).counts();
            if (request.kind() != StudyRequest.Kind.LAKE) {
                counts.requireRows(
                        study.inputs().isEmpty()
                                ? study.name()
                                : study.inputs().get(0).display());
                limit.enforce(counts, counts.rows(), "the study " + Words.quote(study.name()));
            } else if (counts.rows() != study.ingestedRows()) {
                throw new InputException(request.location() + ": the lake is damaged. Its manifest gives "
                        + Words.quote(study.name()) + " "
                        + Words.count(study.ingestedRows(), "row", "rows") + ", but its files account for "
                        + Words.count(counts.rows()) + ". "
                        + adviceOnDamagedLake(study.name()));
            }
        }
        RowCounts nameless = report.of(Layout.NO_STUDY).counts();
        limit.enforce(nameless, nameless.noted(RowCounts.Note.TABLE_ROW), "the table");
    }

    /** Without {@code --force}, ingest would not read a file whose size and time are as it left them. */
    public static String adviceOnDamagedLake(String study) {
        return "Run ingest again with --force, which stores " + Words.quote(study) + " anew from its source.";
    }

    JavaRDD<InputSplit> splits(JavaSparkContext spark, Collection<String> wanted) {
        return table != null
                ? table
                : Blocks.spread(spark, tasks(wanted, spark.defaultParallelism()), InputSplit[].class)
                        .values()
                        .flatMap(task -> Arrays.asList(task).iterator());
    }

    /** Whether one table holds several studies, so that a task may read many at once. */
    public boolean sharesTables() {
        return studies.stream().map(Study::inputs).distinct().count() < studies.size();
    }
}
