package org.replispark.io.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
    /** Gives so many batches of one record, which holds its number, and then ends or fails. */
    private static final class Numbers implements ReadAhead.Source {
        final CountDownLatch closed = new CountDownLatch(1);
        private final int count;
        private final boolean fails;
        private int given;

        Numbers(int count, boolean fails) {
            this.count = count;
            this.fails = fails;
        }

        @Override
        public RecordBatch newBatch() {
            return new RecordBatch(1);
        }

        @Override
        public boolean fill(RecordBatch batch) throws IOException {
            batch.clear();
            if (given == count && fails) {
                throw new IOException("cut short");
            }
            if (given == count) {
                return false;
            }
            batch.startRecord(++given, null);
            batch.addField(Integer.toString(given));
            return true;
        }

        @Override
        public RecordBatch next() {
            throw new UnsupportedOperationException();
        }

        @Override
        public long lines() {
            return given;
        }

        @Override
        public long otherLines() {
            return 2L * given;
        }

        @Override
        public void close() {
            closed.countDown();
        }
    }

    private static void assertThatTheyArriveInOrder(Records records, int count) throws IOException {
        for (int number = 1; number <= count; number++) {
            assertThat(records.next().texts(0)).containsExactly(Integer.toString(number));
        }
    }

    /** The largest uses every batch several times. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 17, 64, 1000})
    void everyBatchArrivesAndThenTheCountsOfLines(int count) throws IOException {
        Numbers source = new Numbers(count, /* fails= */ false);
        try (Records records = ReadAhead.of(source)) {
            assertThatTheyArriveInOrder(records, count);

            assertThat(records.next()).isNull();
            assertThat(records.next()).isNull();
            assertThat(List.of(records.lines(), records.otherLines())).containsExactly((long) count, 2L * count);
            assertThat(source.closed.getCount()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 16, 100})
    void aFailureComesAfterTheBatchesBeforeIt(int count) throws IOException {
        try (Records records = ReadAhead.of(new Numbers(count, /* fails= */ true))) {
            assertThatTheyArriveInOrder(records, count);

            assertThatThrownBy(records::next).isInstanceOf(IOException.class).hasMessage("cut short");
        }
    }

    @Test
    void closingEarlyStopsTheThreadAndClosesTheSource() throws IOException, InterruptedException {
        Numbers source = new Numbers(Integer.MAX_VALUE, /* fails= */ false);
        try (Records records = ReadAhead.of(source)) {
            assertThatTheyArriveInOrder(records, 3);
        }

        source.closed.await();
        assertThat(source.lines()).isLessThan(100);
    }
}
