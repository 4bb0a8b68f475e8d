package org.replispark.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.replispark.storage.Json;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Users' text in a report, without a browser. {@code ReportTest} shows the same in one. */
class EscapingTest extends Workspace {
    private static final List<String> HOSTILE =
            List.of("</script><script>x(1)", "<img src=x onerror=x(2)>", "a\"b'c&amp;<!--");

    @Test
    void hostileNamesAddNoMarkupAndSurviveInTheData() throws IOException {
        String page = reportWith(HOSTILE);

        assertThat(tags(page)).isEqualTo(tags(reportWith(List.of("a", "b", "c"))));
        assertThat(page).contains("&lt;img src").doesNotContain(HOSTILE);
        Matcher data = Pattern.compile("id=\"data\"[^>]*>(.*?)</script>").matcher(page);
        assertThat(data.find()).isTrue();
        assertThat(Json.parse(data.group(1)).get("variants").get("rows"))
                .map(row -> row.get(0).asText())
                .containsAll(HOSTILE);
    }

    private String reportWith(List<String> names) {
        List<String> lines = new ArrayList<>(List.of("id\tchr\tpos\tz\tcohort"));
        names.forEach(
                study -> names.forEach(id -> lines.add(id + "\t1\t" + (1 + names.indexOf(id)) + "\t6\t" + study)));
        Path table = write(names.get(1) + ".tsv", String.join("\n", lines));
        return Rows.text(
                run("--table", table, "--study-column", "cohort", "--primary", names.get(0), "--title", names.get(1))
                        .resolve("report.html"));
    }

    private static List<String> tags(String page) {
        return Pattern.compile("<[/!a-zA-Z-]+")
                .matcher(page)
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
