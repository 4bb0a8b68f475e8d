package org.replispark.analysis.panel;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.context.RunContext;
import org.replispark.ld.panel.Panel;
import org.replispark.ld.panel.PanelFile;
import org.replispark.ld.panel.PanelReader;
import org.replispark.ld.panel.Section;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Blocks;
import org.replispark.storage.Storage;

/** Where in a panel's files each chromosome is. It has some thousand entries for each file, however many variants there are. */
record PanelIndex(Storage storage, HashMap<String, InFile> byChromosome) implements Serializable {
    record InFile(PanelFile file, List<Section> sections) implements Serializable {
        boolean isPseudoAutosomal() {
            return sections.stream().allMatch(Section::isPseudoAutosomal);
        }
    }

    private record Part(PanelFile file, int part, int parts) implements Serializable {}

    /** Reads the .bim files, or the VCFs' indexes, on the executors. */
    static PanelIndex of(RunContext context, StudySet studies, Panel panel) {
        List<Part> parts = new ArrayList<>();
        for (PanelFile file : panel.files()) {
            int count = file.parts(context.tuning().splitBytes());
            IntStream.range(0, count).forEach(part -> parts.add(new Part(file, part, count)));
        }
        Storage storage = studies.storage();
        int autosomes = studies.autosomes();
        List<InFile> found = Blocks.of(
                        Blocks.spread(context.spark(), parts, Part.class)
                                .values()
                                .map(own -> new InFile(
                                        own.file(), own.file().sections(storage, autosomes, own.part(), own.parts()))),
                        InFile.class)
                .collect();
        PanelIndex index = new PanelIndex(storage, new HashMap<>());
        for (PanelFile file : panel.files()) {
            file
                    .joined(found.stream()
                            .filter(part -> part.file().equals(file))
                            .flatMap(part -> part.sections().stream())
                            .toList())
                    .stream()
                    .filter(section -> section.chromosome() != null)
                    .collect(Collectors.groupingBy(section -> Objects.requireNonNull(section.chromosome())))
                    .forEach((chromosome, own) ->
                            index.byChromosome.merge(chromosome, new InFile(file, own), PanelIndex::either));
        }
        return index;
    }

    /** Two files may be of different people. So where the pseudo-autosomal regions have a file of their own, only that of X serves. */
    private static InFile either(InFile one, InFile other) {
        if (one.isPseudoAutosomal() != other.isPseudoAutosomal()) {
            return one.isPseudoAutosomal() ? other : one;
        }
        throw new InputException(one.file().display() + " and " + other.file().display() + " both have chromosome "
                + Words.printable(String.valueOf(one.sections().get(0).chromosome()))
                + ". A panel has one file for each chromosome: give a name that fits only the files of one panel.");
    }

    /** Null if the panel lacks the chromosome. */
    @Nullable
    PanelReader open(String chromosome) throws IOException {
        InFile own = byChromosome.get(chromosome);
        return own == null ? null : own.file().open(storage, own.sections());
    }
}
