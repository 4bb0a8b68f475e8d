package org.replispark.ld.panel;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Bgzf;
import org.replispark.io.compress.Compression;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.text.LineReader;
import org.replispark.storage.InputFile;
import org.replispark.storage.Storage;
import org.replispark.sumstats.variant.Chromosomes;

/** A bgzipped VCF with genotypes, and its index. A VCF names no parents, so everyone is a founder. */
record VcfFile(InputFile vcf, InputFile index, int founders) implements PanelFile {
    static final String INDEX_AGAIN = "Index the VCF again, with 'tabix -f -p vcf FILE'.";

    /** The columns before the first person's. */
    static final int FIXED_FIELDS = 9;

    private static final int BLOCK_BITS = 16;

    /** Checks the file's header. Its {@code index} is null if none lies beside it. */
    static VcfFile open(Storage storage, InputFile vcf, @Nullable InputFile index) throws IOException {
        ByteSource source = vcf.source(storage);
        String name = Words.shellQuote(vcf.display());
        Compression compression = Compression.sniff(source.read(0, Compression.HEAD_BYTES), source.name());
        if (compression != Compression.BGZF) {
            throw new InputException(vcf.display()
                    + ": a panel's VCF must be compressed with bgzip, so that parts of it can be read. Run 'bcftools view -Oz -o NEW.vcf.gz "
                    + name + "' and 'tabix -p vcf NEW.vcf.gz'.");
        }
        int people = peopleIn(source);
        if (!Bgzf.hasEndMarker(source)) {
            throw CorruptInput.found(source.name(), "it ends too early");
        }
        if (index == null) {
            throw new InputException(vcf.display()
                    + ": there is no index (.tbi or .csi) beside it. Make one with 'tabix -p vcf " + name + "'.");
        }
        return new VcfFile(vcf, index, people);
    }

    private static int peopleIn(ByteSource source) throws IOException {
        ByteSlice line = new ByteSlice();
        try (LineReader lines = linesFrom(source, 0)) {
            do {
                line.clear();
                if (lines.next()) {
                    lines.expose(line);
                }
            } while (line.startsWith("##"));
            if (!line.startsWith("#chrom")) {
                throw new InputException(
                        source.name()
                                + (line.startsWith("bcf")
                                        ? ": this is BCF, which is not read. Convert it with 'bcftools view -Oz', and index that with tabix."
                                        : ": this is no VCF, since it has no line #CHROM. Give --ld a PLINK prefix or an indexed VCF."));
            }
            int people = line.toString().strip().split("\t", -1).length - FIXED_FIELDS;
            if (people <= 0) {
                throw new InputException(
                        source.name()
                                + ": the VCF lists sites and no people, so it has no genotypes to take LD from. Give the panel's VCF of genotypes.");
            }
            return people;
        }
    }

    /** The lines from a virtual offset. */
    static LineReader linesFrom(ByteSource source, long offset) throws IOException {
        long block = offset >>> BLOCK_BITS;
        InputStream text = new Bgzf(CorruptInput.openStored(source, block), source.name(), block, Long.MAX_VALUE);
        try {
            CorruptInput.check(
                    source.name(),
                    "Copy the VCF again if it is damaged. " + INDEX_AGAIN,
                    () -> text.readNBytes((int) offset & ((1 << BLOCK_BITS) - 1)));
        } catch (RuntimeException e) {
            text.close();
            throw e;
        }
        return new LineReader(CorruptInput.checked(text, source.name()), (byte) '\n', source.name());
    }

    @Override
    public List<InputFile> inputs() {
        return List.of(vcf, index);
    }

    @Override
    public int parts(long splitBytes) {
        return 1;
    }

    @Override
    public List<Section> sections(Storage storage, int autosomes, int part, int parts) throws IOException {
        VcfIndex all = VcfIndex.read(index.source(storage), -1);
        if (!all.names().isEmpty() && !endsAt(vcf.source(storage), all.end())) {
            throw staleIndex();
        }
        Chromosomes names = new Chromosomes(autosomes);
        return IntStream.range(0, all.names().size())
                .mapToObj(sequence -> new Section(
                        names.of(ByteSlice.of(all.names().get(sequence)), 1, /* twentyFiveIsX= */ true),
                        Section.isPseudoAutosomal(all.names().get(sequence), autosomes),
                        1,
                        Integer.MAX_VALUE,
                        sequence,
                        0,
                        0))
                .toList();
    }

    /** An index of another version of the file would hide variants in silence. It all but never ends where this file does. */
    private static boolean endsAt(ByteSource source, long offset) throws IOException {
        long block = offset >>> BLOCK_BITS;
        if (block > source.length() || Bgzf.nextBlock(source, block) != block) {
            return false;
        }
        try (LineReader lines = linesFrom(source, offset)) {
            return !lines.next();
        }
    }

    InputException staleIndex() {
        return new InputException(
                index.display() + ": this is not the index of " + vcf.display() + " as it is now. " + INDEX_AGAIN);
    }

    @Override
    public List<Section> joined(List<Section> sections) {
        return sections;
    }

    @Override
    public PanelReader open(Storage storage, List<Section> sections) throws IOException {
        return new VcfReader(storage, this, sections);
    }
}
