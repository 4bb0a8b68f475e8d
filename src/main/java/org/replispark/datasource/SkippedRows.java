package org.replispark.datasource;

import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** Shows in Spark's UI how many records gave no usable row. Spark makes it by reflection. */
public final class SkippedRows extends CustomSumMetric {
    private static final String NAME = "skippedRows";

    /** One task's count. */
    record OfTask(long value) implements CustomTaskMetric {
        @Override
        public String name() {
            return NAME;
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "records without a usable row";
    }
}
