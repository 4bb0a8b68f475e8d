package org.replispark.sumstats.qc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.stats.random.Seed;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Contig;

/**
 * A study's Z-scores at the variants whose keys hash lowest. Every study picks the same variants this way, without any
 * coordination, so two samples give the {@link Floor} of their studies.
 *
 * <p>An entry is one long, so that sorting entries sorts by key: 33 bits of the key's hash, 6 bits for the variant's group, 6 bits for each
 * allele (0 if absent) and 12 bits of z. Keys that collide are passed over, about one in a thousand, and always the same ones.
 */
public final class ZSample implements Serializable {
    /** The size of a run's samples, unless it has very many studies. It gives the floor an SE near 0.005. */
    public static final int LARGEST = 1 << 16;

    private static final long serialVersionUID = 2L;
    private static final int Z_BITS = 12;
    private static final int CODE_BITS = 6;
    private static final int KEY_SHIFT = Z_BITS + 3 * CODE_BITS;
    private static final int CODE_MASK = (1 << CODE_BITS) - 1;
    private static final int Z_ZERO = 1 << (Z_BITS - 1);
    private static final int Z_STEPS = 256;
    private static final int NO_GROUP = CODE_MASK;

    /** The codes from 1 to 4, in an order that makes those of two complementary bases add up to 5. */
    private static final String BASES = "ACGT";

    /** Those codes, by letter. Bases are random, so a search for one would mispredict. */
    private static final byte[] CODES = new byte[256];

    static {
        IntStream.range(0, BASES.length()).forEach(base -> CODES[BASES.charAt(base)] = (byte) (1 + base));
    }

    /** Beyond this share of variants on the other strand, A/T and C/G variants may be there too, and their signs mean nothing. */
    private static final double MOST_ON_OTHER_STRAND = 0.05;

    /** When the entries are twice too many, so many of their keys' range is a little more than enough. */
    private static final double KEPT_OF_RANGE = 0.55;

    /** Z-scores that are this close may be one, rounded in two ways. */
    private static final double SAME_Z = 0.05;

    private final int size;
    private long[] entries = new long[0];
    private int count;
    private long largestKey = Long.MAX_VALUE;
    private boolean compact = true;

    public ZSample(int size) {
        this.size = size;
    }

    /** Whether a row with this key would be kept for now. Nearly none is. */
    public boolean wants(long keyHash) {
        return keyOf(keyHash) <= largestKey;
    }

    public void offer(SumstatRow row, long keyHash) {
        if (wants(keyHash)) {
            long z = Z_ZERO + (long) Math.rint(Math.max(1 - Z_ZERO, Math.min(Z_ZERO - 1, row.z() * Z_STEPS)));
            long codes = (groupOf(row) << CODE_BITS | code(row.effectAllele)) << CODE_BITS | code(row.otherAllele);
            add(keyOf(keyHash) << KEY_SHIFT | codes << Z_BITS | z);
        }
    }

    /** The megabases of a chromosome are dealt to the groups in turn, alike for all phenotypes, which may be correlated. */
    private static long groupOf(SumstatRow row) {
        Contig contig = row.contig;
        return contig == null || row.position <= 0
                ? NO_GROUP
                : Math.floorMod(
                        Seed.mix(contig.withoutPhenotype().hashCode()) + row.position / Coverage.BLOCK, Floor.GROUPS);
    }

    /** Mixed again, since the key's own hash also decides its partition. */
    private static long keyOf(long keyHash) {
        return Seed.mix(keyHash) >>> (KEY_SHIFT + 1);
    }

    public void merge(ZSample other) {
        for (int i = 0; i < other.count; i++) {
            add(other.entries[i]);
        }
        compact();
    }

    void write(DataOutput out) throws IOException {
        compact();
        writeLongs(entries, out);
    }

    /** Merges in what was written. */
    void read(DataInput in) throws IOException {
        for (long entry : readLongs(in)) {
            add(entry);
        }
    }

    static void writeLongs(long[] values, DataOutput out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Long.BYTES);
        bytes.asLongBuffer().put(values);
        out.writeInt(values.length);
        out.write(bytes.array());
    }

    static long[] readLongs(DataInput in) throws IOException {
        long[] values = new long[in.readInt()];
        byte[] bytes = new byte[values.length * Long.BYTES];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).asLongBuffer().get(values);
        return values;
    }

    /** Drops all but the lowest entries. Call it before the sample travels. */
    public void compact() {
        if (!compact) {
            trim();
            entries = Arrays.copyOf(entries, count);
            compact = true;
        }
    }

    /** The first entries alone, as if the sample had been of that size. */
    public ZSample limitedTo(int smaller) {
        if (smaller >= size) {
            return this;
        }
        ZSample limited = new ZSample(smaller);
        limited.merge(this);
        return limited;
    }

    /** The floor of two studies, over the sampled variants that both have. */
    public Floor floor(ZSample other) {
        compact();
        other.compact();
        Floor.Sums all = new Floor.Sums();
        Floor.Sums unambiguous = new Floor.Sums();
        int pairs = 0;
        int onOtherStrand = 0;
        for (int i = 0, j = 0; i < count && j < other.count; ) {
            int order = Long.compare(entries[i] >>> KEY_SHIFT, other.entries[j] >>> KEY_SHIFT);
            if (order == 0 && isAlone(i) && other.isAlone(j)) {
                long ours = entries[i];
                long theirs = other.entries[j];
                int direct = sign(ours, effectCode(theirs), otherCode(theirs));
                int sign = direct != 0
                        ? direct
                        : sign(ours, complement(effectCode(theirs)), complement(otherCode(theirs)));
                if (sign != 0) {
                    pairs++;
                    onOtherStrand += direct == 0 ? 1 : 0;
                    all.add(z(ours), sign * z(theirs), group(ours, theirs));
                    if (complement(effectCode(ours)) != otherCode(ours)) {
                        unambiguous.add(z(ours), sign * z(theirs), group(ours, theirs));
                    }
                }
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return (onOtherStrand > MOST_ON_OTHER_STRAND * pairs ? unambiguous : all).floor();
    }

    /** How many of the sampled variants there are, and how many of them have several rows with the same alleles and different Z-scores. */
    public record Repeats(int variants, int conflicting) {}

    public Repeats repeats() {
        compact();
        int variants = 0;
        int conflicting = 0;
        for (int from = 0, to; from < count; from = to) {
            to = from + 1;
            while (to < count && entries[to] >>> Z_BITS == entries[from] >>> Z_BITS) {
                to++;
            }
            variants++;
            conflicting += z(entries[to - 1]) - z(entries[from]) > SAME_Z ? 1 : 0;
        }
        return new Repeats(variants, conflicting);
    }

    /** Without a position in either study, the variants themselves are dealt to the groups. */
    private static int group(long first, long second) {
        int group = groupCode(first) != NO_GROUP ? groupCode(first) : groupCode(second);
        return group != NO_GROUP ? group : (int) ((first >>> KEY_SHIFT) % Floor.GROUPS);
    }

    /** For anything but a base, a code that no allele has. */
    private static int complement(int code) {
        return code >= 1 && code <= BASES.length() ? BASES.length() + 1 - code : -1;
    }

    /** Whether no other entry has this one's key; at a multi-allelic site, which row pairs with which is unclear. */
    private boolean isAlone(int index) {
        long key = entries[index] >>> KEY_SHIFT;
        return key != largestKey
                && (index == 0 || entries[index - 1] >>> KEY_SHIFT != key)
                && (index + 1 == count || entries[index + 1] >>> KEY_SHIFT != key);
    }

    /** +1 if an entry has this effect allele, −1 if it has the opposite one, 0 if its alleles are others. */
    private static int sign(long entry, int theirEffect, int theirOther) {
        int effect = effectCode(entry);
        int other = otherCode(entry);
        if (effect == 0 || theirEffect == 0) {
            return 1;
        }
        boolean bothComplete = other != 0 && theirOther != 0;
        if (effect == theirEffect) {
            return !bothComplete || other == theirOther ? 1 : 0;
        }
        int crossed = (effect == theirOther ? 1 : 0) + (other == theirEffect ? 1 : 0);
        return crossed == (bothComplete ? 2 : 1) ? -1 : 0;
    }

    private void add(long entry) {
        if (count == 2 * size) {
            prune();
        }
        if (count == entries.length) {
            entries = Arrays.copyOf(entries, Math.min(2 * size, 2 * count + 64));
        }
        entries[count++] = entry;
        compact = false;
    }

    /** Makes room. The keys are spread evenly, so that seldom needs a sort. */
    private void prune() {
        long cut = (long) (KEPT_OF_RANGE * (double) Math.min(largestKey, Long.MAX_VALUE >>> KEY_SHIFT));
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long entry = entries[i];
            entries[i] = entries[kept];
            entries[kept] = entry;
            kept += (int) (((entry >>> KEY_SHIFT) - cut - 1) >>> 63);
        }
        if (kept >= size && kept < count) {
            count = kept;
            largestKey = cut;
        } else {
            trim();
        }
    }

    private void trim() {
        Arrays.sort(entries, 0, count);
        if (count >= size) {
            count = size;
            largestKey = entries[size - 1] >>> KEY_SHIFT;
        }
    }

    private static long code(ByteSlice field) {
        String allele = Alleles.of(field);
        if (allele == null) {
            return 0;
        }
        int base = allele.length() == 1 && allele.charAt(0) < CODES.length ? CODES[allele.charAt(0)] : 0;
        return base > 0 ? base : 1L + BASES.length() + Math.floorMod(allele.hashCode(), CODE_MASK - BASES.length());
    }

    private static int groupCode(long entry) {
        return (int) (entry >>> (Z_BITS + 2 * CODE_BITS)) & CODE_MASK;
    }

    private static int effectCode(long entry) {
        return (int) (entry >>> (Z_BITS + CODE_BITS)) & CODE_MASK;
    }

    private static int otherCode(long entry) {
        return (int) (entry >>> Z_BITS) & CODE_MASK;
    }

    private static double z(long entry) {
        return (double) ((entry & (2L * Z_ZERO - 1)) - Z_ZERO) / Z_STEPS;
    }
}
