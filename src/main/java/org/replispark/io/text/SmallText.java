package org.replispark.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.record.Fields;

/** A small file that people edit by hand, a sheet, a config or a list, in any of the forms that a study may be saved in. */
public record SmallText(List<String> lines, List<Warning> warnings) {
    private static final int MOST_BYTES = 16 << 20;

    /** A row of a small table, and the number of the line on which it starts. */
    public record Line(int number, List<String> cells) {}

    public static SmallText read(ByteSource source, Predicate<String> isKnown) throws IOException {
        byte[] bytes;
        try (InputStream in = TextContent.open(source, isKnown).stream()) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        if (bytes.length > MOST_BYTES) {
            throw new InputException(
                    source.name() + ": the file is larger than " + (MOST_BYTES >> 20)
                            + " MiB, which is too much for a study sheet, a config or a list of variants. Check that it is the file you meant.");
        }
        List<String> lines = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        // Cut as bytes, so that one stray byte changes the reading of one line only.
        for (String raw : new String(bytes, ISO_8859_1).lines().toList()) {
            ByteSlice line = new ByteSlice().set(raw.getBytes(ISO_8859_1), 0, raw.length());
            lines.add(line.toString().replace("\ufeff", ""));
            if (warnings.isEmpty() && !line.isUtf8()) {
                warnings.add(Warning.legacyEncoding(lines.size()).about(source.name()));
            }
        }
        return new SmallText(lines, warnings);
    }

    /** The header, then the rows, without titles, comments and blank rows. A quoted cell may span lines. */
    public List<Line> table(Predicate<String> isKnown) {
        List<ByteSlice> texts = new ArrayList<>();
        List<Integer> numbers = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            int last = lastLineOfRow(at);
            String text = String.join(" ", lines.subList(at, last + 1));
            if (!text.isBlank()) {
                texts.add(ByteSlice.of(text));
                numbers.add(at + 1);
            }
            at = last;
        }
        List<Line> table = new ArrayList<>();
        if (!texts.isEmpty()) {
            HeaderGuess guess = HeaderGuess.best(texts, isKnown, true);
            table.add(new Line(numbers.get(guess.line()), guess.names()));
            Fields fields = new Fields();
            for (int row = guess.line() + 1; row < texts.size(); row++) {
                guess.delimiter().split(texts.get(row), fields);
                if (!HeaderGuess.isComment(texts.get(row)) && !fields.isBlankFrom(0, new ByteSlice())) {
                    List<String> cells = fields.texts();
                    table.add(new Line(numbers.get(row), cells.subList(guess.rowNames() ? 1 : 0, cells.size())));
                }
            }
        }
        return table;
    }

    /**
     * The cells of every line that is no comment and not blank, for a file that need have no header. Tabs separate them if any line has
     * one; else commas, semicolons or, if {@code bySpaces}, spaces, whichever most lines have.
     */
    public List<List<String>> rows(boolean bySpaces) {
        List<String> filled = lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        Predicate<String> inMost =
                mark -> 2 * filled.stream().filter(line -> line.contains(mark)).count() > filled.size();
        Delimiter delimiter = filled.stream().anyMatch(line -> line.contains("\t"))
                ? Delimiter.TAB
                : inMost.test(",")
                        ? Delimiter.COMMA
                        : inMost.test(";") ? Delimiter.SEMICOLON : bySpaces ? Delimiter.SPACES : Delimiter.TAB;
        Fields fields = new Fields();
        List<List<String>> rows = new ArrayList<>();
        for (String line : filled) {
            delimiter.split(ByteSlice.of(line), fields);
            rows.add(fields.texts());
        }
        return rows;
    }

    /** The line on which a quoted cell that opens on line {@code first} closes; {@code first} if none opens or closes. */
    private int lastLineOfRow(int first) {
        String line = lines.get(first);
        if (hasOddQuotes(line) && !line.startsWith("#") && line.matches("(.*[\t,;|])? *\"([^\"]|\"\")*+")) {
            for (int last = first + 1; last < lines.size(); last++) {
                if (hasOddQuotes(lines.get(last))) {
                    return last;
                }
            }
        }
        return first;
    }

    private static boolean hasOddQuotes(String line) {
        return line.chars().filter(letter -> letter == '"').count() % 2 == 1;
    }
}
