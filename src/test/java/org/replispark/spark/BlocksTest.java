package org.replispark.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.testing.LocalSpark;

class BlocksTest {
    private static final Codec<String> TEXTS = new Codec<>() {
        @Override
        public void write(BlockWriter block, String text) {
            block.putText(text);
        }

        @Override
        public String read(BlockReader block) {
            return Objects.toString(block.getText(), "");
        }
    };

    @Property(seed = "1")
    void anyTextComesBackAsItWas(@ForAll List<String> drawn) {
        // A lone surrogate is no text, and has no UTF-8.
        List<String> texts = drawn.stream()
                .map(text -> new String(text.getBytes(UTF_8), UTF_8))
                .toList();
        BlockWriter block = new BlockWriter();
        texts.forEach(text -> TEXTS.write(block, "x".repeat(text.length() % 3 * 127) + text));
        BlockReader reader = new BlockReader(block.take());
        texts.forEach(text -> assertThat(TEXTS.read(reader)).isEqualTo("x".repeat(text.length() % 3 * 127) + text));
        assertThat(reader.hasMore()).isFalse();
    }

    /** Beyond 64 partitions the executors merge first. Some partitions hold several values, and some none. */
    @ParameterizedTest
    @ValueSource(ints = {3, 70})
    void mergingCountsEveryValueOnce(int partitions) {
        JavaRDD<Long> values = Jobs.numbered(LocalSpark.context(), partitions)
                .flatMap(task -> Collections.nCopies(task % 3, (long) task).iterator());
        long expected =
                LongStream.range(0, partitions).map(task -> task % 3 * task).sum();

        assertThat(Blocks.of(values, Long.class).merge(Long::sum)).isEqualTo(expected);
    }

    @Test
    void anExchangeKeepsValuesAndReportsApart() {
        ReportedBlocks<String, Long> met = ReportedBlocks.of(
                        Jobs.numbered(LocalSpark.context(), 4),
                        new ReportedBlocks.Kind<>(TEXTS, Long.class, 3),
                        (tasks, output) -> TaskOutput.Work.over(tasks, task -> {
                            LongStream.range(-3, 3)
                                    .forEach(
                                            hash -> output.addTo(Math.floorMod(hash, 3), "h" + Math.floorMod(hash, 3)));
                            output.report(1L << task);
                        }))
                .exchange();

        assertThat(met.report(Long::sum)).isEqualTo(0b1111);
        JavaRDD<String> joined = Jobs.summaries(met.blocks().values(), texts -> String.join("", Jobs.listOf(texts)));
        assertThat(Blocks.of(joined, TEXTS).collect()).containsExactly("h0".repeat(8), "h1".repeat(8), "h2".repeat(8));
    }
}
