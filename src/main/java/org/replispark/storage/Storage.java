package org.replispark.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.RetryableException;
import org.replispark.Words;

/** Hadoop's file systems, with a configuration that can travel to executors. */
public final class Storage implements Serializable {
    /** The start of the names of replispark's own settings. */
    public static final String OWN_SETTINGS = "spark.replispark.";

    private static final long serialVersionUID = 1L;
    static final int BUFFER_BYTES = 1 << 16;
    /** File systems that rename in one quick step. */
    private static final Set<String> RENAMING =
            Set.of("file", "hdfs", "webhdfs", "swebhdfs", "viewfs", "abfs", "abfss");

    // A plain map deserializes far faster than a Configuration, and every task does it.
    private final HashMap<String, String> properties = new HashMap<>();
    private final String driversHost = WorkEntry.HOST;

    private transient @Nullable Configuration configuration;
    private transient @Nullable FileSystem local;

    public Storage(Configuration configuration) {
        this.configuration = configuration;
        for (Map.Entry<String, String> entry : configuration) {
            properties.put(entry.getKey(), entry.getValue());
        }
    }

    /** The full path of a location that the user gave; one without a scheme is on the default file system. */
    public Path resolve(String location) {
        Path path = isShipped(location)
                ? new Path(new File(location).getAbsoluteFile().toURI())
                : Locations.parse(location);
        try {
            return fileSystem(path).makeQualified(path);
        } catch (UnsupportedFileSystemException e) {
            throw noConnector(location, e);
        } catch (IOException e) {
            throw new RetryableException(location + ": cannot be reached: " + e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    location + ": not a valid address. A local one is a plain path, or starts with file:///.", e);
        } catch (RuntimeException e) {
            throw e.getCause() instanceof ClassNotFoundException ? noConnector(location, e) : e;
        }
    }

    /** Whether spark-submit has shipped a file of this name to the working directory. */
    private boolean isShipped(String location) {
        return Stream.of("spark.files", "spark.yarn.dist.files")
                        .flatMap(key -> setting(key).stream())
                        .flatMap(list -> Arrays.stream(list.split(",", -1)))
                        .anyMatch(file -> file.replaceFirst(".*[/#]", "").equals(location.replaceFirst("^\\./", "")))
                && new File(location).isFile();
    }

    /** A location that a sheet or a config file holds. A relative one starts at that file's folder, unless the file was shipped without it. */
    public String locationIn(InputFile holder, String location) {
        Path file = holder.hadoopPath();
        if (isShipped(file.getName()) && file.equals(resolve(file.getName()))) {
            return location;
        }
        String full = Locations.relativeTo(file.getParent(), location);
        boolean losesScheme = Locations.isLocal(file)
                && !Locations.hasScheme(location)
                && !location.matches("[/~].*")
                && !Locations.isLocal(resolve("/"));
        return losesScheme ? "file://" + full : full;
    }

    /** Whether this process sees the very file that the driver does, and not perhaps a copy. */
    boolean seesAsTheDriver(Path path) {
        return !Locations.isLocal(path) || driversHost.equals(WorkEntry.HOST);
    }

    /** Whether a rename there copies the data, as on S3. */
    public boolean renamesByCopying(Path path) {
        return !RENAMING.contains(path.toUri().getScheme());
    }

    private static InputException noConnector(String location, Exception cause) {
        return new InputException(
                location + ": no Hadoop connector for this kind of address is installed. Add its jars (hadoop-aws for"
                        + " s3a://) to Spark's packages (spark.jars.packages), or to REPLISPARK_CLASSPATH.",
                cause);
    }

    public FileSystem fileSystem(Path path) throws IOException {
        String scheme = path.toUri().getScheme();
        if (!"file"
                .equals(
                        scheme != null
                                ? scheme
                                : FileSystem.getDefaultUri(configuration()).getScheme())) {
            return path.getFileSystem(configuration());
        }
        return localFiles();
    }

    private synchronized FileSystem localFiles() throws IOException {
        if (local == null) {
            FileSystem files = new LocalFiles();
            files.initialize(URI.create("file:///"), configuration());
            local = files;
        }
        return local;
    }

    public Optional<FileStatus> status(Path path) throws IOException {
        try {
            return Optional.of(fileSystem(path).getFileStatus(path));
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    public boolean exists(Path path) throws IOException {
        return status(path).isPresent();
    }

    /** What a folder holds, by name; nothing if there is no such folder. */
    public List<FileStatus> list(Path folder) throws IOException {
        try {
            return Arrays.stream(fileSystem(folder).listStatus(folder))
                    .sorted(Comparator.comparing(entry -> entry.getPath().getName()))
                    .toList();
        } catch (FileNotFoundException e) {
            return List.of();
        }
    }

    /** The names in a folder, in order. */
    public List<String> names(Path folder) throws IOException {
        return list(folder).stream().map(entry -> entry.getPath().getName()).toList();
    }

    public FSDataInputStream open(Path file) throws IOException {
        return open(file, BUFFER_BYTES);
    }

    FSDataInputStream open(Path file, int bufferBytes) throws IOException {
        return fileSystem(file).open(file, bufferBytes);
    }

    public String readText(Path file) throws IOException {
        try (InputStream in = open(file)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Creates or replaces a file, and the folders above it. */
    public OutputStream create(Path file) throws IOException {
        return fileSystem(file).create(file, true, BUFFER_BYTES);
    }

    public void writeText(Path file, String text) throws IOException {
        try (OutputStream out = create(file)) {
            out.write(text.getBytes(UTF_8));
        }
    }

    public void makeFolder(Path folder) throws IOException {
        if (!fileSystem(folder).mkdirs(folder)) {
            throw new IOException("cannot create the folder " + Locations.display(folder));
        }
    }

    /** Renames a file or folder to a path that does not exist yet. */
    public void move(Path from, Path to) throws IOException {
        makeFolder(to.getParent());
        if (!fileSystem(from).rename(from, to)) {
            throw new IOException("cannot move " + Locations.display(from) + " to " + Locations.display(to));
        }
    }

    /** Deletes a file or a whole folder, if it exists. */
    public void delete(Path path) throws IOException {
        if (!fileSystem(path).delete(path, true) && exists(path)) {
            throw new IOException("cannot delete " + Locations.display(path));
        }
    }

    private synchronized Configuration configuration() {
        if (configuration == null) {
            Configuration rebuilt = new Configuration(false);
            properties.forEach(rebuilt::set);
            configuration = rebuilt;
        }
        return configuration;
    }

    /** Local files without .crc companions, and without the chmod process that Hadoop starts for each new file. */
    private static final class LocalFiles extends RawLocalFileSystem {
        @Override
        public void setPermission(Path path, FsPermission permission) {
            // The umask has already decided.
        }
    }

    /** One of the settings that it was made with. */
    private Optional<String> setting(String key) {
        return Optional.ofNullable(properties.get(key));
    }

    /** A whole number among the settings {@code spark.replispark.*}. */
    public long wholeSetting(String name, long usual, long least) {
        String text = setting(OWN_SETTINGS + name).orElse(Long.toString(usual));
        if (!text.matches("\\d{1,15}") || Long.parseLong(text) < least) {
            throw new InputException(OWN_SETTINGS + name + " is " + Words.quote(text)
                    + ", but must be a whole number from " + least + ".");
        }
        return Long.parseLong(text);
    }
}
