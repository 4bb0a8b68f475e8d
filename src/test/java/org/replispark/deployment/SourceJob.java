package org.replispark.deployment;

import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.replispark.analysis.Replicability;

/** A user's own job, with replispark's jar beside it: it reads through the data source, and analyses what it has read. */
public final class SourceJob {
    private SourceJob() {}

    /** Takes a sheet, a folder for results, and then pairs of a file and the trait to read from it. */
    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        for (int i = 2; i < arguments.length; i += 2) {
            Map<String, String> options =
                    arguments[i + 1].isEmpty() ? Map.of() : Map.of("column.trait", arguments[i + 1]);
            print(
                    "row",
                    spark.read()
                            .format("sumstats")
                            .options(options)
                            .load(arguments[i])
                            .select("id", "chrom", "pos", "effect_allele", "other_allele", "z"));
        }
        spark.sql("CREATE TABLE studies USING sumstats OPTIONS (path '" + arguments[0] + "', `column.EAS:id` 'rsid')");
        print(
                "counted",
                spark.sql(
                        "SELECT study, count(*) FROM studies WHERE study IN ('EAS', 'EUR') GROUP BY study ORDER BY study"));
        Replicability.run(
                        spark.table("studies"),
                        Map.of("primary", "EUR", "q", "0.2,0.5", "gamma", "1,2,4", "out", arguments[1]))
                .close();
        spark.stop();
    }

    private static void print(String label, Dataset<Row> rows) {
        System.out.print(rows.collectAsList().stream()
                .map(row -> label + " " + row.mkString(" ") + "\n")
                .collect(Collectors.joining()));
    }
}
