package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;

/** A page of the manual, whose commands can be run as a reader would paste them. */
record ManualPage(Path file) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");

    static final ManualPage README = new ManualPage(Path.of("README.md"));

    /** The task pages, in the order in which the README lists them. */
    static List<ManualPage> tasks() {
        return Pattern.compile("(?m)^- .*\\((docs/tasks/.*\\.md)\\)$")
                .matcher(Rows.text(README.file()))
                .results()
                .map(link -> new ManualPage(Path.of(link.group(1))))
                .toList();
    }

    /**
     * Makes a folder look to the manual's commands like an installation. It also gets the files that the README has the
     * reader bring, as copies of the sample, since a layout is told from the content.
     */
    static void prepare(Path folder, Path home) throws IOException {
        Files.createDirectories(folder.resolve("bin"));
        for (String name : List.of("bin/replispark", "sample-data", "sample-ld", "sample-loci")) {
            Files.createSymbolicLink(folder.resolve(name), home.resolve(name));
        }
        List<String> own = List.of("discovery.tsv.gz", "cohort1.regenie.gz", "cohort2.glm.linear");
        for (int study = 0; study < own.size(); study++) {
            Files.copy(home.resolve("sample-loci/study" + (study + 1) + ".tsv.gz"), folder.resolve(own.get(study)));
        }
    }

    /** Runs each block of commands, and requires that it prints what the page shows. Only "mvn verify" is left out, which is what runs this. */
    void run(Path folder, Map<String, String> environment) {
        List<MatchResult> blocks = BLOCK.matcher(Rows.text(file)).results().toList();
        assertThat(blocks)
                .as("the blocks of %s", file)
                .anyMatch(block -> block.group(1).equals("text"));
        String printed = "";
        for (MatchResult block : blocks) {
            String code = block.group(2);
            switch (block.group(1)) {
                case "sh" ->
                    printed = code.equals("mvn verify\n")
                            ? ""
                            : Child.run(folder, environment, "bash", "-e", "-c", code)
                                    .succeeded()
                                    .out();
                case "r" ->
                    printed = Child.run(
                                    folder,
                                    environment,
                                    Prerequisites.program("Rscript"),
                                    "-e",
                                    code.replace('\n', ';'))
                            .succeeded()
                            .out();
                case "text" ->
                    assertThat("\n" + printed.replaceAll(" +\n", "\n"))
                            .as("the output shown in %s", file)
                            .containsPattern(patternOf(code));
                default -> assertThat(block.group(1)).as("a block in %s", file).isEqualTo("shell");
            }
        }
    }

    /** The lines shown must be whole and follow each other, except where "..." stands between them. */
    private static String patternOf(String shown) {
        return shown.lines()
                .map(line -> line.equals("...") ? "(?:.*\n)+" : Pattern.quote(line) + "\n")
                .collect(Collectors.joining("", "\n", ""));
    }
}
