package org.replispark.sumstats.qc;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.replispark.io.bytes.ByteSlice;
import org.replispark.io.compress.CorruptInput;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.RowBatch;
import org.replispark.sumstats.variant.PositionalId;

/**
 * What the checks need of every row of a lake's file, gathered at ingest. With it, a run can skim that file: it need look at
 * the ids and statistics only of the rows that it keeps.
 */
public final class Digest {
    /** Its key in the file's footer. Raise the number if the layout, the bins or the hashes change; older files are then read in full. */
    public static final String KEY = "replispark.digest.3";

    private final Profile profile = new Profile(ZSample.LARGEST);
    private final IdSummary ids = new IdSummary(ZSample.LARGEST);
    private final ByteSlice id = new ByteSlice();
    private final PositionalId positional = new PositionalId();
    private boolean hasNames;
    private boolean lacksPosition;

    public void add(RowBatch rows) {
        for (int i = 0; i < rows.size(); i++) {
            lacksPosition |= !rows.hasPosition(i);
            hasNames = hasNames || (rows.hasId(i) && !positional.read(rows.ids().get(i, id)));
        }
        if (!lacksPosition) {
            profile.add(rows, Match.POSITION);
            ids.add(rows);
        }
    }

    /** With its sample by position. */
    public Profile profile() {
        return profile;
    }

    public IdSummary ids() {
        return ids;
    }

    /** Whether some id is a name, such as an rsID, and not just a position. */
    public boolean hasNames() {
        return hasNames;
    }

    /** As gzip, which has a checksum, in Base64. Empty if some row has no position. */
    public Optional<String> text() throws IOException {
        if (lacksPosition) {
            return Optional.empty();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
            out.writeBoolean(hasNames);
            profile.write(out);
            ids.write(out);
        }
        return Optional.of(Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }

    public static Digest parse(String text) throws IOException {
        try (InputStream packed = unpacked(text)) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed.readAllBytes()));
            Digest digest = new Digest();
            digest.hasNames = in.readBoolean();
            digest.profile.read(in);
            digest.ids.read(in);
            return digest;
        }
    }

    /** For the later splits of a file, since its rows must be counted only once. The first split's reading checks the checksum. */
    public static Digest parseWithoutRows(String text) throws IOException {
        try (DataInputStream in = new DataInputStream(unpacked(text))) {
            Digest digest = new Digest();
            digest.hasNames = in.readBoolean();
            return digest;
        }
    }

    private static InputStream unpacked(String text) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(
                CorruptInput.inLibrary(() -> Base64.getDecoder().decode(text))));
    }
}
