package org.replispark.cli.command;

import java.io.IOException;
import org.replispark.cli.runtime.Terminal;
import picocli.CommandLine.Option;

/** A command, whose fields picocli fills from its options. */
public abstract class Command {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    public abstract void run(Terminal terminal) throws IOException;
}
