package org.replispark.sumstats.read;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.replispark.io.record.RecordBatch;
import org.replispark.io.record.Records;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.qc.RowCounts;

/** Reads records as rows of the studies that a {@link Layout} names, and accounts for every one. */
public final class TableReader implements RowReader {
    /** Raise it when some file gives other rows than before: ingest then stores each study again. */
    public static final int VERSION = 3;

    private static final int LONGEST_EXAMPLE = 500;

    private final Records records;
    private final String file;
    private final long splitStart;
    private final Accounts accounts;

    /** Null unless the table is long. */
    private final @Nullable StudyColumn studyColumn;

    /** The parser of each wanted study in the layout. A long table has one for all, under {@link Layout#NO_STUDY}. */
    private final Map<String, RowParser> parsers = new LinkedHashMap<>();

    private final Map<String, Optional<RowCounts>> counts = new HashMap<>();

    private @Nullable RecordBatch batch;
    private Iterator<String> studiesLeft = Collections.emptyIterator();
    private @Nullable RowParser lastParser;
    private long tableRows;

    /** Reads the split of {@code file} that starts at {@code splitStart}. */
    public TableReader(Records records, String file, long splitStart, Layout layout, Accounts accounts) {
        this.records = records;
        this.file = file;
        this.splitStart = splitStart;
        this.accounts = accounts;
        studyColumn = layout.isLong() ? new StudyColumn(file, layout.studyColumn()) : null;
        RowBatch rows = new RowBatch();
        layout.studies().forEach((study, binding) -> {
            if (countsOf(study).isPresent() || layout.isLong()) {
                parsers.put(
                        study,
                        new RowParser(binding, layout.phenotype(), records.hasDecimalComma(), rows, this::describe));
            }
        });
    }

    private Optional<RowCounts> countsOf(String study) {
        return counts.computeIfAbsent(study, absent -> Optional.ofNullable(accounts.of(study)));
    }

    @Override
    public @Nullable RowBatch next() throws IOException {
        while (true) {
            String study = nextStudy();
            if (study == null && !readRecords()) {
                return null;
            }
            if (study != null && countsOf(study).isPresent()) {
                lastParser = Objects.requireNonNull(parsers.get(studyColumn == null ? study : Layout.NO_STUDY));
                return lastParser.parse(current(), study, countsOf(study).orElseThrow());
            }
        }
    }

    /** The next study that has rows in the current records; null if there is none. */
    private @Nullable String nextStudy() {
        if (studyColumn != null) {
            return batch == null ? null : studyColumn.selectNext(batch);
        }
        return studiesLeft.hasNext() ? studiesLeft.next() : null;
    }

    private boolean readRecords() throws IOException {
        batch = records.next();
        if (batch == null) {
            for (String study : parsers.keySet()) {
                countsOf(study).ifPresent(own -> {
                    own.note(RowCounts.Note.OTHER_LINE, records.otherLines());
                    own.note(RowCounts.Note.TABLE_ROW, tableRows);
                });
            }
            return false;
        }
        if (studyColumn != null) {
            tableRows += batch.size();
            studyColumn.sort(batch);
        } else {
            studiesLeft = parsers.keySet().iterator();
        }
        return true;
    }

    private RecordBatch current() {
        return Objects.requireNonNull(batch);
    }

    @Override
    public RowCounts.Rejected rejected(int row) {
        return Objects.requireNonNull(lastParser).rejected(current(), row);
    }

    private RowCounts.Rejected describe(int record, String reason) {
        String text = current().text(record);
        return new RowCounts.Rejected(
                file,
                splitStart,
                current().line(record),
                reason,
                text.length() > LONGEST_EXAMPLE ? text.substring(0, LONGEST_EXAMPLE) + "..." : text);
    }

    @Override
    public long lines() {
        return records.lines();
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}
