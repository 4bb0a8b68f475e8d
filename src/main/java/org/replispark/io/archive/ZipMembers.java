package org.replispark.io.archive;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.io.bytes.ByteSource;
import org.replispark.io.compress.CorruptInput;

/** The files of a zip, found through its index, which is right even where a streaming writer left sizes out. */
final class ZipMembers implements Members {
    private static final int LZMA = 14;

    /** Stored, deflated, Deflate64 and bzip2: what Commons Compress reads in every version that Spark ships. */
    private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

    private final String file;
    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;
    private int current = -1;

    private ZipMembers(String file, ZipFile zip) {
        this.file = file;
        this.zip = zip;
        entries = Collections.list(zip.getEntriesInPhysicalOrder()).stream()
                .filter(entry -> !entry.isDirectory() && !entry.isUnixSymlink())
                .toList();
    }

    @SuppressWarnings("deprecation") // Its builder is missing from early Spark 3.5 releases.
    static ZipMembers open(ByteSource source) {
        return CorruptInput.checkLibrary(source.name(), () -> {
            SourceChannel channel = new SourceChannel(source);
            try {
                return new ZipMembers(source.name(), new ZipFile(channel));
            } catch (IOException e) {
                channel.close();
                throw new IOException("its index is missing or damaged", e);
            }
        });
    }

    boolean isWorkbook() {
        List<String> names = index();
        if (names.stream().anyMatch(name -> name.matches("xl/workbook\\w*\\.xml"))) {
            return true;
        }
        if (names.contains("[Content_Types].xml") || (names.contains("mimetype") && names.contains("content.xml"))) {
            throw new InputException(
                    file
                            + ": this is an office document (.ods, .xlsb or .docx), but no .xlsx workbook. Save its table as .xlsx or CSV.");
        }
        return false;
    }

    @Override
    public List<String> index() {
        return entries.stream().map(ZipArchiveEntry::getName).toList();
    }

    @Override
    public @Nullable String next() {
        return ++current < entries.size() ? entries.get(current).getName() : null;
    }

    @Override
    public InputStream content() {
        ZipArchiveEntry entry = entries.get(current);
        boolean encrypted = entry.getGeneralPurposeBit().usesEncryption();
        if (encrypted || !METHODS.contains(entry.getMethod())) {
            String how = encrypted
                    ? "has a password"
                    : "is packed with " + (entry.getMethod() == LZMA ? "LZMA" : "method " + entry.getMethod());
            throw new InputException(
                    file + ": " + Words.quote(entry.getName()) + " in this zip " + how + ". Unpack it first.");
        }
        return CorruptInput.ofLibrary(file, () -> new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] into, int from, int length) throws IOException {
                int read = super.read(into, from, length);
                if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("it fails the zip's checksum");
                }
                return read;
            }
        });
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
