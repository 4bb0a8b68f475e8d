package org.replispark.sumstats.qc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.variant.Contig;

class DigestTest {
    private static final int BATCH_ROWS = 500;

    private static RowBatch batchFrom(int first, SplittableRandom random) {
        RowBatch rows = new RowBatch();
        rows.start("study", BATCH_ROWS, (row, measure) -> Double.NaN);
        for (int i = 0; i < BATCH_ROWS; i++) {
            int number = first + i;
            rows.ids().set(i, ByteSlice.of(number % 9 == 0 ? "v" + number : "rs" + number));
            rows.contigs[i] = Contig.of(number % 2 == 0 ? "1" : "X");
            rows.positions[i] = 1 + number;
            rows.effectAlleles.set(i, ByteSlice.of("A"));
            rows.otherAlleles.set(i, ByteSlice.of(number % 5 == 0 ? "AT" : "G"));
            rows.z[i] = random.nextInt(-4000, 4000) / 1000.0;
        }
        rows.prepare(/* withIds= */ true);
        return rows;
    }

    private static List<RowBatch> rows(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, count / BATCH_ROWS)
                .mapToObj(batch -> batchFrom(batch * BATCH_ROWS, random))
                .toList();
    }

    private static long[] entriesOf(ZSample sample) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        sample.write(new DataOutputStream(bytes));
        return ZSample.readLongs(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    /** The reference is a sample with room for every row, which is only ever sorted. */
    @Property(seed = "1", tries = 12)
    void aSampleOfAnySizeHoldsTheLowestEntriesAndADigestGivesTheSame(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 2000) int size) throws IOException {
        Digest digest = new Digest();
        Profile direct = new Profile(size);
        Profile all = new Profile(20_000);
        for (RowBatch batch : rows(20_000, seed)) {
            digest.add(batch);
            direct.add(batch, Match.POSITION);
            all.add(batch, Match.POSITION);
        }

        Profile stored = new Profile(size)
                .merge(Digest.parse(digest.text().orElseThrow()).profile());

        assertThat(entriesOf(direct.sample()))
                .isEqualTo(Arrays.copyOf(entriesOf(all.sample()), size))
                .isEqualTo(entriesOf(stored.sample()));
        assertThat(stored.inflation()).isEqualTo(direct.inflation());
        assertThat(stored.positiveFraction()).isEqualTo(direct.positiveFraction());
    }

    @Example
    void aLaterSplitLearnsOfTheNamesAndCountsNoRow() throws IOException {
        Digest digest = new Digest();
        rows(1000, 1).forEach(digest::add);
        Digest later = Digest.parseWithoutRows(digest.text().orElseThrow());

        assertThat(later.hasNames()).isTrue();
        assertThat(later.profile().count()).isZero();
    }

    /** Stored digests meet samples that are made now. If this fails, raise the number in {@link Digest#KEY}, and then mend the checksum. */
    @Test
    void itsContentIsAsItWasUnderThisKey() throws IOException {
        Digest digest = new Digest();
        rows(500, 1).forEach(digest::add);
        CRC32 checksum = new CRC32();
        checksum.update(new GZIPInputStream(new ByteArrayInputStream(
                        Base64.getDecoder().decode(digest.text().orElseThrow())))
                .readAllBytes());

        assertThat(Digest.KEY + " " + checksum.getValue()).isEqualTo("replispark.digest.3 2832946858");
    }

    @Test
    void aChangedLetterIsFoundAndARowWithoutAPositionLeavesNone() throws IOException {
        Digest digest = new Digest();
        rows(500, 1).forEach(digest::add);
        StringBuilder text = new StringBuilder(digest.text().orElseThrow());
        text.setCharAt(5000, text.charAt(5000) == 'A' ? 'B' : 'A');
        assertThatThrownBy(() -> Digest.parse(text.toString())).isInstanceOf(IOException.class);

        RowBatch incomplete = rows(BATCH_ROWS, 2).get(0);
        incomplete.positions[7] = 0;
        digest.add(incomplete);
        assertThat(digest.text()).isEmpty();
    }
}
