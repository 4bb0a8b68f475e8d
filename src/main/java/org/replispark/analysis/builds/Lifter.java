package org.replispark.analysis.builds;

import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.replispark.genome.Chain;
import org.replispark.genome.Lift;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.spark.KeyBloomFilter;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/** Lifts rows through a chain in one direction, for one task. */
public final class Lifter {
    /** How far along a repeat an inverted indel is looked for, in bases. */
    private static final int MOST_SHIFT = 100;
    /** How far beyond an indel a base is looked for that the chain lifts. */
    private static final int MOST_UNLIFTED = 50;

    private final Lift.Cursor there;
    private final Lift.Cursor back;
    /** Looks at the bases after a row's first, and leaves the other cursors where they are. */
    private final Lift.Cursor beyond;

    private final SumstatRow lifted = new SumstatRow();
    private @Nullable Contig target;
    private int keyPosition;
    private long keyHash;

    public Lifter(Chain chain, Route route) {
        Lift lift = route == Route.FORWARD ? chain.forward() : chain.backward();
        there = lift.cursor();
        beyond = lift.cursor();
        back = (route == Route.FORWARD ? chain.backward() : chain.forward()).cursor();
    }

    /** Whether a row of a batch has a lifted position. If so, the methods that speak of the found row may be asked. */
    public boolean find(RowBatch rows, int i) {
        if (!rows.hasPosition(i) || !there.find(rows.contig(i).chromosome(), rows.keyPositions[i])) {
            return false;
        }
        target = rows.contig(i).liftedTo(there.chromosome());
        keyPosition = there.position();
        if (there.isOnMinusStrand()) {
            // The last base of a substitution becomes its first, and the base after an indel becomes the base before
            // it.
            SumstatRow row = rows.row(i);
            keyPosition -= row.site().isIndel() ? 1 : Math.max(0, row.effectAllele.length() - 1);
        }
        keyHash = VariantKey.hash(target, keyPosition);
        return keyPosition > 0;
    }

    /** The hash of the key that the found row has on the other build. */
    public long keyHash() {
        return keyHash;
    }

    /** The same without its phenotype. */
    long variantHash() {
        return keyHash ^ Objects.requireNonNull(target).phenotypeHash();
    }

    /** Whether the found row lies where one build has inverted the other. */
    public boolean isInverted() {
        return there.isOnMinusStrand();
    }

    /**
     * The found row on the other build. Null if another position is lifted there too, or the builds differ within the variant, or it
     * is an inverted indel, which has no one place: see {@link #forEachShift}.
     */
    public @Nullable SumstatRow lifted(SumstatRow row) {
        if (!back.find(there.chromosome(), there.position())) {
            return null;
        }
        lifted.setTo(row);
        lifted.contig = target;
        lifted.position = keyPosition + (row.position - row.keyPosition());
        boolean fits = there.isOnMinusStrand() ? invertSubstitution(row) : !row.isIndel() || followReference(row);
        return fits ? lifted : null;
    }

    private boolean invertSubstitution(SumstatRow row) {
        return row.site().isSubstitution()
                && findsBeyond(row, there.position() - keyPosition)
                && beyond.position() == keyPosition
                && reverseComplement(lifted.effectAllele)
                && reverseComplement(lifted.otherAllele);
    }

    /**
     * If the other build has the alternative allele as its reference, the chain has a gap of the indel's length just there, and the
     * alleles change roles. A gap of any other length makes the row a variant that the other build spells otherwise.
     */
    private boolean followReference(SumstatRow row) {
        double effectIsAlt = row.get(Measure.EFFECT_IS_ALT);
        if (Double.isNaN(effectIsAlt)) {
            return true;
        }
        int reference = basesFromKey(row, effectIsAlt == 1 ? row.otherAllele : row.effectAllele);
        int alternative = basesFromKey(row, effectIsAlt == 1 ? row.effectAllele : row.otherAllele);
        int distance = reference;
        while (!findsBeyond(row, distance)) {
            if (++distance > reference + MOST_UNLIFTED) {
                return true;
            }
        }
        int growth = beyond.position() - there.position() - distance;
        if (growth == alternative - reference) {
            lifted.setMeasures(
                    row.z(), measure -> measure == Measure.EFFECT_IS_ALT ? 1 - effectIsAlt : row.get(measure));
            return true;
        }
        return growth == 0;
    }

    private static int basesFromKey(SumstatRow row, ByteSlice allele) {
        return Alleles.isDash(allele.bytes, allele.from, allele.to) ? 1 : allele.length() + (row.hasDash() ? 1 : 0);
    }

    private boolean findsBeyond(SumstatRow row, int distance) {
        return beyond.find(Objects.requireNonNull(row.chromosome()), row.keyPosition() + distance)
                && beyond.chromosome().equals(there.chromosome())
                && beyond.isOnMinusStrand() == there.isOnMinusStrand();
    }

    /**
     * Gives the found row, an inverted indel, at each wanted key where the other build may have it. Files put an indel at the left
     * end of its repeat, which an inversion makes the right end, and only the genome could say how long the repeat is. So the row is
     * offered at every shift, and counts only where the variant has its rsID. It is spelt with a dash, since the base before it is
     * not known either.
     */
    public void forEachShift(SumstatRow row, KeyBloomFilter wanted, ObjLongConsumer<SumstatRow> action) {
        Site site = row.site();
        if (isReplacement(site)) {
            forEachReference(row, wanted, action);
            return;
        }
        String bases = Alleles.reverseComplement(basesToShift(site));
        if (bases == null) {
            return;
        }
        boolean effectIsLonger = basesFromKey(row, row.effectAllele) > basesFromKey(row, row.otherAllele);
        for (int shift = 0; shift <= MOST_SHIFT; shift++) {
            long hash = VariantKey.hash(Objects.requireNonNull(target), keyPosition - shift);
            if (wanted.mayContain(hash)
                    && back.find(there.chromosome(), keyPosition - shift)
                    && back.isOnMinusStrand()) {
                int cut = bases.length() - shift % bases.length();
                ByteSlice shifted = ByteSlice.of(bases.substring(cut) + bases.substring(0, cut));
                lifted.setTo(row);
                lifted.contig = target;
                lifted.position = keyPosition - shift + 1;
                lifted.effectAllele.set(effectIsLonger ? shifted : ByteSlice.of("-"));
                lifted.otherAllele.set(effectIsLonger ? ByteSlice.of("-") : shifted);
                action.accept(lifted, hash);
            }
        }
    }

    /** The reference allele's last base becomes its first. Few files say which allele that is, so the row is offered for both: the genome can fit only one. */
    private void forEachReference(SumstatRow row, KeyBloomFilter wanted, ObjLongConsumer<SumstatRow> action) {
        for (int length : new int[] {row.effectAllele.length(), row.otherAllele.length()}) {
            int position = there.position() - length + 1;
            long hash = VariantKey.hash(Objects.requireNonNull(target), position);
            if (wanted.mayContain(hash) && findsBeyond(row, length - 1) && beyond.position() == position) {
                lifted.setTo(row);
                lifted.contig = target;
                lifted.position = position;
                if (reverseComplement(lifted.effectAllele) && reverseComplement(lifted.otherAllele)) {
                    action.accept(lifted, hash);
                }
            }
        }
    }

    /** Whether a site puts bases in the place of more or fewer others, as CTC to AT does. No repeat can shift such an indel. */
    private static boolean isReplacement(Site site) {
        String effect = Alleles.reverseComplement(site.effectAllele());
        String other = Alleles.reverseComplement(site.otherAllele());
        return effect != null
                && other != null
                && !site.hasDash()
                && effect.charAt(0) != other.charAt(0)
                && effect.charAt(effect.length() - 1) != other.charAt(other.length() - 1);
    }

    /** What the longer allele has beyond the shorter; null unless the site is a plain insertion or deletion, with an rsID to confirm its place. */
    private static @Nullable String basesToShift(Site site) {
        String effect = site.effectAllele();
        String other = site.otherAllele();
        if (effect == null || other == null || Ids.rsidsIn(site.id()).isEmpty()) {
            return null;
        }
        if (site.hasDash()) {
            return effect.equals("-") ? other : effect;
        }
        String shorter = effect.length() < other.length() ? effect : other;
        String longer = effect.length() < other.length() ? other : effect;
        return shorter.length() == 1 && longer.startsWith(shorter) ? longer.substring(1) : null;
    }

    /** Whether a site of the other build lies in an inverted region. */
    public boolean inverts(Site site) {
        return findsBack(site) && back.isOnMinusStrand();
    }

    /** Whether any row could be lifted onto a site. */
    public boolean reaches(Site site) {
        return findsBack(site)
                && there.find(back.chromosome(), back.position())
                && (!there.isOnMinusStrand()
                        || site.isSubstitution()
                        || isReplacement(site)
                        || basesToShift(site) != null);
    }

    private boolean findsBack(Site site) {
        return site.hasPosition()
                && back.find(
                        Objects.requireNonNull(site.chromosome()),
                        VariantKey.of(Match.POSITION, site).position());
    }

    private static boolean reverseComplement(ByteSlice allele) {
        String other = allele.isEmpty() ? "" : Alleles.reverseComplement(Alleles.of(allele));
        if (other != null) {
            allele.set(ByteSlice.of(other));
        }
        return other != null;
    }
}
