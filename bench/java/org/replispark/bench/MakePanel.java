package org.replispark.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.zip.GZIPInputStream;

/**
 * Writes a synthetic PLINK panel with every variant of a study of make-studies.R, at the study's allele frequencies.
 *
 * <p>Variants lie in short blocks. In each block the haplotypes are put in a random order, and a minor allele of frequency f
 * is on a share f of them, from one place on. A block thus has no recombinants (D′ = 1), and its variants with minor frequencies f ≤ g have
 * r² = f(1 − g)/(g(1 − f)). Blocks are independent. Over a third of the variants have a partner with r² of 0.8
 * or more, so that proxies are found. The study's Z-scores follow no LD, and {@code run} may rightly warn of that.
 *
 * <p>Usage: MakePanel STUDY.tsv.gz PREFIX PEOPLE
 */
public final class MakePanel {
    private static final int BLOCK_VARIANTS = 4;
    private static final int BUFFER_BYTES = 1 << 20;
    private static final long LOW_BITS = 0x5555555555555555L;
    /** Variants are made from every so many haplotypes of an order, and then one haplotype at a time. */
    private static final int STEP = 64;
    /**
     * Shuffling for each block would take most of the time, so blocks take this many orders in turn, and start anywhere in
     * them. An order returns after about 1.6 Mb, far outside any window of clumping.
     */
    private static final int ORDERS = 4096;

    private final int people;
    private final SplittableRandom random = new SplittableRandom(20100);
    private final Order[] orders = new Order[ORDERS];
    private final long[] carriers;
    private final ByteBuffer packed;

    /** The haplotypes in a random order, and as sets of bits the first 0, STEP, 2·STEP and so on of them. */
    private static final class Order {
        private final int[] haplotypes;
        private final long[][] firstOnes;

        Order(int count, SplittableRandom random) {
            haplotypes = new int[count];
            for (int next = 0; next < count; next++) {
                int other = random.nextInt(next + 1);
                haplotypes[next] = haplotypes[other];
                haplotypes[other] = next;
            }
            firstOnes = new long[count / STEP + 1][];
            long[] bits = new long[(count + 63) / 64];
            for (int taken = 0; taken <= count; taken++) {
                if (taken % STEP == 0) {
                    firstOnes[taken / STEP] = bits.clone();
                }
                if (taken < count) {
                    bits[haplotypes[taken] / 64] ^= 1L << haplotypes[taken];
                }
            }
        }

        /** Flips the bits of the first {@code count} haplotypes. */
        void flipFirst(int count, long[] bits) {
            long[] most = firstOnes[count / STEP];
            for (int word = 0; word < bits.length; word++) {
                bits[word] ^= most[word];
            }
            for (int taken = count - count % STEP; taken < count; taken++) {
                bits[haplotypes[taken] / 64] ^= 1L << haplotypes[taken];
            }
        }
    }

    private MakePanel(int people) {
        this.people = people;
        Arrays.setAll(orders, order -> new Order(2 * people, random));
        carriers = new long[(2 * people + 63) / 64];
        packed = ByteBuffer.allocate(8 * carriers.length).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static void main(String[] args) throws IOException {
        new MakePanel(Integer.parseInt(args[2])).write(Path.of(args[0]), args[1]);
    }

    private void write(Path study, String prefix) throws IOException {
        try (BufferedReader rows = new BufferedReader(new InputStreamReader(
                        new GZIPInputStream(Files.newInputStream(study), BUFFER_BYTES), US_ASCII));
                OutputStream bed =
                        new BufferedOutputStream(Files.newOutputStream(Path.of(prefix + ".bed")), BUFFER_BYTES);
                Writer bim = Files.newBufferedWriter(Path.of(prefix + ".bim"))) {
            bed.write(new byte[] {0x6c, 0x1b, 0x01});
            rows.readLine();
            Order order = orders[0];
            int start = 0;
            long written = 0;
            for (String row = rows.readLine(); row != null; row = rows.readLine()) {
                if (written % BLOCK_VARIANTS == 0) {
                    order = orders[(int) (written / BLOCK_VARIANTS % ORDERS)];
                    start = random.nextInt(people);
                }
                written++;
                String[] cells = row.split("\t", -1);
                double frequency = Double.parseDouble(cells[6]);
                String minorFirst = frequency <= 0.5 ? cells[2] + "\t" + cells[3] : cells[3] + "\t" + cells[2];
                bim.write(cells[0] + "\t" + cells[8] + "\t0\t" + cells[1] + "\t" + minorFirst + "\n");
                pack(order, start, (int) Math.round(2 * people * Math.min(frequency, 1 - frequency)));
                bed.write(packed.array(), 0, (people + 3) / 4);
            }
        }
        // The .fam comes last, so that it shows that the panel is whole.
        try (Writer fam = Files.newBufferedWriter(Path.of(prefix + ".fam"))) {
            for (int person = 1; person <= people; person++) {
                fam.write("syn" + person + " syn" + person + " 0 0 " + (1 + person % 2) + " -9\n");
            }
        }
    }

    /** A person's two bits in a .bed are 00 for two minor alleles, 10 for one and 11 for none. */
    private void pack(Order order, int start, int copies) {
        Arrays.fill(carriers, 0);
        order.flipFirst(start, carriers);
        order.flipFirst(start + copies, carriers);
        for (int word = 0; word < carriers.length; word++) {
            long one = carriers[word] & LOW_BITS;
            long other = (carriers[word] >>> 1) & LOW_BITS;
            packed.putLong(8 * word, ~((one | other) | ((one & other) << 1)));
        }
    }
}
