package org.replispark.analysis.panel;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.match.AlignedRow;
import org.replispark.analysis.match.Association;
import org.replispark.ld.Genotypes;
import org.replispark.ld.panel.PanelReader;
import org.replispark.ld.panel.PanelVariant;
import org.replispark.ld.panel.Windows;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.variant.Site;
import org.replispark.sumstats.variant.VariantKey;

/** One chromosome of a panel, open in a task. The panel may lack it, and then has no variant. */
public final class PanelChromosome implements Closeable {
    /** What is known of the strand that a panel's alleles are on. */
    enum Strands {
        TRUSTED,
        /** By {@code --palindromic}, which then also decides on each proxy. */
        DOUBTED,
        MIXED
    }

    /** The genotypes of this many bytes are held at once, at most. */
    private static final long MOST_BYTES = 1L << 30;

    private final String name;
    private final @Nullable PanelReader reader;
    private final Placement placement;
    private final Strands strands;

    PanelChromosome(String name, @Nullable PanelReader reader, Placement placement, Strands strands) {
        this.name = name;
        this.reader = reader;
        this.placement = placement;
        this.strands = strands;
    }

    /** Whether the user trusts the strands, but the panel has proved to be on another. Its A/T and C/G variants then have no sign. */
    public boolean mixesStrands() {
        return strands == Strands.MIXED;
    }

    public String name() {
        return name;
    }

    /** Where the panel would have a site; 0 if nowhere on this chromosome. */
    public int positionOf(Site site) {
        Site placed = placed(site);
        return placed == null ? 0 : VariantKey.of(Match.POSITION, placed).position();
    }

    private @Nullable Site placed(Site site) {
        Site placed = placement.inPanel(site.withoutPhenotype());
        return placed != null && name.equals(placed.chromosome()) ? placed : null;
    }

    /** A variant of the panel on the primary's build, without a position if that is unknown. */
    public Site onPrimarysBuild(Site site) {
        return placement.fromPanel(site);
    }

    public void read(Windows windows, Consumer<PanelVariant> visitor) throws IOException {
        if (reader != null) {
            reader.read(windows, visitor);
        }
    }

    /** Those of some hits that the panel has, in their order. A variant that has one allele only there says nothing of LD, and counts as absent. */
    public List<PanelMatch> match(List<Hit> hits) throws IOException {
        Map<Integer, List<Association>> rows = new HashMap<>();
        IdentityHashMap<Association, Genotypes> genotypes = new IdentityHashMap<>();
        // An indel that a panel spells with a dash stands one base after its key.
        Windows windows = Windows.around(
                hits.stream().mapToInt(hit -> positionOf(hit.site())).filter(position -> position > 0), 1);
        read(windows, variant -> {
            Genotypes own = variant.keptGenotypes();
            if (own.minorCount() > 0) {
                // Matching takes rows with equal Z-scores for repeats, and with different ones for a conflict.
                // A panel has no Z-scores, so the allele's count, less half of all alleles, plays that part.
                Association row =
                        new Hit(variant.site(), own.count() - own.haplotypes() / 2.0, own.frequency()).asRowOf(0);
                rows.computeIfAbsent(VariantKey.of(Match.POSITION, row.site()).position(), absent -> new ArrayList<>(1))
                        .add(row);
                genotypes.put(row, own);
                requireRoom(genotypes.size(), own);
            }
        });
        List<PanelMatch> matches = new ArrayList<>();
        for (Hit hit : hits) {
            Site placed = placed(hit.site());
            List<Association> here = placed == null
                    ? null
                    : rows.get(VariantKey.of(Match.POSITION, placed).position());
            if (placed != null && here != null) {
                Association reference = new Hit(placed, hit.z(), hit.frequency()).asReference();
                AlignedRow trusted = SameVariant.among(here, reference, Palindromic.TRUST);
                if (trusted != null) {
                    matches.add(
                            oriented(hit, trusted, reference, Objects.requireNonNull(genotypes.get(trusted.row()))));
                }
            }
        }
        return matches;
    }

    /** r² needs no strand, so an A/T or C/G variant is always matched. Unless its strand is trusted, only its frequency can give it a sign. */
    private PanelMatch oriented(Hit hit, AlignedRow trusted, Association reference, Genotypes genotypes) {
        AlignedRow row = strands == Strands.TRUSTED
                ? trusted
                : SameVariant.among(List.of(trusted.row()), reference, Palindromic.FREQUENCY);
        return new PanelMatch(
                hit,
                trusted.row().site(),
                genotypes,
                Objects.requireNonNullElse(row, trusted).sign(),
                row != null && hit.site().effectAllele() != null,
                trusted.likeness() == AlignedRow.Likeness.ON_OTHER_STRAND);
    }

    private void requireRoom(int variants, Genotypes each) {
        if ((long) variants * each.copies().length * Long.BYTES > MOST_BYTES) {
            throw new InputException("The genotypes of the selected variants on chromosome " + Words.printable(name)
                    + " take over " + (MOST_BYTES >> 30)
                    + " GB. Choose a stricter selection, or give --ld a panel of fewer people; 10,000 are plenty.");
        }
    }

    @Override
    public void close() throws IOException {
        if (reader != null) {
            reader.close();
        }
    }
}
