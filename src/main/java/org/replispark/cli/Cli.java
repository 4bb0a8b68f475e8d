package org.replispark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.replispark.InputException;
import org.replispark.Resources;
import org.replispark.Words;
import org.replispark.cli.command.Command;
import org.replispark.cli.command.GenerateCommand;
import org.replispark.cli.command.IngestCommand;
import org.replispark.cli.command.InspectCommand;
import org.replispark.cli.command.RunCommand;
import org.replispark.cli.command.SimulateCommand;
import org.replispark.cli.command.SparkCommand;
import org.replispark.cli.options.ConfigFile;
import org.replispark.cli.options.Parsers;
import org.replispark.cli.runtime.Secrets;
import org.replispark.cli.runtime.SparkLog;
import org.replispark.cli.runtime.SparkRuntime;
import org.replispark.cli.runtime.Terminal;
import picocli.CommandLine;

/** Picks the command, parses its options, and turns whatever goes wrong into one message and an exit status. */
public final class Cli {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    private final PrintWriter out;
    private final PrintWriter err;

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
                if (!rest.isEmpty() && !rest.get(0).matches("-.*|help")) {
                    return dispatch(List.of(rest.get(0), "--help"));
                }
                out.print(Resources.text(Cli.class, "help.txt"));
            }
            case "-V", "--version" ->
                out.println("replispark " + Resources.version() + " (Spark " + Resources.sparkVersion() + ", Java "
                        + System.getProperty("java.version") + ")");
            default -> run(name, rest);
        }
        return 0;
    }

    private void run(String name, List<String> arguments) throws IOException {
        CommandLine parsed = Parsers.parse(commandNamed(name), arguments);
        if (parsed.isUsageHelpRequested()) {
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
            case "inspect" -> new InspectCommand();
            case "ingest" -> new IngestCommand();
            case "simulate" -> new SimulateCommand();
            case "generate" -> new GenerateCommand();
            default ->
                throw new InputException(
                        "There is no command " + Words.quote(name) + ". The commands are run, inspect, ingest,"
                                + " simulate and generate; see 'replispark --help'.");
        };
    }

    private int report(Throwable failure) {
        Optional<InputException> input = InputException.behind(failure);
        if (input.isPresent()) {
            ("error: " + input.get().getMessage()).lines().map(Words::printable).forEach(err::println);
            return BAD_INPUT;
        }
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof OutOfMemoryError)) {
            root = root.getCause();
        }
        if (root instanceof OutOfMemoryError) {
            err.println(
                    "error: Java ran out of memory. Give it more with REPLISPARK_MEMORY=8g, or under spark-submit with"
                            + " --driver-memory and --executor-memory.");
        } else if (root instanceof IOException) {
            err.println("error: reading or writing failed: " + Secrets.hide(String.valueOf(root.getMessage())));
        } else {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            err.println("error: replispark failed unexpectedly. Please report it with this trace.");
            err.print(Secrets.hide(trace.toString()));
        }
        SparkLog.keep().ifPresent(log -> err.println("Spark's log is in " + log));
        return FAILURE;
    }
}
