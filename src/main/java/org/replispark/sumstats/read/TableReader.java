package org.replispark.sumstats.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Limits;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.FieldGrid;
import org.replispark.io.record.Missing;
import org.replispark.io.record.Records;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.qc.RowCounts;

/** Reads records as rows of the studies that a {@link Layout} names, and accounts for every one. */
public final class TableReader implements RowReader {
    /** Raise it when some file gives other rows than before: ingest then stores each study again. */
    public static final int VERSION = 2;

    private static final int LONGEST_EXAMPLE = 500;

    private final Records records;
    private final String file;
    private final long splitStart;
    private final int studyColumn;

    private final RowSink.Lookup sinks;
    private final Study[] studies;
    private final Map<ByteSlice, Optional<RowSink>> sinksByName = new HashMap<>();
    private final ByteSlice studyName = new ByteSlice();
    private long tableRows;

    /** Null unless the table is read by grids. */
    private final @Nullable Binding plainBinding;

    private final Needs needs;
    private @Nullable PlainRows plain;
    private final GridPace pace = new GridPace();

    /** In a long table, the one parser with the sink for rows that name no study. */
    private record Study(
            Binding binding, RowParser parser, @Nullable RowSink sink) {}

    /** Reads the part of {@code file} that starts at {@code splitStart}. */
    public TableReader(
            Records records, String file, long splitStart, Layout layout, Needs needs, RowSink.Lookup sinks) {
        this.records = records;
        this.file = file;
        this.splitStart = splitStart;
        this.studyColumn = layout.studyColumn();
        this.sinks = sinks;

        List<Study> wanted = new ArrayList<>();
        layout.studies().forEach((name, binding) -> {
            RowSink sink = sinks.of(name);
            if (sink != null || layout.isLong()) {
                wanted.add(new Study(binding, new RowParser(binding, records, needs, this::example), sink));
            }
        });
        studies = wanted.toArray(new Study[0]);
        this.needs = needs;
        plainBinding = sinks.takesBatches() && studies.length == 1 && PlainRows.suits(studies[0].binding())
                ? studies[0].binding()
                : null;
    }

    @Override
    public boolean readBatch() throws IOException {
        for (int rows = 0; rows < BATCH; ) {
            int lines = plainBinding != null && pace.isDue() ? tryGrid(plainBinding) : 0;
            if (lines == 0 && !records.next()) {
                finish();
                return false;
            }
            if (lines == 0) {
                readRecord();
            }
            rows += lines > 0 ? lines : Math.max(1, studies.length);
        }
        return true;
    }

    /** Returns how many lines it has read. */
    private int tryGrid(Binding binding) throws IOException {
        FieldGrid grid = records.nextGrid();
        int lines = grid == null ? 0 : grid.lines();
        pace.tried(grid == null ? 0 : readGrid(grid, binding), lines);
        return lines;
    }

    private void finish() {
        for (Study study : studies) {
            if (study.sink() != null) {
                study.sink().counts().note(RowCounts.Note.OTHER_LINE, records.otherLines());
                study.sink().counts().note(RowCounts.Note.TABLE_ROW, studyColumn >= 0 ? tableRows : 0);
            }
        }
    }

    /** Passes on a grid's rows in their order, and returns how many did not need the full parser. */
    private int readGrid(FieldGrid grid, Binding binding) {
        plain = plain != null ? plain : new PlainRows(binding, studies[0].parser(), records.fields(), grid, needs);
        RowBatch batch = null;
        int taken = 0;
        for (int from = 0, to; from < grid.lines(); from = Math.max(from + 1, to)) {
            to = studyColumn < 0 ? grid.lines() : endOfKnownStudy(grid, from);
            RowSink sink = studyColumn < 0 ? studies[0].sink() : to > from ? namedSink() : null;
            if (sink != null) {
                batch = batch != null ? batch : plain.read();
                to = batch.endOfRun(from, to);
                plain.note(sink.counts(), to - from);
                sink.acceptAll(batch, from, to);
            }
            taken += to - from;
            if (to == from && records.moveWithinGrid(from)) {
                readRecord();
            }
        }
        tableRows += taken;
        return taken;
    }

    /** The end of the run of lines that name the same study. A name that has not been met yet is left to the full parser. */
    private int endOfKnownStudy(FieldGrid grid, int from) {
        if (!grid.isRegular(from) || !sinksByName.containsKey(grid.field(from, studyColumn, studyName))) {
            return from;
        }
        int to = from + 1;
        while (to < grid.lines()
                && grid.isRegular(to)
                && Arrays.equals(
                        grid.bytes(),
                        grid.from(to, studyColumn),
                        grid.to(to, studyColumn),
                        studyName.bytes,
                        studyName.from,
                        studyName.to)) {
            to++;
        }
        return to;
    }

    private void readRecord() {
        tableRows++;
        String shapeFault = records.shapeFault();
        for (Study study : studies) {
            if (shapeFault != null) {
                reject(study.sink(), () -> shapeFault);
            } else if (studyColumn < 0) {
                parse(study.parser(), study.sink());
            } else if (Missing.is(records.fields().get(studyColumn, studyName))) {
                reject(study.sink(), () -> "the row names no study");
            } else {
                parse(study.parser(), namedSink());
            }
        }
    }

    private void parse(RowParser parser, @Nullable RowSink sink) {
        if (sink == null) {
            return;
        }
        Skip reason = parser.parse(sink.counts());
        if (reason == null) {
            sink.accept(parser.row());
        } else if (reason == Skip.MALFORMED) {
            reject(sink, parser::fault);
        } else {
            sink.skip(reason, () -> example(""));
        }
    }

    private @Nullable RowSink namedSink() {
        Optional<RowSink> sink = sinksByName.get(studyName);
        if (sink == null) {
            if (sinksByName.size() == Limits.STUDIES) {
                throw new InputException(file + ": the study column has more than " + Words.count(Limits.STUDIES)
                        + " different values, such as " + Words.quote(studyName.toString())
                        + ". Check that it is the column that names the studies.");
            }
            sink = Optional.ofNullable(sinks.of(studyName.toString()));
            sinksByName.put(studyName.copy(), sink);
        }
        return sink.orElse(null);
    }

    private void reject(@Nullable RowSink sink, Supplier<String> reason) {
        if (sink != null) {
            sink.skip(Skip.MALFORMED, () -> example(reason.get()));
        }
    }

    private RowCounts.Rejected example(String reason) {
        String text = records.text();
        return new RowCounts.Rejected(
                file,
                splitStart,
                records.line(),
                reason,
                text.length() > LONGEST_EXAMPLE ? text.substring(0, LONGEST_EXAMPLE) + "..." : text);
    }

    @Override
    public long lines() {
        return records.line();
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}
