package org.replispark.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Ranges;
import org.replispark.Words;
import org.replispark.cli.runtime.SparkLog;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import org.replispark.options.MappingOptions;
import org.replispark.source.Inspection;
import org.replispark.source.file.SheetTemplate;
import org.replispark.source.file.StudyList;
import org.replispark.source.file.StudySpec;
import org.replispark.source.scan.PhenotypeOptions;
import org.replispark.source.scan.StudyRequest;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.qc.ShapeChecks;
import org.replispark.sumstats.read.PhenotypeFilter;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.table.Table;
import org.replispark.table.Tsv;
import org.replispark.table.TsvBuffer;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "replispark inspect",
        description =
                "%nSays how a study is read: its dialect, the columns used, what becomes of its rows, and the first of them. For several studies it prints a line each. Starts no Spark.%n",
        footer = {
            "%nExamples:",
            "  replispark inspect sample-data/study1.tsv.gz",
            "  replispark inspect sample-data/study*.tsv.gz --write-sheet my-studies.tsv",
            "  replispark inspect --studies my-studies.tsv",
            "  replispark inspect --rows --column effect_allele=ALT --column beta=EUR_beta study.txt"
        })
public final class InspectCommand extends Command {
    private static final Map<RowCounts.Note, String> NOTES = new EnumMap<>(Map.of(
            RowCounts.Note.ZERO_P,
            "used with p = 0",
            RowCounts.Note.BOUNDED_P,
            "used with a bound on p",
            RowCounts.Note.OPPOSITE_SIGN,
            "used with the effect's sign, against z",
            RowCounts.Note.CONTRADICTORY,
            "used, but contradictory",
            RowCounts.Note.OTHER_LINE,
            "blank, comment or header lines"));
    private static final int ROWS_SHOWN = 5;
    private static final int FLUSH_AT_CHARS = 1 << 16;

    @Parameters(paramLabel = "FILE", description = "One study for each file, folder or quoted glob.")
    private List<String> locations = new ArrayList<>();

    @Option(names = "--studies", paramLabel = "SHEET", order = 0, description = "The studies of a study sheet instead.")
    private @Nullable String sheet;

    @Option(
            names = "--rows",
            order = 0,
            description =
                    "Print every usable row instead, as TSV: id chrom pos effect_allele other_allele z, and phenotype if there is one.")
    private boolean printsRows;

    @Option(
            names = "--write-sheet",
            paramLabel = "SHEET",
            order = 1,
            description = "First write a new study sheet that lists the files, for you to complete.")
    private @Nullable String newSheet;

    @Mixin
    private MappingOptions mapping = new MappingOptions();

    @Option(
            names = "--min-maf",
            paramLabel = "X",
            order = 112,
            description = "Skip rows with a lower minor allele frequency.")
    private double minMaf;

    @Option(
            names = "--min-info",
            paramLabel = "X",
            order = 113,
            description = "Skip rows with a lower imputation info score.")
    private double minInfo;

    private long shown;

    @Override
    public void run(Terminal terminal) throws IOException {
        Ranges.minMaf(minMaf);
        Ranges.minInfo(minInfo);
        if (locations.isEmpty() == (sheet == null)) {
            throw new InputException("Name one or more files, or a study sheet with --studies.");
        }
        if (newSheet != null) {
            writeSheet(newSheet, terminal);
        }
        // A new sheet is inspected in place of its files, so that messages name the line to correct.
        String listedIn = newSheet != null ? newSheet : sheet;
        StudyRequest request =
                mapping.applyTo(listedIn != null ? StudyRequest.sheet(listedIn) : StudyRequest.files(locations));
        if (listedIn == null
                && locations.size() == 1
                && request.studyMappings().isEmpty()
                && request.phenotypes().equals(PhenotypeOptions.NONE)) {
            inspectOne(
                    locations.get(0),
                    Inspection.open(locations.get(0), request.mapping(), () -> storage(terminal)),
                    PhenotypeFilter.NONE,
                    terminal);
            return;
        }
        Storage storage = storage(terminal);
        StudyList list = StudyList.of(request, storage);
        terminal.warn(list.warnings());
        PhenotypeOptions.Opened phenotypes = request.phenotypes().open(storage);
        terminal.warn(phenotypes.warnings());
        StudySpec first = list.all().get(0);
        if (list.names().size() == 1) {
            Inspection inspection = Inspection.open(list, first.name(), storage);
            request.phenotypes().requirePhenotypes(inspection.description().hasPhenotypes());
            inspectOne(
                    list.all().size() == 1 ? first.location() : first.name(),
                    inspection,
                    phenotypes.filter(),
                    terminal);
        } else if (printsRows) {
            throw new InputException("--rows prints one study's rows, but "
                    + list.names().size() + " studies were given. Name one file.");
        } else {
            new InspectionTable(list, storage, filter(), phenotypes.filter(), terminal).print();
        }
    }

    private void writeSheet(String location, Terminal terminal) throws IOException {
        if (sheet != null || printsRows) {
            throw new InputException("--write-sheet lists the files that you name. Leave out "
                    + (sheet != null ? "--studies." : "--rows."));
        }
        SheetTemplate.write(mapping.applyTo(StudyRequest.files(locations)), location, storage(terminal));
        terminal.line("The study sheet is in " + location + ". Give it to run with --studies.");
        terminal.line("");
    }

    private RowFilter filter() {
        return new RowFilter(Match.AUTO, minMaf, minInfo);
    }

    private void inspectOne(String location, Inspection inspection, PhenotypeFilter wanted, Terminal terminal)
            throws IOException {
        Table<SumstatRow> table = inspection.description().hasPhenotypes()
                ? SumstatRow.TABLE.text("phenotype", SumstatRow::phenotype)
                : SumstatRow.TABLE;
        String header = Tsv.header(table);
        TsvBuffer rows = new TsvBuffer(table);
        @Nullable Object[] values = new Object[table.columns().size()];
        StringBuilder text = new StringBuilder(header);
        inspection.read(filter(), wanted, row -> {
            if (printsRows || shown++ < ROWS_SHOWN) {
                rows.add(table.valuesOf(row, values));
            }
            if (printsRows && rows.size() >= FLUSH_AT_CHARS) {
                terminal.drain(text.append(rows.take()));
            }
        });
        if (printsRows) {
            terminal.drain(text.append(rows.take()));
        } else {
            describe(location, inspection, header + rows.take(), terminal);
        }
        terminal.out().flush();
        terminal.warn(inspection.checks(location, filter()));
    }

    private static Storage storage(Terminal terminal) {
        try {
            SparkLog.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new SparkRuntime(null, Map.of(), terminal).storage();
    }

    private static void describe(String location, Inspection inspection, String firstRows, Terminal terminal) {
        Description description = inspection.description();
        RowCounts counts = inspection.counts();
        List<String> unused = new ArrayList<>(inspection.columns());
        unused.removeIf(name -> description.columns().entrySet().stream()
                .filter(entry -> !Description.REMARKS.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .anyMatch(used -> used.equals(name) || used.startsWith(name + "[")));
        terminal.line("File:       " + location
                + (inspection.fileCount() > 1 ? " (" + inspection.fileCount() + " files)" : ""));
        terminal.line("Format:     " + inspection.format());
        terminal.line("Dialect:    " + description.dialect() + " ("
                + Dialect.named(description.dialect()).title() + ")");
        terminal.line("Columns:    " + description.columnList());
        if (!unused.isEmpty()) {
            terminal.line("Others:     " + Words.list(unused));
        }
        terminal.line("Z-score:    " + description.statistic());
        if (description.effect() == null && !unused.isEmpty()) {
            terminal.line(
                    "Effects:    none. If another column has them, name it with --column beta=NAME or odds_ratio=NAME");
        }
        description.proofs().forEach(proof -> terminal.line("Proved:     " + proof));
        if (!description.hasAlleles()) {
            terminal.line("Alleles:    none, so the signs will be taken as aligned");
        }
        if (description.hasPhenotypes()) {
            terminal.line("Phenotypes: " + inspection.phenotypeCount()
                    + (counts.usable() == 0
                            ? ""
                            : ", such as " + inspection.phenotypes().examples()));
        }
        String build = description.columns().get(Description.BUILD);
        if (build != null || description.hasPositions()) {
            terminal.line("Build:      "
                    + (build != null
                            ? build + ", by the layout"
                            : "one file does not show it; run compares the studies' positions"));
        }
        terminal.line("Inflation:  " + Words.fixed(inspection.profile().inflation(), 3)
                + (ShapeChecks.isInflatedByChoice(inspection.profile())
                        ? ". " + InspectionTable.INFLATED_BY_CHOICE
                        : ""));
        terminal.line("");

        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("rows", Words.count(counts.rows())));
        lines.add(List.of("usable", Words.count(counts.usable())));
        for (Skip reason : Skip.values()) {
            if (counts.skipped(reason) > 0) {
                lines.add(List.of("skipped: " + Words.label(reason), Words.count(counts.skipped(reason))));
            }
        }
        NOTES.forEach((note, title) -> {
            if (counts.noted(note) > 0) {
                lines.add(List.of(title, Words.count(counts.noted(note))));
            }
        });
        terminal.table(lines, 1);
        counts.rejected().stream()
                .limit(ROWS_SHOWN)
                .forEach(row -> terminal.line("  line " + row.line() + ": " + row.reason()));
        terminal.line("");
        terminal.table(
                firstRows.lines().map(line -> List.of(line.split("\t", -1))).toList(), 5);
    }
}
