package org.replispark.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests that write input files and run commands on them. */
public abstract class Workspace {
    protected static final Path SAMPLE = Path.of("sample-data", "studies.tsv");
    protected static final String HEADER = "id chrom pos effect_allele other_allele z";

    @TempDir
    protected Path folder;

    private int runs;

    @CanIgnoreReturnValue
    protected Path write(String name, byte[] content) {
        try {
            Path file = folder.resolve(name);
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @CanIgnoreReturnValue
    protected Path write(String name, String content) {
        return write(name, content.getBytes(UTF_8));
    }

    /** A TSV file from lines whose fields are separated by single spaces. */
    @CanIgnoreReturnValue
    protected Path table(String name, String... lines) {
        return table(name, List.of(lines));
    }

    @CanIgnoreReturnValue
    protected Path table(String name, List<String> lines) {
        return write(name, String.join("\n", lines).replace(' ', '\t') + "\n");
    }

    /** A study with the columns of {@link #HEADER}. */
    @CanIgnoreReturnValue
    protected Path study(String name, String... rows) {
        List<String> lines = new ArrayList<>(List.of(HEADER));
        lines.addAll(List.of(rows));
        return table(name + ".tsv", lines);
    }

    /** A folder that does not exist yet. */
    protected Path fresh() {
        return folder.resolve("out" + ++runs);
    }

    /** Runs {@code run}, which must succeed, and returns its result folder. */
    @CanIgnoreReturnValue
    protected Path run(Object... arguments) {
        Path out = fresh();
        Outcome.of("run", List.of(arguments), "--out", out).succeeded();
        return out;
    }

    protected Outcome attempt(Object... arguments) {
        return Outcome.of("run", List.of(arguments), "--out", fresh());
    }

    /** Synthetic studies, by their sheet. */
    protected Path generate(Object... options) {
        Path out = fresh();
        Outcome.of("generate", List.of(options), "--out", out).succeeded();
        return out.resolve("studies.tsv");
    }

    protected static List<Rows.Line> variants(Path result) {
        return Rows.of(result.resolve("variants.tsv.gz"));
    }

    protected static Rows.Line account(Path result, String study) {
        return Rows.where(Rows.of(result.resolve("studies.tsv")), "study", study);
    }

    /** Every file under a folder, hidden ones too, with a hash of its content. */
    protected static Map<String, Integer> snapshot(Path root) {
        try (Stream<Path> entries = Files.walk(root)) {
            Map<String, Integer> hashes = new TreeMap<>();
            for (Path entry : entries.toList()) {
                hashes.put(
                        root.relativize(entry).toString(),
                        Files.isDirectory(entry) ? 0 : Arrays.hashCode(Files.readAllBytes(entry)));
            }
            return hashes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For each row of a result's variants, these cells with spaces between them. */
    protected static List<String> cellsOf(Path result, String... columns) {
        return variants(result).stream().map(row -> row.joined(columns)).toList();
    }

    protected static List<Rows.Line> leads(Path result) {
        return Rows.of(result.resolve("leads.tsv"));
    }

    /** For a property, which JUnit gives no temporary folder. */
    protected void useFolderInTarget() throws IOException {
        folder = Files.createTempDirectory(Path.of("target"), "property");
    }
}
