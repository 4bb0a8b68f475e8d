package org.replispark.analysis.context;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.source.scan.ScanReport;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/** The variants that the user asks for, and a quick way to tell them. */
public final class VariantList implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Entry[] entries;
    /** The numbers of the entries, by the hashes of their ids and of their positions. */
    private final HashMap<Long, int[]> byHash = new HashMap<>();

    private final KeyBloomFilter filter;

    /**
     * One listed variant.
     *
     * @param site its id as the file has it, and the position and alleles that the id or other columns give
     * @param phenotype the one for which it is wanted; null for all
     */
    public record Entry(int line, Site site, @Nullable String phenotype) implements Serializable {
        public Entry(int line, Site site) {
            this(line, site, null);
        }

        /** Without a phenotype on either side, the variant alone counts. */
        boolean suits(@Nullable String found) {
            return phenotype == null || found == null || phenotype.equals(found);
        }

        /** A position names whatever is there, unless the alleles or two rsIDs say that it is something else. */
        boolean names(Site found) {
            if (site.sharesIdWith(found)) {
                return true;
            }
            boolean allelesFit = site.otherAllele() == null || found.otherAllele() == null || site.hasAllelesOf(found);
            return site.hasPosition()
                    && site.position() == found.position()
                    && Objects.equals(site.chromosome(), found.chromosome())
                    && allelesFit
                    && !site.hasOtherRsidThan(found);
        }
    }

    /** The entries that some row has. */
    public record Matched(BitSet entries) implements ScanReport.Observation {
        public Matched() {
            this(new BitSet());
        }

        @Override
        public Matched merge(ScanReport.Observation other) {
            entries.or(((Matched) other).entries);
            return this;
        }
    }

    VariantList(List<Entry> listed) {
        entries = listed.toArray(new Entry[0]);
        for (int i = 0; i < entries.length; i++) {
            int number = i;
            hashesOf(entries[i].site()).forEach(hash -> byHash.merge(hash, new int[] {number}, ArrayUtils::addAll));
        }
        filter = KeyBloomFilter.of(
                byHash.keySet().stream().mapToLong(Long::longValue).toArray());
    }

    private static LongStream hashesOf(Site site) {
        LongStream.Builder hashes = LongStream.builder();
        if (site.hasPosition()) {
            hashes.add(VariantKey.hash(Objects.requireNonNull(site.contig()), site.position()));
        }
        Ids ids = new Ids();
        for (ids.start(ByteSlice.of(Objects.toString(site.id(), ""))); ids.next(); ) {
            hashes.add(ids.hash());
        }
        return hashes.build();
    }

    /** Whether a site is listed. Its entries are entered in {@code found}. */
    public boolean has(Site site, Matched found) {
        int[] naming = naming(site).toArray();
        Arrays.stream(naming).forEach(found.entries()::set);
        return naming.length > 0;
    }

    /** The same for a row of a batch whose ids are hashed. */
    public boolean has(RowBatch rows, int i, Matched found) {
        return mayHave(rows, i) && has(rows.row(i).site(), found);
    }

    /** The numbers of the entries that name a site. */
    IntStream naming(Site found) {
        Site site = found.withoutPhenotype();
        return hashesOf(site)
                .mapToObj(byHash::get)
                .filter(Objects::nonNull)
                .flatMapToInt(Arrays::stream)
                .filter(number -> entries[number].names(site) && entries[number].suits(found.phenotype()));
    }

    List<Site> sites() {
        return Arrays.stream(entries).map(Entry::site).toList();
    }

    /** Nearly every row that is not listed is told by the filter alone. */
    boolean mayHave(RowBatch rows, int i) {
        return (rows.hasPosition(i)
                        && filter.mayContain(
                                VariantKey.hash(rows.contig(i), rows.positions[i]) ^ rows.phenotypeHashes[i]))
                || rows.hasIdList[i]
                || filter.mayContain(rows.idHashes[i]);
    }

    /** The entries that no row has, in the order of the file. */
    public List<Entry> lacking(Matched found) {
        return IntStream.range(0, entries.length)
                .filter(number -> !found.entries().get(number))
                .mapToObj(number -> entries[number])
                .toList();
    }
}
