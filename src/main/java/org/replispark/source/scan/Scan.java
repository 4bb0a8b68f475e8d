package org.replispark.source.scan;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.replispark.spark.Outbox;
import org.replispark.spark.ReportedBlocks;
import org.replispark.storage.Storage;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;

/**
 * One distributed pass over some studies. Every row is validated, counted and profiled; a {@link Keeper} decides what
 * else becomes of it.
 *
 * @param wanted the studies to read; a keeper knows each by its place in this list
 * @param filters how each of them is filtered and keyed
 */
public record Scan(Storage storage, List<String> wanted, List<RowFilter> filters, int sampleSize)
        implements Serializable {

    /** Takes one task's usable rows. */
    @FunctionalInterface
    public interface Keeper extends AutoCloseable {
        void accept(int study, long keyHash, SumstatRow row) throws IOException;

        /** Called after the last row, with the report that is about to be sent. */
        default void finish(ScanReport report) throws IOException {}

        /** Called when the task ends, whether or not it finished. */
        @Override
        default void close() throws IOException {}
    }

    /** Makes a task's keeper, which puts what it makes of the rows in the outbox. */
    @FunctionalInterface
    public interface KeeperFactory<T> extends Serializable {
        Keeper create(Outbox<T, ScanReport> outbox);
    }

    /** What the keepers make. The input is read as that is consumed, so a task holds little of it at a time. */
    public <T> ReportedBlocks<T, ScanReport> run(
            JavaSparkContext spark,
            StudySet studies,
            ReportedBlocks.Kind<T, ScanReport> kind,
            KeeperFactory<T> keepers) {
        return ReportedBlocks.of(
                studies.parts(spark, wanted),
                kind,
                (parts, outbox) ->
                        parts.hasNext() ? new Task(this, parts.next(), keepers.create(outbox), outbox) : () -> false);
    }

    /** Reads one part. */
    private static final class Task implements Outbox.Work {
        private final Scan scan;
        private final Part part;
        private final Keeper keeper;
        private final Outbox<?, ScanReport> outbox;
        private final ScanReport report = new ScanReport();
        private final RowReader reader;

        Task(Scan scan, Part part, Keeper keeper, Outbox<?, ScanReport> outbox) throws IOException {
            this.scan = scan;
            this.part = part;
            this.keeper = keeper;
            this.outbox = outbox;
            Needs needs = scan.filters.stream().map(RowFilter::needs).reduce(Needs.NOTHING, Needs::and);
            reader = part.opener().open(scan.storage, needs, this::sinkFor);
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) context -> close());
        }

        private @Nullable RowSink sinkFor(String study) {
            boolean nameless = study.equals(RowSink.Lookup.NO_STUDY);
            if (!nameless) {
                report.see(study);
            }
            int index = scan.wanted.indexOf(study);
            if (index < 0 && !nameless) {
                return null;
            }
            ScanReport.Entry entry = report.start(study, scan.sampleSize);
            // Rows without a study are only ever counted as malformed, so no filter sees them.
            RowFilter filter = nameless ? RowFilter.EVERYTHING : scan.filters.get(index);
            return RowSink.of(filter, entry.counts(), entry.profile(), (row, keyHash) -> {
                try {
                    keeper.accept(index, keyHash, row);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }

        @Override
        public boolean advance() throws IOException {
            if (TaskContext.get().isInterrupted()) {
                throw new TaskKilledException();
            }
            if (reader.readBatch()) {
                return true;
            }
            keeper.finish(report);
            report.finish(part, reader.lines());
            outbox.report(report);
            return false;
        }

        private void close() {
            try (reader) {
                keeper.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
