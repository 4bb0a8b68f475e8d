package org.replispark.ld.panel;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;
import org.replispark.io.compress.CorruptInput;
import org.replispark.ld.Genotypes;
import org.replispark.storage.Storage;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/** Reads the .bim's sections that a window reaches, and from the .bed only the genotypes that are asked for. */
final class PlinkReader implements PanelReader, PanelVariant {
    private static final int MOST_READ_AHEAD_BYTES = 1 << 18;

    private final Storage storage;
    private final PlinkFiles files;
    private final String name;
    private final List<Section> sections;
    private final Contig contig;
    private final Family family;
    private final Map<Boolean, long[]> allelesByPloidy = new HashMap<>();
    private final FSDataInputStream bed;
    private final int width;
    private final byte[] buffer;
    private final ByteBuffer words;
    private final long[] copies;

    // The variants in the buffer.
    private long firstBuffered;
    private int buffered;

    // Where the reader stands.
    private @Nullable BimLines line;
    private long variant;
    private long[] alleles = {};
    private int haplotypes;

    /** How many words at the start hold only founders with two alleles each, and so need no mask. */
    private int wholeWords;

    PlinkReader(Storage storage, PlinkFiles files, List<Section> sections) throws IOException {
        this.storage = storage;
        this.files = files;
        name = files.display();
        this.sections = sections;
        contig = Contig.of(Objects.requireNonNull(sections.get(0).chromosome()));
        family = Family.read(storage, files.fam());
        width = files.bytesAVariant();
        buffer = new byte[Math.max(width, MOST_READ_AHEAD_BYTES) + Swar.PADDING];
        words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
        copies = new long[Genotypes.wordsFor(files.people())];
        bed = files.bed().openForJumps(storage);
    }

    @Override
    public void read(Windows windows, Consumer<PanelVariant> visitor) throws IOException {
        List<Section> reached = sections.stream()
                .filter(section -> windows.overlaps(section.first(), section.last()))
                .toList();
        for (int next = 0; next < reached.size(); ) {
            try (BimLines lines =
                    new BimLines(files.bim().source(storage), reached.get(next).start())) {
                line = lines;
                do {
                    read(reached.get(next++), lines, windows, visitor);
                } while (next < reached.size() && reached.get(next).variantsBefore() == variant);
            }
        }
    }

    private void read(Section section, BimLines lines, Windows windows, Consumer<PanelVariant> visitor)
            throws IOException {
        alleles = allelesByPloidy.computeIfAbsent(section.isPseudoAutosomal(), absent -> family.allelesIn(section));
        haplotypes = Genotypes.bitsIn(alleles);
        wholeWords = (int) Arrays.stream(alleles).takeWhile(word -> word == -1).count();
        long end = section.variantsBefore() + section.variants();
        int window = 0;
        for (variant = section.variantsBefore(); variant < end && lines.nextBefore(Long.MAX_VALUE); variant++) {
            int position = lines.position();
            window = windows.firstReaching(position, window);
            if (window < windows.firsts().length && windows.firsts()[window] <= position) {
                visitor.accept(this);
            }
        }
    }

    @Override
    public int position() {
        return Objects.requireNonNull(line).position();
    }

    @Override
    public ByteSlice id() {
        return Objects.requireNonNull(line).id();
    }

    @Override
    public Site site() {
        return Objects.requireNonNull(line).site(contig);
    }

    @Override
    public Genotypes genotypes() {
        return decode(copies);
    }

    @Override
    public Genotypes keptGenotypes() {
        return decode(new long[copies.length]);
    }

    /** The .bed's codes 00, 10 and 11 are those of {@link Genotypes}. Its 01 is missing, and so, as in PLINK, is a haploid heterozygote. */
    private Genotypes decode(long[] into) {
        int start = startInBuffer();
        words.position(start).asLongBuffer().get(into);
        long missing = 0;
        for (int word = wholeWords; word < into.length; word++) {
            missing |= missingIn(into[word], alleles[word]);
            into[word] &= alleles[word];
        }
        int count = 0;
        for (long codes : into) {
            missing |= codes & ~(codes >>> 1);
            count += Long.bitCount(codes);
        }
        return (missing & Genotypes.LOW_BITS) == 0
                ? new Genotypes(into, alleles, count, haplotypes)
                : withoutMissing(start, into);
    }

    private Genotypes withoutMissing(int start, long[] copies) {
        long[] called = new long[copies.length];
        for (int word = 0; word < called.length; word++) {
            called[word] =
                    alleles[word] & ~(missingIn(Swar.word(buffer, start + word * Long.BYTES), alleles[word]) * 3);
            copies[word] &= called[word];
        }
        return Genotypes.of(copies, called);
    }

    /** The lower bit of each person who has alleles here, but no usable genotype. */
    private static long missingIn(long codes, long alleles) {
        return (codes ^ codes >>> 1) & (codes | ~alleles) & alleles >>> 1 & Genotypes.LOW_BITS;
    }

    /** Reads further ahead each time while the variants are asked for in turn, and a single one after a jump. */
    private int startInBuffer() {
        if (variant < firstBuffered || variant >= firstBuffered + buffered) {
            long offset = PlinkFiles.HEADER_BYTES + variant * width;
            int wanted = variant == firstBuffered + buffered ? 2 * buffered + 1 : 1;
            buffered = (int) Math.min(
                    wanted, Math.min(buffer.length - Swar.PADDING, files.bed().bytes() - offset) / width);
            firstBuffered = variant;
            CorruptInput.inStore(name, () -> {
                bed.readFully(offset, buffer, 0, buffered * width);
                return buffer;
            });
        }
        return (int) (variant - firstBuffered) * width;
    }

    @Override
    public void close() throws IOException {
        bed.close();
    }
}
