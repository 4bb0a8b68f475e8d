package org.replispark.cli.runtime;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.replispark.Warning;
import org.replispark.Words;

/** Where a command speaks: results on standard output, progress and warnings on standard error. */
public record Terminal(PrintWriter out, PrintWriter err) {
    private static final int WIDTH = 100;
    private static final int MOST_WARNINGS = 30;

    public void warn(List<Warning> warnings) {
        warnings.stream()
                .limit(MOST_WARNINGS)
                .forEach(warning -> err.println("warning: " + Words.printable(warning.toString())));
        if (warnings.size() > MOST_WARNINGS) {
            err.println(
                    "warning: " + (warnings.size() - MOST_WARNINGS) + " more warnings are stored with the results.");
        }
        err.flush();
    }

    public void line(String text) {
        out.println(Words.printable(text));
    }

    /** Writes out a buffer of data and empties it. It fails if nobody is reading, so that a long scan stops. */
    public void drain(StringBuilder data) {
        out.append(data);
        data.setLength(0);
        if (out.checkError()) {
            throw new UncheckedIOException(new IOException("standard output is closed or full"));
        }
    }

    /** Prints running text, wrapped between words. If it is indented, its further lines are indented a little more. */
    public void paragraph(String text) {
        wrap(text, text.startsWith(" ") ? text.length() - text.stripLeading().length() + 2 : 0);
    }

    /** Prints terms in the map's order, each with its meaning beside it. */
    public void definitions(Map<String, String> meanings) {
        int width = meanings.keySet().stream().mapToInt(String::length).max().orElse(0);
        meanings.forEach((term, meaning) ->
                wrap("  " + term + " ".repeat(width - term.length() + 2) + meaning, width + 4));
    }

    private void wrap(String text, int indent) {
        String hanging = " ".repeat(indent);
        String rest = text;
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > hanging.length()) {
            int cut = rest.lastIndexOf(' ', WIDTH);
            line(rest.substring(0, cut));
            rest = hanging + rest.substring(cut + 1);
        }
        line(rest);
    }

    /** Prints aligned columns: the first {@code textColumns} flush left, the others flush right. */
    public void table(List<List<String>> rows, int textColumns) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                text.append("  ").append(column < textColumns ? row.get(column) + padding : padding + row.get(column));
            }
            line(text.toString().stripTrailing());
        }
    }
}
