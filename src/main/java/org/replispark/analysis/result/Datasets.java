package org.replispark.analysis.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.replispark.analysis.decide.VariantResult;
import org.replispark.analysis.design.Design;
import org.replispark.table.Column;
import org.replispark.table.Table;

/** Result tables as Spark SQL Datasets, with the schema of their Parquet files. */
public final class Datasets {
    private Datasets() {}

    public static Dataset<Row> pi0(SparkSession session, Analysis analysis) {
        return of(session, ResultTables.pi0(), analysis.estimates());
    }

    public static Dataset<Row> variants(SparkSession session, Analysis analysis) {
        Design design = analysis.design();
        JavaRDD<Row> rows = analysis.ranges().flatMap(range -> {
            Table<VariantResult> table = ResultTables.variants(design);
            return IntStream.range(0, design.settings().size())
                    .boxed()
                    .flatMap(range::rows)
                    .map(result -> rowOf(table, result))
                    .iterator();
        });
        return session.createDataFrame(rows, schemaOf(ResultTables.variants(design)));
    }

    public static Dataset<Row> leads(SparkSession session, Analysis analysis) {
        return of(session, analysis.leadsTable(), analysis.loci());
    }

    public static <T> Dataset<Row> of(SparkSession session, Table<T> table, List<T> rows) {
        return session.createDataFrame(
                rows.stream().map(row -> rowOf(table, row)).toList(), schemaOf(table));
    }

    public static StructType schemaOf(Table<?> table) {
        return DataTypes.createStructType(table.columns().stream()
                .map(column -> DataTypes.createStructField(column.name(), typeOf(column.type()), true))
                .toList());
    }

    private static DataType typeOf(Column.Type type) {
        return switch (type) {
            case TEXT, SYMBOLS -> DataTypes.StringType;
            case INTEGER -> DataTypes.LongType;
            case REAL -> DataTypes.DoubleType;
            case FLAG -> DataTypes.BooleanType;
            case TEXT_PER_STUDY -> DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType);
            case PER_STUDY -> DataTypes.createMapType(DataTypes.StringType, DataTypes.DoubleType);
        };
    }

    private static <T> Row rowOf(Table<T> table, T row) {
        return RowFactory.create(
                table.columns().stream().map(column -> valueOf(column, row)).toArray());
    }

    private static <T> @Nullable Object valueOf(Column<T> column, T row) {
        Object value = column.value(row);
        if (value instanceof double[] perStudy) {
            Map<String, Double> present = new LinkedHashMap<>();
            for (int study = 0; study < perStudy.length; study++) {
                if (!Double.isNaN(perStudy[study])) {
                    present.put(column.keys().get(study), perStudy[study]);
                }
            }
            return asScala(present);
        }
        if (value instanceof String[] perStudy) {
            Map<String, String> present = new LinkedHashMap<>();
            IntStream.range(0, perStudy.length)
                    .filter(study -> perStudy[study] != null)
                    .forEach(study -> present.put(column.keys().get(study), perStudy[study]));
            return asScala(present);
        }
        return value instanceof Integer small ? Long.valueOf(small) : value;
    }

    @SuppressWarnings("deprecation") // Its successor is missing from Scala 2.12.
    private static Object asScala(Map<String, ?> map) {
        return scala.collection.JavaConverters.mapAsScalaMap(map);
    }
}
