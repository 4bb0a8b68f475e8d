package org.replispark.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/**
 * Things that some tests need and a machine may lack. Without one a test is skipped, saying why; with
 * {@code -Dreplispark.requireAll=true}, as .ci/run gives it, it fails.
 */
public final class Prerequisites {
    private Prerequisites() {}

    /**
     * A file of the public reference data and its expected results, which lie beside the checkout and not in it. Nothing
     * can install them, so where their whole folder is absent a test always skips.
     */
    public static Path shared(String relative) {
        Path folder = Path.of("..", "shared").toAbsolutePath().normalize();
        skipUnless(Files.isDirectory(folder), "the reference data are not at " + folder);
        Path file = folder.resolve(relative);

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

    /**
     * Unpacks real genotypes into a folder, and returns their PLINK prefix. They are Debian's example for BOLT-LMM: 379
     * Europeans of 1000 Genomes, at 54,051 variants of chromosomes 17 to 22.
     */
    public static Path realGenotypes(Path folder) throws IOException {
        Path archive = Path.of("/usr/share/doc/bolt-lmm/examples/examples.tar.xz");
        require(Files.exists(archive), "Debian's bolt-lmm-example is not installed");
        try (TarArchiveInputStream tar = new TarArchiveInputStream(
                new XZCompressorInputStream(new BufferedInputStream(Files.newInputStream(archive))))) {
            for (ArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.getName().matches("EUR_subset\\.(bed|bim|fam)")) {
                    Files.copy(tar, folder.resolve(entry.getName()), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
        return folder.resolve("EUR_subset");
    }

    public static void require(boolean present, String whatIsMissing) {
        if (Boolean.getBoolean("replispark.requireAll")) {
            assertTrue(present, whatIsMissing);
        }
        skipUnless(present, whatIsMissing);
    }

    private static void skipUnless(boolean present, String whatIsMissing) {
        if (!present) {
            System.err.println("Skipping a test, since " + whatIsMissing);
        }
        assumeTrue(present, whatIsMissing);
    }
}
