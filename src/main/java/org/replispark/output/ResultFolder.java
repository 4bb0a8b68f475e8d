package org.replispark.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Version;
import org.replispark.Words;
import org.replispark.storage.FolderLock;
import org.replispark.storage.FormatVersion;
import org.replispark.storage.InputFile;
import org.replispark.storage.Json;
import org.replispark.storage.Locations;
import org.replispark.storage.Parallel;
import org.replispark.storage.Staging;
import org.replispark.storage.Storage;
import org.replispark.storage.WorkEntry;
import org.replispark.table.ParquetTableWriter;
import org.replispark.table.Table;
import org.replispark.table.Tsv;
import org.replispark.table.TsvBuffer;

/** A folder of results. Files are staged out of sight, and take the place of an earlier result only in {@link #publish}. */
public final class ResultFolder implements Closeable {
    /** A table is formatted so many rows at a time, since the text of all the leads can take hundreds of megabytes. */
    private static final int ROWS_A_PART = 1_000;

    private static final String RECORD = "run.json";
    private static final String PROGRAM = "replispark";
    /** What _SUCCESS repeats of run.json, so that a scheduler can tell whose it is. */
    private static final List<String> MARKED = List.of("run_id", "application_id", "started", "finished");
    /** How long a finished run waits for another's publication, which may include writing catalog tables. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Storage storage;
    private final Path folder;
    private final boolean overwrite;
    private final Staging staging;
    private final Map<String, Swap.Incoming> unstaged = new TreeMap<>();
    private boolean closed;

    private ResultFolder(Storage storage, Path folder, boolean overwrite) throws IOException {
        this.storage = storage;
        this.folder = folder;
        this.overwrite = overwrite;
        replaceable();
        this.staging = Staging.in(storage, folder);
    }

    /** Checks that results may go to {@code location}, and starts staging there. */
    public static ResultFolder open(Storage storage, String location, boolean overwrite, List<InputFile> inputs)
            throws IOException {
        Path folder = storage.resolve(location);
        if (storage.status(folder).filter(FileStatus::isFile).isPresent()) {
            throw new InputException(location + ": this is a file. Give a new or empty folder as --out.");
        }
        for (InputFile input : inputs) {
            if (Locations.isWithin(input.hadoopPath(), folder)) {
                throw new InputException(location + ": this folder holds the input " + input.display()
                        + ", so results cannot go here, even with --overwrite. Give another --out.");
            }
        }
        // Contention is found now, and not after the work.
        if (Swap.isUnfinished(storage, folder) || FolderLock.isTaken(storage, folder)) {
            try (FolderLock lock = FolderLock.take(storage, folder, Duration.ZERO)) {
                new Swap(storage, folder, lock).recover();
            }
        }
        return new ResultFolder(storage, folder, overwrite);
    }

    /** The entries of an earlier result, which this one may replace. Whatever else the user has put there stays. */
    private List<String> replaceable() throws IOException {
        List<String> present = storage.names(folder).stream()
                .filter(name -> !WorkEntry.matches(name))
                .toList();
        if (present.isEmpty()) {
            return present;
        }
        Optional<JsonNode> record = earlierRecord();
        if (record.isEmpty()) {
            throw new InputException(
                    display() + ": the folder is not empty (it holds " + Words.quote(present.get(0))
                            + "), and replispark did not write it, so not even --overwrite replaces it. Give a new or empty folder.");
        }
        if (!overwrite) {
            throw new InputException(display() + ": the folder holds an earlier result. Give another --out, or add"
                    + " --overwrite to replace it.");
        }
        FormatVersion.RESULT.requireReadable(
                display(), record.get().path("format_version").asInt());
        List<String> written = new ArrayList<>();
        record.get().path("files").forEach(name -> written.add(name.asText()));
        return present.stream().filter(written::contains).toList();
    }

    private Optional<JsonNode> earlierRecord() throws IOException {
        Path file = Locations.child(folder, RECORD);
        if (storage.status(file).filter(FileStatus::isFile).isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(Json.parse(storage.readText(file)))
                    .filter(json -> json.path("program").asText().equals(PROGRAM));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    /** The folder, as messages name it. */
    public String display() {
        return Locations.display(folder);
    }

    Storage storage() {
        return storage;
    }

    /** Where a file of the result is staged. */
    Path staged(String name) {
        return Locations.child(staging.folder(), name);
    }

    /** A folder for tasks' own files, which is never published. */
    Path scratch() {
        return staged(".scratch");
    }

    public void writeText(String name, String text) throws IOException {
        storage.writeText(staged(name), text);
    }

    void writeBytes(String name, byte[] content) throws IOException {
        try (OutputStream out = storage.create(staged(name))) {
            out.write(content);
        }
    }

    <T> void writeTsv(String name, Table<T> table, List<T> rows) throws IOException {
        writeTsvInParts(name, table, part -> {
            for (int from = 0; from < rows.size(); from += ROWS_A_PART) {
                part.accept(rows.subList(from, Math.min(rows.size(), from + ROWS_A_PART)));
            }
        });
    }

    /** Writes a table that may not fit in memory, from a source that gives its rows some at a time. */
    <T> void writeTsvInParts(String name, Table<T> table, Consumer<Consumer<List<T>>> source) throws IOException {
        try (OutputStream out = storage.create(staged(name + ".tsv"))) {
            out.write(Tsv.header(table).getBytes(UTF_8));
            source.accept(rows -> {
                try {
                    out.write(Tsv.lines(table, rows).getBytes(UTF_8));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    <T> void writeTsvAndParquet(String name, Table<T> table, List<T> rows) throws IOException {
        TsvBuffer lines = new TsvBuffer(table);
        @Nullable Object[] values = new Object[table.columns().size()];
        try (OutputStream text = storage.create(staged(name + ".tsv"));
                ParquetTableWriter<T> parquet = new ParquetTableWriter<>(
                        table, storage.create(parquetPart(name, 0)), ParquetTableWriter.Packing.SHARING)) {
            text.write(Tsv.header(table).getBytes(UTF_8));
            for (T row : rows) {
                lines.add(table.valuesOf(row, values));
                lines.drainTo(text);
                parquet.writeValues(values);
            }
        }
    }

    private Path parquetPart(String table, int part) {
        return staged(table + ".parquet/" + partName(part));
    }

    private static String partName(int part) {
        return String.format(Locale.ROOT, "part-%05d.parquet", part);
    }

    /** Makes files in {@link #scratch} the parts of a Parquet table. */
    void adoptParquet(String table, List<Path> parts) throws IOException {
        add(
                table + ".parquet",
                target -> Parallel.forEach(
                        IntStream.range(0, parts.size()).boxed().toList(),
                        part -> storage.move(parts.get(part), Locations.child(target, partName(part)))));
    }

    /** Adds a large entry. Where a rename would copy it once more, it is made in its final place, as the result is published. */
    void add(String name, Swap.Incoming entry) throws IOException {
        if (storage.renamesByCopying(folder)) {
            unstaged.put(name, entry);
        } else {
            entry.putAt(staged(name));
        }
    }

    /** Other output of a run. */
    @FunctionalInterface
    public interface Action {
        void run() throws IOException;
    }

    /** Writes run.json with the given details, and puts the staged files in place, with _SUCCESS last. */
    public void publish(Map<String, @Nullable Object> details) throws IOException {
        publish(details, () -> {});
    }

    /** The same, with other output written first, but only once it is sure that this run will not be refused. */
    public synchronized void publish(Map<String, @Nullable Object> details, Action otherOutput) throws IOException {
        if (closed) {
            throw new IOException("the run was stopped before its results were published");
        }
        List<String> files = new ArrayList<>(storage.names(staging.folder()));
        files.removeIf(name -> name.startsWith(".") || name.equals(RECORD) || name.equals(Swap.SUCCESS));
        files.addAll(unstaged.keySet());
        Collections.sort(files);
        files.add(RECORD);
        Map<String, @Nullable Object> record = new LinkedHashMap<>();
        record.put("program", PROGRAM);
        record.put("format_version", FormatVersion.RESULT.current());
        record.put("program_version", Version.current().number());
        record.put("program_commit", Version.current().commit());
        record.putAll(details);
        record.put("files", files);
        writeText(RECORD, Json.pretty(record));
        Map<String, @Nullable Object> marker = new LinkedHashMap<>(record);
        marker.keySet().retainAll(MARKED);
        writeText(Swap.SUCCESS, marker.isEmpty() ? "" : Json.compact(marker) + "\n");
        try (FolderLock lock = FolderLock.take(storage, folder, PATIENCE)) {
            Swap swap = new Swap(storage, folder, lock);
            // Checked again, since another run may have published, or died trying, since this one began.
            swap.recover();
            List<String> outgoing = replaceable();
            for (String name : storage.names(folder)) {
                if (files.contains(name) && !outgoing.contains(name)) {
                    throw new InputException(display() + ": the result would replace " + Words.quote(name)
                            + ", which replispark did not write. Move that away, or give another --out.");
                }
            }
            otherOutput.run();
            Map<String, Swap.Incoming> incoming = new LinkedHashMap<>();
            files.forEach(name ->
                    incoming.put(name, unstaged.getOrDefault(name, target -> storage.move(staged(name), target))));
            swap.replace(outgoing, incoming, staged(Swap.SUCCESS));
        }
    }

    /** Discards whatever was not published. It may be called from a shutdown hook, and then waits for a publication. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            staging.close();
        }
    }
}
