package org.replispark.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.replispark.storage.Json;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

class RunCommandTest extends Workspace {

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            --gama 2                          ~ Did you mean --gamma
            --q 0                             ~ --q is 0, but must be above 0
            --q 0.2,x                         ~ 'x' is not a number
            --q NaN                           ~ 'NaN' is not a number
            --lambda 1                        ~ --lambda is 1
            --gamma 8                         ~ only 7 follow-up studies
            --gamma 1.5                       ~ not a whole number
            --primary nobody                  ~ study1, study2
            --primary study1 --no-primary     ~ contradict
            --no-primary --q 0.1              ~ nothing to act on
            --no-primary --adjust cofilter    ~ needs a direction
            --direction up                    ~ primary, positive, negative
            --test simes --adjust adaptive    ~ adaptive with min
            --adjust adafilter --gamma 1,2    ~ --gamma of 2 or more
            --column weight=w                 ~ no column role 'weight'
            --column beta=absent              ~ studies.tsv, line 2
            --dialect plonk                   ~ no dialect 'plonk'
            --only study1                     ~ only one study
            --table other.tsv                 ~ more than one way
            --pi0-table nightly               ~ --variants-table
            --master sparkle                  ~ --master is 'sparkle'
            --config absent.conf              ~ no such config file
            """)
    void aMistakeIsRefusedBeforeAnyJobOrFolder(String options, String saying) {
        Map<String, Integer> before = snapshot(folder);
        attempt("--studies", SAMPLE, List.of(options.split(" ", -1))).refused(saying);
        assertThat(snapshot(folder)).isEqualTo(before);
    }

    @Test
    void studiesThatCannotBeFoundNamedOrMatchedAreRefused() {
        Path positions = table("a.tsv", "chr pos z", "1 1 1");
        attempt(positions, folder.resolve("absent.tsv")).refused("absent.tsv: there is no such file");
        attempt(positions, table("x/a.tsv", "chr pos z", "1 1 1")).refused("name would be 'a'");
        attempt(positions, table("b.tsv", "snp z", "rs1 1")).refused("no positions in b, and no ids in a");
        attempt("--studies", table("builds.tsv", "study path build", "a a.tsv hg19", "c x/a.tsv 38"))
                .refused("c is on GRCh38 and a on GRCh37");
        attempt(positions, "unknown://host/b.tsv").refused("no Hadoop connector");
        Outcome.of("run", "--studies", SAMPLE).refused("--out is missing");
        attempt(positions, "file://tmp/b.tsv").refused("file:///");
        Outcome.of("walk").refused("no command 'walk'");
    }

    @Test
    void anAddressWithACredentialIsRefusedWithoutRepeatingIt() {
        for (String address :
                List.of("s3a://KEY:very/secret@bucket/a.tsv", "https://store.invalid/a.tsv?sig=verysecret")) {
            assertThat(attempt("--studies", address)
                            .refused("holds a credential")
                            .err())
                    .doesNotContain("secret");
        }
    }

    @Test
    void nothingSelectedOrTestableIsAResultThatSaysWhy() {
        Path other = study("f", "y 1 2 A G 1");
        for (Map.Entry<String, String> why : Map.of(
                        "0.1", "No variant of the primary study is selected", "9", "none can be tested")
                .entrySet()) {
            Path out = fresh();
            Outcome outcome = Outcome.of("run", study("p", "x 1 1 A G " + why.getKey()), other, "--out", out)
                    .succeeded();
            assertThat(outcome.out().replace('\n', ' ')).contains(why.getValue());
            assertThat(Rows.of(out.resolve("pi0.tsv")).get(0).cells())
                    .containsEntry("m", "0")
                    .containsEntry("pi0_lfc", "NA")
                    .containsEntry("pi0_rand_mc", "NA");
            assertThat(LocalSpark.session()
                            .read()
                            .parquet(out.resolve("variants.parquet").toString())
                            .count())
                    .isEqualTo(variants(out).size());
            assertThat(out.resolve("_SUCCESS")).exists();
        }
    }

    @Test
    void theResultIsCompleteAddsUpAndRecordsACommandThatRepeatsIt() throws IOException {
        Path out = fresh();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        Outcome outcome;
        try {
            outcome = Outcome.of(
                            "run",
                            "--studies",
                            SAMPLE,
                            "--gamma",
                            "2,4",
                            "--direction",
                            "POSITIVE",
                            "--min-maf",
                            0.1,
                            "--out",
                            out)
                    .succeeded();
        } finally {
            Locale.setDefault(usual);
        }
        JsonNode record = Json.parse(Rows.text(out.resolve("run.json")));
        Rows.Line first = Rows.of(out.resolve("pi0.tsv")).get(0);

        assertThat(outcome.out())
                .contains(
                        String.format(Locale.ROOT, " %.2f ", first.number("pi0_rand")),
                        "at least this many of the 7 follow-up studies",
                        out.toString());
        assertThat(snapshot(out))
                .containsKeys(
                        "pi0.tsv",
                        "pi0.parquet",
                        "variants.parquet",
                        "variants.tsv.gz",
                        "loci.tsv",
                        "rejected.tsv",
                        "report.html",
                        "_SUCCESS");
        assertThat(record.get("format_version").asInt()).isEqualTo(1);
        assertThat(record.get("inputs")).hasSize(9);
        assertThat(Rows.of(out.resolve("studies.tsv"))).hasSize(8).allSatisfy(study -> {
            assertThat(study.count("usable") + sum(study, "skipped_"))
                    .isEqualTo(study.count("rows"))
                    .isGreaterThan(study.count("usable"));
            assertThat(study.count("matched") + sum(study, "unmatched_"))
                    .isEqualTo(study.count("selected"))
                    .isEqualTo(first.count("n_selected"));
        });
        List<String> command = List.of(record.get("command").asText().split(" ", -1));
        assertThat(Rows.results(run(command.subList(2, command.size() - 2)))).isEqualTo(Rows.results(out));
    }

    @Test
    void aConfigGivesOptionsWithPathsFromItsFolderAndTheCommandLineWins() {
        study("data/p", "x 1 1 A G 9");
        table("data/f.tsv", "chr pos mine theirs", "1 1 2 3");
        table("data/sheet.tsv", "study path z", "p p.tsv z", "f f.tsv NA");
        Path config = write("conf/run.conf", """
                \ufeff# format-version: 1
                \u00a0studies\u00a0=\u00a0../data/sheet.tsv\u00a0
                q: 0.1, 0.3  # two levels
                column = z=mine
                primary = "p"
                overwrite = yes
                out = results
                spark.app.name = ignored here
                """.replace("\n", "\r\n"));

        Outcome.of("run", "--config", config).succeeded();
        assertThat(variants(folder.resolve("conf/results")).stream().map(row -> row.text("q") + " " + row.text("z_f")))
                .containsExactly("0.1 2", "0.3 2");
        assertThat(variants(run("--config", config, "--q", 0.5, "--column", "z=theirs")).stream()
                        .map(row -> row.text("q") + " " + row.text("z_f")))
                .containsExactly("0.5 3");
        assertThat(variants(run("--config", config, "--no-primary")).get(0).cells())
                .containsEntry("z_p", "9");
        attempt("--config", write("typo.conf", "q = 0.1\ngama = 2\n")).refused("typo.conf, line 2", "'gama'");
        attempt("--config", write("value.conf", "\nseed = one\n")).refused("value.conf, line 2", "'one'");
        attempt("--config", write("empty.conf", "studies =\n")).refused("empty.conf, line 1", "path is empty");
        attempt("--config", write("later.conf", "# format-version: 9\n")).refused("format version 9");
    }

    @Test
    void theExampleConfigsRun() {
        Path lake = folder.resolve("lake");
        run("--config", "conf/laptop.conf");
        Outcome.of("ingest", "--config", "conf/nightly-ingest.conf", "--studies", SAMPLE, "--lake", lake)
                .succeeded();
        run("--config", "conf/cluster.conf", "--studies", SAMPLE);
        run(
                "--config",
                "conf/nightly-run.conf",
                "--lake",
                lake,
                "--primary",
                "study1",
                "--run-id",
                "today",
                "--table-format",
                "parquet",
                "--variants-table",
                "nightly_variants",
                "--leads-table",
                "nightly_leads",
                "--pi0-table",
                "nightly_pi0");
        assertThat(LocalSpark.session().table("nightly_pi0").count()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--help",
                "run --help",
                "inspect -h",
                "help ingest",
                "help help",
                "simulate --help",
                "generate --help"
            })
    void helpHasExamples(String arguments) {
        assertThat(Outcome.alone(List.of(arguments.split(" ", -1))).succeeded().out())
                .contains("Usage: replispark", "Example");
    }

    private static long sum(Rows.Line study, String prefix) {
        return study.cells().keySet().stream()
                .filter(column -> column.startsWith(prefix))
                .mapToLong(study::count)
                .sum();
    }

    @Test
    void sparkSettingsThatCannotWorkAreTheUsersMistake() {
        LocalSpark.stop();
        List<Object> command = List.of("run", "--studies", SAMPLE, "--out", fresh());
        Outcome.alone(command, "--conf", "spark.local.dir=" + write("file", "").resolve("scratch"))
                .refused("spark.local.dir");
        Outcome.alone(command, "--conf", "spark.executor.memory=4gigs").refused("Spark cannot start");
        Outcome.alone(
                        command,
                        "--pi0-table",
                        "shares",
                        "--run-id",
                        "one",
                        "--conf",
                        "spark.sql.warehouse.dir=" + fresh())
                .refused("no lasting catalog");
    }

    @Test
    void parquetAloneLeavesOutOnlyTheVariantsTsv() {
        Path both = run("--studies", SAMPLE);
        Path alone = run("--studies", SAMPLE, "--parquet-only");
        assertThat(snapshot(alone).keySet())
                .isEqualTo(snapshot(both).keySet().stream()
                        .filter(name -> !name.equals("variants.tsv.gz"))
                        .collect(Collectors.toSet()));
        assertThat(snapshot(alone.resolve("variants.parquet"))).isEqualTo(snapshot(both.resolve("variants.parquet")));
    }
}
