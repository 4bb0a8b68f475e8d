package org.replispark.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Bgzf;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.compress.ReadAhead;
import org.replispark.io.record.FieldGrid;
import org.replispark.io.record.Fields;
import org.replispark.io.record.Records;

/**
 * The rows of a text table, or of one split of it.
 *
 * <p>A split owns each line whose preceding newline lies in its range of bytes (for BGZF: in a block that starts in its
 * range). It therefore skips its first partial line and reads past its end to finish its last, and every row is read
 * exactly once wherever the cuts fall.
 */
public final class TextRecords implements Records {
    private static final long READ_AHEAD_FROM_BYTES = 1 << 20;

    private final TextFormat format;
    private final LineReader lines;
    private final @Nullable Bgzf blocks;
    private final long plainEnd;
    private final LaterHeaders headers;
    private final ByteSlice line = new ByteSlice();
    private final ByteSlice scratch = new ByteSlice();
    private final Fields fields = new Fields();
    private final @Nullable VcfFields vcf;
    private @Nullable FieldGrid grid;
    private long linesPassed;
    private long lineNumber;
    private long otherLines;
    private @Nullable String shapeFault;

    private TextRecords(TextFormat format, InputStream text, String file, @Nullable Bgzf blocks, long plainEnd) {
        this.format = format;
        this.lines = new LineReader(text, format.newline(), file);
        this.blocks = blocks;
        this.plainEnd = plainEnd;
        this.headers = new LaterHeaders(file, format.names());
        this.vcf = format.vcf() ? new VcfFields() : null;
    }

    /** Opens the bytes from {@code start} to {@code end}; no cut may lie below {@link TextFormat#firstSplitEnd}. */
    public static TextRecords open(ByteSource source, TextFormat format, long start, long end) throws IOException {
        TextRecords records = create(source, format, start, end);
        try {
            records.linesPassed = start == 0 ? format.linesBeforeData() : 0;
            for (long skipped = 0; skipped < Math.max(1, records.linesPassed); skipped++) {
                records.lines.next();
            }
            return records;
        } catch (IOException | RuntimeException e) {
            records.close();
            throw e;
        }
    }

    private static TextRecords create(ByteSource source, TextFormat format, long start, long end) throws IOException {
        String file = source.name();
        if (start == 0 && end >= source.length()) {
            InputStream text = TextContent.open(source.withMember(format.member()), name -> false).stream();
            boolean worthAThread = !format.layers().isEmpty() && source.length() >= READ_AHEAD_FROM_BYTES;
            return new TextRecords(format, worthAThread ? ReadAhead.of(text) : text, file, null, Long.MAX_VALUE);
        }
        if (format.layers().isEmpty()) {
            return new TextRecords(format, CorruptInput.openStored(source, start), file, null, end - start);
        }
        long firstBlock = CorruptInput.check(file, () -> Bgzf.nextBlock(source, start));
        Bgzf blocks = new Bgzf(CorruptInput.openStored(source, firstBlock), file, firstBlock, end);
        return new TextRecords(format, CorruptInput.checked(blocks, file), file, blocks, Long.MAX_VALUE);
    }

    @Override
    public boolean next() throws IOException {
        while (lines.next() && lines.offset() <= lastStart()) {
            lineNumber = ++linesPassed;
            if (readLine()) {
                return true;
            }
        }
        lineNumber = linesPassed;
        return false;
    }

    private long lastStart() {
        return blocks != null ? blocks.textEnd() : plainEnd;
    }

    /** Splits the current line, and says whether it is a record. */
    private boolean readLine() {
        lines.expose(line);
        format.delimiter().split(line, fields);
        // Headers first, since many tools start theirs with the comment mark.
        if (headers.isRepeated(fields)
                || (!fields.startsWithNumber() && (HeaderGuess.isComment(line) || fields.isBlankFrom(0, scratch)))) {
            otherLines++;
            return false;
        }
        shapeFault = fields.count() == format.columns() ? null : reshape();
        if (vcf != null && shapeFault == null) {
            vcf.expand(fields);
        }
        return true;
    }

    @Override
    public @Nullable FieldGrid nextGrid() {
        if (vcf != null || format.newline() != '\n' || !headers.areToldByAnyNumber()) {
            return null;
        }
        grid = grid == null ? format.delimiter().grid(format.columns()) : grid;
        if (!lines.nextInto(grid, lastStart())) {
            return null;
        }
        linesPassed += grid.lines();
        return grid;
    }

    @Override
    public boolean moveWithinGrid(int index) {
        FieldGrid current = Objects.requireNonNull(grid);
        lineNumber = linesPassed - current.lines() + index + 1;
        lines.moveWithin(current, index);
        return readLine();
    }

    /** Forgives empty fields at the end of a row or of the header, and describes any other difference. */
    private @Nullable String reshape() {
        if (fields.count() < format.namedColumns() || !fields.isBlankFrom(format.columns(), scratch)) {
            return fields.count() + (fields.count() == 1 ? " field" : " fields") + " where the header has "
                    + format.namedColumns();
        }
        fields.resize(format.columns());
        return null;
    }

    @Override
    public Fields fields() {
        return fields;
    }

    @Override
    public long line() {
        return lineNumber;
    }

    @Override
    public String text() {
        return line.toString();
    }

    @Override
    public @Nullable String shapeFault() {
        return shapeFault;
    }

    @Override
    public long otherLines() {
        return otherLines;
    }

    @Override
    public boolean hasDecimalComma() {
        return format.decimalComma();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
