package org.replispark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.replispark.source.Studies;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** The API's settings for a reference panel mean what the command's options do. */
class LdSettingsTest extends Workspace {
    private static final String SHEET = "sample-ld/studies.tsv";
    private static final Settings WITH_PANEL =
            Settings.defaults().withSelectP(5e-8).withLd("sample-ld/panel");

    static Stream<Arguments> settings() {
        return Stream.of(
                Arguments.of(
                        WITH_PANEL.withClumpR2(0.5).withProxyR2(0.6),
                        List.of("--clump-r2", "0.5", "--proxy-r2", "0.6")),
                Arguments.of(WITH_PANEL.withoutProxies(), List.of("--proxy-r2", "off")));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void theyGiveTheCommandsLoci(Settings settings, List<String> options) {
        Path byApi = fresh();
        try (Results results = Replicability.analyze(LocalSpark.session(), Studies.sheet(SHEET), settings)) {
            results.write(byApi.toString());
        }

        Path byCommand = run("--studies", SHEET, "--select-p", "5e-8", "--ld", "sample-ld/panel", options);
        assertThat(Rows.text(byApi.resolve("leads.tsv"))).isEqualTo(Rows.text(byCommand.resolve("leads.tsv")));
    }
}
