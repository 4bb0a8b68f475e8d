package org.replispark.analysis.loci;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.align.AlignedVariants;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.align.Variants;
import org.replispark.analysis.clump.Clumps;
import org.replispark.analysis.clump.SelectedVariant;
import org.replispark.analysis.correct.Corrections;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.Setting;
import org.replispark.source.scan.SiteCodec;
import org.replispark.spark.BlockReader;
import org.replispark.spark.BlockWriter;
import org.replispark.spark.Blocks;
import org.replispark.spark.Codec;
import org.replispark.spark.Shared;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/**
 * One locus of the primary study, or as much of it as one task has seen. It counts its members at every tier that its {@link Clumps} serve.
 */
final class LocusMembers {
    private Member lead;
    /** The design's values of γ, and 1, whose tested variant is shown for a locus that is untested. */
    private final int[] gammas;

    /** For each of them, the first member that could be tested. */
    private final @Nullable Member[] tested;
    // By tier.
    private final long[] counts;
    private final int[] starts;
    private final int[] ends;

    /** A selected variant. They sort by the primary's p-value, then by position and alleles. */
    record Member(Site site, double order, int tier) implements Comparable<Member> {

        private static final Comparator<Member> ORDER = Comparator.comparingDouble(Member::order)
                .thenComparingInt(member -> member.site().position())
                .thenComparing(member -> Objects.toString(member.site().effectAllele(), ""))
                .thenComparing(member -> Objects.toString(member.site().otherAllele(), ""))
                .thenComparing(Member::site);

        static Member of(Variant variant, Design design) {
            return new Member(variant.site(), orderOf(variant.primaryZ(), design), variant.tier());
        }

        @Override
        public int compareTo(Member other) {
            return ORDER.compare(this, other);
        }
    }

    /** A variant of a range, whose site is unpacked only if it is asked for. */
    private record InRange(Variants range, int index, double order) implements SelectedVariant {
        @Override
        public @Nullable Contig contig() {
            return range.contig(index);
        }

        @Override
        public int position() {
            return range.positions()[index];
        }

        @Override
        public Site site() {
            return range.site(index);
        }
    }

    /** What one range has of a locus. */
    private record Part(Clumps.Lead lead, LocusMembers members) {}

    /** There may be tens of thousands of parts, which Java's serialization is slow for. */
    private record PartCodec(int[] gammas, int tiers) implements Codec<Part> {
        @Override
        public void write(BlockWriter block, Part part) {
            LocusMembers members = part.members();
            SiteCodec.write(block, part.lead().site());
            block.putDouble(part.lead().order());
            write(block, members.lead);
            for (Member tested : members.tested) {
                block.putInt(tested == null ? 0 : 1);
                if (tested != null) {
                    write(block, tested);
                }
            }
            for (int tier = 0; tier < tiers; tier++) {
                block.putLong(members.counts[tier]);
                block.putInt(members.starts[tier]);
                block.putInt(members.ends[tier]);
            }
        }

        private static void write(BlockWriter block, Member member) {
            SiteCodec.write(block, member.site());
            block.putDouble(member.order());
            block.putInt(member.tier());
        }

        @Override
        public Part read(BlockReader block) {
            Clumps.Lead lead = new Clumps.Lead(SiteCodec.read(block), block.getDouble());
            LocusMembers members = new LocusMembers(readMember(block), gammas, tiers);
            for (int gamma = 0; gamma < gammas.length; gamma++) {
                Member tested = block.getInt() == 0 ? null : readMember(block);
                members.tested[gamma] = members.lead.equals(tested) ? members.lead : tested;
            }
            for (int tier = 0; tier < tiers; tier++) {
                members.extend(tier, block.getLong(), block.getInt(), block.getInt());
            }
            return new Part(lead, members);
        }

        private static Member readMember(BlockReader block) {
            return new Member(SiteCodec.read(block), block.getDouble(), block.getInt());
        }
    }

    /** Every locus's members, in genome order. Each range sums up its own, so the driver sees only loci. */
    static Map<Clumps.Lead, LocusMembers> gather(
            AlignedVariants aligned, Corrections corrections, Shared<Clumps> clumps, int tier) {
        Design design = aligned.design();
        int[] gammas = Stream.concat(Stream.of(1), design.gammas().stream())
                .distinct()
                .mapToInt(Integer::intValue)
                .toArray();
        JavaRDD<Part> parts = aligned.variants()
                .values()
                .flatMap(range -> sumUp(corrections.apply(range), clumps.get().at(tier), design, gammas));
        Map<Clumps.Lead, LocusMembers> loci = new TreeMap<>();
        Blocks.of(parts, new PartCodec(gammas, design.tiers()))
                .collect()
                .forEach(part -> loci.merge(part.lead(), part.members(), LocusMembers::merge));
        return loci;
    }

    private static Iterator<Part> sumUp(Variants range, Clumps clumps, Design design, int[] gammas) {
        Map<Clumps.Lead, LocusMembers> loci = new LinkedHashMap<>();
        for (int i = 0; i < range.size(); i++) {
            InRange variant = new InRange(range, i, orderOf(range.primaryZ(i), design));
            Clumps.Lead lead = clumps.leadOf(variant);
            if (lead != null) {
                LocusMembers members = loci.computeIfAbsent(
                        lead,
                        absent -> new LocusMembers(
                                Member.of(range.get(variant.index()), design), gammas, design.tiers()));
                members.count(range.tiers()[i], variant.position());
                if (members.couldUse(variant) && clumps.mayStandFor(lead, variant)) {
                    members.nominate(range.get(i), design);
                }
            }
        }
        return loci.entrySet().stream()
                .map(locus -> new Part(locus.getKey(), locus.getValue()))
                .iterator();
    }

    static double orderOf(double primaryZ, Design design) {
        return design.primary() == null ? 0 : design.order().of(primaryZ);
    }

    /** Starts a locus of which a variant is a member; it must still be counted. */
    private LocusMembers(Member any, int[] gammas, int tiers) {
        lead = any;
        this.gammas = gammas;
        tested = new Member[gammas.length];
        counts = new long[tiers];
        starts = new int[tiers];
        ends = new int[tiers];
        Arrays.fill(starts, Integer.MAX_VALUE);
    }

    /** Whether a member may be the lead or be tested. Nearly none may, and those need not be unpacked. */
    private boolean couldUse(InRange member) {
        int studies = member.range().studiesWith(member.index());
        boolean could = member.order() <= lead.order();
        for (int gamma = 0; gamma < gammas.length && gammas[gamma] <= studies; gamma++) {
            Member first = tested[gamma];
            could |= first == null || member.order() <= first.order();
        }
        return could;
    }

    /** Takes a member as a possible lead, and as the one to be tested. Of the follow-up studies it looks only at how many have it, so their results choose nothing. */
    private void nominate(Variant variant, Design design) {
        Member member = Member.of(variant, design);
        lead = Objects.requireNonNull(first(lead, member));
        for (int gamma = 0; gamma < tested.length && gammas[gamma] <= variant.studies(); gamma++) {
            tested[gamma] = first(tested[gamma], member);
        }
    }

    /** Counts a member, which a tier and all later ones select. */
    private void count(int firstTier, int position) {
        for (int tier = firstTier; tier < counts.length; tier++) {
            extend(tier, 1, position, position);
        }
    }

    /** Has the lead tested for every γ up to the number of studies that it has with its proxies. */
    void testLeadUpTo(int studies) {
        for (int gamma = 0; gamma < tested.length && gammas[gamma] <= studies; gamma++) {
            tested[gamma] = lead;
        }
    }

    private LocusMembers merge(LocusMembers other) {
        lead = Objects.requireNonNull(first(lead, other.lead));
        for (int gamma = 0; gamma < tested.length; gamma++) {
            tested[gamma] = first(tested[gamma], other.tested[gamma]);
        }
        for (int tier = 0; tier < counts.length; tier++) {
            extend(tier, other.counts[tier], other.starts[tier], other.ends[tier]);
        }
        return this;
    }

    private void extend(int tier, long count, int start, int end) {
        counts[tier] += count;
        starts[tier] = Math.min(starts[tier], start);
        ends[tier] = Math.max(ends[tier], end);
    }

    private static @Nullable Member first(@Nullable Member one, @Nullable Member other) {
        return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
    }

    Member lead() {
        return lead;
    }

    /** Empty if no variant that a setting selects can be tested. */
    Optional<Member> tested(Setting setting) {
        return Optional.ofNullable(tested[Arrays.binarySearch(gammas, setting.gamma())])
                .filter(member -> member.tier() <= setting.tier());
    }

    /** The member whose results the locus's row gives: the tested one, or else the one that γ = 1 would test, or else the lead. */
    Member shown(Setting setting) {
        return tested(setting).or(() -> tested(setting.at(1))).orElse(lead);
    }

    /** Every member that some result names. */
    Stream<Member> named() {
        return Stream.concat(Stream.of(lead), Arrays.stream(tested).filter(Objects::nonNull));
    }

    Locus.Extent extent(int tier) {
        return new Locus.Extent(starts[tier], ends[tier], counts[tier]);
    }
}
