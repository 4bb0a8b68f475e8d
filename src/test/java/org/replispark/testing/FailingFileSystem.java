package org.replispark.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Local files under the scheme {@code failing:}, with an object store's renames, and a switch that makes every change fail. */
public final class FailingFileSystem extends RawLocalFileSystem {
    private static final AtomicLong CHANGES_LEFT = new AtomicLong(Long.MAX_VALUE);

    private static volatile Consumer<String> listener = event -> {};
    private static volatile String timesOut = "";

    /** Spark's settings for this file system. */
    public static final Map<String, String> SETTINGS = Map.of("fs.failing.impl", FailingFileSystem.class.getName());

    /** Calls back before each "open NAME", "list NAME", "copy NAME" and "change". */
    public static void listen(Consumer<String> callback) {
        listener = callback;
    }

    /** Makes every read of the files with this ending time out. */
    public static void timeOut(String ending) {
        timesOut = ending;
    }

    @Override
    public FSDataInputStream open(Path file, int bufferSize) throws IOException {
        listener.accept("open " + file.getName());
        FSDataInputStream in = super.open(file, bufferSize);
        return timesOut.isEmpty() || !file.getName().endsWith(timesOut) ? in : new FSDataInputStream(new TimingOut(in));
    }

    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
        listener.accept("list " + folder.getName());
        return super.listStatus(folder);
    }

    /** Gives a file's first bytes, by which its kind is told, and no others. */
    private static final class TimingOut extends FSInputStream {
        private final FSDataInputStream in;

        TimingOut(FSDataInputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            if (in.getPos() > 8) {
                throw new SocketTimeoutException("Read timed out");
            }
            return in.read();
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            into[from] = (byte) read();
            return 1;
        }

        @Override
        public void seek(long position) throws IOException {
            in.seek(position);
        }

        @Override
        public long getPos() throws IOException {
            return in.getPos();
        }

        @Override
        public boolean seekToNewSource(long position) {
            return false;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    public static Configuration configuration() {
        Configuration configuration = new Configuration();
        configuration.set("fs.failing.impl", FailingFileSystem.class.getName());
        return configuration;
    }

    public static String address(java.nio.file.Path local) {
        return "failing://" + local.toAbsolutePath();
    }

    /** Lets this many more changes through. */
    public static void failFrom(int changes) {
        CHANGES_LEFT.set(changes);
    }

    public static boolean hasFailed() {
        return CHANGES_LEFT.get() < 0;
    }

    public static void heal() {
        CHANGES_LEFT.set(Long.MAX_VALUE);
        listener = event -> {};
        timesOut = "";
    }

    private static void change() throws IOException {
        listener.accept("change");
        if (CHANGES_LEFT.decrementAndGet() < 0) {
            throw new IOException("No space left on device");
        }
    }

    @Override
    public URI getUri() {
        return URI.create("failing:///");
    }

    @Override
    public void setPermission(Path path, FsPermission permission) {
        // Spares a chmod process for each file.
    }

    @Override
    protected OutputStream createOutputStreamWithMode(Path file, boolean append, FsPermission permission)
            throws IOException {
        change();
        return super.createOutputStreamWithMode(file, append, permission);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
        if (recursive && pathToFile(path).isDirectory()) {
            for (FileStatus inside : listStatus(path)) {
                delete(inside.getPath(), true);
            }
        }
        change();
        return super.delete(path, recursive);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        copy(from, to);
        return delete(from, true);
    }

    private void copy(Path from, Path to) throws IOException {
        listener.accept("copy " + to.getName());
        change();
        Files.copy(pathToFile(from).toPath(), pathToFile(to).toPath());
        if (pathToFile(from).isDirectory()) {
            for (FileStatus inside : listStatus(from)) {
                copy(inside.getPath(), new Path(to, inside.getPath().getName()));
            }
        }
    }
}
