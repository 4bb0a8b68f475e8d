package org.replispark.sumstats.read;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.io.record.RecordBatch;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.qc.RowCounts;

/** Turns a batch of records into a batch of one study's rows, and accounts for those that it skips. */
final class RowParser implements RowBatch.Source {
    private final RowBatch rows;
    private final Cells cells;
    private final VariantReader variants;
    private final ZScoreReader zScores;
    private final MeasureReader measures;
    private final Contradictions contradictions;
    private final List<Binding.Skipping> rules;
    private final Describer describer;

    private final RowSelector selector;
    private int current;

    /** Describes a record of the current batch, with a reason. */
    @FunctionalInterface
    interface Describer {
        RowCounts.Rejected describe(int record, String reason);
    }

    /** A parser that fills {@code rows}, which the parsers of a wide table's studies share. {@code phenotype} is that of the whole file, if any. */
    RowParser(Binding binding, @Nullable String phenotype, boolean decimalComma, RowBatch rows, Describer describer) {
        this.rows = rows;
        this.describer = describer;
        cells = new Cells(binding);
        variants = new VariantReader(binding, cells, decimalComma);
        zScores = new ZScoreReader(binding, cells);
        measures = new MeasureReader(binding, cells, zScores);
        contradictions = new Contradictions(zScores, binding, cells, reason -> describer.describe(current, reason));
        rules = binding.rules();
        selector = new RowSelector(binding, phenotype, cells);
    }

    RowBatch parse(RecordBatch records, String study, RowCounts counts) {
        cells.load(records);
        rows.start(study, records.size(), this);
        // A row that several rules skip gets the reason of the first.
        for (int rule = rules.size() - 1; rule >= 0; rule--) {
            apply(rules.get(rule));
        }
        variants.read(rows);
        selector.apply(rows, records, describer);
        variants.numbering().moveTo(counts.numbering());
        for (int i = 0; i < rows.size(); i++) {
            Skip reason = records.fault(i) != null
                    ? Skip.MALFORMED
                    : rows.skipOf(i) != null ? rows.skipOf(i) : readStatistic(i);
            if (reason == null) {
                contradictions.note(rows.z[i], counts);
            } else {
                skip(records, i, reason, counts);
            }
        }
        return rows;
    }

    private void apply(Binding.Skipping skipping) {
        int column = skipping.rule().column();
        for (int i = 0, end; i < rows.size(); i = end) {
            cells.moveTo(i);
            end = cells.endOfRun(i, column);
            boolean holds = skipping.rule().holds(cells.peek(column));
            for (int row = i; holds && row < end; row++) {
                rows.skip(row, skipping.reason());
            }
        }
    }

    /** Sets a row's Z-score, or says why the row is not usable. */
    private @Nullable Skip readStatistic(int i) {
        current = i;
        cells.moveTo(i);
        rows.z[i] = zScores.read();
        variants.checkPosition(rows, i);
        return cells.hasFault()
                ? Skip.MALFORMED
                : Double.isNaN(rows.z[i]) ? zScores.skip() : variants.reasonToSkip(rows, i);
    }

    private void skip(RecordBatch records, int i, Skip reason, RowCounts counts) {
        rows.skip(i, reason);
        counts.skip(reason, 1);
        if (reason == Skip.MALFORMED && counts.wantsExample()) {
            counts.addExample(rejected(records, i));
        }
    }

    /** The record of a skipped row. What is wrong with it is found out again, since that is seldom asked. */
    RowCounts.Rejected rejected(RecordBatch records, int i) {
        String fault = records.fault(i);
        if (fault == null && rows.skipOf(i) == Skip.MALFORMED) {
            readStatistic(i);
            fault = cells.describeFault();
        }
        return describer.describe(i, fault == null ? "" : fault);
    }

    @Override
    public double read(int row, Measure measure) {
        cells.moveTo(rows.recordOf(row));
        return measure == Measure.EFFECT_IS_ALT ? variants.effectIsAlt(rows, row) : measures.read(measure);
    }
}
