package org.replispark.cli.command;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.replispark.cli.runtime.SparkLog;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import picocli.CommandLine.Option;

/** A command that runs on Spark, and can take its options from a config file. */
public abstract class SparkCommand extends Command {
    private static final int LAST = 1000;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = LAST,
            description = "Take options from a file; the command line wins.")
    private @Nullable String config;

    @Option(
            names = "--master",
            paramLabel = "URL",
            order = LAST + 1,
            description = "Spark's master, unless spark-submit sets one (default: local[*]).")
    private @Nullable String master;

    @Option(
            names = "--conf",
            paramLabel = "KEY=VALUE",
            order = LAST + 2,
            description = "A Spark setting, unless spark-submit sets it. Repeatable.")
    private Map<String, String> sparkSettings = new LinkedHashMap<>();

    @Nullable
    public String configFile() {
        return config;
    }

    public SparkRuntime runtime(Terminal terminal) throws IOException {
        SparkLog.start();
        return new SparkRuntime(master, sparkSettings, terminal);
    }

    @Override
    public final void run(Terminal terminal) throws IOException {
        try (SparkRuntime runtime = runtime(terminal)) {
            if (SparkRuntime.isYarnsDriver()) {
                runtime.context();
            }
            run(runtime, terminal);
        }
    }

    abstract void run(SparkRuntime runtime, Terminal terminal) throws IOException;
}
