package org.replispark.output;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.analysis.design.Choices;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.result.Analysis;
import org.replispark.source.StudyOpener;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.SparkHost;
import org.replispark.storage.InputFile;
import org.replispark.storage.OnExit;
import org.replispark.storage.Storage;

/**
 * A whole run: it opens the studies, analyses them and publishes the results. The command and the API both call this.
 *
 * @param folder where the results go; null to write nothing
 */
public record RunJob(
        StudyRequest request, Choices choices, @Nullable String folder, boolean overwrite, RunOutput output) {
    /** Adds files of the caller's own to a result, before it is published. */
    @FunctionalInterface
    public interface Attachments {
        void addTo(ResultFolder folder) throws IOException;
    }

    /** Runs it, and returns an analysis that the caller must close. Every mistake that needs no scan is found before Spark starts. */
    public Analysis run(SparkHost host, Attachments attachments) throws IOException {
        Storage storage = host.storage();
        StudySet studies = StudyOpener.open(request, storage, host::session);
        Design design = Design.of(choices, studies);
        if (folder == null) {
            return Analysis.run(host.context(), studies, design);
        }
        try (ResultFolder opened = ResultFolder.open(storage, folder, overwrite, design.inputsWith(studies))) {
            return OnExit.closing(opened, () -> publish(host, studies, design, opened, attachments));
        }
    }

    private Analysis publish(
            SparkHost host, StudySet studies, Design design, ResultFolder opened, Attachments attachments)
            throws IOException {
        CatalogTables tables = output.tables();
        List<Warning> aboutTables =
                tables == null ? List.of() : tables.prepare(host.session(), host.isBorrowed(), design);
        Analysis analysis = Analysis.run(host.context(), studies, design);
        boolean published = false;
        try {
            analysis.warnings().addAll(aboutTables);
            output.publish(analysis, opened, host::session, () -> {
                attachments.addTo(opened);
                InputFile.requireUnchanged(studies.storage(), design.inputsWith(studies));
            });
            published = true;
            return analysis;
        } finally {
            if (!published) {
                analysis.close();
            }
        }
    }
}
