package org.replispark.sumstats.read;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.TextColumn;
import org.replispark.io.record.Missing;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.Signs;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.RowRule;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Chromosomes;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Numbering;
import org.replispark.sumstats.variant.PositionalId;
import org.replispark.sumstats.variant.Positions;

/** Reads what names each row's variant: its position, its alleles and its id. */
final class VariantReader {
    private static final Pattern MARKED_RSID = Pattern.compile("(rs\\d+) ?[\\x00*#†‡§¶\\p{No}\\p{Lm}]+");

    private final Cells cells;
    private final Chromosomes chromosomes;
    private final Chromosomes chromosomesInIds;
    private final PositionalId idParts = new PositionalId();
    private final boolean twentyFiveIsX;
    private final boolean decimalComma;
    private final boolean allelesFromIds;
    private final boolean referenceInIds;
    private final SnvIds snvIds = new SnvIds();
    private final boolean hasOnlyIds;
    private final boolean idsOnOtherBuild;
    private final boolean sameAllelesAreUnknown;
    private final int idColumn;
    private final int secondIdColumn;
    private final int chromosomeColumn;
    private final int positionColumn;
    private final int effectAlleleColumn;
    private final int otherAlleleColumn;
    private final int referenceColumn;
    private final int alternativeColumn;
    private final int genomeReferenceColumn;
    private final int strandColumn;
    private final @Nullable RowRule provisional;

    private final ByteSlice field = new ByteSlice();
    private final ByteSlice reference = new ByteSlice();
    private final ByteSlice alternative = new ByteSlice();
    private final ByteSlice effectAllele = new ByteSlice();

    VariantReader(Binding binding, Cells cells, boolean decimalComma) {
        this.cells = cells;
        this.decimalComma = decimalComma;
        chromosomes = new Chromosomes(binding.autosomes());
        chromosomesInIds = new Chromosomes(binding.autosomes());
        twentyFiveIsX = binding.habits().contains(Binding.Habit.CHROMOSOME_25_IS_X);
        idsOnOtherBuild = binding.habits().contains(Binding.Habit.IDS_ON_OTHER_BUILD);
        sameAllelesAreUnknown = binding.habits().contains(Binding.Habit.SAME_ALLELES_ARE_UNKNOWN);
        idColumn = binding.column(Role.ID);
        secondIdColumn = binding.column(Role.SECOND_ID);
        chromosomeColumn = binding.column(Role.CHROM);
        positionColumn = binding.column(Role.POS);
        effectAlleleColumn = binding.column(Role.EFFECT_ALLELE);
        otherAlleleColumn = binding.column(Role.OTHER_ALLELE);
        referenceColumn = binding.column(Role.REF);
        alternativeColumn = binding.column(Role.ALT);
        genomeReferenceColumn = binding.referenceColumn();
        strandColumn = binding.column(Role.STRAND);
        provisional = binding.provisional();
        referenceInIds = binding.habits().contains(Binding.Habit.REFERENCE_IN_IDS);
        allelesFromIds = effectAlleleColumn < 0 && binding.habits().contains(Binding.Habit.ALLELES_IN_IDS);
        hasOnlyIds = allelesFromIds
                && !sameAllelesAreUnknown
                && IntStream.of(chromosomeColumn, positionColumn, otherAlleleColumn, referenceColumn)
                        .allMatch(column -> column < 0);
    }

    /** Fills those columns of a batch. */
    void read(RowBatch rows) {
        cells.readPositions(positionColumn, decimalComma, rows.positions);
        readContigs(rows);
        readAlleles(effectAlleleColumn, rows.effectAlleles, rows.size());
        readAlleles(otherAlleleColumn, rows.otherAlleles, rows.size());
        TextColumn ids = rows.ids();
        readIds(ids, rows.size());
        snvIds.forget();
        for (int i = 0; i < rows.size(); i++) {
            if (hasOnlyIds && snvIds.read(rows, ids, i)) {
                continue;
            }
            if (referenceColumn >= 0) {
                completeFromReference(rows, i);
            }
            if (strandColumn >= 0 && Signs.ofStrand(cells.get(i, strandColumn, field)) < 0) {
                turnToForward(rows.effectAlleles, i);
                turnToForward(rows.otherAlleles, i);
            }
            if (!rows.hasPosition(i) || rows.otherAlleles.length(i) == 0) {
                completeFromId(rows, i);
            }
            if (sameAllelesAreUnknown
                    && rows.effectAlleles.get(i, effectAllele).equals(rows.otherAlleles.get(i, field))) {
                rows.otherAlleles.clear(i);
            }
        }
    }

    /** What the chromosomes' names have shown so far. A human file may well have 23 in its column and X in its ids. */
    Numbering numbering() {
        return (chromosomeColumn >= 0 ? chromosomes : chromosomesInIds).numbering();
    }

    private void readContigs(RowBatch rows) {
        for (int i = 0, end; i < rows.size(); i = end) {
            cells.get(i, chromosomeColumn, field);
            end = chromosomes.isUnambiguous(field) ? cells.endOfRun(i, chromosomeColumn) : i + 1;
            Arrays.fill(rows.contigs, i, end, Contig.orNull(chromosomes.of(field, rows.positions[i], twentyFiveIsX)));
        }
    }

    private void readAlleles(int column, TextColumn alleles, int count) {
        cells.readTexts(column, alleles);
        for (int i = 0; column >= 0 && i < count; i++) {
            boolean isBase = alleles.length(i) == 1 && Alleles.isBase(alleles.bytes()[alleles.from[i]]);
            if (!isBase && Alleles.isMissing(alleles.get(i, field))) {
                alleles.clear(i);
            }
        }
    }

    private void readIds(TextColumn ids, int count) {
        cells.readTexts(idColumn, ids);
        for (int i = 0; i < count; i++) {
            if (Missing.mayBe(ids.bytes(), ids.from[i], ids.to[i]) && Missing.is(ids.get(i, field))) {
                ids.set(i, cells.get(i, secondIdColumn, field));
                if (Missing.is(field)) {
                    ids.clear(i);
                }
            }
            // The last byte of a dagger or of a raised digit is negative.
            if (ids.length(i) > 0 && ids.bytes()[ids.to[i] - 1] <= '*') {
                Matcher marked = MARKED_RSID.matcher(ids.get(i, field).toString());
                ids.to[i] = marked.matches() ? ids.from[i] + marked.end(1) : ids.to[i];
            }
        }
    }

    private void completeFromReference(RowBatch rows, int i) {
        completePair(rows, i, readAllele(i, referenceColumn, reference), readAllele(i, alternativeColumn, alternative));
        if (alternativeColumn < 0 && !Alleles.same(effectAllele, reference)) {
            rows.otherAlleles.set(i, reference);
        }
    }

    private void turnToForward(TextColumn alleles, int i) {
        String forward = Alleles.reverseComplement(Alleles.of(alleles.get(i, field)));
        if (forward != null) {
            alleles.set(i, ByteSlice.of(forward));
        }
    }

    private ByteSlice readAllele(int i, int column, ByteSlice into) {
        if (Alleles.isMissing(cells.get(i, column, into))) {
            into.clear();
        }
        return into;
    }

    /** Takes what a row lacks from an id such as {@code 1:123:A:G}. */
    private void completeFromId(RowBatch rows, int i) {
        if (rows.positions[i] == Positions.IMPOSSIBLE
                || !rows.hasId(i)
                || !(idParts.read(rows.ids().get(i, field)) || idParts.read(cells.get(i, secondIdColumn, field)))) {
            return;
        }
        if (!rows.hasPosition(i) && !idsOnOtherBuild) {
            rows.contigs[i] = Contig.orNull(chromosomesInIds.of(idParts.chromosome, idParts.position, twentyFiveIsX));
            rows.positions[i] = idParts.position;
            if (hasOnlyIds && chromosomesInIds.isUnambiguous(idParts.chromosome)) {
                snvIds.expect(field, idParts.chromosome.to, rows.contigs[i]);
            }
        }
        if (idParts.hasAlleles() && allelesFromIds) {
            rows.effectAlleles.set(i, idParts.alternative);
        }
        if (idParts.hasAlleles() && rows.otherAlleles.length(i) == 0) {
            completePair(rows, i, idParts.reference, idParts.alternative);
        }
    }

    /** Takes as the other allele whichever of the two is not the effect allele. */
    private void completePair(RowBatch rows, int i, ByteSlice first, ByteSlice second) {
        rows.effectAlleles.get(i, effectAllele);
        if (Alleles.same(effectAllele, first)) {
            rows.otherAlleles.set(i, second);
        } else if (Alleles.same(effectAllele, second)) {
            rows.otherAlleles.set(i, first);
        }
    }

    /** Notes a fault in the current record if its row has an impossible position. */
    void checkPosition(RowBatch rows, int i) {
        if (rows.positions[i] == Positions.IMPOSSIBLE) {
            cells.fail(positionColumn, "is not a possible position");
        }
    }

    /** Why the current record's alleles make no one variant; null if they do. */
    @Nullable
    Skip reasonToSkip(RowBatch rows, int i) {
        if (rows.effectAlleles.length(i) == 0 && (effectAlleleColumn >= 0 || allelesFromIds)) {
            return Skip.MISSING_ALLELE;
        }
        boolean listsAlleles = isList(rows.effectAlleles, i)
                || isList(rows.otherAlleles, i)
                || (referenceColumn >= 0 && isList(cells.peek(alternativeColumn)));
        return listsAlleles ? Skip.MULTIALLELIC : null;
    }

    private boolean isList(TextColumn alleles, int i) {
        return alleles.length(i) > 2 && isList(alleles.get(i, field));
    }

    private static boolean isList(ByteSlice alleles) {
        return alleles.length() > 2 && alleles.contains(",");
    }

    /** The current record's {@link Measure#EFFECT_IS_ALT}. */
    double effectIsAlt(RowBatch rows, int i) {
        if (!rows.isIndel(i) || (provisional != null && provisional.holds(cells.peek(provisional.column())))) {
            return Double.NaN;
        }
        if (genomeReferenceColumn < 0) {
            return referenceInIds && allelesFromIds ? 1 : Double.NaN;
        }
        ByteSlice named = cells.peek(genomeReferenceColumn);
        return Alleles.same(named, rows.otherAlleles.get(i, field))
                ? 1
                : Alleles.same(named, rows.effectAlleles.get(i, field)) ? 0 : Double.NaN;
    }
}
