package org.replispark.analysis.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.RetryableException;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.select.PrimaryStudy;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.output.RunJob;
import org.replispark.source.StudyOpener;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.SparkSettings;
import org.replispark.testing.LibraryRun;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

class AssumptionsTest extends Workspace {
    /** What is logged at the level of information while a run is made. */
    private static List<String> logOf(Object... arguments) {
        StringWriter log = new StringWriter();
        WriterAppender appender =
                WriterAppender.newBuilder().setName("test").setTarget(log).build();
        appender.start();
        Configurator.setLevel(Assumptions.class, Level.INFO);
        org.apache.logging.log4j.core.Logger logger =
                LoggerContext.getContext(false).getLogger(Assumptions.class.getName());
        logger.addAppender(appender);
        try {
            LibraryRun.of(arguments).close();
        } finally {
            logger.removeAppender(appender);
        }
        return log.toString().lines().toList();
    }

    /** A synthetic study of which only the first rows have positions. */
    private Path studyWithPositions(String name, int positioned) {
        return study(
                name,
                IntStream.range(0, 3000)
                        .mapToObj(i -> "rs" + (1 + i) + (i < positioned ? " 1 " + (100 + i) : " NA NA") + " A G "
                                + (i % 7 - 2.5))
                        .toArray(String[]::new));
    }

    @Test
    void soundAssumptionsNeedOneReading() {
        assertThat(logOf(studyWithPositions("p", 3000), studyWithPositions("a", 3000), "--q", 1))
                .isEmpty();
    }

    @Test
    void aSecondReadingIsLoggedWithItsReason() {
        assertThat(logOf(studyWithPositions("p", 1200), studyWithPositions("a", 3000), "--q", 1))
                .containsExactly("Reading the studies again, because the rows of p must be matched by id.");
    }

    /** A synthetic study with few hits among its first rows, and some indels. The later rows have this Z-score, if it is not 0. */
    private Path studyWithLateHits(String name, double lateZ) {
        SplittableRandom random = new SplittableRandom(1);
        return study(
                name,
                IntStream.range(0, 30_000)
                        .mapToObj(i -> "rs" + (1 + i) + " 1 " + (100 + i) + (i % 50 == 0 ? " A AT " : " A G ")
                                + (i >= 20_000 && lateZ != 0 ? lateZ : i % 1000 == 0 ? 6 : random.nextGaussian()))
                        .toArray(String[]::new));
    }

    /** The reference is a run without shortcuts, which keeps every row that could be selected. */
    @ParameterizedTest
    @CsvSource({"0, 0", "4, 1"})
    void aThresholdAboveItsGuessHasThePrimaryReadAgain(double lateZ, int readingsAgain) {
        List<Object> arguments =
                List.of(studyWithLateHits("p", lateZ), studyWithLateHits("a", 2), "--q", 0.5, "--repetitions", 0);
        Path guessed = fresh();
        List<String> log = LocalSpark.with(
                Map.of("spark.replispark.partitionRows", "20000"), () -> logOf(arguments, "--out", guessed));
        Path complete = LocalSpark.with(Map.of("spark.replispark.shortcuts", "0"), () -> run(arguments));

        assertThat(log)
                .isEqualTo(Collections.nCopies(
                        readingsAgain,
                        "Reading the studies again, because more of p is selected than some of its rows suggested."));
        assertThat(Rows.results(guessed)).isEqualTo(Rows.results(complete));
    }

    /** A lost cache is filled again after the guesses were checked, so whoever reads the rows must check too. */
    @Test
    void rowsAreLeftOutOnAGuessAndAThresholdBeyondItIsNeverServed() throws IOException {
        RunJob job = LibraryRun.job(studyWithLateHits("p", 4), studyWithLateHits("a", 2), "--q", 0.5);
        StudySet studies = StudyOpener.open(
                job.request(),
                SparkSettings.storageOf(Map.of("spark.replispark.partitionRows", "20000")),
                LocalSpark::session);
        Design design = Design.of(job.choices(), studies);
        try (RunContext context = RunContext.open(LocalSpark.context(), studies, design.files());
                PrimaryStudy primary = PrimaryStudy.read(context, studies, design, /* mayGuess= */ true)) {
            JavaRDD<SelectedRows.Batch> batches = primary.select(design).batches();

            assertThat(PrimaryStudy.keptUpTo(primary.report(), "p"))
                    .isCloseTo(design.order().at(0.5 / 8), within(1e-9));
            assertThatThrownBy(() -> context.job(
                            "test",
                            () -> batches.map(batch -> {
                                        batch.forEachSelected(row -> {});
                                        return 0;
                                    })
                                    .count()))
                    .isInstanceOf(RetryableException.class);
        }
    }
}
