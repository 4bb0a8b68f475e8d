package org.replispark.analysis.align;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.match.MatchCounts;
import org.replispark.analysis.match.MatchCounts.Event;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.source.scan.PackedRow;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/**
 * Aligns the commonest key without making an object of each row: one at which no study has two rows, and all have the same
 * two bases. Any other is left to the {@link Aligner}, which gives the same for these; a property test holds the two equal.
 */
final class SnvAligner {
    private final Aligner aligner;
    private final Design design;
    private final Measure[] measures;
    private final List<MatchCounts> counts;
    private final boolean hasPrimary;
    private final boolean hasPhenotypes;
    private final ByteSlice id = new ByteSlice();

    // By study, the primary first.
    private final int[] rows;
    private final byte[] effects;
    private final byte[] others;
    private final double[][] values;

    SnvAligner(Aligner aligner, Design design, List<Measure> reported) {
        this.aligner = aligner;
        this.design = design;
        measures = reported.toArray(new Measure[0]);
        counts = aligner.counts();
        hasPrimary = design.primary() != null;
        hasPhenotypes = design.hasPhenotypes();
        rows = new int[counts.size()];
        effects = new byte[rows.length];
        others = new byte[rows.length];
        values = new double[rows.length][measures.length];
    }

    /** Hands on a group's variant, if it has one. Returns false, having changed nothing, if the group is not such a key. */
    boolean align(KeyGroups groups, int group, Consumer<Variant> variants) {
        if (aligner.filtersByList() || !gather(groups, group)) {
            return false;
        }
        int reference = 0;
        while (rows[reference] == KeyGroups.END) {
            reference++;
        }
        if (hasPrimary && reference > 0) {
            return true;
        }
        Site site = groups.read(rows[reference]).row().site();
        boolean isPalindromic = Alleles.isPalindromic(site.effectAllele(), site.otherAllele());
        if ((isPalindromic && design.palindromic() != Palindromic.TRUST) || !haveAllelesOf(reference)) {
            return false;
        }
        Variant variant = variantOf(
                aligner.completesSites() ? completed(site, groups, reference) : site, reference, isPalindromic);
        aligner.compareSigns(reference + PackedRow.PRIMARY, values[reference][0], variant);
        variants.accept(variant);
        return true;
    }

    /** Reads the rows, and says whether each is its study's only one, is an SNV, and has the others' key. */
    private boolean gather(KeyGroups groups, int group) {
        Arrays.fill(rows, KeyGroups.END);
        boolean byId = design.match() == Match.ID;
        int first = groups.firstRow(group);
        Contig contig = byId && !hasPhenotypes ? null : groups.read(first).contig();
        id.set(groups.read(first).id());
        for (int index = first; index != KeyGroups.END; index = groups.rowAfter(index)) {
            PackedRow row = groups.read(index);
            int study = row.study() - PackedRow.PRIMARY;
            // Positions that hash alike on one contig are equal.
            boolean sharesKey = byId
                    ? id.equals(row.id()) && (!hasPhenotypes || isOfPhenotype(row, contig))
                    : contig != null && contig.equals(row.contig());
            if (study < 0 || rows[study] != KeyGroups.END || row.effectLetter() == 0 || !sharesKey) {
                return false;
            }
            rows[study] = index;
            effects[study] = upperCase(row.effectLetter());
            others[study] = upperCase(row.otherLetter());
            for (int measure = 0; measure < measures.length; measure++) {
                values[study][measure] = row.get(measures[measure]);
            }
        }
        return true;
    }

    private static boolean isOfPhenotype(PackedRow row, @Nullable Contig contig) {
        return contig != null && Objects.equals(contig.phenotype(), row.row().phenotype());
    }

    private Site completed(Site own, KeyGroups groups, int reference) {
        Site site = own;
        for (int study = reference + 1; study < rows.length && !SiteCompletion.isComplete(site); study++) {
            if (rows[study] != KeyGroups.END) {
                site = SiteCompletion.of(site, groups.read(rows[study]).row().site());
            }
        }
        return site;
    }

    private static byte upperCase(byte letter) {
        return (byte) (letter & ~0x20);
    }

    private boolean haveAllelesOf(int reference) {
        byte effect = effects[reference];
        byte other = others[reference];
        boolean all = effect != other && Alleles.isBase(effect) && Alleles.isBase(other);
        for (int study = 1; study < rows.length; study++) {
            // Only the aligner knows whether a missing row is the chain's doing.
            all &= rows[study] == KeyGroups.END
                    ? !aligner.lifts(study - 1)
                    : Math.min(effects[study], others[study]) == Math.min(effect, other)
                            && Math.max(effects[study], others[study]) == Math.max(effect, other);
        }
        return all;
    }

    private Variant variantOf(Site site, int reference, boolean isPalindromic) {
        double[][] followUps = new double[measures.length][];
        for (int measure = 0; measure < measures.length; measure++) {
            followUps[measure] = new double[rows.length - 1];
        }
        counts.get(0).addIf(hasPrimary, Event.MATCHED);
        for (int study = 1; study < rows.length; study++) {
            boolean present = rows[study] != KeyGroups.END;
            boolean swapped = present && effects[study] != effects[reference];
            MatchCounts own = counts.get(study);
            own.add(present ? Event.MATCHED : Event.ABSENT);
            own.addIf(swapped, Event.SWAPPED);
            own.addIf(present && isPalindromic, Event.TRUSTED);
            for (int measure = 0; measure < measures.length; measure++) {
                double value = values[study][measure];
                followUps[measure][study - 1] =
                        !present ? Double.NaN : swapped ? measures[measure].flipped(value) : value;
            }
        }
        double[] primary = values[0].clone();
        if (!hasPrimary) {
            Arrays.fill(primary, Double.NaN);
        }
        return new Variant(site, hasPrimary ? aligner.tierOf(primary[0]) : 0, primary, followUps);
    }
}
