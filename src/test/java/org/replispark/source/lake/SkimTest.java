package org.replispark.source.lake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.spark.Jobs;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** A lake that is skimmed gives what its text files do, in which every id is looked at. */
class SkimTest extends Workspace {
    private static final int VARIANTS = 2000;

    /** A synthetic study of about one variant in {@code every}, with a share of them moved as on another build. Its errors are partly shared. */
    private Path cohort(String name, int every, double moved) {
        SplittableRandom shared = new SplittableRandom(1);
        SplittableRandom own = new SplittableRandom(name.hashCode());
        return study(
                name,
                IntStream.range(0, VARIANTS)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "rs%d%s %s %d %s %.3f",
                                i,
                                i % 97 == 0 ? ",rs" + (VARIANTS + i) : "",
                                i % 89 == 0 ? "Un" : "1",
                                1000 * (i + 1) + (i < moved * VARIANTS ? 7 : 0),
                                i % 83 == 0 ? "- TG" : i % 11 == 0 ? "A AT" : "A G",
                                (i % 20 == 0 ? 5 : 0) + 0.7 * (shared.nextGaussian() + own.nextGaussian())))
                        .filter(line -> own.nextInt(every) == 0)
                        .toArray(String[]::new));
    }

    /** Two readings show that the first was a skim, and did not do. */
    @ParameterizedTest
    @CsvSource({"1, 0, position, 1", "1, 0.6, id, 2", "3, 1, id, 1"})
    void idsAreReadUnlessThePositionsProveTheBuild(int every, double moved, String matchedBy, int readings)
            throws TimeoutException {
        List<Path> files = List.of(cohort("first", 1, 0), cohort("second", 1, 0), cohort("third", every, moved));
        Path lake = folder.resolve("lake");
        Outcome.of("ingest", files, "--lake", lake).succeeded();
        AtomicInteger read = new AtomicInteger();
        SparkListener counter = new SparkListener() {
            @Override
            public void onJobStart(SparkListenerJobStart job) {
                read.addAndGet(
                        job.properties().getProperty(Jobs.DESCRIPTION, "").contains("follow-up") ? 1 : 0);
            }
        };

        // Most of a file's parts then have no rows.
        Path skimmed = LocalSpark.heardBy(
                counter,
                () -> LocalSpark.with(
                        Map.of("spark.replispark.splitBytes", "4000"),
                        () -> run("--lake", lake, "--primary", "first")));

        Path text = run(files);
        assertThat(read).hasValue(readings);
        assertThat(account(skimmed, "third").text("matched_by")).isEqualTo(matchedBy);
        assertThat(Rows.results(skimmed)).isEqualTo(Rows.results(text));
        assertThat(Rows.plotted(skimmed)).isEqualTo(Rows.plotted(text));
    }
}
