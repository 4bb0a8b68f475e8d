package org.replispark.io.compress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.BulkInputStream;

/** The content of a zip that holds one file, not counting folders and what macOS adds. */
final class SingleFileZip extends BulkInputStream {
    private static final Pattern CLUTTER = Pattern.compile("__MACOSX/.*|(.*/)?\\.DS_Store");
    private static final Pattern WORKBOOK_PART =
            Pattern.compile("\\[Content_Types]\\.xml|(xl|_rels|docProps)/.*|mimetype");

    private final ZipInputStream zip;
    private final String file;
    private final String entry;

    SingleFileZip(InputStream packed, String file) throws IOException {
        this.zip = new ZipInputStream(packed, ISO_8859_1);
        this.file = file;
        String first = nextFile();
        if (first == null) {
            throw new InputException(file + ": the zip holds no file. Check that it was copied whole.");
        }
        if (WORKBOOK_PART.matcher(first).matches()) {
            throw spreadsheet(file);
        }
        this.entry = first;
    }

    static InputException spreadsheet(String file) {
        return new InputException(file + ": this is a spreadsheet workbook (.xlsx, .xls or .ods), not a text table."
                + " Save it as CSV and give that file.");
    }

    @Override
    protected int fill(byte[] into, int from, int length) throws IOException {
        int read = zip.read(into, from, length);
        String second = read < 0 ? nextFile() : null;
        if (second != null) {
            throw new InputException(file + ": the zip holds more than one file (" + Words.quote(entry) + ", "
                    + Words.quote(second) + "). Unpack it and give the one you mean.");
        }
        return read;
    }

    private @Nullable String nextFile() throws IOException {
        for (ZipEntry next = zip.getNextEntry(); next != null; next = zip.getNextEntry()) {
            if (!next.isDirectory() && !CLUTTER.matcher(next.getName()).matches()) {
                return next.getName();
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
