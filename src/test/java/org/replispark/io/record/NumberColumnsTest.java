package org.replispark.io.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected numbers are Java's own literals. */
class NumberColumnsTest {
    private final RecordBatch batch = new RecordBatch(2);

    private void fill(String... lines) {
        batch.clear();
        for (String line : lines) {
            batch.startRecord(1, null);
            List.of(line.split(" ", -1)).forEach(batch::addField);
        }
    }

    private double[] column(int column) {
        double[] values = new double[batch.size()];
        batch.readUsualNumbers(column, values);
        return values;
    }

    /** After this, only numbers that were parsed before can still be read. */
    private void wipeText() {
        Arrays.fill(batch.bytes(), (byte) 'x');
    }

    @Test
    void onlyTheColumnsThatWereAskedForAreParsedAhead() {
        fill("0.5 0.25");
        assertThat(column(1)).containsExactly(0.25);

        fill("1.5 -2.125", "2.5 NA", "3.5 0.001");
        batch.parseAhead();
        wipeText();

        assertThat(column(1)).containsExactly(-2.125, Double.NaN, 0.001);
        assertThat(column(0)).containsExactly(Double.NaN, Double.NaN, Double.NaN);
    }

    @Test
    void numbersThatWereParsedAheadDoNotOutliveTheirRecords() {
        fill("0.5 0.25");
        column(0);
        fill("1.5 0.25", "2.5 0.25");
        batch.parseAhead();

        fill("3.5 0.25", "4.5 0.25");
        assertThat(column(0)).containsExactly(3.5, 4.5);

        batch.parseAhead();
        batch.select(new int[] {1}, 0, 1);
        assertThat(column(0)).containsExactly(4.5);
    }
}
