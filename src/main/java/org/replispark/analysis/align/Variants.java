package org.replispark.analysis.align;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Codec;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/**
 * One task's variants, as columns. They are cached and read by several passes, most of which need a few numbers of each variant
 * and no object.
 *
 * @param contigs those that occur, after a null
 * @param alleles likewise
 * @param named for each variant, the indices in those of its contig, its effect allele and its other allele
 * @param ids packed one after the other; {@code idOffsets} says where each is
 * @param values by variant, then by measure: the primary's, and each follow-up study's
 */
public record Variants(
        int measures,
        int studies,
        @Nullable Contig[] contigs,
        @Nullable String[] alleles,
        int[] named,
        int[] positions,
        int[] tiers,
        ByteSlice ids,
        int[] idOffsets,
        double[] values) {
    private static final int NAMES_EACH = 3;

    public static final Codec<Variants> CODEC = new Codec<>() {
        @Override
        public void write(BlockWriter block, Variants variants) {
            block.putInts(
                    new int[] {variants.measures, variants.studies, variants.contigs.length, variants.alleles.length});
            Arrays.stream(variants.contigs).forEach(contig -> block.putText(contig == null ? null : contig.packed()));
            Arrays.stream(variants.alleles).forEach(block::putText);
            Stream.of(variants.named, variants.positions, variants.tiers).forEach(block::putInts);
            block.putBytes(variants.ids);
            block.putInts(variants.idOffsets);
            block.putDoubles(variants.values);
        }

        @Override
        public Variants read(BlockReader block) {
            int[] sizes = block.getInts();
            @Nullable Contig[] contigs = new Contig[sizes[2]];
            for (int i = 0; i < contigs.length; i++) {
                contigs[i] = Contig.unpack(block.getText());
            }
            @Nullable String[] alleles = new String[sizes[3]];
            for (int i = 0; i < alleles.length; i++) {
                alleles[i] = block.getText();
            }
            return new Variants(
                    sizes[0],
                    sizes[1],
                    contigs,
                    alleles,
                    block.getInts(),
                    block.getInts(),
                    block.getInts(),
                    block.getBytes(new ByteSlice()),
                    block.getInts(),
                    block.getDoubles());
        }
    };

    /** The variants must all have as many measures and studies. */
    public static Variants of(List<Variant> variants) {
        int size = variants.size();
        int measures = size == 0 ? 0 : variants.get(0).primary().length;
        int studies = size == 0 ? 0 : variants.get(0).z().length;
        Map<@Nullable Contig, Integer> contigs = new LinkedHashMap<>();
        Map<@Nullable String, Integer> alleles = new LinkedHashMap<>();
        contigs.put(null, 0);
        alleles.put(null, 0);
        int[] named = new int[NAMES_EACH * size];
        int[] positions = new int[size];
        int[] tiers = new int[size];
        BlockWriter ids = new BlockWriter();
        int[] idOffsets = new int[size];
        double[] values = new double[size * measures * (1 + studies)];
        for (int i = 0, at = 0; i < size; i++) {
            Variant variant = variants.get(i);
            Site site = variant.site();
            named[NAMES_EACH * i] = indexIn(contigs, site.contig());
            named[NAMES_EACH * i + 1] = indexIn(alleles, site.effectAllele());
            named[NAMES_EACH * i + 2] = indexIn(alleles, site.otherAllele());
            positions[i] = site.position();
            tiers[i] = variant.tier();
            idOffsets[i] = ids.size();
            ids.putText(site.id());
            for (int measure = 0; measure < measures; measure++, at += 1 + studies) {
                values[at] = variant.primary()[measure];
                System.arraycopy(variant.followUps()[measure], 0, values, at + 1, studies);
            }
        }
        return new Variants(
                measures,
                studies,
                contigs.keySet().toArray(new Contig[0]),
                alleles.keySet().toArray(new String[0]),
                named,
                positions,
                tiers,
                ids.takeSlice(),
                idOffsets,
                values);
    }

    private static <T> int indexIn(Map<@Nullable T, Integer> names, @Nullable T name) {
        Integer index = names.get(name);
        if (index == null) {
            index = names.size();
            names.put(name, index);
        }
        return index;
    }

    public int size() {
        return positions.length;
    }

    public Stream<Variant> stream() {
        return IntStream.range(0, size()).mapToObj(this::get);
    }

    public Variant get(int index) {
        double[] primary = new double[measures];
        double[][] followUps = new double[measures][];
        for (int measure = 0, at = startOf(index); measure < measures; measure++, at += 1 + studies) {
            primary[measure] = values[at];
            followUps[measure] = Arrays.copyOfRange(values, at + 1, at + 1 + studies);
        }
        return new Variant(site(index), tiers[index], primary, followUps);
    }

    public Site site(int index) {
        return new Site(
                new BlockReader(ids).at(ids.from + idOffsets[index]).getText(),
                contig(index),
                positions[index],
                alleles[named[NAMES_EACH * index + 1]],
                alleles[named[NAMES_EACH * index + 2]]);
    }

    public @Nullable Contig contig(int index) {
        return contigs[named[NAMES_EACH * index]];
    }

    /** Whether two variants have the same {@link #contig}. */
    public boolean shareContig(int first, int second) {
        return named[NAMES_EACH * first] == named[NAMES_EACH * second];
    }

    /** As {@link Variant#primaryZ}. */
    public double primaryZ(int index) {
        return values[startOf(index)];
    }

    /** As {@link Variant#z}. */
    public double[] z(int index) {
        return Arrays.copyOfRange(values, startOf(index) + 1, startOf(index) + 1 + studies);
    }

    /** As {@link Variant#studies}. */
    public int studiesWith(int index) {
        int present = 0;
        for (int at = startOf(index) + 1, end = at + studies; at < end; at++) {
            present += Double.isNaN(values[at]) ? 0 : 1;
        }
        return present;
    }

    private int startOf(int index) {
        return index * measures * (1 + studies);
    }
}
