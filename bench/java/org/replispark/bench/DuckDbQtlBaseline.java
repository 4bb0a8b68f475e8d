package org.replispark.bench;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;

/**
 * What a QTL paper's own script does, in DuckDB, for the files of MakeQtlStudies only. It picks each gene's lead among the
 * pairs that pass a p-value, looks it up in the second study, and writes the leads with both Z-scores. Each file is read once,
 * and ids are compared as text, with no alignment of alleles. Usage: DuckDbQtlBaseline DIR OUT.tsv P
 */
public final class DuckDbQtlBaseline {
    private DuckDbQtlBaseline() {}

    public static void main(String[] args) throws SQLException {
        try (var connection = DriverManager.getConnection("jdbc:duckdb:");
                var sql = connection.createStatement()) {
            sql.execute("""
                CREATE TABLE leads AS
                SELECT gene_id, arg_max(variant_id, abs(slope / slope_se)) AS variant_id,
                  arg_max(slope / slope_se, abs(slope / slope_se)) AS z
                FROM read_csv('%s') WHERE pval_nominal <= %s GROUP BY gene_id
                """.formatted(Path.of(args[0], "study1.tsv.gz"), Double.parseDouble(args[2])));
            // This keeps the leads as the table that is hashed, whatever DuckDB guesses of a gzipped file's size.
            sql.execute("SET disabled_optimizers = 'join_order,build_side_probe_side'");
            sql.execute("""
                CREATE TABLE found AS
                SELECT gene_id, slope / slope_se AS z FROM read_csv('%s') JOIN leads USING (gene_id, variant_id)
                """.formatted(Path.of(args[0], "study2.tsv.gz")));
            sql.execute("""
                COPY (
                  SELECT gene_id, variant_id, leads.z AS z_study1, found.z AS z_study2
                  FROM leads LEFT JOIN found USING (gene_id) ORDER BY gene_id
                ) TO '%s' (DELIMITER '\t', NULLSTR 'NA')
                """.formatted(args[1]));
        }
    }
}
