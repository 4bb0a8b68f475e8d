package org.replispark.io.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.bytes.Swar;

/** The fields of one record, as ranges of one buffer: a line's own, or one that values are copied into. */
public final class Fields {
    private static final long QUOTES = Swar.repeat((byte) '"');

    private byte[] bytes = new byte[0];
    private byte[] own = new byte[256];
    private int ownLength;
    private int[] starts = new int[32];
    private int[] ends = new int[32];
    private int count;

    /** The fields that came as numbers; null as long as none has. */
    private @Nullable Number @Nullable [] numbers;

    public int count() {
        return count;
    }

    /** Starts a record whose fields are ranges of {@code line}. */
    public void viewOf(byte[] line) {
        if (bytes != line) {
            bytes = line;
        }
        count = 0;
    }

    /** Cuts a line at a repeated byte, and returns false if the line has a quote, which makes those cuts unreliable. */
    public boolean cut(ByteSlice line, long marks) {
        viewOf(line.bytes);
        reserve(line.length() + 1);
        // This loop sees every byte of the input, so it keeps to locals.
        byte[] text = line.bytes;
        int[] from = starts;
        int[] to = ends;
        int field = 0;
        long quotes = 0;
        from[0] = line.from;
        for (int at = line.from, left = line.length(); left > 0; at += Long.BYTES, left -= Long.BYTES) {
            long word = Swar.word(text, at) & (-1L >>> (Math.max(0, Long.BYTES - left) * Byte.SIZE));
            quotes |= Swar.anyMatch(word, QUOTES);
            for (long found = Swar.matches(word, marks); found != 0; found &= found - 1) {
                int end = at + Swar.first(found);
                to[field] = end;
                from[++field] = end + 1;
            }
        }
        to[field] = line.to;
        count = field + 1;
        return quotes == 0;
    }

    /** Makes this a record whose fields lie between consecutive marks, from the one at {@code first}. */
    void viewBetween(byte[] line, int[] marks, int first, int fields) {
        viewOf(line);
        reserve(fields);
        for (count = 0; count < fields; count++) {
            starts[count] = marks[first + count] + 1;
            ends[count] = marks[first + count + 1];
        }
    }

    private void reserve(int fields) {
        if (fields > starts.length) {
            starts = Arrays.copyOf(starts, Math.max(fields, 2 * starts.length));
            ends = Arrays.copyOf(ends, starts.length);
        }
    }

    /** Starts a record whose fields will be copied in. */
    public void clear() {
        viewOf(own);
        ownLength = 0;
        if (numbers != null) {
            Arrays.fill(numbers, null);
        }
    }

    public void addRange(int from, int to) {
        reserve(count + 1);
        starts[count] = from;
        ends[count++] = to;
    }

    /** Copies in the next field. */
    public void add(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        add(encoded, 0, encoded.length);
    }

    /** Copies in the next field. */
    public void add(byte[] source, int from, int to) {
        addRange(ownLength, ownLength);
        extend(source, from, to);
    }

    /** Adds the next field as a number, which becomes text only if it is asked for as text. */
    public void add(Number number) {
        if (!Double.isFinite(number.doubleValue())) {
            add(number.toString());
            return;
        }
        addRange(0, 0);
        if (numbers == null || numbers.length < count) {
            numbers = Arrays.copyOf(numbers == null ? new Number[0] : numbers, starts.length);
        }
        numbers[count - 1] = number;
    }

    /** A field that is a number in its usual form, read without a slice; NaN for any other. */
    public double usualNumber(int index, NumberParser parser) {
        return parser.parseUsual(bytes, starts[index], ends[index]);
    }

    /** Whether the first field starts and ends with a digit, as a chromosome does. No header or blank row is like that. */
    public boolean startsWithNumber() {
        return count > 0 && ends[0] > starts[0] && isDigit(bytes[starts[0]]) && isDigit(bytes[ends[0] - 1]);
    }

    private static boolean isDigit(byte letter) {
        return letter >= '0' && letter <= '9';
    }

    /** A field that came as a number; NaN for any other. */
    public double typedNumber(int index) {
        Number number = numberAt(index);
        return number == null ? Double.NaN : TypedNumbers.valueOf(number);
    }

    private @Nullable Number numberAt(int index) {
        return numbers == null || index >= numbers.length ? null : numbers[index];
    }

    /** Copies more bytes onto the last field. */
    public void extend(byte[] source, int from, int to) {
        int length = ownLength + to - from;
        if (length + Swar.PADDING > own.length) {
            own = Arrays.copyOf(own, 2 * length + Swar.PADDING);
            bytes = own;
        }
        System.arraycopy(source, from, own, ownLength, to - from);
        ownLength = length;
        ends[count - 1] = length;
    }

    /** Drops the fields from {@code length} on, or adds empty ones up to it. */
    public void resize(int length) {
        while (count < length) {
            addRange(0, 0);
        }
        count = length;
    }

    /** Points {@code into} at a field, without the spaces around it. */
    public ByteSlice get(int index, ByteSlice into) {

        int from = starts[index];
        int to = ends[index];
        // As signed bytes, both control characters and non-ASCII ones are below '!'.
        if (from == to || bytes[from] <= ' ' || bytes[to - 1] <= ' ') {
            Number number = numberAt(index);
            return number == null ? trimmed(from, to, into) : into.set(ByteSlice.of(TypedNumbers.textOf(number)));
        }
        return into.set(bytes, from, to);
    }

    private ByteSlice trimmed(int start, int end, ByteSlice into) {
        int from = start;
        int to = end;
        while (from < to && (isSpace(bytes[from]) || isNoBreakSpace(from, to))) {
            from += isSpace(bytes[from]) ? 1 : 2;
        }
        while (from < to && (isSpace(bytes[to - 1]) || (to - from > 1 && isNoBreakSpace(to - 2, to)))) {
            to -= isSpace(bytes[to - 1]) ? 1 : 2;
        }
        return into.set(bytes, from, to);
    }

    /** Space, tab, a stray line ending, or the Ctrl-Z with which DOS ends a file. */
    public static boolean isSpace(byte value) {
        return value == ' ' || (value >= '\t' && value <= '\r') || value == 0x1a;
    }

    private boolean isNoBreakSpace(int at, int to) {
        return at + 1 < to && bytes[at] == (byte) 0xc2 && bytes[at + 1] == (byte) 0xa0;
    }

    /** Whether every field from {@code index} on is empty. */
    public boolean isBlankFrom(int index, ByteSlice scratch) {
        for (int i = index; i < count; i++) {
            if (!get(i, scratch).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    public List<String> texts() {
        ByteSlice field = new ByteSlice();
        return IntStream.range(0, count).mapToObj(i -> get(i, field).toString()).toList();
    }
}
