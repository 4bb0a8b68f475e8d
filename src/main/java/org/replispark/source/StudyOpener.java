package org.replispark.source;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.replispark.source.catalog.CatalogStudies;
import org.replispark.source.file.FileStudies;
import org.replispark.source.lake.Lake;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.Storage;

/** Hands a request to the package that knows its kind of source. */
public final class StudyOpener {
    private StudyOpener() {}

    /** What a caller of the API has asked for. */
    public static StudyRequest requestOf(Studies studies) {
        return studies.request();
    }

    /** Finds the files and reads their headers. Only a catalog table asks for the session. */
    public static StudySet open(StudyRequest request, Storage storage, Supplier<SparkSession> session)
            throws IOException {
        return openOnce(request, storage, session)
                .openedBy(mapping -> openOnce(request.withMapping(mapping), storage, session));
    }

    private static StudySet openOnce(StudyRequest request, Storage storage, Supplier<SparkSession> session)
            throws IOException {
        StudySet opened = switch (request.kind()) {
            case FILES, SHEET, WIDE_TABLE, LONG_TABLE -> FileStudies.open(request, storage);
            case LAKE -> Lake.open(request, storage);
            case CATALOG_TABLE -> CatalogStudies.open(request, storage, session.get());
        };
        return opened.withPhenotypeOptions();
    }
}
