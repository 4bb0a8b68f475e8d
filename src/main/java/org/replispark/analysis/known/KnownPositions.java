package org.replispark.analysis.known;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.align.Variant;
import org.replispark.analysis.context.KnownVariants;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.panel.Panels;
import org.replispark.analysis.scan.ScannedStudies;
import org.replispark.genome.Chain;
import org.replispark.genome.Lift;
import org.replispark.sumstats.variant.Contig;
import org.replispark.sumstats.variant.Site;

/**
 * The variants of {@code --known}, on the build of the results. One that the primary study has, by its id, is where the primary says. The
 * others are where the file says, once the former, or else the leads, have shown that its positions are on that build, or that the chain takes them there.
 * A reported variant counts for every phenotype.
 */
public final class KnownPositions {
    /** Files place an indel a few bases apart, while builds differ by thousands. */
    private static final int MOST_BASES_OFF = 50;

    /** Every export of the GWAS Catalog has a few entries that nothing can place. */
    private static final double MOST_UNPLACED = 0.1;

    private static final int FEWEST_TO_HIT_A_LEAD = 20;

    private final KnownVariants known;
    private final long distance;
    private final Map<String, NavigableMap<Integer, String>> byChromosome = new HashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    /** For each lead that a reference panel has, the reported variant that LD does not rule out. */
    private final Map<Site, Optional<Nearest>> byLd = new HashMap<>();

    private long placed;

    /**
     * A reported variant that makes a locus known.
     *
     * @param distance from the lead, in base pairs
     * @param r2 with the lead; NaN without a reference panel that has both
     */
    public record Nearest(String variant, int distance, double r2) {
        Nearest(String variant, int distance) {
            this(variant, distance, Double.NaN);
        }
    }

    private KnownPositions(KnownVariants known, long distance) {
        this.known = known;
        this.distance = distance;
    }

    /** Null without {@code --known}. The {@code leads}, and the members that stand for them, help to place the variants where there is no primary study. */
    public static @Nullable KnownPositions of(
            RunContext context, ScannedStudies input, List<Site> leads, List<Variant> inFull) {
        KnownVariants known = context.side().known();
        if (known == null) {
            return null;
        }
        KnownVariants.Located located = new KnownVariants.Located();
        input.primaryScan()
                .observation(input.design().matching().reference(), KnownVariants.Located.class)
                .ifPresent(located::merge);
        leads.forEach(lead -> known.locate(lead, located));

        KnownPositions positions = new KnownPositions(known, input.design().locusDistance());
        if (leads.isEmpty() || leads.stream().anyMatch(Site::hasPosition)) {
            positions.place(
                    located.sites(),
                    leads,
                    context.side().chain(),
                    input.builds().ofResults());
            OpenPanel panel = input.ld().panel();
            if (panel != null) {
                positions.byLd.putAll(context.job(
                        Panels.JOB,
                        () -> KnownByLd.find(context, panel, input.design().ld().knownR2(), inFull, positions::near)));
            }
        } else {
            positions.placed = known.sites().size();
            positions.warnings.add(
                    new Warning(
                            "known_by_id",
                            "The leads have no positions, so a locus is known only if --known lists its very id.",
                            "A neighbour of a reported variant is then called new. Give the primary study with its positions."));
        }
        return positions;
    }

    private void place(Map<Integer, Site> located, List<Site> leads, @Nullable Chain chain, Optional<String> build) {
        Map<Site, Site> witnesses = new HashMap<>();
        located.forEach((index, found) -> {
            if (known.sites().get(index).hasPosition() && found.hasPosition()) {
                witnesses.put(known.sites().get(index), found);
            }
        });
        Optional<Move> move = witnesses.isEmpty()
                ? byLeads(leads, chain).or(() -> byStatedBuilds(build, chain, leads.size()))
                : byWitnesses(witnesses, chain);
        for (int index = 0; index < known.sites().size(); index++) {
            Site listed = known.sites().get(index);
            Optional.ofNullable(located.get(index))
                    .filter(Site::hasPosition)
                    .or(() -> move.filter(any -> listed.hasPosition()).flatMap(own -> own.of(listed)))
                    .ifPresent(site -> add(site, listed.label()));
        }
        if (unplaced() > MOST_UNPLACED * known.sites().size()) {
            warnings.add(new Warning(
                    "known_unplaced",
                    Words.count(unplaced()) + " of the "
                            + Words.count(known.sites().size(), "variant", "variants")
                            + " of --known could not be placed, so loci that are called new may be known.",
                    move.isPresent()
                            ? "The primary study lacks their ids. Give their positions too."
                            : "The primary study lacks their ids, and their positions are on another genome build. Lift them to the primary's"
                                    + (chain == null ? ", or give --chain." : ".")));
        }
    }

    /** Takes a listed position to the build of the results. */
    private interface Move {
        Move STAY = Optional::of;

        Optional<Site> of(Site listed);

        static Stream<Move> possibleWith(@Nullable Chain chain) {
            return chain == null
                    ? Stream.of(STAY)
                    : Stream.of(STAY, through(chain.forward()), through(chain.backward()));
        }

        static Move through(Lift lift) {
            Lift.Cursor cursor = lift.cursor();
            return listed -> cursor.find(Objects.requireNonNull(listed.chromosome()), listed.position())
                    ? Optional.of(
                            Site.at(Objects.requireNonNull(Contig.orNull(cursor.chromosome())), cursor.position()))
                    : Optional.empty();
        }
    }

    /** The move that takes most of the variants which the primary has to where it has them, if that is over half. */
    private static Optional<Move> byWitnesses(Map<Site, Site> witnesses, @Nullable Chain chain) {
        ToLongFunction<Move> agreeing = move -> witnesses.entrySet().stream()
                .filter(pair -> move.of(pair.getKey())
                        .filter(moved -> isAt(moved, pair.getValue()))
                        .isPresent())
                .count();
        return Move.possibleWith(chain)
                .max(Comparator.comparingLong(agreeing))
                .filter(move -> 2 * agreeing.applyAsLong(move) > witnesses.size());
    }

    /** The move that takes most listed positions exactly to leads, if any does. Chance hardly ever does that. */
    private Optional<Move> byLeads(List<Site> leads, @Nullable Chain chain) {
        Function<Site, Site> bare =
                site -> Site.at(Objects.requireNonNull(site.contig()).withoutPhenotype(), site.position());
        Set<Site> places = leads.stream().filter(Site::hasPosition).map(bare).collect(Collectors.toSet());
        ToLongFunction<Move> hits = move -> withPositions()
                .flatMap(listed -> move.of(listed).stream())
                .map(bare)
                .filter(places::contains)
                .count();
        return Move.possibleWith(chain).max(Comparator.comparingLong(hits)).filter(move -> hits.applyAsLong(move) > 0);
    }

    private Stream<Site> withPositions() {
        return known.sites().stream().filter(Site::hasPosition);
    }

    private static boolean isAt(Site moved, Site found) {
        return Objects.equals(moved.chromosome(), found.chromosome())
                && Math.abs(moved.position() - found.position()) <= MOST_BASES_OFF;
    }

    private Optional<Move> byStatedBuilds(Optional<String> build, @Nullable Chain chain, int leads) {
        long listed = withPositions().count();
        // With a chain there are two builds to choose from. Without one, many variants on the right build would have
        // hit some lead.
        if (known.build() == null && listed > 0 && (chain != null || Math.min(listed, leads) >= FEWEST_TO_HIT_A_LEAD)) {
            warnings.add(
                    new Warning(
                            "known_build",
                            "No position of --known is a lead's, and no shared rsID shows that they are on the primary's build.",
                            "If they are not, known and new are wrong. Give their rsIDs too, or a --chain between the two builds."));
        }
        if (known.build() != null && build.isEmpty()) {
            warnings.add(new Warning(
                    "known_build",
                    "The GWAS Catalog's positions are on " + known.build()
                            + ", and no shared rsID shows that the primary's are.",
                    "If they are not, known and new are wrong. State the primary's build in a study sheet."));
        }
        String own = known.build();
        if (own == null || build.orElse(own).equals(own)) {
            return Optional.of(Move.STAY);
        }
        if (chain != null && own.equals(chain.from()) && build.get().equals(chain.to())) {
            return Optional.of(Move.through(chain.forward()));
        }
        return chain != null && own.equals(chain.to()) && build.get().equals(chain.from())
                ? Optional.of(Move.through(chain.backward()))
                : Optional.empty();
    }

    private void add(Site site, String label) {
        placed++;
        byChromosome
                .computeIfAbsent(site.chromosome(), absent -> new TreeMap<>())
                .merge(site.position(), label, BinaryOperator.minBy(Comparator.naturalOrder()));
    }

    /** The reported variants within the distance of a lead, by their positions. */
    private NavigableMap<Integer, String> near(Site lead) {
        NavigableMap<Integer, String> own = lead.hasPosition() ? byChromosome.get(lead.chromosome()) : null;
        long reach = Math.min(distance, Integer.MAX_VALUE);
        return own == null
                ? Collections.emptyNavigableMap()
                : own.subMap(
                        (int) (lead.position() - reach),
                        true,
                        (int) Math.min(Integer.MAX_VALUE, lead.position() + reach),
                        true);
    }

    /** Whether a reported variant lies within the distance of a lead, whatever their LD. */
    public boolean isNear(Site lead) {
        return !near(lead).isEmpty();
    }

    /** The reported variant that is nearest to a lead, and of two the first, unless a panel says otherwise; null if none is within the distance. */
    @Nullable
    public Nearest nearest(Site lead) {
        Optional<Nearest> itself = known.withIdOf(lead)
                .mapToObj(index -> new Nearest(known.sites().get(index).label(), 0))
                .min(Comparator.comparing(Nearest::variant));
        NavigableMap<Integer, String> own = lead.hasPosition() ? byChromosome.get(lead.chromosome()) : null;
        if (itself.isPresent() || own == null) {
            return itself.orElse(null);
        }
        if (byLd.containsKey(lead)) {
            return byLd.get(lead).orElse(null);
        }
        return Stream.of(own.floorEntry(lead.position()), own.ceilingEntry(lead.position()))
                .filter(Objects::nonNull)
                .map(entry -> new Nearest(entry.getValue(), Math.abs(entry.getKey() - lead.position())))
                .filter(nearest -> nearest.distance() <= distance)
                .min(Comparator.comparingInt(Nearest::distance))
                .orElse(null);
    }

    /** How many reported variants the leads were compared with. */
    public long placed() {
        return placed;
    }

    public long unplaced() {
        return known.sites().size() - placed;
    }

    public List<Warning> warnings() {
        return warnings;
    }
}
