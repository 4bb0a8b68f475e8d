package org.replispark.io.text;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.io.compress.Compression;

/**
 * How a text table is saved: all that a task needs to read any part of it.
 *
 * @param layers the compressions, outermost first
 * @param member the worksheet or the archive's file that is read
 * @param names the header's fields, by which a repeated one is known
 * @param headerHash of the header's text, by which another file with the same is known
 * @param linesBeforeData the header's line number; 0 if there is none
 * @param firstSplitEnd the least offset at which the file may be cut, which is its length if it cannot be split
 * @param namedColumns how many fields a row must have
 * @param columns how many it may have: more if the header ends in empty names
 */
public record TextFormat(
        List<Compression> layers,
        @Nullable String member,
        String charset,
        byte newline,
        Delimiter delimiter,
        boolean decimalComma,
        List<String> names,
        long headerHash,
        long linesBeforeData,
        long firstSplitEnd,
        int namedColumns,
        int columns,
        boolean vcf)
        implements Serializable {

    /** For example "gzip, tab-separated". */
    public String describe() {
        if (layers.contains(Compression.XLSX)) {
            return Words.labels(layers) + ", worksheet " + member;
        }
        String packing = layers.isEmpty() ? "plain text" : Words.labels(layers);
        String separator = delimiter == Delimiter.SPACES ? "space" : Words.label(delimiter);
        return packing + (charset.equals("UTF-8") ? "" : ", " + charset) + ", " + separator + "-separated"
                + (decimalComma ? ", decimal commas" : "");
    }
}
