package org.replispark.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.Version;
import org.replispark.testing.Outcome;
import org.replispark.testing.Prerequisites;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** What users get: the tar.gz, a clone, and the Maven artifact. */
@Tag("deployment")
class ReleaseIT extends Workspace {
    private static final String RELEASE = "replispark-" + Version.current().number();

    @ParameterizedTest
    @ValueSource(ints = {17, 25})
    void theUnpackedReleaseRunsTheSampleAndMakesItsOwnArchive(int java) throws IOException {
        Child.run(folder, Map.of(), "tar", "-xzf", Child.PROJECT.resolve("target/" + RELEASE + ".tar.gz"))
                .succeeded();
        Path cache = folder.resolve("cache");
        Path classes = folder.resolve("classes.log");
        Map<String, String> environment = Map.of(
                "JAVA_HOME",
                jdk(java),
                "REPLISPARK_CACHE",
                cache.toString(),
                "REPLISPARK_JAVA_OPTS",
                "-Xlog:class+load:file=" + classes);

        assertRunsTheSample(folder.resolve(RELEASE), environment, java);
        assertThat(Rows.text(classes)).doesNotContain("org.apache.spark.SparkContext source: shared objects file");

        Child.await(
                "the class-data archive",
                () -> Arrays.stream(cache.toFile().list())
                                        .filter(name -> name.matches(".*\\.(jsa|jar|java|making)"))
                                        .count()
                                == 3
                        && Arrays.stream(cache.toFile().list()).noneMatch(name -> name.endsWith(".making")));
        assertRunsTheSample(folder.resolve(RELEASE), environment, java);
        assertThat(Rows.text(classes)).contains("org.apache.spark.SparkContext source: shared objects file");
    }

    @Test
    void theUnpackedReleaseRunsTheReadmesCommandsFromAnotherFolder() throws IOException {
        Child.run(folder, Map.of(), "tar", "-xzf", Child.PROJECT.resolve("target/" + RELEASE + ".tar.gz"))
                .succeeded();
        Path elsewhere = folder.resolve("elsewhere");
        ManualPage.prepare(elsewhere, folder.resolve(RELEASE));

        ManualPage.README.run(elsewhere, Map.of());

        assertThat(elsewhere.resolve("my-results/_SUCCESS")).exists();
    }

    @ParameterizedTest
    @ValueSource(ints = {17, 25})
    void aCloneBuildsWhenItMustAndRunsTheSample(int java) throws IOException {
        Prerequisites.require(Files.exists(Path.of(".git")), "this is no git checkout");
        Path clone = folder.resolve("a clone");
        Child.run(folder, Map.of(), "git", "clone", "--quiet", Child.PROJECT, clone)
                .succeeded();
        Map<String, String> environment = Map.of("JAVA_HOME", jdk(java));
        String commit = Child.run(clone, Map.of(), "git", "rev-parse", "--short=7", "HEAD")
                .succeeded()
                .out();

        assertThat(assertRunsTheSample(clone, environment, java).err()).startsWith("Building replispark");
        assertThat(Child.run(clone, environment, "bin/replispark", "--version").succeeded())
                .satisfies(version -> assertThat(version.err()).isEmpty())
                .satisfies(version -> assertThat(version.out()).contains("+" + commit.strip() + " ("));
        if (java == 17) {
            Files.setLastModifiedTime(clone.resolve("pom.xml"), FileTime.from(Instant.now()));
            assertThat(Child.run(clone, environment, "bin/replispark", "--version")
                            .succeeded()
                            .err())
                    .startsWith("Building replispark");
        }
    }

    @Test
    void aSeparateProjectRunsTheManualsExampleAgainstTheInstalledArtifact() throws IOException {
        String example =
                Rows.text(Path.of("docs/api.md")).split("```java\n", -1)[1].split("```", -1)[0];
        write("src/main/java/Example.java", example);
        write("pom.xml", Rows.text(Path.of("src/it/api-example/pom.xml")));
        Files.createSymbolicLink(folder.resolve("sample-loci"), Child.PROJECT.resolve("sample-loci"));
        List<String> maven = List.of("mvn", "--batch-mode", "--quiet");
        Child.run(
                        Child.PROJECT,
                        Map.of(),
                        maven,
                        "install:install-file",
                        "-Dfile=" + Child.JAR,
                        "-DpomFile=dependency-reduced-pom.xml")
                .succeeded();
        Child.run(
                        folder,
                        Map.of(),
                        maven,
                        "-Dreplispark.version=" + Version.current().number(),
                        "compile",
                        "dependency:build-classpath",
                        "-Dmdep.outputFile=classpath")
                .succeeded();

        Outcome outcome = Child.run(
                        folder,
                        Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
                        Child.JAVA,
                        Child.JVM_OPTIONS,
                        "-Dspark.master=local[2]",
                        "-Dspark.ui.enabled=false",
                        "-cp",
                        "target/classes:" + Files.readString(folder.resolve("classpath")),
                        "Example")
                .succeeded();
        Path direct = run("--studies", "sample-loci/studies.tsv", "--select-p", "5e-8", "--min-maf", 0.1);
        assertThat(Rows.answers(folder.resolve("results"))).isEqualTo(Rows.answers(direct));
        assertThat(outcome.out())
                .contains(Rows.where(leads(direct), "status", "replicated").text("lead_id"));
    }

    @Test
    void theSourcesAndThePublicApisJavadocAreBuilt() throws IOException {
        try (JarFile sources = new JarFile("target/replispark-sources.jar");
                JarFile javadoc = new JarFile("target/replispark-javadoc.jar")) {
            assertThat(sources.getEntry("org/replispark/analysis/Replicability.java"))
                    .isNotNull();
            List<String> promised = Files.readAllLines(Path.of("src/test/fixtures/public-api.txt")).stream()
                    .filter(line -> line.contains(" type "))
                    .map(line -> line.replaceFirst(".* ", "").replace('.', '/') + ".html")
                    .toList();
            assertThat(javadoc.stream().map(JarEntry::getName).filter(name -> name.matches("org/.*/[A-Z]\\w+\\.html")))
                    .containsExactlyInAnyOrderElementsOf(promised);
        }
    }

    @CanIgnoreReturnValue
    private Outcome assertRunsTheSample(Path home, Map<String, String> environment, int java) {
        Outcome outcome = Child.run(
                        folder,
                        environment,
                        home.resolve("bin/replispark"),
                        "run",
                        "--config",
                        home.resolve("conf/laptop.conf"),
                        "--overwrite")
                .succeeded();
        assertThat(outcome.err().lines())
                .allMatch(line -> line.matches("Building replispark.*|.*: \\d+/\\d+ tasks, \\d+ s"));
        assertThat(Rows.text(home.resolve("results/run.json"))).contains("\"java_version\" : \"" + java);
        assertThat(Rows.results(home.resolve("results")))
                .isEqualTo(Rows.results(run("--studies", SAMPLE, "--q", "0.2,0.5", "--gamma", "2,4")));
        return outcome;
    }

    /** A JDK of that version: the one in JAVA17_HOME or JAVA25_HOME, or one that lies beside this one. */
    private static String jdk(int version) {
        Optional<File> found = Stream.concat(
                        Stream.ofNullable(System.getenv("JAVA" + version + "_HOME"))
                                .map(File::new),
                        Arrays.stream(new File(System.getProperty("java.home"))
                                .getParentFile()
                                .listFiles()))
                .filter(home -> new File(home, "release").isFile()
                        && Rows.text(home.toPath().resolve("release")).contains("JAVA_VERSION=\"" + version))
                .findFirst();
        Prerequisites.require(
                found.isPresent(), "there is no JDK " + version + "; set JAVA" + version + "_HOME to one");
        return found.orElseThrow().getPath();
    }
}
