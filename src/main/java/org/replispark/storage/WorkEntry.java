package org.replispark.storage;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names for the hidden entries that a writer keeps in a folder while it works. A name says whose it is, so that the
 * leftovers of a killed process can be told from the work of a live one.
 */
public final class WorkEntry {
    static final String PREFIX = ".replispark-";

    private static final Pattern OWNED =
            Pattern.compile("\\.replispark-([a-z]+)-([0-9a-f]+)-(\\d{1,18})-(\\d{1,18})-.*");
    private static final String UNKNOWN_HOST = "0";

    /** Tells this machine, or container, from others. */
    static final String HOST = host();

    private WorkEntry() {}

    /** Whether a name in a folder is a writer's, and no part of the folder's content. */
    public static boolean matches(String name) {
        return name.startsWith(PREFIX);
    }

    static String newName(String kind) {
        return PREFIX + kind + "-" + HOST + "-" + ProcessHandle.current().pid() + "-"
                + Instant.now().getEpochSecond() + "-"
                + UUID.randomUUID().toString().substring(0, 8);
    }

    static boolean isOfKind(String name, String kind) {
        return name.startsWith(PREFIX + kind + "-");
    }

    /** Whether the owner is known to be dead, or began longer ago than any such work takes. */
    static boolean isAbandoned(String name, Duration longestWork) {
        Matcher parts = OWNED.matcher(name);
        return hasDeadOwner(name)
                || (parts.matches()
                        && Instant.now().getEpochSecond() - Long.parseLong(parts.group(4)) > longestWork.toSeconds());
    }

    /** Whether the owner was a process of this machine, and is gone. */
    static boolean hasDeadOwner(String name) {
        Matcher parts = OWNED.matcher(name);
        return parts.matches()
                && parts.group(2).equals(HOST)
                && !HOST.equals(UNKNOWN_HOST)
                && ProcessHandle.of(Long.parseLong(parts.group(3))).isEmpty();
    }

    /** Identifies the space in which this process's id means something: on Linux, one boot's PID namespace. */
    private static String host() {
        try {
            Path namespace = Path.of("/proc/self/ns/pid");
            String identity = Files.isSymbolicLink(namespace)
                    ? Files.readString(Path.of("/proc/sys/kernel/random/boot_id")) + Files.readSymbolicLink(namespace)
                    : InetAddress.getLocalHost().getHostName();
            return Integer.toHexString(identity.hashCode());
        } catch (IOException e) {
            return UNKNOWN_HOST;
        }
    }
}
