package org.replispark.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.Bgzf;
import org.replispark.io.compress.CorruptInput;
import org.replispark.io.record.Fields;
import org.replispark.io.record.ReadAhead;
import org.replispark.io.record.RecordBatch;
import org.replispark.io.record.Records;

/**
 * The rows of a text table, or of one split of it.
 *
 * <p>A split owns each line whose preceding newline lies in its range of bytes (for BGZF: in a block that starts in its
 * range). It therefore skips its first partial line and reads past its end to finish its last, and every row is read
 * exactly once wherever the cuts fall.
 */
public final class TextRecords implements ReadAhead.Source {
    private static final long READ_AHEAD_FROM_BYTES = 1 << 20;

    private final TextFormat format;
    private final LineReader lines;
    private final @Nullable Bgzf blocks;
    private final long splitLength;
    private final LaterHeaders headers;
    private final ByteSlice line = new ByteSlice();
    private final ByteSlice scratch = new ByteSlice();
    private final Fields fields = new Fields();
    private final @Nullable VcfFields vcf;
    private final @Nullable LineBlock block;
    private final BitSet used;
    private final int columns;
    private RecordBatch batch;

    private long linesRead;
    private long otherLines;
    private int numberColumn;
    private boolean isFinished;

    /** The ALT allele of the current VCF line that is still to get a record; 0 if none is. */
    private int nextAllele;

    private TextRecords(
            TextFormat format, BitSet used, InputStream text, String file, @Nullable Bgzf blocks, long splitLength) {
        this.format = format;
        this.used = used;
        this.lines = new LineReader(text, format.newline(), file);
        this.blocks = blocks;
        this.splitLength = splitLength;
        headers = new LaterHeaders(file, format.names());
        vcf = format.vcf() ? new VcfFields() : null;
        block = format.vcf() || format.newline() != '\n' || headers.hasNumericName()
                ? null
                : format.delimiter().lineBlock(format.columns());
        columns = format.vcf() ? VcfFields.names(format.names()).size() : format.columns();
        batch = new RecordBatch(columns);
    }

    /**
     * Opens the bytes from {@code start} to {@code end}; no cut may lie below {@link TextFormat#firstSplitEnd}.
     *
     * @param used the columns that will be read; the others may come empty
     */
    public static Records open(ByteSource source, TextFormat format, BitSet used, long start, long end)
            throws IOException {
        TextRecords records = create(source, format, used, start, end);
        try {
            records.linesRead = start == 0 ? format.linesBeforeData() : 0;
            for (long skipped = 0; skipped < (start == 0 ? records.linesRead : 1); skipped++) {
                records.lines.next();
            }
            boolean worthAThread = isWhole(source, start, end)
                    && !format.layers().isEmpty()
                    && source.length() >= READ_AHEAD_FROM_BYTES;
            return worthAThread ? ReadAhead.of(records) : records;
        } catch (IOException | RuntimeException e) {
            records.close();
            throw e;
        }
    }

    private static boolean isWhole(ByteSource source, long start, long end) {
        return start == 0 && end >= source.length();
    }

    private static TextRecords create(ByteSource source, TextFormat format, BitSet used, long start, long end)
            throws IOException {
        String file = source.name();
        if (isWhole(source, start, end)) {
            InputStream text = TextContent.reopen(source.withMember(format.member()));
            return new TextRecords(format, used, text, file, null, Long.MAX_VALUE);
        }
        if (format.layers().isEmpty()) {
            return new TextRecords(format, used, CorruptInput.openStored(source, start), file, null, end - start);
        }
        long firstBlock = CorruptInput.check(file, () -> Bgzf.nextBlock(source, start));
        Bgzf blocks = new Bgzf(CorruptInput.openStored(source, firstBlock), file, firstBlock, end);
        return new TextRecords(format, used, CorruptInput.checked(blocks, file), file, blocks, Long.MAX_VALUE);
    }

    @Override
    public RecordBatch newBatch() {
        return new RecordBatch(columns);
    }

    @Override
    public @Nullable RecordBatch next() throws IOException {
        return fill(batch) ? batch : null;
    }

    @Override
    public boolean fill(RecordBatch into) throws IOException {
        batch = into;
        batch.clear();
        while (!isFinished && !batch.isFull()) {
            // Comments and blank lines leave their text in the batch, and a long run of them must not fill it.
            if (batch.size() == 0) {
                batch.clear();
            }
            if (nextAllele > 0) {
                format.delimiter().split(line, fields);
                addRecord();
            } else if (block == null || !readBlock(block)) {
                readLine();
            }
        }
        return batch.size() > 0;
    }

    /** Reads those of the lines at hand that fit in the batch, and says whether there were any. */
    private boolean readBlock(LineBlock block) throws IOException {
        long blockOffset = lines.nextOffset();
        long lastStart = lastStart() - blockOffset;
        long linesBefore = linesRead;
        int taken = 0;
        block.load(lines.ahead(scratch), batch);
        while (batch.size() < RecordBatch.CAPACITY && block.next() && block.lineStart() <= lastStart) {
            if (block.isRegular() && hasNumber(block)) {
                batch.addMarkedLine(++linesRead, block.firstMark());
            } else {
                lines.skip((int) (blockOffset + taken - lines.nextOffset()));
                readLine();
            }
            taken = block.nextStart();
        }
        lines.skip((int) (blockOffset + taken - lines.nextOffset()));
        return linesRead > linesBefore;
    }

    /** A line with a number in it is no header and is not blank. The number is nearly always where the last line had one. */
    private boolean hasNumber(LineBlock block) {
        for (int tried = 0; tried < columns; tried++) {
            if (block.hasNumberIn(numberColumn)) {
                return true;
            }
            numberColumn = (numberColumn + 1) % columns;
        }
        return false;
    }

    /** Reads one line of any form. */
    private void readLine() throws IOException {
        isFinished = !lines.next() || lines.offset() > lastStart();
        if (isFinished) {
            return;
        }
        linesRead++;
        lines.expose(line);
        format.delimiter().split(line, fields);
        // Headers are looked for first, since many tools start theirs with the comment mark.
        if (headers.isRepeated(fields)
                || (!fields.startsWithNumber() && (HeaderGuess.isComment(line) || fields.isBlankFrom(0, scratch)))) {
            otherLines++;
            return;
        }
        addRecord();
    }

    private void addRecord() {
        String fault = fields.count() == format.columns() ? null : reshape();
        nextAllele = vcf != null && fault == null && vcf.expand(fields, nextAllele) ? nextAllele + 1 : 0;
        batch.startRecord(linesRead, line);
        for (int column = 0; column < columns; column++) {
            if (fault == null && used.get(column)) {
                fields.get(column, scratch);
                batch.addField(scratch.bytes, scratch.from, scratch.to);
            } else {
                batch.addEmptyField();
            }
        }
        if (fault != null) {
            batch.setFault(batch.size() - 1, fault);
        }
    }

    private long lastStart() {
        return blocks != null ? blocks.textEnd() : splitLength;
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
    public long lines() {
        return linesRead;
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
