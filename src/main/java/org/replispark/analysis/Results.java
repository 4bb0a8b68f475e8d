package org.replispark.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.replispark.InputException;
import org.replispark.JavaWording;
import org.replispark.PublicApi;
import org.replispark.Warning;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Datasets;
import org.replispark.analysis.result.LocusTables;
import org.replispark.analysis.result.ResultTables;
import org.replispark.analysis.segments.ReplicatedSegment;
import org.replispark.output.ResultFolder;
import org.replispark.output.RunOutput;
import org.replispark.spark.SparkSettings;

/**
 * The results of an analysis, with the columns of the files that {@code replispark run} writes. Closing it frees what it
 * has cached; {@link #variants} is slow to compute after that.
 */
@PublicApi
public final class Results implements AutoCloseable {
    private final SparkSession session;
    private final Analysis analysis;
    private final RunOutput output;
    private final UnaryOperator<String> wording;

    Results(SparkSession session, Analysis analysis, RunOutput output, UnaryOperator<String> wording) {
        this.output = output;
        this.wording = wording;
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

    /** A row for each setting and segment of neighbouring replicated variants. For loci with an error rate, see {@link #leads}. */
    public Dataset<Row> loci() {
        List<ReplicatedSegment> segments = new ArrayList<>();
        analysis.forEachSegments(segments::addAll);
        return Datasets.of(session, ResultTables.segments(analysis.design()), segments);
    }

    /** A row for each setting: how many loci and variants were selected, tested and replicated. */
    public Dataset<Row> summary() {
        return Datasets.of(session, LocusTables.summary(analysis), analysis.findings());
    }

    /** A row for each setting and locus of the primary study, with its verdict and every study's effect. */
    public Dataset<Row> leads() {
        return Datasets.leads(session, analysis);
    }

    /** A row for each selection and follow-up study: its record at the leads. */
    public Dataset<Row> cohorts() {
        return Datasets.of(session, LocusTables.cohorts(analysis), analysis.cohorts());
    }

    /** A row for each setting and phenotype, with the counts of {@link #summary}; none for studies of one trait. */
    public Dataset<Row> phenotypes() {
        return Datasets.of(session, LocusTables.phenotypes(analysis), analysis.phenotypes());
    }

    /** A row for each study, accounting for all of its rows. */
    public Dataset<Row> studies() {
        return Datasets.of(session, ResultTables.studies(analysis.overlap()), analysis.accounts());
    }

    /** A row for each pair of studies: whether they share samples, and the correlation that the tests allowed for. */
    public Dataset<Row> overlap() {
        return Datasets.of(session, ResultTables.overlap(), analysis.overlap().pairs());
    }

    /** What the checks of the input found, each with what to do about it. */
    public List<String> warnings() {
        return analysis.warnings().stream().map(Warning::toString).map(wording).toList();
    }

    /**
     * Writes the result folder of {@code replispark run}, with its report.
     *
     * @param folder a path or any Hadoop address
     * @throws InputException if it holds anything
     */
    public void write(String folder) {
        write(folder, /* overwrite= */ false);
    }

    /** The same; with {@code overwrite}, an earlier result there is replaced once this one is complete. */
    public void write(String folder, boolean overwrite) {
        JavaWording.inErrors(() -> {
            try (ResultFolder opened = ResultFolder.open(
                    SparkSettings.storageOf(session, Map.of()),
                    folder,
                    overwrite,
                    analysis.design().inputsWith(analysis.input()))) {
                new RunOutput(output.title(), output.parquetOnly(), output.runId(), null, output.started())
                        .publish(analysis, opened, () -> session, () -> {});
                return this;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Override
    public void close() {
        analysis.close();
    }
}
