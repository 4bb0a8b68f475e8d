package org.replispark.ld.panel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Consumer;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.text.LineReader;
import org.replispark.storage.Storage;
import org.replispark.sumstats.variant.Contig;

/** Reads the records of a VCF within some windows, seeking by its index. */
final class VcfReader implements PanelReader {
    /** To the next window within this many bases, reading on is cheaper than seeking. */
    private static final int READ_ON_BASES = 1 << 15;

    private final ByteSource source;
    private final List<Sequence> sequences = new ArrayList<>();
    private final VcfRecord record;

    private record Sequence(ByteSlice name, NavigableMap<Long, Long> starts) {}

    VcfReader(Storage storage, VcfFile file, List<Section> sections) throws IOException {

        source = file.vcf().source(storage);
        for (Section section : sections) {
            VcfIndex index = VcfIndex.read(file.index().source(storage), section.start());
            sequences.add(new Sequence(ByteSlice.of(index.names().get((int) section.start())), index.starts()));
        }
        record = new VcfRecord(
                file, Contig.of(Objects.requireNonNull(sections.get(0).chromosome())));
    }

    @Override
    public void read(Windows windows, Consumer<PanelVariant> visitor) throws IOException {
        for (Sequence sequence : sequences) {
            for (int window = 0;
                    window < windows.firsts().length && !sequence.starts().isEmpty(); ) {
                window = readFrom(window, sequence, windows, visitor);
            }
        }
    }

    /** Reads one window and those close behind it, and returns the first that is left. */
    private int readFrom(int first, Sequence sequence, Windows windows, Consumer<PanelVariant> visitor)
            throws IOException {
        int[] firsts = windows.firsts();
        long offset = Objects.requireNonNull(sequence.starts().floorEntry((long) firsts[first]))
                .getValue();
        try (LineReader lines = VcfFile.linesFrom(source, offset)) {
            while (record.next(lines, sequence.name())) {
                int window = Math.max(first, windows.firstReaching(record.position()));
                if (window == firsts.length || (window > first && firsts[window] - record.position() > READ_ON_BASES)) {
                    return window;
                }
                while (record.position() >= firsts[window] && record.nextAllele()) {
                    visitor.accept(record);
                }
            }
        }
        return firsts.length;
    }

    @Override
    public void close() {
        // Each reading closes its own stream.
    }
}
