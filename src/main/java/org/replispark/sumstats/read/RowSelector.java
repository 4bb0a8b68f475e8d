package org.replispark.sumstats.read;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Missing;
import org.replispark.io.record.NumberParser;
import org.replispark.io.record.RecordBatch;
import org.replispark.sumstats.Role;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.cells.RowTest;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.PhenotypeFinder;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.PhenotypeNames;

/** Applies the tests of {@code --where} to a batch of records, and gives the rows their phenotypes. */
final class RowSelector {
    private final Cells cells;
    private final List<Binding.Test> tests;
    private final Binding.@Nullable ConstantColumn constant;
    private final int phenotypeColumn;
    private final @Nullable Contig phenotypeOfFile;
    private final PhenotypeColumn phenotypes = new PhenotypeColumn();
    private final NumberParser bounds = new NumberParser();

    /** Files that are named for their phenotypes share a binding, so each must take this from its own first row. */
    private @Nullable String constantValue;

    /** {@code phenotype} is that of the whole file, if it has one. */
    RowSelector(Binding binding, @Nullable String phenotype, Cells cells) {
        this.cells = cells;
        tests = binding.tests();
        constant = binding.constant();
        constantValue = constant == null || phenotype != null ? null : constant.value();
        phenotypeColumn = binding.column(Role.PHENOTYPE);
        phenotypeOfFile = phenotype == null ? null : Contig.ofPhenotype(PhenotypeNames.of(phenotype));
    }

    /** Marks the rows that fail a test or name no phenotype, unless they are skipped already. Their contigs must have been read. */
    void apply(RowBatch rows, RecordBatch records, RowParser.Describer describer) {
        for (Binding.Test test : tests) {
            for (int i = 0, end; i < rows.size(); i = end) {
                end = startRun(i, test.column());
                if (!passes(test)) {
                    skip(rows, i, end, Skip.WHERE);
                }
            }
        }
        if (phenotypeOfFile != null) {
            rows.setPhenotype(0, rows.size(), phenotypeOfFile);
        } else if (phenotypeColumn >= 0) {
            readPhenotypes(rows);
        }
        if (constant != null) {
            requireOneValue(constant, rows, records, describer);
        }
    }

    /** Moves to a record, and returns the first after it that has something else in a column. */
    private int startRun(int i, int column) {
        cells.moveTo(i);
        return cells.endOfRun(i, column);
    }

    private boolean passes(Binding.Test bound) {
        RowTest test = bound.test();
        double number = Double.isNaN(test.number()) ? NumberParser.INVALID : cells.parseCurrent(bound.column());
        if (number != NumberParser.INVALID) {
            return !Double.isNaN(number) && test.passes(number);
        }
        ByteSlice field = cells.peek(bound.column());
        String text = Missing.is(field) ? "" : field.toString();
        // The strongest hits of a table may be given as "<1e-300".
        double limit = text.startsWith("<") && !Double.isNaN(test.number())
                ? bounds.parse(ByteSlice.of(text.substring(1).strip()))
                : Double.NaN;
        return Double.isFinite(limit)
                ? test.passes(Math.nextDown(limit))
                : test.passes(bound.ofNames() ? PhenotypeNames.of(text) : text);
    }

    private void readPhenotypes(RowBatch rows) {
        for (int i = 0, end; i < rows.size(); i = end) {
            end = startRun(i, phenotypeColumn);
            Contig phenotype = phenotypes.of(cells.peek(phenotypeColumn));
            if (phenotype != null) {
                rows.setPhenotype(i, end, phenotype);
            } else {
                skip(rows, i, end, Skip.MISSING_PHENOTYPE);
            }
        }
    }

    private void requireOneValue(
            Binding.ConstantColumn column, RowBatch rows, RecordBatch records, RowParser.Describer describer) {
        for (int i = 0, end; i < rows.size(); i = end) {
            end = startRun(i, column.column());
            ByteSlice field = cells.peek(column.column());
            if (Missing.is(field)
                    || IntStream.range(i, end)
                            .noneMatch(row -> rows.skipOf(row) == null && records.fault(row) == null)) {
                continue;
            }
            constantValue = constantValue == null ? field.toString() : constantValue;
            if (!field.toString().equals(constantValue)) {
                throw new InputException(describer.describe(i, "").file() + ": "
                        + PhenotypeFinder.question(column.name(), List.of(constantValue, field.toString())) + " "
                        + column.advice());
            }
        }
    }

    private static void skip(RowBatch rows, int from, int to, Skip reason) {
        for (int row = from; row < to; row++) {
            if (rows.skipOf(row) == null) {
                rows.skip(row, reason);
            }
        }
    }
}
