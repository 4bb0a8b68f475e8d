package org.replispark.sumstats;

/** What separates the fields of a line. A field may be in double quotes, with {@code ""} for a quote inside. */
public enum Delimiter {
    TAB('\t'),
    COMMA(','),
    SEMICOLON(';'),
    PIPE('|'),
    /** Any run of spaces and tabs; those at the ends of a line separate nothing. */
    SPACES(' ');

    private static final long QUOTES = Swar.repeat((byte) '"');

    private final byte mark;
    private final long repeated;

    Delimiter(char mark) {
        this.mark = (byte) mark;
        this.repeated = Swar.repeat(this.mark);
    }

    /** Splits a line into {@code fields}. */
    void split(Slice line, Fields fields) {
        boolean done = this == SPACES ? splitAtSpaces(line, fields) : splitAtMarks(line, fields);
        if (!done) {
            splitQuoted(line, fields);
        }
    }

    /** The fast path, which gives up if the line has a quote. */
    private boolean splitAtMarks(Slice line, Fields fields) {
        byte[] bytes = line.bytes;
        int to = line.to;
        int start = line.from;
        long quotes = 0;
        fields.viewOf(bytes);
        for (int at = start; at < to; at += Long.BYTES) {
            long word = Swar.word(bytes, at);
            if (to - at < Long.BYTES) {
                word &= (1L << ((to - at) << 3)) - 1;
            }
            quotes |= Swar.matches(word, QUOTES);
            for (long marks = Swar.matches(word, repeated); marks != 0; marks &= marks - 1) {
                int end = at + Swar.first(marks);
                fields.addRange(start, end);
                start = end + 1;
            }
        }
        fields.addRange(start, to);
        return quotes == 0;
    }

    private static boolean splitAtSpaces(Slice line, Fields fields) {
        byte[] bytes = line.bytes;
        fields.viewOf(bytes);
        for (int at = line.from; at < line.to; at++) {
            if (!Fields.isSpace(bytes[at])) {
                if (bytes[at] == '"') {
                    return false;
                }
                int start = at;
                while (at < line.to && (bytes[at] > ' ' || !Fields.isSpace(bytes[at]))) {
                    at++;
                }
                fields.addRange(start, at);
            }
        }
        return true;
    }

    private void splitQuoted(Slice line, Fields fields) {
        byte[] bytes = line.bytes;
        int to = line.to;
        fields.clear();
        for (int at = line.from; at <= to; at++) {
            while (at < to && Fields.isSpace(bytes[at]) && (this == SPACES || bytes[at] != mark)) {
                at++;
            }
            if (at == to && this == SPACES) {
                return;
            }
            fields.add(bytes, at, at);
            if (at < to && bytes[at] == '"') {
                at = copyQuoted(bytes, at, to, fields);
            }
            int rest = at;
            while (at < to && !(this == SPACES ? Fields.isSpace(bytes[at]) : bytes[at] == mark)) {
                at++;
            }
            fields.extend(bytes, rest, at);
        }
    }

    /** Copies what stands between the quotes and returns the index after them; a quote never closed is plain text. */
    private static int copyQuoted(byte[] bytes, int open, int to, Fields fields) {
        int close = open + 1;
        while (close < to && (bytes[close] != '"' || (close + 1 < to && bytes[close + 1] == '"'))) {
            close += bytes[close] == '"' ? 2 : 1;
        }
        if (close >= to) {
            return open;
        }
        int run = open + 1;
        for (int at = run; at < close; at++) {
            if (bytes[at] == '"') {
                fields.extend(bytes, run, ++at);
                run = at + 1;
            }
        }
        fields.extend(bytes, run, close);
        return close + 1;
    }
}
