package org.replispark.storage;

import java.io.File;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.replispark.InputException;

/** Between the locations that users type and Hadoop's paths, keeping every character of a name literal. */
public final class Locations {
    private static final Pattern HAS_SCHEME = Pattern.compile("^(file:/|[A-Za-z][A-Za-z0-9+.-]+://)");
    private static final Pattern PASSWORD = Pattern.compile("(://)[^/@\\s:]*:[^@\\s]*@");
    private static final Pattern SIGNED_QUERY = Pattern.compile("(://[^?\\s]*\\?)[\\w.-]+=\\S*");

    private Locations() {}

    /** Whether a location names its file system, as {@code s3a://bucket/key} does. */
    public static boolean hasScheme(String location) {
        return HAS_SCHEME.matcher(location).find();
    }

    /** Hides passwords and signed query strings in any addresses that {@code text} holds. */
    public static String redact(String text) {
        return SIGNED_QUERY.matcher(PASSWORD.matcher(text).replaceAll("$1***@")).replaceAll("$1***");
    }

    static Path parse(String location) {
        if (location.isBlank()) {
            throw new InputException("A path is empty. Give a file, a folder or an address such as s3a://bucket/key.");
        }
        // Refused here, a credential can reach no log, message or result, whichever library would print the path.
        if (!redact(location).equals(location)) {
            throw new InputException(redact(location) + ": the address holds a credential. Give credentials as Hadoop"
                    + " settings (spark.hadoop.*) or through the environment.");
        }
        try {
            return hasScheme(location) ? new Path(location) : new Path(null, null, withHome(location));
        } catch (IllegalArgumentException e) {
            throw new InputException(location + ": not a valid address: " + e.getMessage(), e);
        }
    }

    /** A location in a sheet or config file, whose relative paths start at that file's folder. */
    static String relativeTo(Path folder, String location) {
        String path = withHome(location);
        Path parsed = parse(path);
        return hasScheme(path) ? path : display(new Path(folder, parsed));
    }

    /** An entry of a folder. Hadoop's own constructor would take a colon in the name for a scheme. */
    public static Path child(Path folder, String name) {
        return new Path(folder, new Path(null, null, name));
    }

    /** A path as users know it: a local one without {@code file:}. */
    public static String display(Path path) {
        return isLocal(path) ? path.toUri().getPath() : path.toString();
    }

    /** Whether {@code path} is {@code folder} or lies under it, after following local links. */
    public static boolean isWithin(Path path, Path folder) throws IOException {
        String inside = real(folder).endsWith("/") ? real(folder) : real(folder) + "/";
        return (real(path) + "/").startsWith(inside) || (display(path) + "/").startsWith(display(folder) + "/");
    }

    private static String real(Path path) throws IOException {
        return isLocal(path) ? new File(path.toUri().getPath()).getCanonicalPath() : path.toString();
    }

    public static boolean isLocal(Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    private static String withHome(String location) {
        return location.startsWith("~/") ? System.getProperty("user.home") + location.substring(1) : location;
    }
}
