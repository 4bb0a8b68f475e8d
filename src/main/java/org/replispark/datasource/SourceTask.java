package org.replispark.datasource;

import java.util.List;
import org.apache.spark.sql.connector.read.InputPartition;
import org.jspecify.annotations.Nullable;
import org.replispark.source.scan.InputSplit;
import org.replispark.sumstats.read.PhenotypeFilter;

/**
 * What one task of the data source reads.
 *
 * @param wanted the studies; null for all that a long table names
 */
record SourceTask(
        InputSplit[] splits,
        @Nullable List<String> wanted,
        List<SourceColumn> columns,
        SourceOptions.Mode mode,
        PhenotypeFilter phenotypes)
        implements InputPartition {}
