package org.replispark.deployment;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.replispark.cli.Main;

/** A user's own job, which calls replispark three times in its session and then counts what the tables hold. */
public final class TableJob {
    private TableJob() {}

    /** Takes a long table's file, and then pairs of a format and the database to use with it. */
    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        spark.read()
                .option("sep", "\t")
                .option("header", true)
                .option("inferSchema", true)
                .csv(arguments[0])
                .createOrReplaceTempView("source");
        for (int i = 1; i < arguments.length; i += 2) {
            String format = arguments[i];
            String database = arguments[i + 1];
            String estimates = format.equals("delta")
                    ? "delta.`" + Path.of("delta-pi0").toAbsolutePath() + "`"
                    : database + ".pi0";
            spark.sql("CREATE DATABASE IF NOT EXISTS " + database);
            spark.sql("CREATE TABLE " + database + ".sumstats USING " + format + " AS SELECT * FROM source");
            for (String[] run : new String[][] {{"monday", "0.2"}, {"tuesday", "0.2,1"}, {"tuesday", "1"}}) {
                Main.main(
                        ("run --catalog-table %2$s.sumstats --study-column cohort --primary a --variants-table %2$s.variants --leads-table %2$s.leads --pi0-table %5$s"
                                        + " --table-format %1$s --run-id %3$s --q %4$s --out %1$s/%3$s --overwrite")
                                .formatted(format, database, run[0], run[1], estimates)
                                .split(" ", -1));
            }
            spark.sql(
                            "SELECT run_id, count(*), sum(z['b']), (SELECT count(*) FROM %2$s) FROM %1$s.variants GROUP BY run_id"
                                    .formatted(database, estimates))
                    .collectAsList()
                    .forEach(row -> System.out.println("found " + format + " " + row.mkString(" ")));
        }
        spark.stop();
    }
}
