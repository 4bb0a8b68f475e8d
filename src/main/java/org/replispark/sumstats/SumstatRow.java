package org.replispark.sumstats;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Ids;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;
import org.replispark.table.Table;

/**
 * One study's result for one variant. It is a view, of a {@link RowBatch} or of packed bytes, and is pointed at one row after another, so whoever
 * keeps a row copies it. Absent text is an empty slice, and an absent number is NaN.
 */
public final class SumstatRow {
    /** The columns that {@code inspect} prints. */
    public static final Table<SumstatRow> TABLE = Table.<SumstatRow>empty()
            .text("id", row -> row.id.textOrNull())
            .text("chrom", SumstatRow::chromosome)
            .integer("pos", row -> row.position > 0 ? row.position : null)
            .text("effect_allele", row -> Alleles.of(row.effectAllele))
            .text("other_allele", row -> Alleles.of(row.otherAllele))
            .real("z", row -> row.z());

    public final ByteSlice id = new ByteSlice();
    /** As the file spells it; {@link Alleles#of} gives the comparable form. */
    public final ByteSlice effectAllele = new ByteSlice();

    public final ByteSlice otherAllele = new ByteSlice();
    public @Nullable Contig contig;

    /** 0 if unknown. */
    public int position;

    private double z = Double.NaN;
    private ToDoubleFunction<Measure> measures = measure -> Double.NaN;

    /** Sets the Z-score, and says where to read the other measures. Few rows are kept, and only theirs are ever read. */
    public void setMeasures(double score, ToDoubleFunction<Measure> others) {
        z = score;
        measures = others;
    }

    public double z() {
        return z;
    }

    public double get(Measure measure) {
        return measure == Measure.Z ? z : measures.applyAsDouble(measure);
    }

    /** A copy of the measures, by their ordinals. */
    public double[] measures() {
        double[] all = new double[Measure.ALL.size()];
        for (int i = 0; i < all.length; i++) {
            all[i] = get(Measure.ALL.get(i));
        }
        return all;
    }

    public @Nullable String chromosome() {
        return contig == null || !contig.hasChromosome() ? null : contig.chromosome();
    }

    public @Nullable String phenotype() {
        return contig == null ? null : contig.phenotype();
    }

    /** A copy of what names the variant. */
    public Site site() {
        return new Site(id.textOrNull(), contig, position, Alleles.of(effectAllele), Alleles.of(otherAllele));
    }

    public boolean hasPosition() {
        return contig != null && position > 0;
    }

    /** Whether it is an indel that is spelt with a dash. */
    public boolean hasDash() {
        return Alleles.isDash(effectAllele.bytes, effectAllele.from, effectAllele.to)
                || Alleles.isDash(otherAllele.bytes, otherAllele.from, otherAllele.to);
    }

    /** Whether its alleles differ in length. */
    public boolean isIndel() {
        return effectAllele.length() != otherAllele.length() || hasDash();
    }

    /** The position in its {@link VariantKey}. */
    public int keyPosition() {
        return position - (hasDash() ? 1 : 0);
    }

    /** What {@link VariantKey#hash} gives for its key, which it must have. */
    public long keyHash(Match by) {
        return VariantKey.isPositional(by, hasPosition())
                ? VariantKey.hash(Objects.requireNonNull(contig), keyPosition())
                : keyHashOfId(Ids.hashOf(id));
    }

    /** The hash of the key that one of its ids gives it, from that id's {@link Ids#hashOf}. */
    public long keyHashOfId(long idHash) {
        return VariantKey.hashOfId(contig, idHash);
    }

    /** Gives it another key in place of its own. */
    public void setKey(VariantKey key) {
        if (key.id() != null) {
            id.set(ByteSlice.of(key.id()));
        } else {
            contig = key.contig();
            position = key.position() + (hasDash() ? 1 : 0);
        }
    }

    /** Makes this row a view of another. */
    public void setTo(SumstatRow other) {
        id.set(other.id);
        effectAllele.set(other.effectAllele);
        otherAllele.set(other.otherAllele);
        contig = other.contig;
        position = other.position;
        setMeasures(other.z, other.measures);
    }
}
