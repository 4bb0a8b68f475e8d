package org.replispark.analysis.design;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Words;
import org.replispark.analysis.Palindromic;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.stats.Combination;
import org.replispark.stats.Direction;
import org.replispark.stats.multiple.Procedure;
import org.replispark.storage.InputFile;
import org.replispark.sumstats.Match;
import org.replispark.sumstats.Measure;
import org.replispark.sumstats.Route;
import org.replispark.sumstats.qc.MalformedLimit;
import org.replispark.sumstats.read.RowFilter;

/**
 * The choices checked against the studies, with every default resolved. It is made again as scans show more: for a long table it has no follow-ups at first.
 */
public final class Design implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double DEFAULT_Q = 0.2;

    /** Loci are held on the driver. At the default distance a human genome has room for 6,000. */
    private static final long MOST_LOCI = 250_000;

    private static final long MOST_LOCI_TIMES_COLUMNS = 15_000_000;

    /** A locus's result in one setting takes about as much memory as its measures in this many studies. */
    private static final int STUDIES_PER_SETTING = 5;

    private final Choices choices;
    private final @Nullable String primary;
    private final List<String> followUps;
    private final Matching matching;
    private final Scales scales;
    private final SideFiles files;
    private final Procedure procedure;
    private final PrimaryOrder order;
    private final List<Double> qs;
    private final List<Integer> gammas;
    private final List<Measure> alsoAligned;
    private final boolean hasPhenotypes;

    private Design(
            Choices choices,
            StudySet studies,
            SideFiles files,
            List<Measure> alsoAligned,
            Function<@Nullable String, Matching> matchingFor) {
        this.alsoAligned = alsoAligned;
        this.files = files;
        hasPhenotypes = studies.hasPhenotypes();
        this.choices = choices;
        procedure = Procedure.of(choices.test, choices.adjustment);
        order = new PrimaryOrder(choices.direction);
        primary = primaryOf(choices, studies);
        followUps = studies.knowsNames()
                ? studies.names().stream().filter(name -> !name.equals(primary)).toList()
                : List.of();
        matching = matchingFor.apply(primary);
        scales = Scales.of(studies, primary, followUps);
        boolean selectsOtherwise = primary == null || !choices.selectP.isEmpty() || choices.variants != null;
        qs = choices.q.isEmpty() && !selectsOtherwise ? List.of(DEFAULT_Q) : choices.q;
        gammas = choices.gamma.isEmpty() ? List.of(followUps.size() == 1 ? 1 : 2) : choices.gamma;
    }

    /** Checks all that can be checked without a scan. */
    public static Design of(Choices choices, StudySet studies) throws IOException {
        Misfits.amongPhenotypes(studies);
        SideFiles files = SideFiles.of(choices, studies, primaryOf(choices, studies));
        return checked(
                choices.copy(),
                studies,
                files,
                List.of(),
                primary -> Matching.of(
                        choices.match,
                        primary,
                        studies,
                        study -> study.description().hasPositions(),
                        Map.of(),
                        false));
    }

    private static Design checked(
            Choices choices,
            StudySet studies,
            SideFiles files,
            List<Measure> alsoAligned,
            Function<@Nullable String, Matching> matchingFor) {
        Design design = new Design(choices, studies, files, alsoAligned, matchingFor);
        Misfits.amongOptions(design, choices);
        if (studies.knowsNames()) {
            Misfits.withStudies(design);
        }
        return design;
    }

    /**
     * The same choices, with what scans have shown of the studies, such as the names of a long table's.
     *
     * @param proved whether every study has been scanned
     */
    public Design knowing(StudySet studies, Predicate<Study> hasPositions, Map<String, Route> routes, boolean proved) {
        return checked(
                choices,
                studies,
                files,
                alsoAligned,
                named -> Matching.of(choices.match, named, studies, hasPositions, routes, proved));
    }

    /** The same design, in which every aligned variant also carries some of {@link Measure#REPORTED}. */
    public Design alsoAligning(StudySet studies, List<Measure> measures) {
        return new Design(choices, studies, files, measures, named -> matching);
    }

    private static @Nullable String primaryOf(Choices choices, StudySet studies) {
        String named = choices.primary;
        if (named != null && studies.knowsNames() && !studies.names().contains(named)) {
            throw new InputException("--primary is " + Words.quote(named)
                    + ", but there is no such study. The studies are: " + Words.list(studies.names()) + ".");
        }
        if (named != null || choices.noPrimary) {
            return named;
        }
        if (!studies.isOrdered()) {
            throw new InputException("The studies of a long table or a lake have no order, so none is first. Choose one"
                    + " with --primary NAME, or give --no-primary."
                    + (studies.knowsNames() ? " The studies are: " + Words.list(studies.names()) + "." : ""));
        }
        return studies.names().get(0);
    }

    public @Nullable String primary() {
        return primary;
    }

    public List<String> followUps() {
        return followUps;
    }

    /** The primary study if there is one, and then the others. */
    public List<String> studies() {
        return Stream.concat(Stream.ofNullable(primary), followUps.stream()).toList();
    }

    /** Whether the unit is the pair of a phenotype and a variant. Either all studies have phenotypes, or none has. */
    public boolean hasPhenotypes() {
        return hasPhenotypes;
    }

    /** By position or by id; never {@link Match#AUTO}. */
    public Match match() {
        return matching.key();
    }

    /** What the user asked for. */
    public Match askedMatch() {
        return choices.match;
    }

    public Matching matching() {
        return matching;
    }

    /** The studies' units, as far as their files and the sheet say. */
    public Scales scales() {
        return scales;
    }

    public SideFiles files() {
        return files;
    }

    /** Every file that is read. */
    public List<InputFile> inputsWith(StudySet studies) {
        return Stream.concat(studies.inputs().stream(), files.all().stream()).toList();
    }

    /** Whether the user named no selection, so that the paper's is used. */
    public boolean selectsByDefault() {
        return choices.q.isEmpty() && !qs.isEmpty();
    }

    public LdChoices ld() {
        return files.ld();
    }

    public OverlapSource overlap() {
        return OverlapSource.of(choices.overlap);
    }

    public Procedure procedure() {
        return procedure;
    }

    public Direction direction() {
        return choices.direction;
    }

    public Palindromic palindromic() {
        return choices.palindromic;
    }

    public double minMaf() {
        return choices.minMaf;
    }

    public double minInfo() {
        return choices.minInfo;
    }

    /** The number of variants that the user says the primary tested, or 0. */
    public long primaryTests() {
        return choices.primaryTests;
    }

    /** Without a primary, the number of variants that the user says were tested; else 0. */
    public long tests() {
        return choices.tests;
    }

    /** Every procedure that could have been chosen for a setting. */
    public List<Procedure> validProcedures(Setting setting) {
        return Procedure.allValid(setting.gamma(), isTwoSided() || choices.tests > 0);
    }

    /** Those that are applied to the single variants, which carry the weights of the meta test only if it was chosen. */
    public List<Procedure> proceduresOfVariants(Setting setting) {
        return validProcedures(setting).stream()
                .filter(valid -> valid.test() != Combination.META || weighsVariants())
                .toList();
    }

    /** Whether the chosen test needs every variant's SEs and sample sizes. */
    public boolean weighsVariants() {
        return procedure.test() == Combination.META;
    }

    public MalformedLimit malformedLimit() {
        return choices.malformedLimit;
    }

    public double alpha() {
        return choices.alpha;
    }

    public List<Double> lambdas() {
        return choices.lambda;
    }

    public long repetitions() {
        return choices.repetitions;
    }

    public long seed() {
        return choices.seed;
    }

    public long locusDistance() {
        return choices.locusDistance;
    }

    /** Whether each phenotype is one locus. */
    public boolean hasOneLead() {
        return choices.oneLead;
    }

    /** The values of q, ascending; none unless Benjamini-Hochberg selects. */
    public List<Double> qs() {
        return qs;
    }

    /** The p-values at which to select, ascending; none unless they were asked for. */
    public List<Double> selectPs() {
        return choices.selectP;
    }

    /** The number of selections, each of which holds the one before. */
    public int tiers() {
        return Math.max(1, qs.size() + selectPs().size());
    }

    /** Whether the user lists the variants, each of which is then a locus. */
    public boolean hasList() {
        return files.variants() != null;
    }

    /** Whether the primary's p-values select, which inflates the selected effects. */
    public boolean hasThreshold() {
        return needsPrimaryTests() || !selectPs().isEmpty();
    }

    /** Whether the selection depends on how many variants the primary tested. */
    public boolean needsPrimaryTests() {
        return !qs.isEmpty() && qs.get(0) < 1;
    }

    public List<Integer> gammas() {
        return gammas;
    }

    /** Every combination of a selection and γ, in the order of the results. */
    public List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (int tier = 0; tier < tiers(); tier++) {
            for (int gamma : gammas) {
                settings.add(new Setting(
                        tier,
                        qs.isEmpty() ? Double.NaN : qs.get(tier),
                        selectPs().isEmpty() ? Double.NaN : selectPs().get(tier),
                        gamma));
            }
        }
        return settings;
    }

    /** The first setting of each tier. It stands for that selection wherever γ plays no part. */
    public List<Setting> selections() {
        return settings().stream()
                .filter(setting -> setting.gamma() == gammas.get(0))
                .toList();
    }

    /** Whether both directions are tested, for want of a primary study to give one. Then there is no π0. */
    public boolean isTwoSided() {
        return primary == null && choices.direction == Direction.PRIMARY;
    }

    public PrimaryOrder order() {
        return order;
    }

    /** How a study's rows are filtered and keyed. */
    public RowFilter filterOf(String study) {
        return new RowFilter(matching.keyOf(study), choices.minMaf, choices.minInfo);
    }

    /** The measures that every aligned variant carries: as many of the first of {@link Measure#REPORTED} as are needed. */
    public List<Measure> alignedMeasures() {
        Measure needed = weighsVariants() ? Measure.N : choices.effects ? Measure.SE : Measure.Z;
        int last = Stream.concat(Stream.of(needed), alsoAligned.stream())
                .mapToInt(Measure.REPORTED::indexOf)
                .max()
                .orElseThrow();
        return Measure.REPORTED.subList(0, last + 1).stream().toList();
    }

    public boolean reportsEffects() {
        return choices.effects;
    }

    /** Whether there may be loci to test, whose results give every measure. */
    public boolean mayHaveLoci() {
        return hasList() || primary != null;
    }

    /** How many loci a run can hold. */
    public long mostLoci() {
        return Math.min(
                MOST_LOCI,
                MOST_LOCI_TIMES_COLUMNS
                        / (followUps.size()
                                + (long) STUDIES_PER_SETTING * settings().size()));
    }

    /** The measures that a kept row may need. */
    public List<Measure> measuresRead() {
        return Stream.of(
                        mayHaveLoci() ? Measure.REPORTED : alignedMeasures(),
                        // These tell an insertion from a deletion with the same alleles.
                        List.of(Measure.EFFECT_IS_ALT, Measure.EAF))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Whether an SNV's row needs its Z-score alone, unless a locus may be tested at it. With a reference panel, too many variants may be. */
    public boolean alignsByZAlone() {
        return alignedMeasures().size() == 1 && ld().panels().isEmpty() && choices.palindromic != Palindromic.FREQUENCY;
    }

    /** Every choice as resolved, under the name of its option. */
    public Map<String, @Nullable Object> resolvedOptions() {
        return ResolvedOptions.of(this, choices);
    }
}
