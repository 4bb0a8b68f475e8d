package org.replispark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Resources;
import org.replispark.RetryableException;
import org.replispark.Version;
import org.replispark.Words;
import org.replispark.cli.command.Command;
import org.replispark.cli.command.GenerateCommand;
import org.replispark.cli.command.IngestCommand;
import org.replispark.cli.command.InspectCommand;
import org.replispark.cli.command.PoolCommand;
import org.replispark.cli.command.RunCommand;
import org.replispark.cli.command.SimulateCommand;
import org.replispark.cli.command.SparkCommand;
import org.replispark.cli.runtime.SparkLog;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import org.replispark.options.ConfigFile;
import org.replispark.options.GroupedHelp;
import org.replispark.options.Parsers;
import org.replispark.storage.Secrets;
import picocli.CommandLine;

/** Picks the command, parses its options, and turns whatever goes wrong into one message and an exit status. */
public final class Cli {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;
    private static final List<String> COMMANDS = List.of("run", "pool", "inspect", "ingest", "simulate", "generate");

    private final PrintWriter out;
    private final PrintWriter err;
    private String lastError = "";

    public Cli(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Runs a command line, and returns 0 for success, 2 for the user's mistake and 1 for anything else. */
    public int execute(String... arguments) {
        try {
            return dispatch(List.of(arguments));
        } catch (Exception | Error e) {
            // Errors too: Hadoop reports a full disk as one.
            return report(e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private int dispatch(List<String> arguments) throws IOException {
        String name = arguments.isEmpty() ? "" : arguments.get(0);
        List<String> rest = arguments.subList(Math.min(1, arguments.size()), arguments.size());
        // The overview is plain text, and only the command in use is modelled, which keeps short commands quick.
        switch (name) {
            case "" -> {
                err.print(Resources.text(Cli.class, "help.txt"));
                return BAD_INPUT;
            }
            case "-h", "--help", "help" -> {
                if (!rest.isEmpty() && !rest.get(0).matches("-.*|help|completion")) {
                    return dispatch(List.of(rest.get(0), "--help"));
                }
                out.print(Resources.text(Cli.class, "help.txt"));
            }
            case "-V", "--version" ->
                out.println("replispark " + Version.current().withCommit() + " (Spark " + Resources.sparkVersion()
                        + ", Java " + System.getProperty("java.version") + ")");
            case "completion" -> out.print(Completion.script(COMMANDS, Cli::commandNamed));
            default -> run(name, rest);
        }
        return 0;
    }

    private void run(String name, List<String> arguments) throws IOException {
        Command named = commandNamed(name);
        if (named instanceof SparkCommand && !arguments.contains("--help") && !arguments.contains("-h")) {
            SparkLog.startEarly();
        }
        CommandLine parsed = Parsers.parse(named, arguments);
        if (parsed.isUsageHelpRequested()) {
            if (parsed.getCommand() instanceof RunCommand || parsed.getCommand() instanceof PoolCommand) {
                parsed.getHelpSectionMap()
                        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, GroupedHelp::optionList);
            }
            parsed.usage(out, CommandLine.Help.Ansi.OFF);
            return;
        }
        Terminal terminal = new Terminal(out, err);
        if (parsed.getCommand() instanceof SparkCommand command && command.configFile() != null) {
            try (SparkRuntime runtime = command.runtime(terminal)) {
                List<String> merged =
                        ConfigFile.merge(runtime.storage(), command.configFile(), parsed, () -> commandNamed(name));
                parsed = Parsers.parse(commandNamed(name), merged);
            }
        }
        parsed.<Command>getCommand().run(terminal);
    }

    private static Command commandNamed(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "pool" -> new PoolCommand();
            case "inspect" -> new InspectCommand();
            case "ingest" -> new IngestCommand();
            case "simulate" -> new SimulateCommand();
            case "generate" -> new GenerateCommand();
            default ->
                throw new InputException("There is no command " + Words.quote(name) + ". The commands are "
                        + Words.and(COMMANDS) + "; see 'replispark --help'.");
        };
    }

    /** What the last command that failed said. */
    String lastError() {
        return lastError;
    }

    private int report(Throwable failure) {
        Optional<InputException> input = InputException.behind(failure);
        if (isShuttingDown() && !ranOutOfMemory(failure)) {
            // Whatever failed did so because Spark was stopped under it.
            lastError = "replispark was told to stop before it had finished. Run it again.";
        } else if (input.isPresent()) {
            lastError = String.valueOf(input.get().getMessage())
                    .lines()
                    .map(Words::printable)
                    .collect(Collectors.joining("\n"));
            err.println("error: " + lastError);
            return BAD_INPUT;
        } else {
            lastError = Secrets.hide(describe(failure))
                    + SparkLog.keep().map(log -> "\nSpark's log is in " + log).orElse("");
        }
        err.println("error: " + lastError);
        return FAILURE;
    }

    private static String describe(Throwable failure) {
        Optional<RetryableException> retryable = RetryableException.behind(failure);
        if (retryable.isPresent()) {
            return Words.printable(String.valueOf(retryable.get().getMessage()));
        }
        Throwable root = failure;

        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (ranOutOfMemory(failure)) {
            return "Java ran out of memory. Give it more with REPLISPARK_MEMORY=8g, or under spark-submit with --driver-memory and --executor-memory.";
        }
        if (root instanceof IOException || failure instanceof IOException) {
            return "reading or writing failed: " + root.getMessage();
        }
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return "replispark failed unexpectedly. Please report it with this trace.\n"
                + trace.toString().stripTrailing();
    }

    /** Of an executor that was lost, Spark passes on only a description. */
    private static boolean ranOutOfMemory(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof OutOfMemoryError
                        || (failure.getClass().getName().startsWith("org.apache.spark.")
                                && String.valueOf(failure.getMessage())
                                        .matches("(?s).*(OutOfMemoryError|code 52\\b).*"))
                        || ranOutOfMemory(failure.getCause()));
    }

    /** The JVM tells only by refusing to change its hooks. */
    private static boolean isShuttingDown() {
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread("replispark-probe"));
            return false;
        } catch (IllegalStateException e) {
            return true;
        }
    }
}
