package org.replispark.io.record;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads records on a thread of its own. A compressed file cannot be split between tasks, but this way it is inflated and cut into
 * fields on one core, while its values are parsed on another. The two halves of the work are about equal.
 */
public final class ReadAhead implements Records {
    private static final int ROUNDS = 4;

    /** Waking a thread costs about as much as reading a batch, so batches are handed over many at a time. */
    private static final int BATCHES_A_ROUND = 16;

    /** Records that can be read into any batch. */
    public interface Source extends Records {
        RecordBatch newBatch();

        /** Fills a batch with the next records, and says whether there were any. */
        boolean fill(RecordBatch batch) throws IOException;
    }

    /** Some batches, and the state of the source after them. One thread at a time owns it. */
    private static final class Round {
        final List<RecordBatch> batches = new ArrayList<>();
        int count;
        long lines;
        long otherLines;
        boolean isLast;

        @Nullable
        Throwable failure;
    }

    private final BlockingQueue<Round> filled = new ArrayBlockingQueue<>(ROUNDS);
    private final BlockingQueue<Round> free = new ArrayBlockingQueue<>(ROUNDS);
    private final boolean hasDecimalComma;
    private final Thread reader;
    private Round current = new Round();
    private int taken;

    private ReadAhead(Source source) {
        hasDecimalComma = source.hasDecimalComma();
        for (int i = 1; i < ROUNDS; i++) {
            free.add(new Round());
        }
        reader = new Thread(() -> readAll(source), "replispark-read-ahead");
        reader.setDaemon(true);
    }

    /** Takes over {@code source}, and closes it. */
    public static Records of(Source source) {
        ReadAhead records = new ReadAhead(source);
        records.reader.start();
        return records;
    }

    private void readAll(Source source) {
        Round round = new Round();
        try (source) {
            for (round = free.take(); fill(round, source); round = free.take()) {
                filled.add(round);
            }
        } catch (InterruptedException e) {
            // Only close() interrupts, and then nobody is waiting.
            return;
        } catch (IOException | RuntimeException | Error e) {
            round.failure = e;
        }
        round.isLast = true;
        filled.add(round);
    }

    /** Says whether the source may have more. Long lines make large batches, and so shorter rounds. */
    private static boolean fill(Round round, Source source) throws IOException {
        boolean hasMore = true;
        round.count = 0;
        for (long bytes = 0;
                hasMore && round.count < BATCHES_A_ROUND && bytes < BATCHES_A_ROUND * RecordBatch.USUAL_BYTES; ) {
            if (round.count == round.batches.size()) {
                round.batches.add(source.newBatch());
            }
            RecordBatch batch = round.batches.get(round.count);
            hasMore = source.fill(batch);
            bytes += batch.byteCount();
            round.count += hasMore ? 1 : 0;
        }
        round.lines = source.lines();
        round.otherLines = source.otherLines();
        return hasMore;
    }

    /** A failure of the source is thrown after the batches that came before it. */
    @Override
    public @Nullable RecordBatch next() throws IOException {
        while (taken == current.count) {
            if (current.failure != null) {
                return ExceptionUtils.rethrow(current.failure);
            }
            if (current.isLast) {
                return null;
            }
            free.add(current);
            try {
                current = filled.take();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted while reading");
            }
            taken = 0;
        }
        return current.batches.get(taken++);
    }

    @Override
    public long lines() {
        return current.lines;
    }

    @Override
    public long otherLines() {
        return current.otherLines;
    }

    @Override
    public boolean hasDecimalComma() {
        return hasDecimalComma;
    }

    @Override
    public void close() {
        reader.interrupt();
    }
}
