package org.replispark.source.lake;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.replispark.source.file.ParquetFile;
import org.replispark.table.Column;

/** Checks the footer of a lake's file, which no checksum covers, against itself and against what ingest writes. */
final class LakeFooter {

    /** The first column starts after the four letters that mark a Parquet file. */
    private static final int FIRST_OFFSET = 4;

    private static final Map<String, Column.Type> TYPES =
            LakeSchema.WITH_PHENOTYPES.columns().stream().collect(Collectors.toMap(Column::name, Column::type));

    private LakeFooter() {}

    /** Fails unless each row group has every column, of its right type, and the columns follow each other without a gap. */
    static void requireConsistent(ParquetFile file, long fileBytes) throws IOException {
        long expected = FIRST_OFFSET;
        for (BlockMetaData group : file.allRowGroups()) {
            if (!group.getColumns().stream()
                    .map(chunk -> chunk.getPath().toDotString())
                    .toList()
                    .equals(file.names())) {
                throw new IOException("a row group does not have the file's columns");
            }
            for (ColumnChunkMetaData chunk : group.getColumns()) {
                if (chunk.getStartingPos() != expected
                        || chunk.getTotalSize() <= 0
                        || chunk.getTotalSize() > fileBytes - expected) {
                    throw new IOException("its footer gives a column the wrong place");
                }
                if (!hasItsType(chunk)
                        || chunk.getCodec() != group.getColumns().get(0).getCodec()) {
                    throw new IOException("its footer gives a column the wrong type or compression");
                }
                expected += chunk.getTotalSize();
            }
        }
    }

    /** A column that a later release has added may be of any type. */
    private static boolean hasItsType(ColumnChunkMetaData chunk) {
        Column.Type type = TYPES.get(chunk.getPath().toDotString());
        return type == null
                || switch (chunk.getPrimitiveType().getPrimitiveTypeName()) {
                    case BINARY -> type == Column.Type.TEXT;
                    case INT64 -> type == Column.Type.INTEGER;
                    case DOUBLE -> type == Column.Type.REAL;
                    default -> false;
                };
    }
}
