package org.replispark.datasource;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** Studies as a table of Spark's. Each query finds the files afresh. */
final class SumstatsTable implements SupportsRead {
    private final StructType schema;
    private final Map<String, String> options;

    SumstatsTable(StructType schema, Map<String, String> options) {
        this.schema = SourceColumn.schemaOf(SourceColumn.of(schema));
        this.options = options;
    }

    @Override
    public String name() {
        return "sumstats";
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5 demands it.
    public StructType schema() {
        return schema;
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap ofQuery) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(options);
        all.putAll(ofQuery.asCaseSensitiveMap());
        return new SumstatsScan.Builder(new SourceOptions(all), schema);
    }
}
