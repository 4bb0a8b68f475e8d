package org.replispark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.cli.command.PoolCommand;
import org.replispark.cli.command.RunCommand;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Workspace;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class HelpTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"run", "pool"})
    void eachOptionIsListedOnceInASmallGroupAndTheCommonOnesComeFirst(String name) {
        String help = Outcome.alone(name, "--help").succeeded().out();
        List<List<String>> groups = Stream.of(help.split("(?m)^[A-Z].*:$", -1))
                .map(group -> Pattern.compile("(?m)^ {2}(?:-h,| {3}) (--[a-z0-9-]+)")
                        .matcher(group)
                        .results()
                        .map(option -> option.group(1))
                        .toList())
                .filter(options -> !options.isEmpty())
                .toList();

        assertThat(groups.stream().flatMap(List::stream))
                .containsExactlyInAnyOrderElementsOf(
                        new CommandLine(name.equals("run") ? new RunCommand() : new PoolCommand())
                                .getCommandSpec().options().stream()
                                        .map(OptionSpec::longestName)
                                        .toList());
        assertThat(groups).allMatch(options -> options.size() <= 10);
        assertThat(groups.get(0)).contains("--studies", "--out");
        assertThat(groups.get(groups.size() - 1)).containsExactlyInAnyOrder("--config", "--master", "--conf", "--help");
    }

    @ParameterizedTest
    @CsvSource({
        "ins, inspect",
        "comp, completion",
        "run --sel, --select-p",
        "pool --mi, --min-info --min-maf --minus",
        "run --adjust ada, adafilter adafisher adaptive",
        "inspect --dialect mung, mungesumstats"
    })
    void bashCompletesCommandsOptionsAndValues(String typed, String offered) throws IOException, InterruptedException {
        Path script =
                write("completion", Outcome.alone("completion").succeeded().out());
        // Outside a real completion, compopt only complains.
        Process bash = new ProcessBuilder(Prerequisites.program("bash").toString(), "-c", """
                        compopt() { :; }
                        source "$0"
                        COMP_LINE="replispark $1" COMP_WORDS=(replispark $1)
                        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                        $(complete -p replispark | sed 's/.*-F \\([^ ]*\\).*/\\1/')
                        echo "${COMPREPLY[@]}"
                        """, script.toString(), typed)
                .redirectErrorStream(true)
                .start();

        String printed = new String(bash.getInputStream().readAllBytes(), UTF_8);
        assertThat(bash.waitFor()).as(printed).isZero();
        assertThat(printed.strip().split(" ", -1)).containsExactlyInAnyOrder(offered.split(" ", -1));
    }
}
