package org.replispark.deployment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Folders laid out like a Spark distribution, filled from Maven by the profiles of src/it/runtimes/pom.xml. */
final class Runtimes {
    /** The Spark that the launcher embeds. */
    static final String EMBEDDED = "spark-4.3";

    private Runtimes() {}

    static synchronized Path home(String profile) {
        Path home = Child.PROJECT.resolve("target/runtimes").resolve(profile);
        try {
            if (!Files.exists(home.resolve("RELEASE"))) {
                Files.createDirectories(home);
                if (profile.equals(EMBEDDED)) {
                    Files.createSymbolicLink(home.resolve("jars"), Child.PROJECT.resolve("target/lib"));
                } else {
                    Child.run(
                                    Child.PROJECT,
                                    Map.of(),
                                    "mvn",
                                    "--batch-mode",
                                    "--quiet",
                                    "-f",
                                    "src/it/runtimes/pom.xml",
                                    "-P" + profile,
                                    "dependency:copy-dependencies",
                                    "-DoutputDirectory=" + home.resolve("jars"))
                            .succeeded();
                }
                Files.createFile(home.resolve("RELEASE"));
            }
            return home;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String classPath(String profile) {
        return home(profile) + "/jars/*";
    }
}
