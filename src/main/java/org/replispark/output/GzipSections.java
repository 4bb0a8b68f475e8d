package org.replispark.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.replispark.storage.Locations;
import org.replispark.storage.Storage;
import org.replispark.table.Table;
import org.replispark.table.Tsv;

/**
 * Lets many tasks write one ordered .tsv.gz. Each task compresses its rows in sections, a gzip member each; members joined
 * end to end are again gzip, so the driver only copies bytes.
 */
final class GzipSections implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private final int level;
    private final CountingOutputStream out;
    private final List<Long> bounds = new ArrayList<>(List.of(0L));

    /** One task's file; section i lies from bound i to bound i + 1. */
    record Written(Path file, List<Long> bounds) implements Serializable {}

    /** Starts a file under a name of its own, so that a retried or speculative task disturbs no other attempt. */
    GzipSections(Storage storage, Path scratch, int level) throws IOException {
        this.file = Locations.child(scratch, UUID.randomUUID() + ".gz");
        this.level = level;
        this.out = new CountingOutputStream(storage.create(file));
    }

    <T> void writeSection(Table<T> table, List<T> rows) throws IOException {
        if (!rows.isEmpty()) {
            try (OutputStream member = member(out, level)) {
                StringBuilder lines = new StringBuilder();
                for (int i = 0; i < rows.size(); i++) {
                    Tsv.appendRow(lines, table, rows.get(i));
                    if (lines.length() >= BUFFER_BYTES || i == rows.size() - 1) {
                        member.write(lines.toString().getBytes(UTF_8));
                        lines.setLength(0);
                    }
                }
            }
        }
        bounds.add(out.getByteCount());
    }

    Written written() {
        return new Written(file, List.copyOf(bounds));
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** Writes the header and then, for each of the sections from {@code first} to before {@code last}, every task's rows. */
    static void join(Storage storage, Table<?> table, List<Written> tasks, int first, int last, Path target)
            throws IOException {
        try (OutputStream out = storage.create(target)) {
            try (OutputStream header = member(out, Deflater.BEST_SPEED)) {
                header.write(Tsv.header(table).getBytes(UTF_8));
            }
            for (int section = first; section < last; section++) {
                for (Written task : tasks) {
                    long start = task.bounds().get(section);
                    long length = task.bounds().get(section + 1) - start;
                    if (length > 0) {
                        try (FSDataInputStream in = storage.open(task.file())) {
                            in.seek(start);
                            IOUtils.copyBytes(in, out, length, false);
                        }
                    }
                }
            }
        }
    }

    private static OutputStream member(OutputStream out, int level) throws IOException {
        return new GZIPOutputStream(CloseShieldOutputStream.wrap(out), BUFFER_BYTES) {
            {
                def.setLevel(level);
            }
        };
    }
}
