package org.replispark.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.replispark.io.bytes.Swar;

/** The pages are written by Parquet's own writer. */
class DifferencesTest {
    @Property(seed = "1", tries = 200)
    void positionsInAnyOrderComeBack(
            @ForAll long seed,
            @ForAll @IntRange(max = 700) int count,
            @ForAll @IntRange(max = 31) int bits,
            @ForAll boolean sorted)
            throws IOException {
        long[] values = new SplittableRandom(seed).longs(count, 0, 1L << bits).toArray();
        if (sorted) {
            Arrays.sort(values);
        }
        DeltaBinaryPackingValuesWriterForLong writer =
                new DeltaBinaryPackingValuesWriterForLong(64, 1 << 16, HeapByteBufferAllocator.getInstance());
        Arrays.stream(values).forEach(writer::writeLong);
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        writer.getBytes().writeAllTo(page);
        page.writeBytes(new byte[Swar.PADDING]);

        long[] read = new long[count];
        Differences.decode(ByteBuffer.wrap(page.toByteArray()).order(ByteOrder.LITTLE_ENDIAN), read, count);

        assertThat(read).isEqualTo(values);
    }
}
