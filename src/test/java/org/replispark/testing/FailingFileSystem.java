package org.replispark.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Local files under the scheme {@code failing:}, with an object store's renames, and a switch that makes every change fail. */
public final class FailingFileSystem extends RawLocalFileSystem {
    private static final AtomicLong CHANGES_LEFT = new AtomicLong(Long.MAX_VALUE);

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
    }

    private static void change() throws IOException {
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
        change();
        Files.copy(pathToFile(from).toPath(), pathToFile(to).toPath());
        if (pathToFile(from).isDirectory()) {
            for (FileStatus inside : listStatus(from)) {
                copy(inside.getPath(), new Path(to, inside.getPath().getName()));
            }
        }
    }
}
