package org.replispark.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Rows.Line;
import org.replispark.testing.Workspace;

/** The tutorial's own commands, and its lines of R. */
class TutorialTest extends Workspace {

    @Test
    void itsLinesOfRFindTheLociAndVariantsThatReplicate() throws IOException, InterruptedException {
        Path rscript = Prerequisites.program("Rscript");
        String tutorial = Rows.text(Path.of("docs", "tutorial.md"));
        String command = tutorial.lines()
                .filter(line -> line.startsWith("bin/replispark run"))
                .findFirst()
                .orElseThrow();
        Outcome.of(
                        List.of(command.replaceFirst("bin/replispark (.*) tutorial", "$1")
                                .split(" ", -1)),
                        folder.resolve("tutorial"))
                .succeeded();
        String lines = tutorial.replaceFirst("(?s).*```r\n(.*?)```.*", "$1");

        Process r = new ProcessBuilder(
                        rscript.toString(),
                        write(
                                        "tutorial.R",
                                        lines
                                                + "cat('\\n', nrow(hits), nrow(declared), class(leads$directions), class(leads$effect_allele))")
                                .toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(r.getInputStream().readAllBytes(), UTF_8);

        Line summary = Rows.of(folder.resolve("tutorial/summary.tsv")).get(0);
        assertThat(r.waitFor()).as(printed).isZero();
        assertThat(printed).endsWith(" " + summary.joined("loci_replicated", "replicated") + " character character");
    }
}
