package org.replispark.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Things that some tests need and a machine may lack. Without one a test is skipped, saying why; with
 * {@code -Dreplispark.requireAll=true}, as .ci/run gives it, it fails.
 */
public final class Prerequisites {
    private Prerequisites() {}

    /** A file of the public reference data and its expected results, which lie beside the checkout and not in it. */
    public static Path shared(String relative) {
        Path file = Path.of("..", "shared", relative).toAbsolutePath().normalize();
        require(Files.exists(file), "the reference data are not at " + file);
        return file;
    }

    /** The first of some programs that is on the PATH. */
    public static Path program(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), names[0] + " is not installed");
        return found.orElseThrow();
    }

    public static void require(boolean present, String whatIsMissing) {
        if (Boolean.getBoolean("replispark.requireAll")) {
            assertTrue(present, whatIsMissing);
        }
        if (!present) {
            System.err.println("Skipping a test, since " + whatIsMissing);
        }
        assumeTrue(present, whatIsMissing);
    }
}
