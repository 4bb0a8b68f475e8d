package org.replispark.testing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** The ways in which people and their tools save one and the same table, given as clean TSV. */
public final class SavedForms {
    private SavedForms() {}

    public static Stream<Named<Function<String, byte[]>>> all() {
        return Stream.of(
                text("UTF-8 with a byte-order mark", tsv -> "\ufeff" + tsv),
                bytes("UTF-16 big-endian with a mark", tsv -> tsv.getBytes(UTF_16)),
                bytes("Excel's Unicode text", tsv -> ("\ufeff" + tsv.replace("\n", "\r\n")).getBytes(UTF_16LE)),
                bytes("UTF-16 without a mark", tsv -> tsv.getBytes(UTF_16LE)),
                bytes("UTF-32", tsv -> ("\ufeff" + tsv).getBytes(Charset.forName("UTF-32LE"))),
                bytes("Windows-1252", tsv -> tsv.getBytes(Charset.forName("windows-1252"))),
                text("CRLF", tsv -> tsv.replace("\n", "\r\n")),
                text("CR", tsv -> tsv.replace("\n", "\r")),
                text("no final newline", String::stripTrailing),
                text("commas", tsv -> tsv.replace('\t', ',')),
                text("commas and spaces", tsv -> tsv.replace("\t", ", ")),
                text("pipes", tsv -> tsv.replace('\t', '|')),
                text(
                        "semicolons with decimal commas",
                        tsv -> tsv.replace('\t', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2")),
                text("tabs with decimal commas", tsv -> tsv.replaceAll("(\\d)\\.(\\d)", "$1,$2")),
                text(
                        "padded with spaces",
                        tsv -> lines(
                                tsv,
                                (i, line) -> "  "
                                        + cells(line, cell -> cell.contains(" ") ? quoted(cell) : cell, "    ") + " ")),
                text("padded cells", tsv -> lines(tsv, (i, line) -> cells(line, cell -> " " + cell + "\u00a0 ", "\t"))),
                text("all quoted", tsv -> lines(tsv, (i, line) -> cells(line, SavedForms::quoted, ","))),
                text(
                        "comments",
                        tsv -> "## made by a tool\n# run 3, of many\n" + tsv.replaceFirst("\n", "\n# a note\n")
                                + "# done\n"),
                text("a title", tsv -> "Results for chr 1, by SNP and study\n\n" + tsv),
                text(
                        "a title padded to the width",
                        tsv -> ("Table 1"
                                        + tsv.lines().findFirst().orElseThrow().replaceAll("[^\t]", "") + "\n" + tsv)
                                .replace('\t', ',')),
                text("Excel's separator line", tsv -> "sep=;\n" + tsv.replace('\t', ';')),
                text("blank rows", tsv -> "\n" + tsv.replace("\n", "\n\n\t\t\n \n")),
                text("a separator after each row", tsv -> tsv.replace("\n", "\t\n")),
                text(
                        "a separator after each row but the header",
                        tsv -> lines(tsv, (i, line) -> i == 0 ? line : line + "\t")),
                text(
                        "R's write.table",
                        tsv -> lines(
                                tsv,
                                (i, line) ->
                                        (i == 0 ? "" : quoted("" + i) + " ") + cells(line, SavedForms::quoted, " "))),
                text(
                        "R's write.csv",
                        tsv -> lines(tsv, (i, line) -> quoted(i == 0 ? "" : "" + i) + "," + line.replace('\t', ','))),
                text(
                        "a header in capitals",
                        tsv -> lines(tsv, (i, line) -> i == 0 ? line.toUpperCase(Locale.ROOT) : line)),
                text("NA as #N/A", tsv -> tsv.replaceAll("\\bNA\\b", "#N/A")),
                text("NA as a point", tsv -> tsv.replaceAll("\\bNA\\b", ".")),
                text("NA as nan", tsv -> tsv.replaceAll("\\bNA\\b", "nan")),
                text("NA as NULL", tsv -> tsv.replaceAll("\\bNA\\b", "NULL")),
                text("NA as nothing", tsv -> tsv.replaceAll("\\bNA\\b", "")),
                bytes("gzip", tsv -> Packing.gzip(tsv.getBytes(UTF_8))),
                bytes(
                        "gzip in several members, padded",
                        tsv -> Packing.join(gzip(tsv.substring(0, 9)), gzip(""), gzip(tsv.substring(9)), new byte[30])),
                bytes("gzip twice", tsv -> Packing.gzip(gzip(tsv))),
                bytes("BGZF", tsv -> Packing.bgzf(tsv.getBytes(UTF_8), 40)),
                bytes("zstd", tsv -> Packing.zstd(tsv.getBytes(UTF_8))),
                bytes("bzip2", tsv -> Packing.bzip2(tsv.getBytes(UTF_8))),
                bytes(
                        "a zip from macOS",
                        tsv -> Packing.zip(tsv.getBytes(UTF_8), "__MACOSX/._a.txt", "data/", "data/a.txt")),
                bytes("xz", tsv -> Packing.xz(tsv.getBytes(UTF_8))),
                bytes("zstd with a long window", tsv -> Packing.zstdWithLongWindow(tsv.getBytes(UTF_8))),
                bytes(
                        "BGZF and then plain gzip",
                        tsv -> Packing.join(
                                Packing.bgzf(tsv.substring(0, 30).getBytes(UTF_8), 20), gzip(tsv.substring(30)))),
                bytes(
                        "a tar.gz with a README",
                        tsv -> Packing.gzip(
                                Packing.tar("d/README.txt", "Cite us.", "d/a.tsv", tsv, "d/a.pdf", "%PDF-"))),
                bytes("a zip with a README", tsv -> Packing.zip(tsv.getBytes(UTF_8), "Study_ReadMe.txt", "a.txt")),
                bytes("a streamed zip", tsv -> Packing.streamedZip(tsv.getBytes(UTF_8), 0, tsv.getBytes(UTF_8))),
                bytes(
                        "a bzip2 zip",
                        tsv -> Packing.streamedZip(tsv.getBytes(UTF_8), 12, Packing.bzip2(tsv.getBytes(UTF_8)))),
                bytes("a workbook", tsv -> Packing.xlsx("Sheet1", tsv, "Sheet2", "")),
                bytes(
                        "a workbook with a title and a legend",
                        tsv -> Packing.xlsx(
                                "Legend", "SNP\tThe variant's name\nP\tP value", "ST 3", "Table 3. Hits\n\n" + tsv)),
                bytes("a zipped workbook", tsv -> Packing.zip(Packing.xlsx("Sheet1", tsv), "tables.xlsx")),
                bytes("gzipped UTF-16", tsv -> Packing.gzip(tsv.getBytes(UTF_16))));
    }

    private static byte[] gzip(String text) {
        return Packing.gzip(text.getBytes(UTF_8));
    }

    private static Named<Function<String, byte[]>> text(String name, UnaryOperator<String> change) {
        return bytes(name, tsv -> change.apply(tsv).getBytes(UTF_8));
    }

    private static Named<Function<String, byte[]>> bytes(String name, Function<String, byte[]> save) {
        return Named.of(name, save);
    }

    private static String lines(String tsv, BiFunction<Integer, String, String> change) {
        List<String> lines = tsv.lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> change.apply(i, lines.get(i)) + "\n")
                .collect(Collectors.joining());
    }

    private static String cells(String line, UnaryOperator<String> change, String separator) {
        return Arrays.stream(line.split("\t", -1)).map(change).collect(Collectors.joining(separator));
    }

    private static String quoted(String cell) {
        return '"' + cell.replace("\"", "\"\"") + '"';
    }
}
