package org.replispark.datasource;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.replispark.spark.Blocks;
import org.replispark.storage.Storage;

/** The same reading, through the interface that Spark 3.5 uses for a table of its own catalog. */
final class SumstatsRelation extends BaseRelation implements PrunedFilteredScan {
    private final SQLContext context;
    private final SourceOptions options;
    private @Nullable StructType schema;

    SumstatsRelation(SQLContext context, SourceOptions options) {
        this.context = context;
        this.options = options;
    }

    @Override
    public SQLContext sqlContext() {
        return context;
    }

    @Override
    public StructType schema() {
        if (schema == null) {
            schema = SourceColumn.schemaOf(options.open(context.sparkSession()).columns());
        }
        return schema;
    }

    /** The rows are in Spark's internal form already. */
    @Override
    public boolean needConversion() {
        return false;
    }

    @Override
    @SuppressWarnings("unchecked") // The interface says Row even where there is no conversion.
    public RDD<Row> buildScan(String[] required, Filter[] filters) {
        SparkSession session = context.sparkSession();
        SourceFiles files = options.open(session);
        Storage storage = files.studies().storage();
        List<SourceColumn> columns = Arrays.stream(required)
                .map(name -> SourceColumn.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList();
        RDD<?> rows = Blocks.spread(
                        JavaSparkContext.fromSparkContext(session.sparkContext()),
                        files.tasks(columns, filters),
                        SourceTask.class)
                .values()
                .flatMap(task -> rowsOf(new SourceReader(task, storage)))
                .rdd();
        return (RDD<Row>) rows;
    }

    private static Iterator<InternalRow> rowsOf(SourceReader reader) {
        TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
        return new Iterator<>() {
            private Iterator<InternalRow> batch = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!batch.hasNext() && reader.next()) {
                    batch = reader.get().rowIterator();
                }
                return batch.hasNext();
            }

            @Override
            public InternalRow next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return batch.next();
            }
        };
    }
}
