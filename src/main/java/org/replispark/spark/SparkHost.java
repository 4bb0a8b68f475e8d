package org.replispark.spark;

import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.replispark.storage.Storage;

/** The Spark that a job runs on: one that a command starts when it is first needed, or a caller's own. */
public interface SparkHost {
    /** The file systems as Spark will see them, without starting it. */
    Storage storage();

    JavaSparkContext context();

    /** Spark SQL, which only catalog tables need. */
    SparkSession session();

    /** Whether Spark was running before, and is someone else's to configure and to stop. */
    boolean isBorrowed();

    /** A caller's session. */
    record Borrowed(SparkSession session) implements SparkHost {
        @Override
        public Storage storage() {
            return SparkSettings.storageOf(session, Map.of());
        }

        @Override
        public JavaSparkContext context() {
            return JavaSparkContext.fromSparkContext(session.sparkContext());
        }

        @Override
        public boolean isBorrowed() {
            return true;
        }
    }
}
