package org.replispark.cli;

import java.io.IOException;
import picocli.CommandLine.Option;

/** A command, whose fields picocli fills from its options. */
abstract class Command {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    abstract void run(Terminal terminal) throws IOException;
}
