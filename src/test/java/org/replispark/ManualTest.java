package org.replispark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Rows;

/** What can be checked of the manual by reading it. {@code ManualIT} runs its commands. */
class ManualTest {
    private static final int MOST_WORDS = 22_000;

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), files)
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void itStaysShort() throws IOException {
        assertThat(pages().stream()
                        .mapToInt(page -> Rows.text(page).strip().split("\\s+", -1).length)
                        .sum())
                .isLessThanOrEqualTo(MOST_WORDS);
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page : pages()) {
            Matcher link = Pattern.compile("]\\((?!https:)([^)#]*)#?([^)]*)\\)").matcher(Rows.text(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (!link.group(2).isEmpty()) {
                    assertThat(anchorsOf(target)).as("a link in %s", page).contains(link.group(2));
                }
            }
        }
    }

    /** As GitHub makes them. */
    private static List<String> anchorsOf(Path page) {
        return Rows.text(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line -> line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void theReadmeLinksEveryPage() throws IOException {
        String readme = Rows.text(Path.of("README.md"));
        assertThat(pages().stream().skip(1))
                .allSatisfy(page -> assertThat(readme).contains("(" + page + ")"));
    }

    @Test
    void theCitationIsOfThisVersion() {
        assertThat(Rows.text(Path.of("CITATION.cff")).lines())
                .contains("version: " + Version.current().number());
    }
}
