package org.replispark.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.record.Fields;

/**
 * Flattens a GWAS-VCF record into ordinary columns: {@code INFO:RSID}, and {@code SAMPLE:KEY} for each statistic of each
 * trait. FORMAT may change from row to row, so it is read every time.
 */
final class VcfFields {
    private static final int INFO = 7;
    private static final int FORMAT = 8;
    private static final String[] KEYS = {"es", "se", "lp", "ez", "af", "si"};
    private static final String RSID = "rsid=";

    private final ByteSlice field = new ByteSlice();
    private final ByteSlice part = new ByteSlice();
    private final int[] places = new int[KEYS.length];
    private int next;

    static boolean isVcf(List<String> names) {
        return names.size() > FORMAT
                && names.get(INFO).equals("INFO")
                && names.get(FORMAT).equals("FORMAT");
    }

    /** The names of the fields after {@link #expand}. */
    static List<String> names(List<String> header) {
        List<String> names = new ArrayList<>(header);
        names.add("INFO:RSID");
        for (String sample : header.subList(FORMAT + 1, header.size())) {
            for (String key : KEYS) {
                names.add(sample + ":" + key.toUpperCase(Locale.ROOT));
            }
        }
        return names;
    }

    void expand(Fields fields) {
        int columns = fields.count();
        start(fields, INFO);
        boolean hasRsid = false;
        while (!hasRsid && nextPart(';')) {
            hasRsid = part.startsWith(RSID);
        }
        fields.addRange(hasRsid ? part.from + RSID.length() : 0, hasRsid ? part.to : 0);

        Arrays.fill(places, -1);
        start(fields, FORMAT);
        for (int place = 0; nextPart(':'); place++) {
            for (int key = 0; key < KEYS.length; key++) {
                places[key] = part.is(KEYS[key]) ? place : places[key];
            }
        }
        for (int sample = FORMAT + 1; sample < columns; sample++) {
            for (int place : places) {
                start(fields, sample);
                boolean present = place >= 0;
                for (int passed = 0; present && passed <= place; passed++) {
                    present = nextPart(':');
                }
                fields.addRange(present ? part.from : 0, present ? part.to : 0);
            }
        }
    }

    private void start(Fields fields, int column) {
        next = fields.get(column, field).from;
    }

    /** Points {@code part} at the next piece of {@code field}, if there is one. */
    private boolean nextPart(char separator) {
        if (next > field.to) {
            return false;
        }
        int end = next;
        while (end < field.to && field.bytes[end] != separator) {
            end++;
        }
        part.set(field.bytes, next, end);
        next = end + 1;
        return true;
    }
}
