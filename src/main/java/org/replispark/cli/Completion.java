package org.replispark.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.cli.command.Command;
import org.replispark.sumstats.dialect.Dialect;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The script that makes Bash or Zsh complete commands, options and their fixed values. Any other value completes as a path. */
final class Completion {
    private Completion() {}

    static String script(List<String> names, Function<String, Command> commandNamed) {
        CommandSpec program = CommandSpec.create().name("replispark");
        program.addOption(OptionSpec.builder("--help").build());
        program.addOption(OptionSpec.builder("--version").build());
        for (String name : names) {
            CommandSpec own = CommandSpec.create();
            CommandSpec.forAnnotatedObject(commandNamed.apply(name))
                    .options()
                    .forEach(option -> own.addOption(OptionSpec.builder(option.longestName())
                            .type(option.arity().max() == 0 ? boolean.class : String.class)
                            // The script names each list of values after the label, so no two options may share one.
                            .paramLabel(option.longestName().replace("-", ""))
                            .completionCandidates(valuesOf(option))
                            .build()));
            program.addSubcommand(name, own);
        }
        program.addSubcommand("completion", CommandSpec.create());
        // picocli's own head explains how to install a file, which this is not.
        return AutoComplete.bash("replispark", new CommandLine(program))
                .replaceFirst(
                        "\\A(#.*\n)+",
                        "# Add this line to your shell's start-up file: source <(replispark completion)\n");
    }

    /** Left to itself, picocli would offer an enum's values in capitals. */
    private static @Nullable List<String> valuesOf(OptionSpec option) {
        Class<?> type = option.auxiliaryTypes()[0];
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> Words.label((Enum<?>) constant))
                    .toList();
        }
        return option.longestName().equals("--dialect")
                ? Dialect.all().stream().map(Dialect::name).toList()
                : null;
    }
}
