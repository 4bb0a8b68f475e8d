package org.replispark.sumstats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.text.TextRecords;
import org.replispark.io.text.TextTable;
import org.replispark.stats.tails.Normal;
import org.replispark.sumstats.dialect.Binder;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.qc.Profile;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.read.Needs;
import org.replispark.sumstats.read.RowBatch;
import org.replispark.sumstats.read.RowFilter;
import org.replispark.sumstats.read.RowReader;
import org.replispark.sumstats.read.RowSink;
import org.replispark.sumstats.read.TableReader;
import org.replispark.testing.Packing;

/** Rows that are read a column at a time are exactly those of the full parser, with the same account of all the others. */
class BatchesTest {
    private static final List<String> LAYOUTS = List.of(
            "chrom pos ea nea beta se eaf p rsid",
            "rsid chrom pos ea nea z n",
            "rsid ea nea beta se p",
            "chrom pos ea nea beta se mlogp",
            "chrom pos ea nea z p mlogp rsid variant_id",
            "rsid chrom pos ea nea TEST beta se p note");
    private static final Map<String, String> ODD = Map.of(
            "chrom", "chr2|09|23|x|25|26|M|NA|0|chrUn_gl000220|1\u00a0|NC_000001.11|#1",
            "pos", "NA|0|-4|1.5|x|3000000000|999999999|2e3|007|",
            "ea", "a|ATT|gc|1|<CN0>|NA|-|I|A,C|0|TRUE|",
            "nea", "t|G|ACGTN|-|.|D|",
            "rsid", "NA|.|1:5:A:G|rs1,rs2|rs|rs12x|rs123456789012345678|r|é|rs5\u00a0|\"rs7\"|a b|#x|",
            "TEST", "DOM|add|AGE",
            "note", "two words|\"a\tb\"|é|");
    private static final String ODD_NUMBERS =
            "NA||abc|Inf|0|-0|1|-1|1.01|1e-400|1e-200|1e200|0,5|.5|5.|+0.5|<1e-5|0.12345678901234567|12.5|3.2E-03|−0.5|0.5\u00a0|1..2|40";

    private static String pick(SplittableRandom random, String choices) {
        String[] all = choices.split("\\|", -1);
        return all[random.nextInt(all.length)];
    }

    private static String line(String layout, int number, SplittableRandom random, boolean isOdd) {
        double z = random.nextGaussian() * (random.nextInt(30) == 0 ? 6 : 1);
        double p = 2 * Normal.upperTail(Math.abs(z));
        List<String> names = List.of(layout.split(" ", -1));
        String spoilt = isOdd ? names.get(random.nextInt(names.size())) : "";
        return names.stream()
                .map(name -> name.equals(spoilt)
                        ? pick(random, ODD.getOrDefault(name, ODD_NUMBERS))
                        : switch (name) {
                            case "chrom" -> Integer.toString(1 + number / 100);
                            case "pos", "n" -> Integer.toString(random.nextInt(1, 1 << random.nextInt(1, 29)));
                            case "ea" -> pick(random, "A|C");
                            case "nea" -> pick(random, "G|T");
                            case "rsid" -> "rs" + random.nextInt(1 << random.nextInt(1, 30));
                            case "variant_id", "note" -> "v" + number;
                            case "TEST" -> "ADD";
                            default ->
                                String.format(
                                        Locale.ROOT,
                                        "%." + random.nextInt(4, 13) + (name.equals("p") ? "g" : "f"),
                                        Map.of("beta", z / 50, "se", 0.02, "z", z, "p", p, "mlogp", -Math.log10(p))
                                                .getOrDefault(name, 0.25));
                        })
                .collect(Collectors.joining("\t"));
    }

    private static byte[] table(
            String layout, SplittableRandom random, String separator, String newline, int oddOneIn) {
        List<String> lines = new ArrayList<>(List.of(layout.replace(' ', '\t')));
        for (int number = 0; number < 700; number++) {
            // The first rows settle the columns.
            boolean isOdd = number > 500 && random.nextInt(oddOneIn) == 0;
            String line = line(layout, number, random, isOdd);
            lines.add(
                    isOdd && random.nextInt(5) == 0
                            ? pick(
                                    random,
                                    "|#" + lines.get(1) + "|" + lines.get(0) + "|\t\t|" + line + "\t|" + line
                                            + "\tx|\ufeff" + line + "| " + line + "|1\t2|" + line + "\r")
                            : line);
        }
        return String.join(newline, lines).replace("\t", separator).getBytes(UTF_8);
    }

    @Property(seed = "1", tries = 250, shrinking = ShrinkingMode.OFF)
    void batchesEqualTheFullParser(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] text = table(
                LAYOUTS.get(random.nextInt(LAYOUTS.size())),
                random,
                pick(random, "\t|\t| |,|;"),
                pick(random, "\n|\r\n"),
                random.nextInt(1, 6));
        byte[] stored = random.nextInt(4) == 0 ? Packing.bgzf(text, 3000) : text;
        int splitBytes = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(500, 9000);
        assertThat(Reading.of(stored, Mapping.NONE, splitBytes, true).everything())
                .isEqualTo(Reading.of(stored, Mapping.NONE, splitBytes, false).everything());
    }

    /** Or the property above would compare the full parser with itself. */
    @Test
    void mostRowsOfEachLayoutComeInBatches() throws IOException {
        for (String layout : LAYOUTS) {
            ByteSource source = ByteSource.of("study", table(layout, new SplittableRandom(1), "\t", "\r\n", 5));
            TextTable table = TextTable.open(source, Binder.likelyNames(List.of()));
            int[] batched = {0};
            RowSink sink = RowSink.of(RowFilter.EVERYTHING, new RowCounts(), new Profile(1), new RowSink.Usable() {
                @Override
                public void accept(SumstatRow row, long keyHash) {}

                @Override
                public void acceptAll(RowBatch batch, long[] keyHashes, int from, int to) {
                    batched[0] += to - from;
                }
            });
            Layout bound = Layout.wide(
                    table.header(),
                    Map.of("study", new Binder(table.header()).bind(Mapping.NONE, Binder.Context.ALONE)));
            try (RowReader reader = new TableReader(
                    TextRecords.open(source, table.format(), 0, source.length()),
                    "study",
                    0,
                    bound,
                    Needs.EVERYTHING,
                    study -> sink)) {
                reader.readAll();
            }
            assertThat(batched[0]).as(layout).isGreaterThan(550);
        }
    }
}
