package org.replispark.bench;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Reads every column of the benchmark's studies into Spark, through the data source or through Spark's own CSV reader with
 * its schema given. It prints the rows' count and the sum of |z|. Usage: SourceBenchmarkJob sumstats|csv DIR
 */
public final class SourceBenchmarkJob {
    private SourceBenchmarkJob() {}

    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder()
                .master("local[*]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate();
        Dataset<Row> rows = arguments[0].equals("sumstats")
                ? spark.read().format("sumstats").load(arguments[1] + "/studies.tsv")
                : spark.read()
                        .option("sep", "\t")
                        .option("header", true)
                        .schema(
                                "chrom STRING, pos BIGINT, effect_allele STRING, other_allele STRING, beta DOUBLE, se DOUBLE, eaf DOUBLE, p DOUBLE, id STRING")
                        .csv(arguments[1] + "/study*.tsv.gz")
                        .selectExpr("*", "beta / se AS z");
        Row totals = rows.selectExpr(
                        "count(*)",
                        "bigint(sum(abs(z)))",
                        "count(id, chrom, pos, effect_allele, other_allele, beta, se, eaf)")
                .first();
        System.out.println(totals.mkString(" "));
        spark.stop();
    }
}
