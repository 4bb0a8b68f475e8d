package org.replispark.storage;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Values in the names of partition folders, escaped as Hive and Spark do, so that no value can act as a path. */
public final class PartitionNames {
    private static final String NULL_VALUE = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern UNSAFE = Pattern.compile("[\\x00-\\x7f&&[^A-Za-z0-9_.-]]");
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    private PartitionNames() {}

    public static String encode(String value) {
        return UNSAFE.matcher(value)
                .replaceAll(unsafe -> "%"
                        + HexFormat.of().withUpperCase().toHexDigits((byte)
                                unsafe.group().charAt(0)));
    }

    public static String decode(String name) {
        return name.equals(NULL_VALUE)
                ? ""
                : ESCAPE.matcher(name)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
    }
}
