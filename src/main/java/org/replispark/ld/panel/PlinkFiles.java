package org.replispark.ld.panel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.variant.Chromosomes;

/**
 * A PLINK 1 fileset. Its .bed has three bytes of header, and then ⌈people/4⌉ bytes for each variant of the .bim.
 */
record PlinkFiles(InputFile bed, InputFile bim, InputFile fam, int people, int founders) implements PanelFile {
    static final int HEADER_BYTES = 3;
    static final int PEOPLE_A_BYTE = 4;

    private static final String MEND = "The three files must come from one run of 'plink --make-bed'. Copy them again.";

    /** The .bim is cut into about this many sections, and into more only where the chromosome changes. */
    private static final int SECTIONS = 2048;

    private static final int SMALLEST_SECTION_BYTES = 1 << 16;

    /** A file with more sections than this is not sorted by chromosome. */
    private static final int MOST_SECTIONS = 50_000;

    /** Checks all that can be checked without reading the .bim. */
    static PlinkFiles open(Storage storage, InputFile bed, InputFile bim, InputFile fam) throws IOException {
        ByteSource genotypes = bed.source(storage);
        BedChecks.requireHeader(genotypes);
        Family family = Family.read(storage, fam);
        PlinkFiles files = new PlinkFiles(bed, bim, fam, family.people(), family.founderCount());
        if ((bed.bytes() - HEADER_BYTES) % files.bytesAVariant() != 0) {
            throw files.misfit("its " + Words.count(bed.bytes()) + " bytes are no whole number of variants");
        }
        BedChecks.miscount(genotypes, family.people()).ifPresent(sign -> {
            throw files.misfit(sign);
        });
        return files;
    }

    private InputException misfit(String sign) {
        return new InputException(bed.display() + ": the file does not fit the "
                + Words.count(people, "person", "people") + " of " + fam.display() + ": " + sign + ". " + MEND);
    }

    int bytesAVariant() {
        return (people + PEOPLE_A_BYTE - 1) / PEOPLE_A_BYTE;
    }

    @Override
    public List<InputFile> inputs() {
        return List.of(bed, bim, fam);
    }

    @Override
    public int parts(long splitBytes) {
        return (int) Math.max(1, Math.min(SECTIONS, bim.bytes() / splitBytes));
    }

    @Override
    public List<Section> sections(Storage storage, int autosomes, int part, int parts) throws IOException {
        long end = bim.bytes() * (part + 1) / parts;
        long sectionBytes = Math.max(SMALLEST_SECTION_BYTES, bim.bytes() / SECTIONS);
        Chromosomes names = new Chromosomes(autosomes);
        List<Section> sections = new ArrayList<>();
        try (BimLines lines = new BimLines(bim.source(storage), bim.bytes() * part / parts)) {
            for (boolean more = lines.nextBefore(end); more; ) {
                ByteSlice name = lines.chromosome().copy();
                long start = lines.offset();
                int first = Integer.MAX_VALUE;
                int last = 0;
                long variants = 0;
                do {
                    first = Math.min(first, lines.position());
                    last = Math.max(last, lines.position());
                    variants++;
                    more = lines.nextBefore(end);
                } while (more
                        && lines.offset() < start + sectionBytes
                        && lines.chromosome().equals(name));
                sections.add(new Section(
                        names.of(name, first, /* twentyFiveIsX= */ true),
                        Section.isPseudoAutosomal(name.toString(), autosomes),
                        first,
                        last,
                        start,
                        0,
                        variants));
                requireFew(sections);
            }
        }
        return sections;
    }

    private void requireFew(List<Section> sections) {
        if (sections.size() > MOST_SECTIONS) {
            throw new InputException(bim.display() + ": the chromosome changes more than " + Words.count(MOST_SECTIONS)
                    + " times. Sort the panel with 'plink --make-bed', and leave out its small contigs.");
        }
    }

    @Override
    public List<Section> joined(List<Section> sections) {
        requireFew(sections);
        List<Section> numbered = new ArrayList<>();
        long variants = 0;
        for (Section section : sections) {
            numbered.add(section.after(variants));
            variants += section.variants();
        }
        if (HEADER_BYTES + variants * bytesAVariant() != bed.bytes()) {
            throw new InputException(bed.display() + ": the file does not fit its .bim and .fam. Their "
                    + Words.count(variants, "variant", "variants") + " and " + Words.count(people, "person", "people")
                    + " need "
                    + Words.count(HEADER_BYTES + variants * bytesAVariant()) + " bytes, and it has "
                    + Words.count(bed.bytes()) + ". " + MEND);
        }
        return numbered;
    }

    @Override
    public PanelReader open(Storage storage, List<Section> sections) throws IOException {
        return new PlinkReader(storage, this, sections);
    }
}
