package org.replispark.analysis.design;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;

/** The files that are read besides the studies. One that was not given is null. */
public record SideFiles(
        @Nullable InputFile chain,
        @Nullable InputFile variants,
        @Nullable InputFile genes,
        @Nullable InputFile known,
        @Nullable InputFile overlap,
        LdChoices ld)
        implements Serializable {

    static SideFiles of(Choices choices, StudySet studies, @Nullable String primary) throws IOException {
        Storage storage = studies.storage();
        return new SideFiles(
                find(storage, choices.chain, "chain file"),
                find(storage, choices.variants, "list of variants"),
                find(storage, choices.genes, "file of genes"),
                find(storage, choices.known, "list of known variants"),
                find(
                        storage,
                        OverlapSource.of(choices.overlap) == OverlapSource.FILE ? choices.overlap : null,
                        "table of shared samples (--overlap takes a file, estimate or none)"),
                LdChoices.of(choices, studies, primary));
    }

    private static @Nullable InputFile find(Storage storage, @Nullable String location, String what)
            throws IOException {
        return location == null ? null : InputFile.at(storage, location, what);
    }

    public List<InputFile> all() {
        return Stream.concat(
                        Stream.of(chain, variants, genes, known, overlap).filter(Objects::nonNull),
                        ld.panels().stream().flatMap(panel -> panel.inputs().stream()))
                .toList();
    }

    /** Adds each under the name of its option. */
    void describe(Map<String, @Nullable Object> options) {
        options.put("chain", chain == null ? null : chain.display());
        options.put("variants", variants == null ? null : variants.display());
        options.put("genes", genes == null ? null : genes.display());
        options.put("known", known == null ? null : known.display());
    }
}
