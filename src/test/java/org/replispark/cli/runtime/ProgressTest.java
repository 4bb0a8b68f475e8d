package org.replispark.cli.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final StringWriter shown = new StringWriter();

    @Test
    void withoutATerminalLongWorkGetsAPlainLineNowAndThen() {
        play(false, 1000, 3000, 5000, 14_000);
        assertThat(shown.toString().lines()).containsExactly("Reading: 1/4 tasks, 3 s", "Reading: 1/4 tasks, 14 s");
    }

    @Test
    void aTerminalGetsABarThatIsErasedAtTheEnd() {
        play(true, 100, 1000);
        assertThat(shown).hasToString("\r\033[KReading [#####...............] 1/4 tasks, 1 s\r\033[K");
    }

    private void play(boolean terminal, long... times) {
        Progress progress = new Progress(new PrintWriter(shown), terminal);
        progress.begin("Reading", 7, 4, 0);
        progress.finishTask(7);
        progress.finishTask(6);
        for (long now : times) {
            progress.tick(now);
        }
        progress.close();
    }
}
