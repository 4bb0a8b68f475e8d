package org.replispark.sumstats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.text.SmallText;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.dialect.Mapping;

/**
 * Jazzer's target. Any bytes must give rows or a user error, however they are split.
 *
 * <pre>
 * mvn -q test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath
 * mkdir -p target/corpus &amp;&amp; cp -r src/test/fixtures/cases/. target/corpus
 * java -cp "target/classes:target/test-classes:$(cat target/classpath)" com.code_intelligence.jazzer.Jazzer \
 *   --target_class=org.replispark.sumstats.ReaderFuzzer '--instrumentation_includes=org.replispark.**' \
 *   -max_total_time=600 -max_len=2000 -timeout=10 target/corpus
 * </pre>
 */
public final class ReaderFuzzer {
    private static final int SPLIT_BYTES = 97;

    private ReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            SmallText.read(ByteSource.of("sheet", bytes), Dialect::isKnownName).table(Dialect::isKnownName);
            Reading whole = Reading.of(bytes);
            if (!Arrays.stream(whole.z()).allMatch(Double::isFinite)
                    || whole.counts().usable() != whole.rows().size()) {
                throw new AssertionError("unsound rows: " + whole.rows());
            }
            if (!whole.everything()
                    .equals(Reading.of(bytes, Mapping.NONE, Integer.MAX_VALUE, false)
                            .everything())) {
                throw new AssertionError("batches and single lines disagree on " + whole.rows());
            }
            Reading split = Reading.of(bytes, Mapping.NONE, SPLIT_BYTES);
            if (!split.rows().equals(whole.rows())
                    || split.counts().rows() != whole.counts().rows()) {
                throw new AssertionError("splitting changed the rows: " + whole.rows() + " became " + split.rows());
            }
        } catch (InputException e) {
            if (!e.getMessage().startsWith("study.txt") && !e.getMessage().startsWith("sheet")) {
                throw new AssertionError("the message does not name the file", e);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
