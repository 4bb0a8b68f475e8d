package org.replispark.analysis.select;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.VariantKey;

/** The reference sorts all the keys, and counts among the first 4,096. */
class RepeatedRowsTest {
    private static final Contig CONTIG = Contig.of("1");
    private static final int VARIANTS = 12_000;

    private record Row(int position, String effect, String other, double z) {}

    @Property(seed = "1", tries = 5)
    void theShareIsThatOfTheLowestKeysHoweverTheRowsAreDealt(@ForAll long seed) {
        List<Row> rows = new ArrayList<>();
        for (int position = 1; position <= VARIANTS; position++) {
            rows.add(new Row(position, "A", "G", 1));
            // With its alleles swapped, a row agrees if its sign is the other.
            rows.add(new Row(position, "G", "A", position % 3 == 0 ? 1 : -1));
        }
        Random random = new Random(seed);
        Collections.shuffle(rows, random);
        int cut = random.nextInt(rows.size());
        long disagreeing = IntStream.rangeClosed(1, VARIANTS)
                .boxed()
                .sorted((first, second) ->
                        Long.compare(VariantKey.hash(CONTIG, first), VariantKey.hash(CONTIG, second)))
                .limit(4096)
                .filter(position -> position % 3 == 0)
                .count();

        RepeatedRows merged = sampleOf(rows.subList(0, cut)).merge(sampleOf(rows.subList(cut, rows.size())));

        assertThat(merged.warning("primary").orElseThrow().problem())
                .contains("about " + Words.percent(disagreeing / 4096.0) + " of its variants");
    }

    private static RepeatedRows sampleOf(List<Row> rows) {
        RepeatedRows sample = new RepeatedRows();
        RowBatch batch = new RowBatch();
        for (Row row : rows) {
            batch.start("primary", 1, (index, measure) -> Double.NaN);
            batch.contigs[0] = CONTIG;
            batch.positions[0] = row.position();
            batch.z[0] = row.z();
            batch.effectAlleles.set(0, ByteSlice.of(row.effect()));
            batch.otherAlleles.set(0, ByteSlice.of(row.other()));
            batch.prepare(/* withIds= */ false);
            sample.add(batch, Match.POSITION);
        }
        return sample.compact();
    }
}
