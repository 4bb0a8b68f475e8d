package org.replispark.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.replispark.InputException;
import org.replispark.JavaWording;
import org.replispark.PublicApi;
import org.replispark.analysis.plan.Design;
import org.replispark.source.Studies;
import org.replispark.source.StudyOpener;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.Storage;

/**
 * The entry point for a Spark job of your own.
 *
 * <pre>{@code
 * Settings settings = Settings.defaults().withQ(0.2, 0.5).withGamma(2, 4);
 * try (Results results = Replicability.analyze(spark, Studies.sheet("studies.tsv"), settings)) {
 *     results.pi0().show();
 * }
 * }</pre>
 */
@PublicApi
public final class Replicability {
    private Replicability() {}

    /**
     * Reads the studies and analyses them. It writes nothing, and neither configures nor stops the session.
     *
     * @throws InputException if the settings or the input are at fault, whether the driver or an executor finds it
     */
    public static Results analyze(SparkSession session, Studies studies, Settings settings) {
        JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
        return JavaWording.inErrors(() -> {
            try {
                StudySet opened = StudyOpener.open(studies, new Storage(spark.hadoopConfiguration()), () -> session);
                return new Results(session, Analysis.run(spark, opened, Design.of(settings.choices(), opened)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
