package org.replispark.output.plots;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

class RegionPointsTest extends Workspace {
    @Test
    void phenotypesThatShareALeadKeepTheirOwnVariants() throws IOException {
        Path study = table(
                "primary.tsv",
                HEADER + " gene",
                "rs1 1 100 A G 9 g1",
                "rs2 1 200 A G 7 g1",
                "rs1 1 100 A G 12 g2",
                "rs2 1 200 A G 8 g2");
        Path result = run(
                study,
                Files.copy(study, folder.resolve("follow.tsv")),
                "--column",
                "phenotype=gene",
                "--select-p",
                "5e-8");
        JsonNode loci = new ObjectMapper()
                .readTree(Rows.plotted(result).replaceAll("(?s)^[^{]*|</script>.*", ""))
                .at("/settings/0/loci");
        int column = IntStream.range(0, loci.get("names").size())
                .filter(i -> loci.get("names").get(i).asText().equals("region"))
                .findFirst()
                .orElseThrow();
        // Each of a locus's two variants is three numbers.
        assertThat(loci.get("rows")).map(row -> row.get(column).size()).containsExactly(6, 6);
    }
}
