package org.replispark.storage;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.replispark.InputException;
import org.replispark.Version;

/** The version of each format that users store. A release reads its own version and every earlier one. */
public enum FormatVersion {
    SHEET("study sheet", 1),
    CONFIG("config", 1),
    LAKE("lake", 3),
    RESULT("result folder", 1);

    private static final Pattern STATED = Pattern.compile("\"?#\\s*format[-_ ]version\\s*[:=]\\s*(\\d{1,9}).*");

    private final String what;
    private final int current;

    FormatVersion(String what, int current) {
        this.what = what;
        this.current = current;
    }

    public int current() {
        return current;
    }

    /** Refuses a version that a later release wrote. */
    public void requireReadable(String location, int version) {
        if (version > current) {
            throw new InputException(location + ": this " + what + " has format version " + version
                    + ", but replispark " + Version.current().number() + " knows versions up to " + current
                    + ". Use a newer replispark.");
        }
    }

    /** The same for a hand-written file, which is version 1 unless a comment says {@code # format-version: N}. */
    public void requireReadable(String location, List<String> lines) {
        for (String line : lines) {
            Matcher stated = STATED.matcher(line);
            if (stated.matches()) {
                requireReadable(location, Integer.parseInt(stated.group(1)));
            }
        }
    }
}
