package org.replispark.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** Rows of a table as the bytes of TSV, for tables of many rows. {@link Tsv} says how each value is written. */
public final class TsvBuffer {
    private static final int LONGEST_WHOLE = Long.toString(Long.MIN_VALUE).length();

    private final Column.Type[] types;
    private byte[] bytes = new byte[1 << 10];
    private int size;

    public TsvBuffer(Table<?> table) {
        types = table.columns().stream().map(Column::type).toArray(Column.Type[]::new);
    }

    /** Adds what {@link Table#valuesOf} gave. */
    public void add(@Nullable Object[] row) {
        for (int index = 0; index < types.length; index++) {
            Object value = row[index];
            if (value instanceof Double real) {
                addNumber(real);
            } else if (value instanceof double[] perStudy) {
                for (double each : perStudy) {
                    addNumber(each);
                }
            } else if (value instanceof String[] perStudy) {
                for (String each : perStudy) {
                    addCell(each == null ? Tsv.MISSING : Tsv.text(each));
                }
            } else if (value instanceof Number whole) {
                addWhole(whole.longValue());
            } else if (value instanceof String text) {
                addCell(types[index] == Column.Type.TEXT ? Tsv.text(text) : text);
            } else {
                addCell(value == null ? Tsv.MISSING : value.toString());
            }
        }
        bytes[size - 1] = '\n';
    }

    private void addNumber(double value) {
        if (Double.isFinite(value)) {
            reserve(NumberOutput.MAX_DOUBLE_BYTES + 1);
            size = Tsv.writeNumber(value, bytes, size);
            bytes[size++] = '\t';
        } else {
            addCell(Tsv.number(value));
        }
    }

    private void addWhole(long value) {
        reserve(LONGEST_WHOLE + 1);
        size = NumberOutput.outputLong(value, bytes, size);
        bytes[size++] = '\t';
    }

    private void addCell(String cell) {
        reserve(3 * cell.length() + 1);
        int ascii = 0;
        for (; ascii < cell.length() && cell.charAt(ascii) <= Byte.MAX_VALUE; ascii++) {
            bytes[size++] = (byte) cell.charAt(ascii);
        }
        if (ascii < cell.length()) {
            byte[] rest = cell.substring(ascii).getBytes(UTF_8);
            System.arraycopy(rest, 0, bytes, size, rest.length);
            size += rest.length;
        }
        bytes[size++] = '\t';
    }

    private void reserve(int more) {
        if (bytes.length - size < more) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length + more);
        }
    }

    public int size() {
        return size;
    }

    /** Writes the rows out, and forgets them. */
    public void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    /** The same, as text. */
    public String take() {
        String text = new String(bytes, 0, size, UTF_8);
        size = 0;
        return text;
    }
}
