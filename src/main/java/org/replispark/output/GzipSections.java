package org.replispark.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.replispark.io.compress.HuffmanGzip;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.table.Table;
import org.replispark.table.Tsv;
import org.replispark.table.TsvBuffer;

/**
 * Lets many tasks write one ordered .tsv.gz. Each task compresses its rows in sections, a gzip member each; members joined
 * end to end are again gzip, so the driver only copies bytes.
 */
public final class GzipSections implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private final Effort effort;
    private final CountingOutputStream out;
    private final List<Long> bounds = new ArrayList<>(List.of(0L));

    private @Nullable Section section;

    private record Section(TsvBuffer lines, OutputStream member) {}

    /** How hard to compress. */
    public enum Effort {
        /** For many rows of digits: several times as fast, and up to half as large again. */
        LEAST,
        LITTLE,
        USUAL
    }

    /** One task's file; section i lies from bound i to bound i + 1. */
    public record Written(Path file, List<Long> bounds) implements Serializable {}

    /** Starts a file under a name of its own, so that a retried or speculative task disturbs no other attempt. */
    public GzipSections(Storage storage, Path scratch, Effort effort) throws IOException {
        this.file = Locations.child(scratch, UUID.randomUUID() + ".gz");
        this.effort = effort;
        this.out = new CountingOutputStream(storage.create(file));
    }

    /** Adds a row of the current section, as {@link Table#valuesOf} gave it. */
    void add(Table<?> table, @Nullable Object[] row) throws IOException {
        Section open = section != null ? section : new Section(new TsvBuffer(table), member(out, effort));
        section = open;
        open.lines().add(row);
        if (open.lines().size() >= BUFFER_BYTES) {
            open.lines().drainTo(open.member());
        }
    }

    void endSection() throws IOException {
        if (section != null) {
            try (OutputStream member = section.member()) {
                section.lines().drainTo(member);
            }
        }
        section = null;
        bounds.add(out.getByteCount());
    }

    public <T> void writeSection(Table<T> table, List<T> rows) throws IOException {
        @Nullable Object[] values = new Object[table.columns().size()];
        for (T row : rows) {
            add(table, table.valuesOf(row, values));
        }
        endSection();
    }

    public Written written() {
        return new Written(file, List.copyOf(bounds));
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /**
     * Writes the header and then, for each of the sections from {@code first} to before {@code last}, every task's rows. A task's file is
     * deleted with its last section, to free the disk early. So sections must be joined in their order, and only once.
     */
    public static void join(Storage storage, Table<?> table, List<Written> tasks, int first, int last, Path target)
            throws IOException {
        try (OutputStream out = storage.create(target)) {
            try (OutputStream header = member(out, Effort.LITTLE)) {
                header.write(Tsv.header(table).getBytes(UTF_8));
            }
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int section = first; section < last; section++) {
                for (Written task : tasks) {
                    long start = task.bounds().get(section);
                    long length = task.bounds().get(section + 1) - start;
                    if (length > 0) {
                        try (FSDataInputStream in = storage.open(task.file())) {
                            in.seek(start);
                            if (IOUtils.copyLarge(in, out, 0, length, buffer) < length) {
                                throw new EOFException(
                                        Locations.display(task.file()) + " is shorter than its task wrote it");
                            }
                        }
                    }
                    if (section + 2 == task.bounds().size()) {
                        storage.delete(task.file());
                    }
                }
            }
        }
    }

    private static OutputStream member(OutputStream out, Effort effort) throws IOException {
        return effort == Effort.LEAST
                ? new HuffmanGzip(out)
                : new GZIPOutputStream(CloseShieldOutputStream.wrap(out), BUFFER_BYTES) {
                    {
                        def.setLevel(effort == Effort.USUAL ? Deflater.DEFAULT_COMPRESSION : Deflater.BEST_SPEED);
                    }
                };
    }
}
