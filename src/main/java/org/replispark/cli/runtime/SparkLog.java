package org.replispark.cli.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.replispark.output.ResultFolder;
import org.replispark.storage.Secrets;
import org.slf4j.LoggerFactory;

/** Sends the embedded Spark's log to a file. Under spark-submit, logging stays as the cluster has set it up. */
public final class SparkLog {
    private static final String CONFIGURATION = "log4j2.configurationFile";

    private static @Nullable Path file;

    private SparkLog() {}

    /** Does {@link #start} on another thread, since it takes as long as parsing the options does. */
    public static void startEarly() {
        // One core would gain nothing, and the launcher needs few threads to make its class-data archive.
        if (SparkRuntime.EMBEDDED && Runtime.getRuntime().availableProcessors() > 1) {
            Thread starter = new Thread(
                    () -> {
                        try {
                            start();
                        } catch (IOException e) {
                            // The command calls it again, and reports what goes wrong.
                        }
                    },
                    "replispark-start-log");
            starter.setDaemon(true);
            starter.start();
        }
    }

    /** Must come before the first use of Hadoop or Spark. */
    public static synchronized void start() throws IOException {
        if (SparkRuntime.EMBEDDED && System.getProperty(CONFIGURATION) == null) {
            Path created = Files.createTempFile("replispark-", ".log");
            file = created;
            System.setProperty("replispark.log", created.toString());
            System.setProperty(CONFIGURATION, "classpath:org/replispark/cli/log4j2.properties");
            created.toFile().deleteOnExit();
            // Stopped in mid-job, Spark's threads print traces past the log. Our own messages keep the stream they
            // have.
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(
                            () -> System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))));
            // Logging is set up at its first use. If two threads came to that at once, one would find it unconfigured.
            LoggerFactory.getLogger(SparkLog.class);
        }
    }

    public static synchronized void copyTo(ResultFolder folder) throws IOException {
        if (file != null) {
            folder.writeText("spark.log", text(file));
        }
    }

    /** Saves the log from being deleted, after a failure that it may explain. */
    public static synchronized Optional<Path> keep() {
        try {
            if (file == null || Files.size(file) == 0) {
                return Optional.empty();
            }
            return Optional.of(Files.writeString(Files.createTempFile("replispark-failure-", ".log"), text(file)));
        } catch (IOException e) {
            // The disk may be full, and that failure has been reported already.
            return Optional.empty();
        }
    }

    private static String text(Path log) throws IOException {
        return Secrets.hide(new String(Files.readAllBytes(log), UTF_8));
    }
}
