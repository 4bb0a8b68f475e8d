package org.replispark.sumstats;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.replispark.InputException;

/** Reads a small file that people edit by hand, a sheet or a config, in any of the forms that a study may be saved in. */
public final class SmallText {
    private static final int MOST_BYTES = 16 << 20;

    private SmallText() {}

    /** A row of a small table, and the number of the line on which it starts. */
    public record Line(int number, List<String> cells) {}

    /** The file's lines; the first is line 1. */
    public static List<String> lines(ByteSource source) throws IOException {
        byte[] bytes;
        try (InputStream in = TextContent.open(source).stream()) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        if (bytes.length > MOST_BYTES) {
            throw new InputException(source.name() + ": the file is larger than " + (MOST_BYTES >> 20)
                    + " MiB, so it is no study sheet or config. Check that it is the file you meant.");
        }
        return new Slice()
                .set(bytes, 0, bytes.length)
                .toString()
                .replace("\ufeff", "")
                .lines()
                .toList();
    }

    /** The header, then the rows, without titles, comments and blank rows. A quoted cell may span lines. */
    public static List<Line> table(List<String> lines, Predicate<String> isKnown) {
        List<Slice> texts = new ArrayList<>();
        List<Integer> numbers = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            int last = lastLineOfRow(lines, at);
            String text = String.join(" ", lines.subList(at, last + 1));
            if (!text.isBlank()) {
                texts.add(Slice.of(text));
                numbers.add(at + 1);
            }
            at = last;
        }
        List<Line> table = new ArrayList<>();
        if (!texts.isEmpty()) {
            HeaderGuess guess = HeaderGuess.best(texts, isKnown);
            table.add(new Line(numbers.get(guess.line()), guess.names()));
            Fields fields = new Fields();
            for (int row = guess.line() + 1; row < texts.size(); row++) {
                guess.delimiter().split(texts.get(row), fields);
                if (!HeaderGuess.isComment(texts.get(row)) && !fields.isBlankFrom(0, new Slice())) {
                    List<String> cells = fields.texts();
                    table.add(new Line(numbers.get(row), cells.subList(guess.rowNames() ? 1 : 0, cells.size())));
                }
            }
        }
        return table;
    }

    /** The line on which a quoted cell that opens on line {@code first} closes; {@code first} if none opens or closes. */
    private static int lastLineOfRow(List<String> lines, int first) {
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
