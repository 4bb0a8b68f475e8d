package org.replispark.spark;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import org.replispark.storage.Storage;
import scala.Tuple2;

/** Makes the {@link Storage} that Spark's settings describe. */
public final class SparkSettings {
    private static final String HADOOP_PREFIX = "spark.hadoop.";

    private SparkSettings() {}

    /** For a Spark that has not started yet. */
    public static Storage storageOf(Map<String, String> settings) {
        Configuration hadoop = new Configuration();
        settings.forEach((name, value) -> hadoop.set(withoutPrefix(name), value));
        return new Storage(hadoop);
    }

    public static Storage storageOf(SparkContext context) {
        return new Storage(configurationOf(context));
    }

    /** As Spark's own readers see it: what {@code spark.conf.set} has set wins over the context, and {@code options} over both. */
    public static Storage storageOf(SparkSession session, Map<String, String> options) {
        SparkConf atStart = session.sparkContext().getConf();
        Configuration hadoop = configurationOf(session.sparkContext());
        asJava(session.conf().getAll()).forEach((name, value) -> {
            if (value != null && !value.equals(atStart.get(name, null))) {
                hadoop.set(withoutPrefix(name), value);
            }
        });
        options.forEach((name, value) -> hadoop.set(withoutPrefix(name), value));
        return new Storage(hadoop);
    }

    @SuppressWarnings("deprecation") // Its successor is missing from Scala 2.12.
    public static Map<String, String> asJava(scala.collection.Map<String, String> map) {
        return scala.collection.JavaConverters.mapAsJavaMap(map);
    }

    private static Configuration configurationOf(SparkContext context) {
        Configuration hadoop = new Configuration(context.hadoopConfiguration());
        for (Tuple2<String, String> setting : context.getConf().getAll()) {
            hadoop.set(setting._1(), setting._2());
        }
        return hadoop;
    }

    private static String withoutPrefix(String name) {
        return name.startsWith(HADOOP_PREFIX) ? name.substring(HADOOP_PREFIX.length()) : name;
    }
}
