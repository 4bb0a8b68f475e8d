package org.replispark.ld.panel;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;

/** One PLINK fileset or one VCF, which holds some chromosomes of a panel. */
public interface PanelFile extends Serializable {
    /** The file of genotypes first. */
    List<InputFile> inputs();

    /** How many people's genotypes count. */
    int founders();

    /** Among how many tasks the search for its sections is shared. */
    int parts(long splitBytes);

    /** The sections that start in one part. */
    List<Section> sections(Storage storage, int autosomes, int part, int parts) throws IOException;

    /** Puts the sections of all parts, given in order, together. Refuses files that they show not to fit each other. */
    List<Section> joined(List<Section> sections);

    /** Opens the sections of one chromosome. */
    PanelReader open(Storage storage, List<Section> sections) throws IOException;

    default String display() {
        return inputs().get(0).display();
    }
}
