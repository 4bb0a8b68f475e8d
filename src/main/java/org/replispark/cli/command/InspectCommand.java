package org.replispark.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.replispark.Ranges;
import org.replispark.Words;
import org.replispark.cli.options.MappingOptions;
import org.replispark.cli.runtime.SparkLog;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import org.replispark.source.Inspection;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.dialect.Description;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.qc.StudyChecks;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.table.Tsv;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "replispark inspect",
        description =
                "%nSays how a study is read: its dialect, the columns used, what becomes of its rows, and the first of them. Starts no Spark.%n",
        footer = {
            "%nExamples:",
            "  replispark inspect sample-data/study1.tsv.gz",
            "  replispark inspect --rows --column effect_allele=ALT --column beta=EUR_beta study.txt"
        })
public final class InspectCommand extends Command {
    private static final int ROWS_SHOWN = 5;
    private static final int FLUSH_AT_CHARS = 1 << 16;

    @Parameters(paramLabel = "FILE", description = "A file, folder or quoted glob.")
    private String location = "";

    @Option(
            names = "--rows",
            order = 0,
            description = "Print every usable row instead, as TSV: id chrom pos effect_allele other_allele z.")
    private boolean printsRows;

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

    @Override
    public void run(Terminal terminal) throws IOException {
        Ranges.minMaf(minMaf);
        Ranges.minInfo(minInfo);
        Inspection inspection = Inspection.open(location, mapping.mapping(), () -> storage(terminal));
        StringBuilder rows = new StringBuilder(Tsv.header(SumstatRow.TABLE));
        inspection.read(new RowFilter(Match.AUTO, minMaf, minInfo, Needs.ID), row -> {
            if (printsRows || inspection.counts().usable() <= ROWS_SHOWN) {
                Tsv.appendRow(rows, SumstatRow.TABLE, row);
            }
            if (printsRows && rows.length() >= FLUSH_AT_CHARS) {
                terminal.drain(rows);
            }
        });
        if (printsRows) {
            terminal.drain(rows);
        } else {
            describe(inspection, rows.toString(), terminal);
        }
        terminal.out().flush();
        terminal.warn(StudyChecks.of(
                location, inspection.description(), inspection.counts(), inspection.profile(), StudyChecks.Use.TESTED));
    }

    private static Storage storage(Terminal terminal) {
        try {
            SparkLog.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new SparkRuntime(null, Map.of(), terminal).storage();
    }

    private void describe(Inspection inspection, String firstRows, Terminal terminal) {
        Description description = inspection.description();
        RowCounts counts = inspection.counts();
        List<String> unused = new ArrayList<>(inspection.columns());
        unused.removeAll(description.columns().values());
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
        if (!description.hasAlleles()) {
            terminal.line("Alleles:    none, so the signs will be taken as aligned");
        }
        terminal.line("Inflation:  " + Words.fixed(inspection.profile().inflation(), 3));
        terminal.line("");

        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("rows", Words.count(counts.rows())));
        lines.add(List.of("usable", Words.count(counts.usable())));
        for (Skip reason : Skip.values()) {
            if (counts.skipped(reason) > 0) {
                lines.add(List.of("skipped: " + Words.label(reason), Words.count(counts.skipped(reason))));
            }
        }
        if (counts.noted(RowCounts.Note.OTHER_LINE) > 0) {
            lines.add(List.of("blank, comment or header lines", Words.count(counts.noted(RowCounts.Note.OTHER_LINE))));
        }
        terminal.table(lines, 1);
        counts.rejected().stream()
                .limit(ROWS_SHOWN)
                .forEach(row -> terminal.line("  line " + row.line() + ": " + row.reason()));
        terminal.line("");
        terminal.table(
                firstRows.lines().map(line -> List.of(line.split("\t", -1))).toList(), 5);
    }
}
