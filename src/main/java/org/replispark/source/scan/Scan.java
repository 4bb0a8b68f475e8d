package org.replispark.source.scan;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.replispark.storage.Storage;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;

/**
 * One distributed pass over some studies. Every row is validated, counted and profiled; a {@link Keeper} decides what
 * else becomes of it.
 *
 * @param wanted the studies to read; a keeper knows each by its place in this list
 */
public record Scan(Storage storage, RowFilter filter, List<String> wanted, int sampleSize) implements Serializable {

    /** Takes one task's usable rows, and emits what it makes of them. */
    public interface Keeper extends AutoCloseable {
        void accept(int study, long keyHash, SumstatRow row) throws IOException;

        /** Emits what is left, and the report. */
        void finish(ScanReport report) throws IOException;

        /** Called when the task ends, whether or not it finished. */
        @Override
        default void close() throws IOException {}
    }

    /** Makes a task's keeper, which passes its output to {@code emit}. */
    @FunctionalInterface
    public interface KeeperFactory<T> extends Serializable {
        Keeper create(Consumer<T> emit);
    }

    /** What the keepers emit. The input is read as that is consumed, so a task holds little of it at a time. */
    public <T> JavaRDD<T> run(JavaSparkContext spark, StudySet studies, KeeperFactory<T> keepers) {
        return studies.parts(spark, wanted).flatMap(part -> new Task<>(this, part, keepers));
    }

    private static final class Task<T> implements Iterator<T> {
        private final Scan scan;
        private final Part part;
        private final Queue<T> output = new ArrayDeque<>();
        private final ScanReport report = new ScanReport();
        private final Keeper keeper;
        private final RowReader reader;
        private boolean finished;

        Task(Scan scan, Part part, KeeperFactory<T> keepers) throws IOException {
            this.scan = scan;
            this.part = part;
            keeper = keepers.create(output::add);
            reader = part.opener().open(scan.storage, scan.filter, this::sinkFor);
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
            return RowSink.of(scan.filter, entry.counts(), entry.profile(), (row, keyHash) -> {
                try {
                    keeper.accept(index, keyHash, row);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }

        @Override
        public boolean hasNext() {
            try {
                while (output.isEmpty() && !finished) {
                    if (TaskContext.get().isInterrupted()) {
                        throw new TaskKilledException();
                    }
                    finished = !reader.readBatch();
                    if (finished) {
                        report.finish(part, reader.lines());
                        keeper.finish(report);
                    }
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return !output.isEmpty();
        }

        @Override
        public T next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return output.remove();
        }

        private void close() {
            try (reader;
                    keeper) {
                output.clear();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
