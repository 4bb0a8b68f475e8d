package org.replispark.datasource;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.Skip;
import org.replispark.sumstats.SumstatRow;
import org.replispark.sumstats.qc.RowCounts;
import org.replispark.sumstats.variant.Alleles;

/** Some thousand rows in Spark's columnar form, filled again and again. */
final class SourceBatch {
    private final SourceColumn[] columns;
    private final WritableColumnVector[] vectors;
    private final ColumnarBatch batch;
    private final SumstatRow nothing = new SumstatRow();
    private final Map<String, byte[]> chromosomes = new HashMap<>();
    private @Nullable String lastPhenotype;
    private ByteSlice phenotype = new ByteSlice();
    private int rows;

    SourceBatch(List<SourceColumn> wanted) {
        columns = wanted.toArray(new SourceColumn[0]);
        vectors = wanted.stream()
                .map(column -> new OnHeapColumnVector(2 * RowBatch.CAPACITY, column.type()))
                .toArray(WritableColumnVector[]::new);
        batch = new ColumnarBatch(vectors);
    }

    void clear() {
        Arrays.stream(vectors).forEach(WritableColumnVector::reset);
        rows = 0;
    }

    boolean isFull() {
        return rows >= RowBatch.CAPACITY;
    }

    boolean isEmpty() {
        return rows == 0;
    }

    /** Adds a row; {@code reason} is null if it is usable. */
    void add(ByteSlice study, SumstatRow row, @Nullable Skip reason) {
        add(study, row, reason, null);
    }

    /** Adds a record that gives no row. */
    void add(ByteSlice study, Skip reason, RowCounts.Rejected record) {
        add(study, nothing, reason, record);
    }

    private void add(ByteSlice study, SumstatRow row, @Nullable Skip reason, RowCounts.@Nullable Rejected record) {
        for (int i = 0; i < columns.length; i++) {
            WritableColumnVector vector = vectors[i];
            switch (columns[i]) {
                case STUDY -> putBytes(vector, study);
                case ID -> putText(vector, row.id);
                case CHROM -> putChromosome(vector, row.chromosome());
                case POS -> putPosition(vector, row.position);
                case EFFECT_ALLELE -> putAllele(vector, row.effectAllele);
                case OTHER_ALLELE -> putAllele(vector, row.otherAllele);
                case Z, BETA, SE, EAF, N, INFO ->
                    putReal(vector, row.get(Objects.requireNonNull(columns[i].measure())));
                case REASON -> putText(vector, reason == null ? null : Words.label(reason));
                case PROBLEM ->
                    putText(
                            vector,
                            record == null || record.reason().isEmpty()
                                    ? null
                                    : record.file() + ": " + record.reason());
                case PHENOTYPE -> putPhenotype(vector, row.phenotype());
                case RECORD -> putText(vector, record == null ? null : record.text());
            }
        }
        rows++;
    }

    private void putChromosome(WritableColumnVector vector, @Nullable String name) {
        if (name == null) {
            putText(vector, name);
        } else {
            byte[] bytes = chromosomes.computeIfAbsent(name, absent -> absent.getBytes(UTF_8));
            vector.appendByteArray(bytes, 0, bytes.length);
        }
    }

    private void putPhenotype(WritableColumnVector vector, @Nullable String name) {
        if (!Objects.equals(name, lastPhenotype)) {
            lastPhenotype = name;
            phenotype = ByteSlice.of(Objects.toString(name, ""));
        }
        putBytes(vector, phenotype);
    }

    private static void putAllele(WritableColumnVector vector, ByteSlice allele) {
        if (Alleles.isBase(allele)) {
            putBytes(vector, allele);
        } else {
            putText(vector, Alleles.of(allele));
        }
    }

    /** Spark's strings are UTF-8, and a file's may be in a code page. */
    private static void putText(WritableColumnVector vector, ByteSlice text) {
        putBytes(vector, text.isAscii() ? text : ByteSlice.of(text.toString()));
    }

    private static void putText(WritableColumnVector vector, @Nullable String text) {
        if (text == null) {
            vector.appendNull();
        } else {
            putBytes(vector, ByteSlice.of(text));
        }
    }

    private static void putBytes(WritableColumnVector vector, ByteSlice text) {
        if (text.isEmpty()) {
            vector.appendNull();
        } else {
            vector.appendByteArray(text.bytes, text.from, text.length());
        }
    }

    private static void putPosition(WritableColumnVector vector, int position) {
        if (position > 0) {
            vector.appendLong(position);
        } else {
            vector.appendNull();
        }
    }

    private static void putReal(WritableColumnVector vector, double value) {
        if (Double.isNaN(value)) {
            vector.appendNull();
        } else {
            vector.appendDouble(value);
        }
    }

    ColumnarBatch columns() {
        batch.setNumRows(rows);
        return batch;
    }
}
