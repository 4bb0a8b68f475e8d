package org.replispark.source.lake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

class LakeTest extends Workspace {

    private Path lake() {
        return folder.resolve("lake");
    }

    private Outcome ingest(Object... input) {
        return Outcome.of("ingest", List.of(input), "--lake", lake());
    }

    @Test
    void aLakeGivesTheResultsOfTheTextFiles() {
        // Enough distinct ids to overflow a dictionary, and gaps in every column.
        List<String> lines = new ArrayList<>(
                Rows.text(SAMPLE.resolveSibling("study2.tsv.gz")).lines().toList());
        for (int i = 1; i < lines.size(); i += 7) {
            String[] cells = lines.get(i).split("\t", -1);
            cells[i % cells.length] = i % 500 == 1 ? "?!" : "NA";
            lines.set(i, String.join("\t", cells));
        }
        Path empty = study("z empty", "x 1 1 A G NA");
        List<Path> files = List.of(
                SAMPLE.resolveSibling("study1.tsv.gz"),
                write("gaps.tsv", String.join("\n", lines)),
                SAMPLE.resolveSibling("study3.tsv.gz"),
                empty);
        ingest(files).succeeded();

        for (List<String> options : List.of(
                List.of("--primary", "study1"),
                List.of("--primary", "gaps", "--match", "id", "--min-maf", "0.2", "--palindromic", "frequency"),
                List.of("--no-primary", "--only", "gaps,study3"))) {
            Path fromLake = LocalSpark.with(
                    Map.of("spark.replispark.splitBytes", "20000"), () -> run("--lake", lake(), options));
            assertThat(Rows.results(fromLake)).as("%s", options).isEqualTo(Rows.results(run(files, options)));
        }
        assertThat(LocalSpark.session()
                        .read()
                        .parquet(lake().toString())
                        .where("study = 'study1'")
                        .count())
                .isEqualTo(12_000);
    }

    @Test
    void aSecondIngestSkipsWhatIsUnchangedAndReplacesTheRestWhole() {
        Path kept = study("kept", "x 1 1 A G 9");
        Path changing = study("changing", "x 1 1 A G 1", "y 1 2 A G 1");
        ingest(kept, changing).succeeded();
        Map<String, Integer> before = snapshot(lake());
        assertThat(ingest(kept, changing).succeeded().out())
                .containsPattern("kept +unchanged")
                .containsPattern("changing +unchanged");
        assertThat(snapshot(lake())).isEqualTo(before);

        study("changing", "x 1 1 A G 7");
        assertThat(ingest(changing, study("new", "x 1 1 A G 3")).succeeded().out())
                .containsPattern("changing +replaced")
                .containsPattern("new +added");

        assertThat(variants(run("--lake", lake(), "--primary", "kept")).get(0).cells())
                .containsEntry("z_changing", "7")
                .containsEntry("z_new", "3");
        assertThat(LocalSpark.session().read().parquet(lake().toString()).count())
                .isEqualTo(3);
        assertThat(ingest(kept, "--df", 5).succeeded().out()).containsPattern("kept +replaced");
    }

    @Test
    void aFailedIngestLeavesTheLakeAsItWas() {
        Path bad = study(
                "bad", IntStream.range(0, 20).mapToObj(i -> "x 1 1 A G oops").toArray(String[]::new));
        ingest(bad).refused("bad.tsv, line 2");
        assertThat(lake()).doesNotExist();

        ingest(study("good", "x 1 1 A G 9")).succeeded();
        Map<String, Integer> before = snapshot(lake());
        ingest(study("good", "x 1 1 A G 10"), bad).refused("bad.tsv, line 2");
        assertThat(snapshot(lake())).isEqualTo(before);
    }

    @Test
    void aLongTableOfManyStudiesWhoseNamesAreNoPaths() {
        List<String> lines = new ArrayList<>(List.of(HEADER + " cohort"));
        Stream.concat(
                        Stream.of("../../up", "a/b", "50%:é"),
                        IntStream.range(0, 8).mapToObj(i -> "s" + i))
                .forEach(name -> lines.add("x 1 1 A G 5 " + name));
        List<Object> table = List.of("--table", table("long.tsv", lines), "--study-column", "cohort");
        ingest(table).succeeded();

        assertThat(snapshot(lake()).keySet().stream().filter(path -> path.endsWith(".parquet")))
                .hasSize(11)
                .allMatch(path -> path.matches("study=[^/]+/[^/]+"));
        assertThat(Rows.results(run("--lake", lake(), "--primary", "a/b")))
                .isEqualTo(Rows.results(run(table, "--primary", "a/b")));
    }

    @Test
    void whatIsNoLakeANewerOneAndADamagedOneAreRefused() throws IOException {
        List<Path> files = List.of(study("a", "x 1 1 A G 9"), study("b", "x 1 1 A G 9"));
        Outcome.of("ingest", files, "--lake", folder).refused("no lake, and it is not empty");
        attempt("--lake", folder, "--no-primary").refused("no lake here");
        ingest(files).succeeded();
        attempt("--lake", lake()).refused("--primary NAME", "a, b");
        attempt("--lake", lake(), "--no-primary", "--only", "a,c").refused("'c'");

        Files.delete(lake().resolve(snapshot(lake()).keySet().stream()
                .filter(path -> path.endsWith(".parquet"))
                .findFirst()
                .orElseThrow()));
        attempt("--lake", lake(), "--no-primary").refused("missing or has been changed");
        assertThat(ingest(files).succeeded().out()).containsPattern("a +replaced");

        Path manifest = lake().resolve("_manifest-000000002.json");
        Files.writeString(
                manifest, Files.readString(manifest).replace("\"format_version\" : 2", "\"format_version\" : 4"));
        attempt("--lake", lake(), "--no-primary").refused("format version 4", "newer replispark");
        ingest(files).refused("format version 4");
    }

    @Test
    void aReplacedStudyKeepsItsPlaceAndAFullIngestSetsTheOrder() {
        List<Path> files = List.of(study("a", "x 1 1 A G 9"), study("b", "x 1 1 G A -9"));
        ingest(files).succeeded();
        ingest(study("a", "x 1 1 A G 8.5")).succeeded();
        assertThat(Rows.results(run("--lake", lake(), "--no-primary")))
                .isEqualTo(Rows.results(run(files, "--no-primary")));
        ingest(files.get(1), files.get(0)).succeeded();
        assertThat(variants(run("--lake", lake(), "--no-primary")).get(0).text("effect_allele"))
                .isEqualTo("G");
    }

    @Test
    void aMinorAlleleFrequencyFiltersAndIsNoEffectAlleleFrequency() {
        String header = HEADER + " MAF";
        Path primary = table(
                "primary.tsv", header, "rs1 1 1000 A G 6 0.001", "rs2 2 1000 A G 6 0.3", "rs3 3 1000 A G 6 0.995");
        Path study = table("study.tsv", header, "rs2 2 1000 G A -6 0.3");
        Path lake = fresh();
        Outcome.of("ingest", primary, study, "--lake", lake).succeeded();

        for (List<?> input : List.of(List.of(primary, study), List.of("--lake", lake, "--primary", "primary"))) {
            assertThat(leads(run(input, "--min-maf", "0.01")))
                    .map(lead -> lead.joined("id", "eaf_study"))
                    .containsExactly("rs2 NA");
        }
    }
}
