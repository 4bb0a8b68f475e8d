package org.replispark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.analysis.Replicability;
import org.replispark.analysis.Results;
import org.replispark.analysis.Settings;
import org.replispark.source.Studies;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

class JavaWordingTest extends Workspace {
    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            --min-maf is 2, but must be less. ~ withMinMaf is 2, but must be less.
            use --no-primary --test bonferroni. ~ use withoutPrimary() withTest(BONFERRONI).
            (try --match id), or more ~ (try withMatch(ID)), or more
            add --column beta=NAME --column se=a.b. ~ add withColumn("beta", "NAME") withColumn("se", "a.b").
            add --column 'b:se=Beta (SE)'. ~ add withColumn("b", "se", "Beta (SE)").
            the study's name is '--q 1' in /a/--q and --q.tsv ~ the study's name is '--q 1' in /a/--q and --q.tsv
            """)
    void flagsBecomeMethodsAndTheUsersTextStays(String message, String expected) {
        assertThat(JavaWording.of(message)).isEqualTo(expected);
    }

    @Test
    void noErrorOrWarningOfTheApiNamesAFlag() {
        Studies studies = Studies.files(List.of(
                study("p", "x 1 1 A G 9").toString(),
                table("f.tsv", "snp a1 a2 beta se", "x A G 1 1").toString()));

        assertThatThrownBy(() -> Settings.defaults().withQ(2)).hasMessageStartingWith("withQ is 2");
        assertThatThrownBy(() -> Replicability.analyze(
                        LocalSpark.session(), studies, Settings.defaults().withGamma(2)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("withGamma is 2");
        try (Results results = Replicability.analyze(LocalSpark.session(), studies, Settings.defaults())) {
            assertThat(results.warnings())
                    .anyMatch(warning -> warning.contains("withDialect(\"mungesumstats\")"))
                    .noneMatch(warning -> warning.contains("--"));
        }
    }

    @Test
    void everyFlagInAMessageThatTheApiCanReachHasAWording() throws IOException {
        Path sources = Path.of("src", "main", "java", "org", "replispark");
        Set<String> flags = new TreeSet<>();
        try (Stream<Path> files = Files.walk(sources)) {
            files.filter(
                            file -> sources.relativize(file)
                                    .toString()
                                    .matches(
                                            "(?!cli|options|datasource|output|pool|simulation|synthetic|.*Ingest|.*LakeFolder).*java"))
                    .flatMap(file -> Pattern.compile("--[a-z][a-z0-9-]*")
                            // A quoted command of PLINK is for the user's shell, and keeps its own flags.
                            .matcher(Rows.text(file).replaceAll("'plink2? [^'\\n]*'", ""))
                            .results())
                    .forEach(flag -> flags.add(flag.group()));
        }
        assertThat(flags).contains("--gamma").map(JavaWording::of).noneMatch(wording -> wording.contains("--"));
    }
}
