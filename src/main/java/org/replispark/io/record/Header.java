package org.replispark.io.record;

import java.util.List;
import org.replispark.Warning;

/**
 * What is known of a table before it is scanned, whatever its format.
 *
 * @param sample the fields of its first rows
 */
public record Header(ColumnNames names, List<List<String>> sample, List<Warning> warnings) {
    public static final int SAMPLE_ROWS = 500;
}
