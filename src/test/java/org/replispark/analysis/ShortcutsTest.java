package org.replispark.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.replispark.testing.LocalSpark;
import org.replispark.testing.Outcome;
import org.replispark.testing.Rows;
import org.replispark.testing.Workspace;

/** Whole runs with batches, plain alignment and rows sent straight to their ranges, against the same with none of those. */
class ShortcutsTest extends Workspace {
    private static final List<String> PAIRS = List.of("A G", "A G", "A G", "C T", "A T", "C G", "A AT", "T C", "A A");
    private static final List<String> OPTIONS = List.of(
            "--primary s0 --q 0.3,1 --gamma 1,2 --effects",
            "--primary s1 --select-p 0.01 --palindromic frequency",
            "--primary s0 --q 0.5 --match id --min-maf 0.1",
            "--primary s0 --q 0.5,1 --gamma 1,3 --locus-distance 20000",
            "--primary s3 --q 1 --direction positive --locus-distance 7000",
            "--no-primary",
            "--no-primary --match id --direction positive --palindromic drop",
            "--primary s2 --q 0.9 --palindromic drop --adjust adafisher");

    private int tried;

    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    void theyChangeNoResult(@ForAll long seed) throws IOException {
        useFolderInTarget();
        SplittableRandom random = new SplittableRandom(seed);
        List<String> rows = new ArrayList<>();
        for (int variant = 0; variant < 600; variant++) {
            String pair = PAIRS.get(random.nextInt(PAIRS.size()));
            double effect = random.nextInt(4) == 0 ? 4 : 0;
            for (int study = 0; study < 4; study++) {
                for (int copies = random.nextInt(20) == 0 ? 2 * random.nextInt(2) : 1; copies > 0; copies--) {
                    String own = random.nextInt(25) == 0
                            ? PAIRS.get(random.nextInt(PAIRS.size()))
                            : random.nextInt(25) == 0 ? pair.toLowerCase(Locale.ROOT) : pair;
                    boolean swapped = random.nextInt(3) == 0;
                    rows.add(String.format(
                            Locale.ROOT,
                            "%s %s %d %s %.4f 0.1 %.3f s%d",
                            random.nextInt(30) == 0 ? "x" + variant : "rs" + variant,
                            variant > 590 ? "MT" : 1 + variant / 200,
                            1 + 3000 * variant,
                            swapped ? own.replaceFirst("(.*) (.*)", "$2 $1") : own,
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
        List<Object> input = List.of("--table", table("long.tsv", rows), "--study-column", "cohort");
        List<String> options = List.of((OPTIONS.get(tried++ % OPTIONS.size()) + " --repetitions 0").split(" ", -1));
        Map<String, String> general =
                Rows.results(LocalSpark.with(Map.of("spark.replispark.shortcuts", "0"), () -> run(input, options)));

        Path lake = folder.resolve("lake");
        boolean fromLake = random.nextInt(3) == 0;
        if (fromLake) {
            Outcome.of("ingest", input, "--lake", lake).succeeded();
        }
        Map<String, String> tuning = Map.of(
                "spark.replispark.partitionRows",
                "500",
                "spark.replispark.broadcastKeys",
                random.nextBoolean() ? "0" : "100000");
        assertThat(Rows.results(LocalSpark.with(
                        tuning, () -> run(fromLake ? List.of("--lake", lake) : input, options))))
                .as("%s", options)
                .isEqualTo(general);
    }
}
