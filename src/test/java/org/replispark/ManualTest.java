package org.replispark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Rows;

class ManualTest {
    /** A command that needs nothing but the checkout and what an earlier command generated. Its group is the output folder. */
    private static final Pattern READY_TO_RUN =
            Pattern.compile("(?m)^bin/replispark (?:generate|simulate|run (?:--studies sample-|qtl/)).* --out (\\S+)");

    /** A run refuses a folder that holds a result, so a reader who tries two commands with the same folder is stopped. */
    @Test
    void commandsThatAReaderCanPasteWriteToFoldersOfTheirOwn() throws IOException {
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            List<String> folders = Stream.concat(Stream.of(Path.of("README.md")), pages)
                    .filter(page -> page.toString().endsWith(".md"))
                    .flatMap(page -> READY_TO_RUN
                            .matcher(Rows.text(page).replace("\\\n", ""))
                            .results())
                    .map(command -> command.group(1))
                    .toList();

            assertThat(folders).contains("results", "tutorial", "qtl-results").doesNotHaveDuplicates();
        }
    }
}
