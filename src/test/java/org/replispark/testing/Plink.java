package org.replispark.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** PLINK 1.9, the oracle for LD, and the tools that make panels. Each call works in a folder, and returns the prefix of what it wrote. */
public record Plink(Path folder) {
    @CanIgnoreReturnValue
    public Path run(String out, Object... arguments) {
        Path prefix = folder.resolve(out);
        tool(
                Prerequisites.program("plink1.9"),
                List.of(arguments),
                "--memory",
                512,
                "--threads",
                1,
                "--allow-no-sex",
                "--out",
                prefix);
        return prefix;
    }

    /** A panel as a bgzipped VCF, with a tabix index or else a CSI one. */
    public Path asVcf(Path panel, String out, boolean csi) {
        Path vcf = with(run(out, "--bfile", panel, "--recode", "vcf-iid", "bgz"), ".vcf.gz");
        index(vcf, csi);
        return vcf;
    }

    public void index(Path vcf, boolean csi) {
        tool(Prerequisites.program("tabix"), "-f", "-p", "vcf", csi ? List.of("--csi") : List.of(), vcf);
    }

    public void tool(Object... command) {
        try {
            Process process = new ProcessBuilder(Outcome.words(command))
                    .redirectErrorStream(true)
                    .start();
            String said = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(said).isZero();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Path with(Path prefix, String ending) {
        return prefix.resolveSibling(prefix.getFileName() + ending);
    }

    /** One of PLINK's tables, whose columns are set apart by blanks. */
    public static List<Rows.Line> table(Path file) {
        return Rows.parse(Rows.text(file)
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().replaceAll("\\s+", "\t"))
                .collect(Collectors.joining("\n")));
    }
}
