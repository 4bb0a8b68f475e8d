package org.replispark.datasource;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.slf4j.LoggerFactory;

/** Reads one task's splits with the reader of {@code inspect} and {@code run}, and accounts for every record. */
final class SourceReader implements PartitionReader<ColumnarBatch> {
    private final SourceTask task;
    private final Storage storage;

    private final SourceBatch batch;
    private final Map<String, RowCounts> counts = new TreeMap<>();
    private int next;
    private @Nullable RowReader reader;
    private long skipped;

    SourceReader(SourceTask task, Storage storage) {
        this.task = task;
        this.storage = storage;
        batch = new SourceBatch(task.columns());
    }

    @Override
    public boolean next() {
        batch.clear();
        try {
            while (!batch.isFull() && (reader != null || next < task.splits().length)) {
                RowReader open = reader != null
                        ? reader
                        : task.splits()[next++].readers().open(storage, Set.copyOf(Measure.ALL), this::countsOf);
                reader = open;
                RowBatch rows = open.next();
                if (rows == null) {
                    close();
                } else {
                    add(rows, open);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return !batch.isEmpty();
    }

    private @Nullable RowCounts countsOf(String study) {
        List<String> wanted = task.wanted();
        return wanted == null || wanted.contains(study) || study.equals(Layout.NO_STUDY)
                ? counts.computeIfAbsent(study, absent -> new RowCounts())
                : null;
    }

    private void add(RowBatch rows, RowReader source) throws IOException {
        BitSet wellFormed = new BitSet();
        IntStream.range(0, rows.size()).filter(i -> rows.skipOf(i) == null).forEach(wellFormed::set);
        RowCounts own = Objects.requireNonNull(counts.get(rows.study()));
        task.phenotypes().apply(rows, own);
        RowFilter.EVERYTHING.apply(rows, own);
        ByteSlice study = ByteSlice.of(rows.study());
        boolean isPermissive = task.mode() == SourceOptions.Mode.PERMISSIVE;
        for (int i = 0; i < rows.size(); i++) {
            Skip reason = rows.skipOf(i);
            skipped += reason == null ? 0 : 1;
            if (reason == null || (isPermissive && wellFormed.get(i))) {
                batch.add(study, rows.row(i), reason);
            } else if (isPermissive) {
                batch.add(study, reason, source.rejected(i));
            } else if (reason == Skip.MALFORMED) {
                RowCounts.Rejected row = source.rejected(i);
                throw new InputException(
                        row.file() + ", line " + (task.splits()[next - 1].linesBefore(storage) + row.line()) + ": "
                                + row.reason()
                                + ". Mend the file, or set the option 'mode' to 'permissive' to get such rows with their reasons.");
            }
        }
    }

    @Override
    public ColumnarBatch get() {
        return batch.columns();
    }

    @Override
    public CustomTaskMetric[] currentMetricsValues() {
        return new CustomTaskMetric[] {new SkippedRows.OfTask(skipped)};
    }

    /** Closes the current split. */
    @Override
    public void close() {
        RowReader open = reader;
        reader = null;
        if (open == null) {
            return;
        }
        counts.forEach(this::log);
        counts.clear();
        try {
            open.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void log(String study, RowCounts own) {
        Stream<String> leftOut = Arrays.stream(Skip.values())
                .filter(reason -> reason != Skip.WHERE && reason != Skip.OTHER_PHENOTYPE)
                .filter(reason -> own.skipped(reason) > 0 && task.mode() == SourceOptions.Mode.FAILFAST)
                .map(reason -> Words.count(own.skipped(reason)) + " left out as " + Words.label(reason));
        Stream<String> doubtful = Stream.of(RowCounts.Note.OPPOSITE_SIGN, RowCounts.Note.CONTRADICTORY)
                .filter(note -> own.noted(note) > 0)
                .map(note -> Words.count(own.noted(note)) + " read, but " + Words.label(note));
        List<String> findings = Stream.concat(leftOut, doubtful).toList();
        if (!findings.isEmpty()) {
            LoggerFactory.getLogger(SumstatsSource.class)
                    .warn(
                            "{}: of {} rows of {}, {}. 'replispark inspect' says more.",
                            task.splits()[next - 1].file(),
                            Words.count(own.rows()),
                            Words.quote(study),
                            String.join("; ", findings));
        }
    }
}
