package org.replispark.source;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.replispark.PublicApi;
import org.replispark.source.scan.PhenotypeOptions;
import org.replispark.source.scan.StudyRequest;
import org.replispark.sumstats.dialect.Mapping;

/**
 * Says where the studies are and how to read them. Nothing is opened until they are analysed. An instance is immutable,
 * and a location may be a path or any Hadoop address.
 */
@PublicApi
public final class Studies {
    private final StudyRequest request;

    private Studies(StudyRequest request) {
        this.request = request;
    }

    /** One study for each file, folder or glob, named after it. */
    public static Studies files(List<String> locations) {
        return new Studies(StudyRequest.files(locations));
    }

    /** The studies that a study sheet lists. */
    public static Studies sheet(String location) {
        return new Studies(StudyRequest.sheet(location));
    }

    /** One table with a Z column for each study. Without names, every study that the table's dialect knows of. */
    public static Studies wideTable(String location, List<String> zColumns) {
        return new Studies(StudyRequest.wideTable(location, zColumns));
    }

    /** One table in which a column names each row's study. */
    public static Studies longTable(String location, String studyColumn) {
        return new Studies(StudyRequest.longTable(location, studyColumn));
    }

    /** A long table or view in Spark's catalog, such as one of Hive, Delta or Iceberg. */
    public static Studies catalogTable(String name, String studyColumn) {
        return new Studies(StudyRequest.catalogTable(name, studyColumn));
    }

    /** Long data with a column {@code study}, such as the {@code sumstats} data source gives. Its other columns are recognised as a file's are. */
    public static Studies of(Dataset<Row> rows) {
        return new Studies(StudyRequest.dataFrame(rows, null));
    }

    /** Long data in which the named column tells each row's study. */
    public static Studies of(Dataset<Row> rows, String studyColumn) {
        return new Studies(StudyRequest.dataFrame(rows, studyColumn));
    }

    /** The studies that {@code replispark ingest} has stored. */
    public static Studies lake(String location) {
        return new Studies(StudyRequest.lake(location));
    }

    /** Reads a role, such as {@code beta}, from the named column in every study. A sheet's own mapping wins. */
    public Studies withColumn(String role, String column) {
        return with(request.mapping().with(role, column));
    }

    /** The same for one study. It wins over a sheet. */
    public Studies withColumn(String study, String role, String column) {
        return new Studies(request.withColumn(study, role, column));
    }

    /** Reads every study in the named dialect rather than the detected one. */
    public Studies withDialect(String dialect) {
        return with(request.mapping().withDialect(dialect));
    }

    /** Takes every study's statistic as a t with these degrees of freedom. */
    public Studies withDegreesOfFreedom(double df) {
        return with(request.mapping().withDf(df));
    }

    /** Reads the chromosomes as those of a species with so many autosomes, after which come X, Y, XY and MT, as in PLINK. */
    public Studies withAutosomes(int count) {
        return with(request.mapping().withAutosomes(count));
    }

    /** Keeps only the rows that pass a test such as {@code qval <= 0.05}, in every study. Each further test must be passed too. */
    public Studies where(String test) {
        return with(request.mapping().withWhere(test));
    }

    /** The same for one study. */
    public Studies where(String study, String test) {
        return new Studies(request.withWhere(study, test));
    }

    /** Keeps only the named phenotypes. A list of one location, such as {@code genes.txt}, names a file that has one on each line. */
    public Studies withPhenotypes(List<String> names) {
        return new Studies(request.withPhenotypes(
                new PhenotypeOptions(names, request.phenotypes().equivalents())));
    }

    /** Takes as one phenotype the names in each line of a table, and calls it by the first. */
    public Studies withPhenotypeNames(String location) {
        return new Studies(
                request.withPhenotypes(new PhenotypeOptions(request.phenotypes().wanted(), location)));
    }

    /** Leaves out all but the named studies. */
    public Studies only(List<String> names) {
        return new Studies(request.withOnly(names));
    }

    StudyRequest request() {
        return request;
    }

    private Studies with(Mapping changed) {
        return new Studies(request.withMapping(changed));
    }
}
