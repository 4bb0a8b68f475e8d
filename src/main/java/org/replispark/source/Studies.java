package org.replispark.source;

import java.util.List;
import org.replispark.InputException;
import org.replispark.PublicApi;
import org.replispark.sumstats.Mapping;

/**
 * Says where the studies are and how to read them. Nothing is opened until they are analysed. An instance is immutable,
 * and a location may be a path or any Hadoop address.
 */
@PublicApi
public final class Studies {
    enum Kind {
        FILES,
        SHEET,
        WIDE_TABLE,
        LONG_TABLE,
        CATALOG_TABLE,
        LAKE
    }

    final Kind kind;
    final List<String> locations;
    /** The Z columns of a wide table, or the study column of a long one. */
    final List<String> columns;

    final Mapping mapping;
    final List<String> only;

    private Studies(Kind kind, List<String> locations, List<String> columns, Mapping mapping, List<String> only) {
        this.kind = kind;
        this.locations = List.copyOf(locations);
        this.columns = List.copyOf(columns);
        this.mapping = mapping;
        this.only = List.copyOf(only);
    }

    private static Studies of(Kind kind, List<String> locations, List<String> columns) {
        return new Studies(kind, locations, columns, Mapping.NONE, List.of());
    }

    /** One study for each file, folder or glob, named after it. */
    public static Studies files(List<String> locations) {
        if (locations.isEmpty()) {
            throw new InputException("No study was given. Name at least two files.");
        }
        return of(Kind.FILES, locations, List.of());
    }

    /** The studies that a study sheet lists. */
    public static Studies sheet(String location) {
        return of(Kind.SHEET, List.of(location), List.of());
    }

    /** One table with a Z column for each study. Without names, every study that the table's dialect knows of. */
    public static Studies wideTable(String location, List<String> zColumns) {
        return of(Kind.WIDE_TABLE, List.of(location), zColumns);
    }

    /** One table in which a column names each row's study. */
    public static Studies longTable(String location, String studyColumn) {
        return of(Kind.LONG_TABLE, List.of(location), List.of(studyColumn));
    }

    /** A long table or view in Spark's catalog: Hive, Delta, Iceberg or a temporary view of a Dataset. */
    public static Studies catalogTable(String name, String studyColumn) {
        return of(Kind.CATALOG_TABLE, List.of(name), List.of(studyColumn));
    }

    /** The studies that {@code replispark ingest} has stored. */
    public static Studies lake(String location) {
        return of(Kind.LAKE, List.of(location), List.of());
    }

    /** Reads a role, such as {@code beta}, from the named column in every study. A sheet's own mapping wins. */
    public Studies withColumn(String role, String column) {
        return with(mapping.with(role, column));
    }

    /** Reads every study in the named dialect rather than the detected one. */
    public Studies withDialect(String dialect) {
        return with(mapping.withDialect(dialect));
    }

    /** Takes every study's statistic as a t with these degrees of freedom. */
    public Studies withDegreesOfFreedom(double df) {
        return with(mapping.withDf(df));
    }

    /** Leaves out all but the named studies. */
    public Studies only(List<String> names) {
        return new Studies(kind, locations, columns, mapping, names);
    }

    private Studies with(Mapping changed) {
        if (kind == Kind.LAKE) {
            throw new InputException("A lake's columns were settled when it was ingested. Give --column, --dialect and"
                    + " --df to ingest instead.");
        }
        return new Studies(kind, locations, columns, changed, only);
    }
}
