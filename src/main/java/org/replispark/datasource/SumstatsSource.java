package org.replispark.datasource;

import java.util.Map;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.replispark.spark.SparkSettings;

/** What Spark finds under the name {@code sumstats}. docs/api.md describes it. */
public final class SumstatsSource implements TableProvider, RelationProvider, DataSourceRegister {
    @Override
    public String shortName() {
        return "sumstats";
    }

    /** Spark asks only when a DataFrame or a table is made, which is the time to hear of a wrong path. */
    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        SourceOptions given = new SourceOptions(options.asCaseSensitiveMap());
        SourceFiles files = given.open(SparkSession.active());
        files.logWarnings();
        return SourceColumn.schemaOf(files.columns());
    }

    /** So that a table whose files have gone can still be described and dropped. */
    @Override
    public boolean supportsExternalMetadata() {
        return true;
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        return new SumstatsTable(schema, properties);
    }

    /** Spark 3.5 reads the tables of its own catalog only through this older interface. */
    @Override
    public BaseRelation createRelation(SQLContext context, scala.collection.immutable.Map<String, String> parameters) {
        // Studies' names in the keys must keep their case.
        Object given = parameters;
        return new SumstatsRelation(
                context,
                new SourceOptions(
                        given instanceof CaseInsensitiveMap<?> folded
                                ? original(folded)
                                : SparkSettings.asJava(parameters)));
    }

    @SuppressWarnings("unchecked") // It is the map of strings that Spark has just passed.
    private static Map<String, String> original(CaseInsensitiveMap<?> folded) {
        return SparkSettings.asJava(((CaseInsensitiveMap<String>) folded).originalMap());
    }
}
