package org.replispark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.testing.LibraryRun;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.RandomChain;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Whole runs with every shortcut that suits them, against the same with none. Each case names those that it must take. */
@Tag("slow")
class ShortcutsTest extends Workspace {
    private static final List<String> PAIRS = List.of("A G", "A G", "A G", "C T", "A T", "C G", "A AT", "T C", "A A");
    private static final int VARIANTS = 600;
    private static final int STUDIES = 4;

    private enum Shortcut {
        /** An SNV is aligned without an object for each row. */
        SNV,
        /** Rows are shuffled straight into ranges of the genome. */
        RANGES,
        /** Rows are shuffled with their Z-score alone. */
        Z,
        /** A lake's digest stands in for a study's ids. */
        DIGEST
    }

    /** Where loci are small, some are tested at a faint member. The studies are then read again, and no row goes with its Z-score alone. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1  | text  | SNV RANGES          | --primary s0 --q 0.3,1 --gamma 1,2 --effects
            2  | text  | SNV RANGES          | --primary s1 --select-p 0.01 --palindromic frequency
            3  | lake  | SNV                 | --primary s0 --q 0.5 --match id --min-maf 0.1
            4  | lake  | SNV RANGES DIGEST   | --primary s0 --q 0.5,1 --gamma 1,3 --locus-distance 2000
            5  | text  | SNV RANGES          | --primary s3 --q 1 --direction positive --locus-distance 700
            6  | lake  | SNV RANGES DIGEST   | --primary s1 --q 0.8 --direction negative --locus-distance 700
            7  | text  | SNV RANGES Z        | --no-primary
            8  | lake  | SNV                 | --no-primary --match id --direction positive --palindromic drop
            9  | text  | SNV RANGES Z        | --primary s2 --q 0.9 --palindromic drop --adjust adafisher
            10 | chain | SNV RANGES          | --primary s0 --q 0.9 --locus-distance 700
            11 | chain | SNV RANGES Z        | --no-primary --direction negative
            12 | list  | SNV RANGES          | --primary s0
            13 | list  | -                   | --no-primary
            14 | dash  | SNV                 | --primary s0 --q 1 --locus-distance 700
            15 | lake  | SNV RANGES Z DIGEST | --primary s0 --q 0.5,1 --gamma 1,2
            16 | text  | SNV RANGES Z        | --primary s3 --q 1 --direction positive --gamma 1
            17 | chain | SNV RANGES Z        | --primary s0 --q 0.9 --gamma 1
            """)
    void theyChangeNoResult(long seed, String kind, String expected, String options) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Object> table = List.of("--table", studies(random, kind), "--study-column", "cohort");
        List<Object> arguments = List.of(List.of(options.split(" ", -1)), "--repetitions", 0, sideFile(kind));
        Path lake = folder.resolve("lake");
        if (kind.equals("lake")) {
            Outcome.of("ingest", table, "--lake", lake).succeeded();
        }
        List<Object> input = kind.equals("lake") ? List.of("--lake", lake) : table;
        Map<String, String> tuning = Map.of(
                "spark.replispark.partitionRows",
                "500",
                "spark.replispark.broadcastKeys",
                seed % 3 == 0 ? "0" : "100000");

        Path general = fresh();
        Path fast = fresh();

        Set<Shortcut> none = LocalSpark.with(
                Map.of("spark.replispark.shortcuts", "0"), () -> shortcutsOf(table, arguments, general));
        Set<Shortcut> taken = LocalSpark.with(tuning, () -> shortcutsOf(input, arguments, fast));

        assertThat(none).isEmpty();
        assertThat(taken)
                .map(Shortcut::name)
                .containsExactlyInAnyOrder(expected.equals("-") ? new String[0] : expected.split(" ", -1));
        assertThat(variants(general)).hasSizeGreaterThan(50);
        assertThat(account(general, "s2").text("matched_by").equals("chain")).isEqualTo(kind.equals("chain"));
        assertThat(Rows.results(fast)).isEqualTo(Rows.results(general));
    }

    private static Set<Shortcut> shortcutsOf(List<Object> input, List<Object> arguments, Path out) {
        try (Analysis analysis = LibraryRun.of(input, arguments, "--out", out)) {
            ScannedStudies scanned = analysis.aligned().input();
            Map<Shortcut, Boolean> ran = Map.of(
                    Shortcut.SNV, analysis.aligned().summary().snvKeys() > 0,
                    Shortcut.RANGES, scanned.plan().byRange(),
                    Shortcut.Z, scanned.shortcuts().rowsWithZAlone() > 0,
                    Shortcut.DIGEST, scanned.shortcuts().digests() > 0);
            return ran.keySet().stream().filter(ran::get).collect(Collectors.toSet());
        }
    }

    private List<Object> sideFile(String kind) {
        return switch (kind) {
            case "chain" ->
                List.of("--chain", write("builds.chain", RandomChain.of(1).text()));
            case "list" ->
                List.of(
                        "--variants",
                        table(
                                "list.txt",
                                IntStream.range(0, VARIANTS / 5)
                                        .mapToObj(i -> "rs" + 5 * i)
                                        .toList()));
            default -> List.of();
        };
    }

    /** A synthetic long table with duplicates, gaps and mismatches. With a chain, s2 is on the other build. */
    private Path studies(SplittableRandom random, String kind) {
        Map<RandomChain.Place, RandomChain.Image> images =
                kind.equals("chain") ? RandomChain.of(1).images() : Map.of();
        List<String> rows = new ArrayList<>();
        for (int variant = 0; variant < VARIANTS; variant++) {
            String pair = PAIRS.get(random.nextInt(PAIRS.size()));
            double effect = random.nextInt(4) == 0 ? (variant % 2 == 0 ? 4 : -4) : 0;
            RandomChain.Place place = new RandomChain.Place(1 + variant / 200, 2 + 190 * (variant % 200));
            for (int study = 0; study < STUDIES; study++) {
                boolean isLifted = study == 2 && kind.equals("chain");
                int copies = isLifted && !images.containsKey(place)
                        ? 0
                        : random.nextInt(20) == 0 ? 2 * random.nextInt(2) : 1;
                for (; copies > 0; copies--) {
                    RandomChain.Place own = isLifted ? images.get(place).place() : place;
                    String alleles = random.nextInt(25) == 0
                            ? PAIRS.get(random.nextInt(PAIRS.size()))
                            : random.nextInt(25) == 0 ? pair.toLowerCase(Locale.ROOT) : pair;
                    boolean hasDash = kind.equals("dash") && alleles.equals("A AT") && random.nextBoolean();
                    boolean swapped = random.nextInt(3) == 0;
                    rows.add(String.format(
                            Locale.ROOT,
                            "%s %s %d %s %.4f 0.1 %.3f s%d",
                            random.nextInt(30) == 0 ? "x" + variant : "rs" + variant,
                            variant > 590 ? "Un" : own.chromosome(),
                            own.position() + (hasDash ? 1 : 0),
                            (hasDash ? "- T" : alleles).replaceFirst("(.*) (.*)", swapped ? "$2 $1" : "$0"),
                            (swapped ? -0.1 : 0.1) * (effect + random.nextGaussian()),
                            random.nextDouble(),
                            study));
                }
            }
        }
        if (random.nextBoolean()) {
            rows.sort(Comparator.comparing(row -> row.substring(row.lastIndexOf(' '))));
        }
        rows.add(0, "rsid chrom pos ea nea beta se eaf cohort");
        return table("long.tsv", rows);
    }
}
