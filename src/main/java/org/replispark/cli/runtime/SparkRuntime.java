package org.replispark.cli.runtime;

import java.io.File;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.spark.SparkHost;
import org.replispark.spark.SparkSettings;
import org.replispark.storage.Secrets;
import org.replispark.storage.Storage;

/**
 * Spark for one command: started only when it is first needed, configured only where the user has set nothing, and stopped
 * only if it was started here.
 */
public final class SparkRuntime implements SparkHost, AutoCloseable {
    /** Whether {@code bin/replispark} started this JVM, rather than spark-submit or a host program. */
    public static final boolean EMBEDDED = Boolean.getBoolean("replispark.embedded");

    private static final String MASTER = "spark.master";

    private static final String CODEC = "spark.io.compression.codec";
    private static final long SMALLEST_HEAP_BYTES = 450L << 20;
    private static final String LOOPBACK = "127.0.0.1";
    private static final String LOCAL_MASTER = "local(\\[([1-9]\\d*|\\*)(, *[1-9]\\d*)?])?";

    private final Map<String, String> settings = new LinkedHashMap<>();
    private final Terminal terminal;
    private final boolean borrowed;
    private @Nullable JavaSparkContext spark;
    private @Nullable Progress progress;

    public SparkRuntime(@Nullable String master, Map<String, String> requested, Terminal terminal) {
        this.terminal = terminal;
        if (master != null && !master.matches(LOCAL_MASTER + "|local-cluster\\[.*]|yarn|[a-z0-9]+://.+")) {
            throw new InputException("--master is " + Words.quote(master)
                    + ". Give local[N] for N cores, local[*] for all, or" + " a cluster's address.");
        }
        settings.putAll(requested);
        settings.put(MASTER, master != null ? master : requested.getOrDefault(MASTER, "local[*]"));
        // spark-submit passes its settings as system properties, and they win.
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("spark."))
                .forEach(name -> settings.put(name, System.getProperty(name)));
        Secrets.learn(settings);
        borrowed = !EMBEDDED && isRunning();
    }

    public static boolean isRunning() {
        return SparkEnv.get() != null;
    }

    /** Whether this JVM is an application master, which fails unless a Spark context starts in it soon. */
    public static boolean isYarnsDriver() {
        return "yarn".equals(System.getProperty(MASTER))
                && "cluster".equals(System.getProperty("spark.submit.deployMode"));
    }

    @Override
    public Storage storage() {
        if (!borrowed) {
            return SparkSettings.storageOf(settings);
        }
        SparkSession running = SparkSession.getActiveSession().isDefined() ? SparkSession.active() : null;
        return running != null && !running.sparkContext().isStopped()
                ? SparkSettings.storageOf(running, Map.of())
                : SparkSettings.storageOf(context().sc());
    }

    @Override
    public JavaSparkContext context() {
        if (spark == null) {
            spark = JavaSparkContext.fromSparkContext(borrowed ? SparkContext.getOrCreate() : start());
            progress = Progress.show(terminal.err());
            spark.sc().addSparkListener(progress);
        }
        return spark;
    }

    private SparkContext start() {
        SparkConf conf = configuration();
        try {
            return new SparkContext(conf);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "Spark cannot start with these settings: " + Secrets.hide(String.valueOf(e.getMessage()))
                            + "\nCheck --conf and the config file.",
                    e);
        }
    }

    @Override
    public boolean isBorrowed() {
        return borrowed;
    }

    @Override
    public SparkSession session() {
        context();
        return SparkSession.builder().getOrCreate();
    }

    private SparkConf configuration() {
        boolean local = settings.getOrDefault(MASTER, "").matches(LOCAL_MASTER);
        if (EMBEDDED && local && System.getenv("SPARK_LOCAL_IP") == null) {
            // Spares the look-up of this machine's name, which on a laptop can stall or fail.
            Utils.setCustomHostname(LOOPBACK);
        }
        if (EMBEDDED && Runtime.getRuntime().maxMemory() < SMALLEST_HEAP_BYTES) {
            throw new InputException(
                    "Java's heap is too small for Spark to start. Set REPLISPARK_MEMORY to 512m or more.");
        }
        SparkConf conf = new SparkConf();
        settings.forEach(conf::set);
        conf.setIfMissing("spark.app.name", "replispark");
        conf.setIfMissing("spark.ui.showConsoleProgress", "false");
        if (local) {
            requireScratchSpace(conf.get("spark.local.dir", System.getProperty("java.io.tmpdir")));
            conf.setIfMissing("spark.ui.enabled", "false");
            // A task that runs out of memory would otherwise end the whole process with Spark's own status, before
            // anything is explained.
            conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
            if (Stream.of(CODEC, "spark.shuffle.compress", "spark.rdd.compress").noneMatch(conf::contains)) {
                conf.set(CODEC, BufferingCodec.class.getName()).set("spark.rdd.compress", "true");
            }
            conf.setIfMissing("spark.shuffle.checksum.enabled", "false");
            // Up to this many partitions, a shuffle streams to its files in place of piling blocks up in the heap.
            conf.setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "400");
            // A larger result would go through the network's code, which is slow to load.
            conf.setIfMissing("spark.task.maxDirectResultSize", "100m");
            // Nothing shows these figures, and the sources of both are slow to load too.
            conf.setIfMissing("spark.executor.metrics.fileSystemSchemes", "");
            conf.setIfMissing("spark.metrics.executorMetricsSource.enabled", "false");
            conf.setIfMissing("spark.driver.host", LOOPBACK);
            conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
        } else if (EMBEDDED) {
            conf.setIfMissing("spark.jars", ownJar());
        }
        return conf;
    }

    /** Without a folder for its temporary files, Spark ends the JVM without a word. */
    private static void requireScratchSpace(String folders) {
        if (Arrays.stream(folders.split(",", -1))
                .map(File::new)
                .noneMatch(folder -> (folder.mkdirs() || folder.isDirectory()) && folder.canWrite())) {
            throw new InputException(
                    folders
                            + ": Spark cannot keep its temporary files here. Set spark.local.dir to a folder that you can write.");
        }
    }

    private static String ownJar() {
        try {
            return new File(SparkRuntime.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toURI()
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Clears the progress display, before results or an error are printed. */
    public void quiet() {
        if (progress != null && spark != null) {
            progress.close();
            spark.sc().removeSparkListener(progress);
            progress = null;
        }
    }

    @Override
    public void close() {
        quiet();
        if (spark != null && !borrowed) {
            spark.stop();
        }
    }
}
