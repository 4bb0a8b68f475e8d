package org.replispark.analysis;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.replispark.JavaWording;
import org.replispark.PublicApi;
import org.replispark.Warning;
import org.replispark.analysis.result.ResultTables;

/**
 * The results of an analysis, with the columns of the files that {@code replispark run} writes. Closing it frees what it
 * has cached; {@link #variants} is slow to compute after that.
 */
@PublicApi
public final class Results implements AutoCloseable {
    private final SparkSession session;
    private final Analysis analysis;

    Results(SparkSession session, Analysis analysis) {
        this.session = session;
        this.analysis = analysis;
    }

    /** A row for each q, γ and λ. */
    public Dataset<Row> pi0() {
        return Datasets.pi0(session, analysis);
    }

    /** A row for each q, γ and selected variant. */
    public Dataset<Row> variants() {
        return Datasets.variants(session, analysis);
    }

    /** A row for each q, γ and locus of replicated variants. */
    public Dataset<Row> loci() {
        return Datasets.of(session, ResultTables.loci(), analysis.loci());
    }

    /** A row for each study, accounting for all of its rows. */
    public Dataset<Row> studies() {
        return Datasets.of(session, ResultTables.studies(), analysis.accounts());
    }

    /** What the checks of the input found, each with what to do about it. */
    public List<String> warnings() {
        return analysis.warnings().stream()
                .map(Warning::toString)
                .map(JavaWording::of)
                .toList();
    }

    @Override
    public void close() {
        analysis.close();
    }
}
