package org.replispark.output;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.result.Analysis;

/**
 * What a run is to write, besides its tables.
 *
 * @param parquetOnly whether to leave out the variants' TSV
 * @param runId null to go by Spark's application
 * @param tables null unless results also go to a catalog
 */
public record RunOutput(
        @Nullable String title,
        boolean parquetOnly,
        @Nullable String runId,
        @Nullable CatalogTables tables,
        Instant started) {

    /** Writes the results, and puts them in place. */
    public void publish(
            Analysis analysis, ResultFolder folder, Supplier<SparkSession> session, ResultFolder.Action stageMore)
            throws IOException {
        Invocation invocation = new Invocation("run", options(analysis, folder), started);
        RunWriter.stage(analysis, invocation, this, folder);
        stageMore.run();
        Map<String, @Nullable Object> record = RunWriter.record(analysis, invocation);
        record.put("run_id", runId != null ? runId : record.get("application_id"));
        folder.publish(record, () -> {
            if (tables != null) {
                tables.write(session.get(), analysis);
            }
        });
    }

    private Map<String, @Nullable Object> options(Analysis analysis, ResultFolder folder) {
        Map<String, @Nullable Object> options = analysis.input().request().asOptions(folder.storage());
        options.putAll(analysis.design().resolvedOptions());
        options.put("variants-table", tables == null ? null : tables.variants());
        options.put("pi0-table", tables == null ? null : tables.pi0());
        options.put("leads-table", tables == null ? null : tables.leads());
        options.put("run-id", runId);
        options.put("table-format", tables == null ? null : tables.format());
        options.put("title", title);
        options.put("parquet-only", parquetOnly);
        options.put("out", folder.display());
        return options;
    }
}
