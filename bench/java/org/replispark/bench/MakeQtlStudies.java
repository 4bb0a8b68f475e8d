package org.replispark.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.replispark.stats.random.Seed;
import org.replispark.stats.tails.Normal;

/**
 * Writes two synthetic cis-QTL studies in the layout of GTEx's allpairs files, gzipped, with their sheet. Neighbouring genes
 * share most of their variants. Half of the genes have a QTL, whose effect falls off over some twenty variants on each side,
 * and the second study has 70% of the QTLs and 97% of the variants. The noise follows no LD.
 *
 * <p>With {@code files}, each gene of each study also gets a file of its own, without the gene's column; their sheet is
 * files.tsv.
 *
 * <p>Usage: MakeQtlStudies DIR GENES PAIRS_PER_GENE [files]
 */
public final class MakeQtlStudies {
    private static final List<String> STUDIES = List.of("study1", "study2");
    private static final int[] SAMPLE_SIZES = {500, 350};
    private static final String COLUMNS =
            "variant_id\ttss_distance\tma_samples\tma_count\tmaf\tpval_nominal\tslope\tslope_se\n";
    private static final List<String> ALLELES = List.of("A_G", "C_T", "G_A", "T_C", "A_C", "G_T");
    private static final int CHROMOSOMES = 22;
    private static final int CIS_BASES = 2_000_000;
    private static final int GENES_PER_VARIANT = 14;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path folder;
    private final int genes;
    private final int pairs;
    private final boolean inFiles;

    private MakeQtlStudies(Path folder, int genes, int pairs, boolean inFiles) {
        this.folder = folder;
        this.genes = genes;
        this.pairs = pairs;
        this.inFiles = inFiles;
    }

    public static void main(String[] args) throws IOException {
        new MakeQtlStudies(Path.of(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]), args.length > 3)
                .write();
    }

    private void write() throws IOException {
        Files.createDirectories(folder);
        IntStream.range(0, STUDIES.size()).parallel().forEach(study -> {
            try {
                writeStudy(study);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        StringBuilder sheet = new StringBuilder("study\tpath\n");
        StringBuilder filesSheet = new StringBuilder("study\tpath\tphenotype_name\n");
        for (String study : STUDIES) {
            sheet.append(study + "\t" + study + ".tsv.gz\n");
            for (int gene = 0; gene < genes; gene++) {
                filesSheet.append(study + "\t" + fileOf(study, gene) + "\t" + name(gene) + "\n");
            }
        }
        if (inFiles) {
            Files.writeString(folder.resolve("files.tsv"), filesSheet);
        }
        // This sheet comes last, so that it shows that the input is whole.
        Files.writeString(folder.resolve("studies.tsv"), sheet);
    }

    private void writeStudy(int study) throws IOException {
        try (OutputStream whole = gzip(STUDIES.get(study) + ".tsv.gz")) {
            whole.write(("gene_id\t" + COLUMNS).getBytes(US_ASCII));
            for (int gene = 0; gene < genes; gene++) {
                whole.write(rows(study, gene, name(gene) + "\t"));
                if (inFiles) {
                    try (OutputStream own = gzip(fileOf(STUDIES.get(study), gene))) {
                        own.write(COLUMNS.getBytes(US_ASCII));
                        own.write(rows(study, gene, ""));
                    }
                }
            }
        }
    }

    private OutputStream gzip(String name) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return new GZIPOutputStream(Files.newOutputStream(file), BUFFER_BYTES);
    }

    private static String name(int gene) {
        return String.format(Locale.ROOT, "ENSG9%010d.%d", gene + 1, 1 + gene % 15);
    }

    private static String fileOf(String study, int gene) {
        return study + "/" + name(gene) + ".tsv.gz";
    }

    private byte[] rows(int study, int gene, String prefix) {
        SplittableRandom truth = new SplittableRandom(Seed.of(1).with(gene).state());
        double strength = truth.nextBoolean() ? (truth.nextBoolean() ? 1 : -1) * truth.nextDouble(4, 12) : 0;
        int causal = truth.nextInt(pairs);
        int people = SAMPLE_SIZES[study];
        double effect =
                study == 0 || truth.nextDouble() < 0.7 ? strength * Math.sqrt((double) people / SAMPLE_SIZES[0]) : 0;
        SplittableRandom noise =
                new SplittableRandom(Seed.of(2).with(gene).with(study).state());
        int perChromosome = (genes + CHROMOSOMES - 1) / CHROMOSOMES;
        int chromosome = 1 + gene / perChromosome;
        int spacing = CIS_BASES / pairs;
        long first = 1 + (long) (gene % perChromosome) * pairs / GENES_PER_VARIANT;
        StringBuilder text = new StringBuilder(100 * pairs);
        for (int pair = 0; pair < pairs; pair++) {
            // A variant is the same for every gene that tests it.
            SplittableRandom variant = new SplittableRandom(
                    Seed.of(3).with(chromosome).with(first + pair).state());
            long position = (first + pair) * spacing + variant.nextInt(spacing);
            String alleles = ALLELES.get(variant.nextInt(ALLELES.size()));
            long copies = Math.round(2 * people * variant.nextDouble(0.01, 0.5));
            if (study > 0 && variant.nextDouble() < 0.03) {
                continue;
            }
            double maf = copies / (2.0 * people);
            double z = noise.nextGaussian() + effect * Math.max(0, 1 - Math.abs(pair - causal) / 20.0);
            double se = 1 / Math.sqrt(2 * maf * (1 - maf) * people);
            text.append(prefix).append("chr").append(chromosome).append('_').append(position);
            text.append('_').append(alleles).append("_b38\t").append(position - (first + pairs / 2) * spacing);
            text.append('\t')
                    .append(Math.round(people * maf * (2 - maf)))
                    .append('\t')
                    .append(copies);
            appendNumber(text, maf);
            appendNumber(text, 2 * Normal.upperTail(Math.abs(z)));
            appendNumber(text, z * se);
            appendNumber(text, se);
            text.append('\n');
        }
        return text.toString().getBytes(US_ASCII);
    }

    /** A tab and six significant digits, much as GTEx prints them. String.format would take ten times as long. */
    private static void appendNumber(StringBuilder text, double value) {
        text.append(value < 0 ? "\t-" : "\t");
        double scaled = Math.abs(value) * 1e5;
        int exponent = 0;
        for (; scaled >= 999_999.5; exponent++) {
            scaled /= 10;
        }
        for (; scaled < 99_999.5 && scaled > 0; exponent--) {
            scaled *= 10;
        }
        long digits = Math.round(scaled);
        if (exponent < 0 && exponent >= -4) {
            text.append("0.000", 0, 1 - exponent).append(digits);
        } else {
            int point = text.length() + 1;
            text.append(digits).insert(point, '.');
            if (exponent != 0) {
                text.append('e').append(exponent);
            }
        }
    }
}
