package org.replispark.io.compress;

import java.util.Locale;
import java.util.regex.Pattern;
import org.replispark.InputException;

/** A large download is often cut into pieces, each of which looks truncated, binary or headless on its own. */
public final class SplitPieces {
    /** As split, 7-Zip and zip name them: {@code a.gz.aa}, {@code a.gz.part_01}, {@code a.zip.001}, {@code a.z01}, {@code xab}. */
    private static final Pattern NAME = Pattern.compile(
            ".*(\\.(gz|bgz|zst|bz2|xz|zip|tar|tgz|txt|tsv|csv)[._-]?((part|split)[._-]?\\w{1,4}|a[a-z]|\\d{1,4})|\\.z\\d\\d|(^|/)x(a[a-z]|\\d\\d))");

    private SplitPieces() {}

    public static boolean isNamedLikeOne(String file) {
        return NAME.matcher(file.toLowerCase(Locale.ROOT)).matches();
    }

    public static InputException refusal(String file) {
        return new InputException(
                file
                        + ": this seems to be one piece of a split file. Join the pieces in order, as in 'cat NAME.* > NAME', and give the whole.");
    }
}
