package org.replispark.sumstats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.replispark.Warning;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.record.Records;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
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
import org.replispark.sumstats.read.TableReader;
import org.replispark.table.Tsv;

/**
 * A table read from memory, as tasks would read it.
 *
 * @param rows as {@code inspect --rows} prints them, but with spaces
 * @param details each row's key hash and measures, and each split's count of lines
 */
record Reading(List<String> rows, List<String> details, RowCounts counts, Profile profile, Description description) {

    /** Reads lines whose fields are separated by single spaces as TSV. */
    static Reading of(Mapping mapping, String... lines) {
        return of(String.join("\n", lines).replace(' ', '\t').getBytes(UTF_8), mapping, Integer.MAX_VALUE);
    }

    static Reading of(String... lines) {
        return of(Mapping.NONE, lines);
    }

    static Reading of(byte[] content) {
        return of(content, Mapping.NONE, Integer.MAX_VALUE);
    }

    static Reading of(byte[] content, Mapping mapping, int splitBytes) {
        return of(content, mapping, splitBytes, true);
    }

    /** Without batches, each line is split by itself and parsed as a batch of one. */
    static Reading of(byte[] content, Mapping mapping, int splitBytes, boolean inBatches) {
        try {
            ByteSource source = ByteSource.of("study.txt", content);
            TextTable table = TextTable.open(source, Binder.hints(List.of(mapping), List.of()));
            Binding binding = new Binder(table.header()).bind(mapping, Binder.Context.ALONE);
            Layout layout =
                    Layout.wide(table.header(), Map.of("study", binding)).ofPhenotype(mapping.phenotypeName());
            Reading reading = new Reading(
                    new ArrayList<>(), new ArrayList<>(), new RowCounts(), new Profile(64), binding.description());
            long to = Math.max(splitBytes, table.format().firstSplitEnd());
            for (long from = 0; from < content.length; from = to, to += splitBytes) {
                Records records = TextRecords.open(
                        inBatches ? source : OneByOne.bytesOf(source, table.format()),
                        table.format(),
                        layout.columnsRead(),
                        from,
                        Math.min(to, content.length));
                try (RowReader reader = new TableReader(
                        inBatches ? records : new OneByOne(records),
                        source.name(),
                        from,
                        layout,
                        study -> reading.counts)) {
                    for (RowBatch batch = reader.next(); batch != null; batch = reader.next()) {
                        reading.add(batch);
                    }
                    reading.details.add("lines " + reader.lines());
                }
            }
            return reading;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The Z-score of each row. */
    double[] z() {
        return rows.stream().mapToDouble(row -> Double.parseDouble(zIn(row))).toArray();
    }

    private String zIn(String row) {
        String[] cells = row.split(" ", -1);
        return cells[cells.length - (description.hasPhenotypes() ? 2 : 1)];
    }

    /** All that was learnt: the rows with every measure, the whole account, and the profile. */
    List<Object> everything() {
        return List.of(
                rows,
                details,
                counts.usable(),
                Arrays.stream(Skip.values()).map(counts::skipped).toList(),
                Arrays.stream(RowCounts.Note.values())
                        .map(note -> counts.noted(note) + " " + counts.first(note))
                        .toList(),
                counts.rejected(),
                List.of(
                        profile.inflation(),
                        profile.positiveFraction(),
                        profile.sample().floor(profile.sample())));
    }

    List<String> warningCodes() {
        return StudyChecks.of("study", description, counts, profile, StudyChecks.Use.TESTED).stream()
                .map(Warning::code)
                .toList();
    }

    private void add(RowBatch batch) {
        RowFilter.EVERYTHING.apply(batch, counts);
        batch.prepare(/* withIds= */ true);
        profile.add(batch, Match.AUTO);
        for (int i = 0; i < batch.size(); i++) {
            SumstatRow row = batch.row(i);
            details.add(batch.keyHashes(Match.AUTO)[i] + " " + row.keyHash(Match.AUTO) + " "
                    + Arrays.toString(row.measures()));
            rows.add(Tsv.lines(SumstatRow.TABLE, List.of(row)).strip().replace('\t', ' ')
                    + (row.phenotype() == null ? "" : " " + row.phenotype()));
        }
    }
}
