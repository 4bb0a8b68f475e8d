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
    private static final int LONGEST_PAUSE = 1 << 14;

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
    /** How many records are to be read one by one before a grid is tried again. */
    private int untilGrid;

    private int pause;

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
            FieldGrid grid = plainBinding == null || untilGrid > 0 ? null : records.nextGrid();
            if (plainBinding != null && untilGrid-- == 0) {
                // Where grids seldom serve, as in a file full of quotes, they are tried ever more seldom.
                pause = grid != null && 2 * readGrid(grid, plainBinding) > grid.lines()
                        ? 0
                        : Math.min(LONGEST_PAUSE, 2 * pause + 1);
                untilGrid = pause;
            }
            if (grid == null && !records.next()) {
                finish();
                return false;
            }
            if (grid == null) {
                readRecord();
            }
            rows += grid != null ? grid.lines() : Math.max(1, studies.length);
        }
        return true;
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
            Optional<RowSink> sink = studyColumn < 0
                    ? Optional.ofNullable(studies[0].sink())
                    : grid.isRegular(from) ? sinksByName.get(grid.field(from, studyColumn, studyName)) : null;
            to = sink == null ? from : studyColumn < 0 ? grid.lines() : endOfStudy(grid, from);
            if (sink != null && sink.isPresent()) {
                batch = batch != null ? batch : plain.read();
                to = batch.endOfRun(from, to);
                plain.note(sink.get().counts(), to - from);
                sink.get().acceptAll(batch, from, to);
            }
            taken += to - from;
            if (to == from && records.moveWithinGrid(from)) {
                readRecord();
            }
        }
        tableRows += taken;
        return taken;
    }

    private int endOfStudy(FieldGrid grid, int from) {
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
