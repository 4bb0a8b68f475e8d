package org.replispark.source.scan;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.replispark.spark.ReportedBlocks;
import org.replispark.spark.TaskOutput;
import org.replispark.spark.Tuning;
import org.replispark.storage.Storage;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.read.PhenotypeFilter;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;

/**
 * One distributed pass over some studies. Every row is validated, counted and profiled, and a {@link RowSink} decides what else
 * becomes of it.
 *
 * @param wanted the studies to read
 * @param filters how each of them is filtered and keyed
 * @param measures those that the sinks may ask for
 */
public record Scan(
        Storage storage,
        List<String> wanted,
        List<RowFilter> filters,
        PhenotypeFilter phenotypes,
        List<Measure> measures,
        int sampleSize)
        implements Serializable {
    /** Makes the sink for some splits, which puts what it makes of the rows in the task's output. */
    @FunctionalInterface
    public interface SinkFactory<T> extends Serializable {
        RowSink create(TaskOutput<T, ScanReport> output);
    }

    /** What the sinks make. The input is read as that is consumed, so a task holds little of it at a time. */
    public <T> ReportedBlocks<T, ScanReport> run(
            JavaSparkContext spark, StudySet studies, ReportedBlocks.Kind<T, ScanReport> kind, SinkFactory<T> sinks) {
        return ReportedBlocks.of(
                studies.splits(spark, wanted),
                kind,
                (splits, output) -> new ScanTask<>(this, splits, sinks, output, kind.reportPartitions()));
    }

    /**
     * Reads its splits one after the other, and reports on them together. Consecutive splits of the same studies share a sink and a
     * profile, whose samples would otherwise be filled afresh for each of thousands of small files.
     */
    private static final class ScanTask<T> implements TaskOutput.Work {
        private final Scan scan;
        private final Iterator<InputSplit> splits;
        private final SinkFactory<T> sinks;
        private final TaskOutput<T, ScanReport> output;
        private final ScanReport report = new ScanReport();
        private final int reportPartitions;
        private final Set<Measure> measures;
        private final boolean shortcuts;
        private @Nullable OpenSplit current;
        private @Nullable RowSink sink;
        private Set<String> sinksStudies = Set.of();

        ScanTask(
                Scan scan,
                Iterator<InputSplit> splits,
                SinkFactory<T> sinks,
                TaskOutput<T, ScanReport> output,
                int reportPartitions) {
            this.reportPartitions = reportPartitions;
            this.scan = scan;
            this.splits = splits;
            this.sinks = sinks;
            this.output = output;
            measures = Stream.concat(
                            scan.measures.stream(), scan.filters.stream().flatMap(RowFilter::measures))
                    .collect(Collectors.toSet());
            shortcuts = Tuning.of(scan.storage).shortcuts();
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) context -> closeAll());
        }

        @Override
        public boolean advance() throws IOException {
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException();
            }
            if (current == null && !splits.hasNext()) {
                finishSink();
                List<ScanReport> pieces = report.compact().partitioned(reportPartitions);
                IntStream.range(0, reportPartitions)
                        .filter(partition ->
                                partition == 0 || !pieces.get(partition).isEmpty())
                        .forEach(partition -> output.report(partition, pieces.get(partition)));
                return false;
            }
            if (current == null) {
                open(splits.next());
            } else if (!current.readBatch(Objects.requireNonNull(sink))) {
                try (OpenSplit done = current) {
                    current = null;
                    done.finish();
                }
            }
            return true;
        }

        private void open(InputSplit split) throws IOException {
            OpenSplit opened = new OpenSplit(scan, split, measures, report);
            current = opened;
            if (!opened.studies().equals(sinksStudies)) {
                finishSink();
            }
            RowSink own = sink != null ? sink : sinks.create(output);
            sink = own;
            sinksStudies = opened.studies();
            if (shortcuts) {
                opened.offerDigest(own);
            }
        }

        private void finishSink() throws IOException {
            try (RowSink done = sink) {
                sink = null;
                if (done != null) {
                    done.finish(report);
                }
            }
        }

        @SuppressWarnings("try") // They are named only to be closed.
        private void closeAll() {
            try (OpenSplit split = current;
                    RowSink open = sink) {
                current = null;
                sink = null;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** One split, as it is being read. */
    private static final class OpenSplit implements Closeable {
        private final Scan scan;
        private final InputSplit split;
        private final ScanReport report;

        /** These are the split's own, so that the examples of malformed rows are the same however splits are dealt to tasks. */
        private final Map<String, RowCounts> counts = new HashMap<>();

        private final Map<String, Integer> numbers = new HashMap<>();
        private final RowReader reader;
        private boolean skims;

        OpenSplit(Scan scan, InputSplit split, Set<Measure> measures, ScanReport report) throws IOException {
            this.scan = scan;
            this.split = split;
            this.report = report;
            reader = split.readers().open(scan.storage, measures, this::accountOf);
        }

        private @Nullable RowCounts accountOf(String study) {
            if (!study.equals(Layout.NO_STUDY)) {
                report.see(study);
                if (!scan.wanted.contains(study)) {
                    return null;
                }
                numbers.put(study, scan.wanted.indexOf(study));
            }
            return counts.computeIfAbsent(study, absent -> new RowCounts());
        }

        /** The wanted studies that it has shown so far. A long table shows none before its rows. */
        Set<String> studies() {
            return Set.copyOf(numbers.keySet());
        }

        private Profile profileOf(String study) {
            return report.start(study, scan.sampleSize).profile();
        }

        /** A file with a digest holds one study. The digest describes all of its rows, so it serves only if the filters keep them all. */
        void offerDigest(RowSink sink) {
            reader.digest().ifPresent(digest -> {
                int study = numbers.values().iterator().next();
                skims = scan.phenotypes.changesNothing()
                        && scan.filters.get(study).needsOnlyPosition()
                        && sink.acceptDigest(study, digest);
                if (skims) {
                    profileOf(scan.wanted.get(study)).merge(digest.profile());
                }
            });
        }

        /** Passes on the next batch, or returns false if there is none. */
        boolean readBatch(RowSink sink) throws IOException {
            RowBatch rows = reader.next();
            // Rows that name no study have been counted as malformed, and go no further.
            Integer study = rows == null ? null : numbers.get(rows.study());
            if (rows != null && study != null) {
                RowFilter filter = scan.filters.get(study);
                RowCounts own = Objects.requireNonNull(counts.get(rows.study()));
                Profile profile = profileOf(rows.study());
                scan.phenotypes.apply(rows, own);
                filter.apply(rows, own);
                rows.prepare(/* withIds= */ !skims);
                profile.phenotypes().add(rows);
                if (!skims) {
                    profile.add(rows, filter.match());
                }
                if (rows.size() > 0) {
                    sink.accept(study, rows);
                }
            }
            return rows != null;
        }

        void finish() {
            counts.forEach((study, own) ->
                    report.start(study, scan.sampleSize).counts().merge(own));
            report.finish(split, reader.lines());
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
