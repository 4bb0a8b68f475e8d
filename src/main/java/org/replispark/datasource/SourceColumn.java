package org.replispark.datasource;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.sumstats.Measure;

/** The data source's columns. */
enum SourceColumn {
    STUDY,
    ID,
    CHROM,
    POS,
    EFFECT_ALLELE,
    OTHER_ALLELE,
    Z(Measure.Z),
    BETA(Measure.BETA),
    SE(Measure.SE),
    EAF(Measure.EAF),
    N(Measure.N),
    INFO(Measure.INFO),
    /** Why a record gives no usable row. This column and the next two are there only if such records are kept. */
    REASON,
    /** For a malformed record, its file and what was found. */
    PROBLEM,
    RECORD,
    /** It is there only if some study has phenotypes. */
    PHENOTYPE;

    private final @Nullable Measure measure;

    SourceColumn() {
        this(null);
    }

    SourceColumn(@Nullable Measure measure) {
        this.measure = measure;
    }

    @Nullable
    Measure measure() {
        return measure;
    }

    DataType type() {
        return measure != null ? DataTypes.DoubleType : this == POS ? DataTypes.LongType : DataTypes.StringType;
    }

    static StructType schemaOf(List<SourceColumn> columns) {
        return DataTypes.createStructType(columns.stream()
                .map(column -> DataTypes.createStructField(Words.label(column), column.type(), true))
                .toList());
    }

    /** The columns of a schema, which a user may have stated. */
    static List<SourceColumn> of(StructType schema) {
        return Arrays.stream(schema.fields()).map(SourceColumn::of).toList();
    }

    private static SourceColumn of(StructField field) {
        return Arrays.stream(values())
                .filter(column -> column.name().equalsIgnoreCase(field.name())
                        && column.type().equals(field.dataType()))
                .findFirst()
                .orElseThrow(() -> new InputException("The schema has " + Words.printable(field.toDDL())
                        + ", but the sumstats source's columns are fixed: "
                        + schemaOf(List.of(values())).toDDL() + ". Give no schema."));
    }
}
