package org.replispark.source.catalog;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Header;
import org.replispark.io.record.RecordBatch;
import org.replispark.io.record.Records;
import org.replispark.source.scan.InputSplit;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudyRequest;
import org.replispark.source.scan.StudySet;
import org.replispark.storage.Storage;
import org.replispark.sumstats.dialect.Binding;
import org.replispark.sumstats.dialect.Dialect;
import org.replispark.sumstats.dialect.Layout;
import org.replispark.sumstats.dialect.Mapping;
import org.replispark.sumstats.read.TableReader;

/** Opens a long table in Spark's catalog, or a caller's DataFrame. Its rows are validated by the same code as a file's. */
public final class CatalogStudies {
    private static final String OWN_DIALECT = "replispark";

    private CatalogStudies() {}

    public static StudySet open(StudyRequest request, Storage storage, SparkSession session) {
        String name = request.location();
        Dataset<Row> table = request.rows() != null ? request.rows() : find(session, name);
        Header header = headerOf(table, name);
        Mapping mapping = request.mapping();
        if (mapping.dialect() == null && Dialect.detect(header).name().equals(OWN_DIALECT)) {
            // The data source has these columns even for studies that name no alleles.
            String[] unused = allNull(table, header, "other_allele", "effect_allele");
            if (unused.length > 0) {
                table = table.drop(unused);
                header = headerOf(table, name);
                mapping = mapping.withDialect(OWN_DIALECT);
            }
        }
        Layout layout = Layout.stacked(header, mapping, request.studyColumn());
        Binding binding = Objects.requireNonNull(layout.studies().get(Layout.NO_STUDY));
        Study any = new Study(
                Layout.NO_STUDY,
                /* build= */ null,
                /* ld= */ null,
                binding.description(),
                request.mapping().fingerprint(),
                List.of(),
                /* rows= */ 0,
                /* ingestedRows= */ 0);
        // One RDD for both passes, so that both read the same snapshot of a table that others may be writing.
        JavaRDD<InputSplit> splits = partsOf(table, name, layout);
        return new StudySet(request, storage, List.of(any), List.of(), List.of(), List.of(), splits);
    }

    private static Header headerOf(Dataset<Row> table, String name) {
        List<List<String>> sample = table.takeAsList(Header.SAMPLE_ROWS).stream()
                .map(CatalogStudies::texts)
                .toList();
        return new Header(new ColumnNames(name, List.of(table.columns())), sample, List.of());
    }

    private static String[] allNull(Dataset<Row> table, Header header, String... columns) {
        return Arrays.stream(columns)
                .filter(column -> isAllNull(table, header, column))
                .toArray(String[]::new);
    }

    private static boolean isAllNull(Dataset<Row> table, Header header, String column) {
        int index = header.names().all().indexOf(column);
        return index >= 0
                && header.sample().stream().allMatch(row -> row.get(index).isEmpty())
                && table.where(table.col(column).isNotNull()).isEmpty();
    }

    private static Dataset<Row> find(SparkSession session, String name) {
        try {
            return session.table(name);
        } catch (Exception e) {
            // Scala throws the checked AnalysisException without declaring it.
            if (e instanceof AnalysisException) {
                throw new InputException(
                        name + ": Spark's catalog has no such table. Check the name, and the catalog's settings.", e);
            }
            throw e;
        }
    }

    private static JavaRDD<InputSplit> partsOf(Dataset<Row> table, String name, Layout layout) {
        // Unused columns become nulls, so that they are not read and the others keep their places.
        BitSet read = layout.columnsRead();
        Column[] used = IntStream.range(0, layout.columnNames().size())
                .mapToObj(i -> read.get(i)
                        ? table.col("`" + layout.columnNames().get(i).replace("`", "``") + "`")
                        : functions.lit(null).as("unused" + i))
                .toArray(Column[]::new);
        return table.select(used)
                .javaRDD()
                .mapPartitionsWithIndex(
                        (index, rows) -> List.of(new InputSplit(
                                        name,
                                        index,
                                        /* weight= */ 0,
                                        (storage, measures, accounts) -> new TableReader(
                                                new CatalogRecords(
                                                        rows,
                                                        layout.columnNames().size()),
                                                name,
                                                index,
                                                layout,
                                                accounts),
                                        /* before= */ null))
                                .iterator(),
                        false);
    }

    private static List<String> texts(Row row) {
        RecordBatch one = new RecordBatch(row.size());
        add(row, 1, one);
        return one.texts(0);
    }

    private static void add(Row row, long number, RecordBatch batch) {
        batch.startRecord(number, null);
        for (int i = 0; i < row.size(); i++) {
            if (row.get(i) instanceof Number value) {
                batch.addField(value);
            } else {
                batch.addField(Objects.toString(row.get(i), ""));
            }
        }
    }

    private static final class CatalogRecords implements Records {
        private final Iterator<Row> rows;
        private final RecordBatch batch;
        private long lines;

        CatalogRecords(Iterator<Row> rows, int columns) {
            this.rows = rows;
            batch = new RecordBatch(columns);
        }

        @Override
        public @Nullable RecordBatch next() {
            batch.clear();
            while (!batch.isFull() && rows.hasNext()) {
                add(rows.next(), ++lines, batch);
            }
            return batch.size() > 0 ? batch : null;
        }

        @Override
        public long lines() {
            return lines;
        }

        @Override
        public void close() {
            // Spark owns the rows.
        }
    }
}
