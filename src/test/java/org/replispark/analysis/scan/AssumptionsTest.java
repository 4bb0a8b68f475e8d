package org.replispark.analysis.scan;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.testing.LibraryRun;
import org.replispark.testing.LocalSpark;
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

    /** A synthetic primary study whose first rows are all null. The later ones have this Z-score, if it is not 0. */
    private Path studyWithLateHits(String name, double lateZ) {
        SplittableRandom random = new SplittableRandom(1);
        return study(
                name,
                IntStream.range(0, 30_000)
                        .mapToObj(i -> "rs" + (1 + i) + " 1 " + (100 + i) + " A G "
                                + (i >= 20_000 && lateZ != 0 ? lateZ : i % 1000 == 0 ? 6 : random.nextGaussian()))
                        .toArray(String[]::new));
    }

    /** The reference is a run without shortcuts, which keeps every row that could be selected. */
    @ParameterizedTest
    @CsvSource({"0, 0", "4, 1"})
    void aThresholdAboveItsGuessHasThePrimaryReadAgain(double lateZ, int readingsAgain) {
        List<Object> arguments = List.of(
                studyWithLateHits("p", lateZ),
                studyWithLateHits("a", 2),
                "--q",
                0.5,
                "--repetitions",
                0,
                "--parquet-only");
        Path guessed = fresh();
        List<String> log = LocalSpark.with(
                Map.of("spark.replispark.partitionRows", "20000"), () -> logOf(arguments, "--out", guessed));
        Path complete = LocalSpark.with(Map.of("spark.replispark.shortcuts", "0"), () -> run(arguments));

        assertThat(log)
                .isEqualTo(Collections.nCopies(
                        readingsAgain,
                        "Reading the studies again, because more of p is selected than some of its rows suggested."));
        for (String table : List.of("pi0.tsv", "summary.tsv", "leads.tsv", "studies.tsv")) {
            assertThat(guessed.resolve(table)).hasSameTextualContentAs(complete.resolve(table));
        }
    }
}
