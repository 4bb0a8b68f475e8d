package org.replispark.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.replispark.InputException;
import org.replispark.Limits;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Bgzf;
import org.replispark.io.compress.Compression;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.record.ColumnNames;
import org.replispark.io.record.Fields;
import org.replispark.io.record.Header;

/** A text file's format and header, found from its first lines. */
public record TextTable(TextFormat format, Header header) {
    /** What the column of R's row names is called, since the header gives it no name. */
    private static final String ROW_NAMES = "row.names";

    private static final int SAMPLE_BYTES = 1 << 20;
    private static final long LONGEST_PREAMBLE = 64L << 20;
    private static final Pattern DECIMAL_COMMA = Pattern.compile("-?(0?,\\d+|\\d+,(\\d{1,2}|\\d{4,}))([eE][-+]?\\d+)?");

    /** A line that may be the header or a row, with its number and the offset of the line after it. */
    private record Line(ByteSlice text, long number, long nextOffset) {}

    /** Reads the start of a file; {@code isKnown} says which names make a line likely to be the header. */
    public static TextTable open(ByteSource source, Predicate<String> isKnown) throws IOException {
        return open(source, new HeaderHints(isKnown, List.of()));
    }

    /** The same for a file that may have no header. */
    public static TextTable open(ByteSource source, HeaderHints hints) throws IOException {
        return openUnlessEmpty(source, hints).orElseThrow(() -> emptyFile(source.name()));
    }

    public static InputException emptyFile(String file) {
        return new InputException(
                file + ": the file is empty, or holds only comments and blank lines. Check the step that wrote it.");
    }

    /** The same, but a file without any line gives nothing. */
    public static Optional<TextTable> openUnlessEmpty(ByteSource source, Predicate<String> isKnown) throws IOException {
        return openUnlessEmpty(source, new HeaderHints(isKnown, List.of()));
    }

    public static Optional<TextTable> openUnlessEmpty(ByteSource source, HeaderHints hints) throws IOException {
        TextContent content = TextContent.open(source, hints.isKnown());
        List<Line> lines = firstLines(content, source.name(), Header.SAMPLE_ROWS);
        return lines.isEmpty() ? Optional.empty() : Optional.of(of(source, content, lines, hints));
    }

    /** The format of a file whose first line is the header of {@code model}; empty for any other. It reads little more than that line. */
    public static Optional<TextFormat> formatIfLike(TextFormat model, ByteSource source, Predicate<String> isKnown)
            throws IOException {
        TextContent content = TextContent.openForHeader(source, isKnown);
        List<Line> first = firstLines(content, source.name(), 1);
        if (first.isEmpty()
                || !content.charset().name().equals(model.charset())
                || first.get(0).text().textHash() != model.headerHash()) {
            return Optional.empty();
        }
        return Optional.of(new TextFormat(
                content.layers(),
                content.unpacked().member(),
                model.charset(),
                content.newline(),
                model.delimiter(),
                model.decimalComma(),
                model.names(),
                model.headerHash(),
                first.get(0).number(),
                firstSplitEnd(source, content, first.get(0).nextOffset()),
                model.namedColumns(),
                model.columns(),
                model.vcf()));
    }

    private static TextTable of(ByteSource source, TextContent content, List<Line> lines, HeaderHints hints) {
        List<ByteSlice> texts = lines.stream().map(Line::text).toList();
        HeaderGuess guess = texts.stream()
                .filter(text -> !HeaderGuess.isComment(text))
                .findFirst()
                .flatMap(first -> hints.withoutHeader(first, source.name()))
                .orElseGet(() -> HeaderGuess.best(texts, hints.isKnown(), false));
        Line headerLine = guess.line() == HeaderGuess.NO_LINE
                ? new Line(new ByteSlice(), 0, lines.get(0).nextOffset())
                : lines.get(guess.line());
        if (guess.names().size() > Limits.COLUMNS) {
            throw new InputException(source.name() + ", line " + headerLine.number() + ": there are more than "
                    + Words.count(Limits.COLUMNS) + " columns. Cut the file down to the ones that are needed.");
        }
        List<String> names = new ArrayList<>(guess.names());
        if (guess.rowNames()) {
            names.add(0, ROW_NAMES);
        } else if (!names.isEmpty() && names.get(0).isEmpty()) {
            names.set(0, ROW_NAMES);
        }
        int columns = names.size();
        int named = guess.namedColumns() + (guess.rowNames() ? 1 : 0);
        boolean vcf = VcfFields.isVcf(names);
        List<List<String>> sample = sample(lines.subList(guess.line() + 1, lines.size()), guess, columns, vcf);
        TextFormat format = new TextFormat(
                content.layers(),
                content.unpacked().member(),
                content.charset().name(),
                content.newline(),
                guess.delimiter(),
                guess.delimiter() != Delimiter.COMMA && hasDecimalCommas(sample),
                guess.names(),
                headerLine.text().textHash(),
                headerLine.number(),
                firstSplitEnd(source, content, headerLine.nextOffset()),
                named,
                columns,
                vcf);
        List<String> all = vcf ? VcfFields.names(names) : names.subList(0, named);
        Stream<Warning> ofEncoding = lines.stream()
                .skip(Math.max(0, guess.line()))
                .filter(line ->
                        !HeaderGuess.isComment(line.text()) && !line.text().isUtf8())
                .limit(1)
                .map(line -> Warning.legacyEncoding(line.number()));
        List<Warning> warnings = Stream.concat(content.unpacked().warnings().stream(), ofEncoding)
                .toList();
        return new TextTable(format, new Header(new ColumnNames(source.name(), List.copyOf(all)), sample, warnings));
    }

    private static List<Line> firstLines(TextContent content, String file, int most) throws IOException {
        List<Line> lines = new ArrayList<>();
        try (LineReader reader = new LineReader(content.stream(), content.newline(), file)) {
            ByteSlice text = new ByteSlice();
            long bytes = 0;
            for (long number = 1; lines.size() < most && reader.next(); number++) {
                reader.expose(text);
                if (!text.startsWith("##") && !isBlank(text)) {
                    lines.add(new Line(text.copy(), number, reader.nextOffset()));
                    bytes += text.length();
                }
                if ((bytes > SAMPLE_BYTES && lines.size() > 2) || reader.offset() > LONGEST_PREAMBLE) {
                    break;
                }
            }
        }

        return lines;
    }

    private static boolean isBlank(ByteSlice line) {
        for (int i = 0; i < line.length(); i++) {
            if (!Fields.isSpace(line.at(i)) && ",;|\"".indexOf(line.at(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    private static List<List<String>> sample(List<Line> lines, HeaderGuess guess, int columns, boolean vcf) {
        List<List<String>> sample = new ArrayList<>();
        Fields fields = new Fields();
        for (Line line : lines) {
            if (!HeaderGuess.isComment(line.text())) {
                guess.delimiter().split(line.text(), fields);
                fields.resize(columns);
                if (vcf) {
                    new VcfFields().expand(fields, 0);
                }
                sample.add(fields.texts());
            }
        }
        return sample;
    }

    private static boolean hasDecimalCommas(List<List<String>> sample) {
        long cells = sample.stream()
                .flatMap(List::stream)
                .filter(cell ->
                        cell.indexOf(',') >= 0 && DECIMAL_COMMA.matcher(cell).matches())
                .count();
        return 2 * cells > sample.size();
    }

    private static long firstSplitEnd(ByteSource source, TextContent content, long dataOffset) {
        if (content.charset().equals(UTF_8) && content.layers().isEmpty()) {
            return dataOffset;
        }
        if (content.charset().equals(UTF_8) && content.layers().equals(List.of(Compression.BGZF))) {
            return CorruptInput.check(
                    source.name(),
                    () -> Bgzf.offsetAfter(CorruptInput.openStored(source, 0), source.name(), dataOffset));
        }
        return source.length();
    }
}
