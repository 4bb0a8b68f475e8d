package org.replispark.source;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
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
        return open(request, storage, session, names -> {});
    }

    /** The same. Where the studies are files that are listed by name, {@code onceFound} gets those names before any header is read. */
    public static StudySet open(
            StudyRequest request, Storage storage, Supplier<SparkSession> session, Consumer<List<String>> onceFound)
            throws IOException {
        return openOnce(request, storage, session, onceFound)
                .openedBy(mapping -> openOnce(request.withMapping(mapping), storage, session, names -> {}));
    }

    private static StudySet openOnce(
            StudyRequest request, Storage storage, Supplier<SparkSession> session, Consumer<List<String>> onceFound)
            throws IOException {
        StudySet opened = switch (request.kind()) {
            case FILES, SHEET, WIDE_TABLE, LONG_TABLE -> FileStudies.open(request, storage, onceFound);
            case LAKE -> Lake.open(request, storage);
            case CATALOG_TABLE -> CatalogStudies.open(request, storage, session.get());
        };
        return opened.withPhenotypeOptions();
    }
}
