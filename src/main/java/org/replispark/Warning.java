package org.replispark;

import java.io.Serializable;

/**
 * A doubt about the input. It never alters a result.
 *
 * @param code names the check, for scripts
 * @param problem what was measured, in which study
 * @param advice the likely cause, and what to do
 */
public record Warning(String code, String problem, String advice) implements Serializable {
    @Override
    public String toString() {
        return (problem + " " + advice).strip();
    }

    /** Says that a file's text is in a code page, which no file states. */
    public static Warning legacyEncoding(long line) {
        return new Warning(
                "legacy_encoding",
                "line " + line + " is not UTF-8, so such text is read as Windows-1252.",
                "If names or ids look wrong, save the file as UTF-8.");
    }

    /** The same warning, about the named study or file. */
    public Warning about(String subject) {
        return new Warning(code, subject + ": " + problem, advice);
    }
}
