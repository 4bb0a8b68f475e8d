package org.replispark.datasource;

import java.util.Arrays;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownFilters;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.replispark.storage.Storage;

/** One query's reading of the studies, with only the columns and studies that it uses. */
final class SumstatsScan implements Scan, Batch {
    private final SourceFiles files;
    private final StructType schema;
    private final Filter[] filters;

    private SumstatsScan(SourceFiles files, StructType schema, Filter[] filters) {
        this.files = files;
        this.schema = schema;
        this.filters = filters;
    }

    static final class Builder implements SupportsPushDownRequiredColumns, SupportsPushDownFilters {
        private final SourceOptions options;
        private StructType schema;
        private Filter[] filters = {};

        Builder(SourceOptions options, StructType schema) {
            this.options = options;
            this.schema = schema;
        }

        @Override
        public void pruneColumns(StructType required) {
            schema = required;
        }

        @Override
        public Filter[] pushFilters(Filter[] offered) {
            filters = Arrays.stream(offered)
                    .filter(filter -> SourceFiles.studiesOf(filter) != null)
                    .toArray(Filter[]::new);
            return offered;
        }

        @Override
        public Filter[] pushedFilters() {
            return filters;
        }

        @Override
        public Scan build() {
            return new SumstatsScan(options.open(SparkSession.active()), schema, filters);
        }
    }

    @Override
    public StructType readSchema() {
        return schema;
    }

    @Override
    public String description() {
        return "sumstats, ReadSchema: " + schema.catalogString() + ", PushedFilters: " + Arrays.toString(filters);
    }

    @Override
    public CustomMetric[] supportedCustomMetrics() {
        return new CustomMetric[] {new SkippedRows()};
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    @Override
    public InputPartition[] planInputPartitions() {
        return files.tasks(SourceColumn.of(schema), filters).toArray(new InputPartition[0]);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        return new Readers(files.studies().storage());
    }

    private record Readers(Storage storage) implements PartitionReaderFactory {
        @Override
        public boolean supportColumnarReads(InputPartition partition) {
            return true;
        }

        @Override
        public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
            return new SourceReader((SourceTask) partition, storage);
        }

        @Override
        public PartitionReader<InternalRow> createReader(InputPartition partition) {
            throw new UnsupportedOperationException("every partition is read in batches");
        }
    }
}
