package org.replispark.analysis.qc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.replispark.storage.Json;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Each check between studies, on the sample data with one fault, and on the sample data as it is. */
class CrossChecksTest extends Workspace {

    @Test
    void cleanStudiesRaiseNothing() throws IOException {
        assertThat(codes(run("--studies", SAMPLE, "--q", "0.5", "--min-maf", 0.1, "--palindromic", "frequency")))
                .isEmpty();
        assertThat(codes(run(sample(1), sample(2), sample(3), "--no-primary"))).isEmpty();
    }

    @Test
    void anotherGenomeBuild() throws IOException {
        Path result = run(sample(1), changed(text -> text.replaceAll("(?m)^(\\d+\t\\d+)\\d\t", "$1\t")));
        assertThat(codes(result)).containsExactly("few_matched");
        assertThat(Rows.text(result.resolve("run.json"))).contains("another genome build");
    }

    @Test
    void theWrongEffectAllele() throws IOException {
        Path turned = changed(text -> text.replaceFirst("effect_allele\tother_allele", "other_allele\teffect_allele"));
        assertThat(codes(run(sample(1), turned))).containsExactly("opposite_signs");
    }

    @Test
    void severalTraitsInOneFile() throws IOException {
        Path stacked = changed(text -> text + Rows.text(sample(3)));
        assertThat(codes(run(sample(1), stacked))).containsExactly("conflicts");
    }

    @Test
    void oneFileGivenTwice() throws IOException {
        Path result = run(sample(1), sample(2), changed(text -> text));
        assertThat(codes(result)).containsExactly("correlated_follow_ups");
        assertThat(Rows.text(result.resolve("run.json"))).contains("r = 1.00", "given twice", "--test bonferroni");
    }

    @Test
    void sharedSamples() throws IOException {
        Path result = run("--studies", generate("--studies", 3, "--variants", 6000, "--overlap", 0.3));
        assertThat(codes(result)).containsExactly("correlated_with_primary", "correlated_follow_ups");
        assertThat(Rows.text(result.resolve("run.json")))
                .contains("no test stays valid", "--no-primary --test bonferroni");
    }

    @Test
    void columnsThatAnOptionOrTheAlignmentNeeds() throws IOException {
        Path bare = table("bare.tsv", "chr pos z", "1 1 1");
        assertThat(codes(run(study("p", "x 1 1 A G 9"), bare, "--min-maf", 0.01, "--min-info", 0.5)))
                .containsExactly("no_alleles", "no_frequencies", "no_info");
    }

    private static Path sample(int study) {
        return SAMPLE.resolveSibling("study" + study + ".tsv.gz");
    }

    private Path changed(UnaryOperator<String> change) {
        return write("changed.tsv", change.apply(Rows.text(sample(2))));
    }

    private static List<String> codes(Path result) throws IOException {
        List<String> codes = new ArrayList<>();
        Json.parse(Rows.text(result.resolve("run.json")))
                .get("warnings")
                .forEach(warning -> codes.add(warning.get("code").asText()));
        return codes;
    }
}
