package org.replispark.analysis;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.replispark.JavaWording;
import org.replispark.PublicApi;
import org.replispark.Warning;
import org.replispark.analysis.result.LeadTables;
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

    /** A row for each setting and chain of neighbouring replicated variants. For loci with an error rate, see {@link #leads}. */
    public Dataset<Row> loci() {
        return Datasets.of(session, ResultTables.loci(analysis.design()), analysis.chains());
    }

    /** A row for each setting: how many loci and variants were selected, tested and replicated. */
    public Dataset<Row> summary() {
        return Datasets.of(session, LeadTables.summary(analysis.mayShareSamples()), analysis.findings());
    }

    /** A row for each setting and locus of the primary study, with its verdict and every study's effect. */
    public Dataset<Row> leads() {
        return Datasets.leads(session, analysis);
    }

    /** A row for each selection and follow-up study: its record at the leads. */
    public Dataset<Row> cohorts() {
        return Datasets.of(session, LeadTables.cohorts(), analysis.cohorts());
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
