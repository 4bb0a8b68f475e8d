package org.replispark.analysis.design;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.storage.InputFile;

/** The options that repeat a run, as run.json records them. */
final class ResolvedOptions {
    private ResolvedOptions() {}

    static Map<String, @Nullable Object> of(Design design, Choices choices) {
        Map<String, @Nullable Object> options = new LinkedHashMap<>();
        options.put("primary", design.primary());
        options.put("no-primary", design.primary() == null);
        options.put("primary-tests", choices.primaryTests > 0 ? choices.primaryTests : null);
        options.put("q", design.qs().isEmpty() ? null : design.qs());
        options.put("select-p", design.selectPs().isEmpty() ? null : design.selectPs());
        options.put("gamma", design.gammas());
        options.put("lambda", choices.lambda);
        options.put("direction", Words.label(choices.direction));
        options.put("test", Words.label(design.procedure().test()));
        options.put("adjust", Words.label(design.procedure().adjustment()));
        options.put("alpha", choices.alpha);
        options.put("repetitions", choices.repetitions);
        options.put("seed", choices.seed);
        // Only a key that served every study as it stands repeats the run.
        boolean uniform = design.followUps().stream()
                .allMatch(study -> design.matching().wayOf(study).equals(Words.label(design.match())));
        options.put("match", Words.label(uniform ? design.match() : choices.match));
        options.put("palindromic", Words.label(choices.palindromic));
        options.put("min-maf", choices.minMaf);
        options.put("min-info", choices.minInfo);
        options.put("max-malformed-share", choices.malformedLimit.share());
        options.put("max-malformed-rows", choices.malformedLimit.rows());
        options.put("locus-distance", choices.locusDistance);
        options.put("one-lead", choices.oneLead);
        design.files().describe(options);
        InputFile overlap = design.files().overlap();
        options.put(
                "overlap",
                overlap != null ? overlap.display() : choices.overlap == null ? null : Words.label(design.overlap()));
        options.put("effects", choices.effects);
        options.put("tests", choices.tests > 0 ? choices.tests : null);
        LdChoices ld = design.ld();
        options.put("ld", ld.given());
        options.put("clump-r2", ld.primary() == null ? null : ld.clumpR2());
        options.put(
                "proxy-r2", ld.panels().isEmpty() ? null : Double.isNaN(ld.proxyR2()) ? "off" : (Object) ld.proxyR2());
        return options;
    }
}
