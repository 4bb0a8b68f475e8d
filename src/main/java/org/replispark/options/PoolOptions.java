package org.replispark.options;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.design.Choices;
import org.replispark.pool.PoolChoices;
import org.replispark.pool.PoolJob;
import org.replispark.pool.Weighting;
import org.replispark.source.scan.StudyRequest;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code replispark pool}. */
public final class PoolOptions {
    @Option(names = "--out", paramLabel = "FILE", description = "The file to write, such as meta.tsv.gz. Required.")
    private @Nullable String out;

    @Option(names = "--overwrite", description = "Replace that file, once the new one is complete.")
    private boolean overwrite;

    @Option(
            names = "--minus",
            paramLabel = "STUDY",
            description =
                    "Take this cohort out of the others: its file, or with a sheet, table or lake its name. Repeatable.")
    private List<String> minus = new ArrayList<>();

    @Option(
            names = "--weights",
            paramLabel = "HOW",
            description = "se (default: pool the effects by inverse variance) or n (pool the Z-scores by sample size).")
    private Weighting weights = Weighting.SE;

    @Option(
            names = "--undo-gc",
            paramLabel = "[STUDY:]LAMBDA",
            description =
                    "First undo a study's genomic control by this lambda. Without a name, that of the one study that is added. Repeatable.")
    private List<String> undoGc = new ArrayList<>();

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--lake",
            paramLabel = "DIR",
            description = "The studies that 'replispark ingest' has stored there.")
    private @Nullable String lake;

    @Mixin
    private MatchOptions match = new MatchOptions();

    /** The job that they describe. */
    public PoolJob job() {
        Choices matching = new Choices();
        match.setIn(matching);
        matching.setMalformedLimit(input.malformedLimit());
        StudyRequest studies = input.studiesWith(input.listsFiles() ? minus : List.of(), lake);
        if (out == null) {
            throw new InputException("--out is missing. Name the file to write, such as meta.tsv.gz.");
        }
        return new PoolJob(studies, matching, new PoolChoices(weights, minus, lambdas()), out, overwrite);
    }

    private Map<String, Double> lambdas() {
        Map<String, Double> lambdas = new HashMap<>();
        for (String given : undoGc) {
            int colon = given.lastIndexOf(':');
            String study = colon < 0 ? PoolChoices.THE_ADDED_STUDY : given.substring(0, colon);
            try {
                if (lambdas.put(study, new BigDecimal(given.substring(colon + 1).strip()).doubleValue()) != null) {
                    throw new InputException(
                            "--undo-gc is given twice for one study. To undo two corrections, give the product of their lambdas.");
                }
            } catch (NumberFormatException e) {
                throw new InputException(
                        "--undo-gc is " + Words.quote(given) + ". Give a number, as in 1.08 or consortium:1.08.", e);
            }
        }
        return lambdas;
    }
}
