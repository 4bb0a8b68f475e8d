package org.replispark.analysis.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.replispark.InputException;
import org.replispark.Warning;
import org.replispark.Words;
import org.replispark.analysis.Palindromic;
import org.replispark.analysis.context.RunContext;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.LdChoices;
import org.replispark.analysis.select.SelectedRows;
import org.replispark.ld.panel.Panel;
import org.replispark.source.scan.StudySet;
import org.replispark.spark.Blocks;
import org.replispark.spark.Jobs;
import org.replispark.spark.Shared;
import org.replispark.spark.Tuning;

/**
 * The reference panels of a run, open. No panel states its build, so each is tried on a sample of the selected variants: by position, through the chain
 * in either direction, and by id.
 */
public final class Panels {
    public static final String JOB = "Reading the reference panel";

    private static final int SAMPLE = 300;

    /** The driver holds some bytes for each selected variant. */
    private static final long MOST_SELECTED = 5_000_000;

    // The thresholds of the warnings, which docs/checks.md documents.
    private static final int FEWEST_FOUNDERS = 50;
    private static final int FEWEST_COMPARED = 10;
    public static final double FAR_APART = 0.2;
    public static final double MOST_FAR_APART = 0.2;
    private static final double MOST_ON_OTHER_STRAND = 0.05;

    private final RunContext context;
    private final Design design;
    private final JavaRDD<Hit> hits;
    private final long count;
    private final Map<Panel, OpenPanel> opened = new HashMap<>();
    private final List<Warning> warnings = new ArrayList<>();

    private record Attempt(Placement placement, PanelTrial trial) {
        /** Another placement must do clearly better, since chance gives any a few. */
        Attempt or(Attempt other) {
            return other.trial.found() > 2 * trial.found() ? other : this;
        }
    }

    private Panels(RunContext context, Design design, JavaRDD<Hit> hits, long count) {
        this.context = context;
        this.design = design;
        this.hits = hits;
        this.count = count;
    }

    /** Opens every panel that is needed. Without any, it starts no job. */
    public static Panels open(RunContext context, StudySet studies, Design design, SelectedRows selected) {
        LdChoices ld = design.ld();
        List<Panel> needed = ld.wantsProxies()
                ? ld.panels()
                : Stream.ofNullable(ld.primary()).toList();
        if (needed.isEmpty()) {
            return new Panels(context, design, context.spark().emptyRDD(), 0);
        }
        if (selected.count() > MOST_SELECTED) {
            throw new InputException(
                    Words.count(selected.count()) + " variants are selected, and a reference panel serves at most "
                            + Words.count(MOST_SELECTED) + ". Choose a stricter selection, such as --select-p 5e-8.");
        }
        JavaRDD<Hit> distinct = selected.distinct(
                        design,
                        Tuning.partitions(selected.count(), context.tuning().partitionRows()))
                .map(Hit::of);
        Panels panels = new Panels(
                context,
                design,
                Blocks.of(distinct, Hit.CODEC).cached(context.cache()).values(),
                selected.count());
        return context.job(JOB, () -> {
            List<Hit> sample = sampleOf(panels.hits);
            needed.forEach(panel -> panels.add(
                    panel, context.broadcast(PanelIndex.of(context, studies, panel), PanelIndex.class), sample));
            return panels;
        });
    }

    /** By hash, so that no partitioning changes it. */
    private static List<Hit> sampleOf(JavaRDD<Hit> hits) {
        return firstByHash(Blocks.of(
                        hits.mapPartitions(own -> firstByHash(Jobs.listOf(own)).iterator()), Hit.CODEC)
                .collect());
    }

    private static List<Hit> firstByHash(List<Hit> hits) {
        TreeMap<Long, Hit> first = new TreeMap<>();
        for (Hit hit : hits) {
            first.put(Hit.hashOf(hit.site()), hit);
            if (first.size() > SAMPLE) {
                first.pollLastEntry();
            }
        }
        return List.copyOf(first.values());
    }

    private void add(Panel panel, Shared<PanelIndex> index, List<Hit> sample) {
        PanelChromosome.Strands stated = design.palindromic() == Palindromic.TRUST
                ? PanelChromosome.Strands.TRUSTED
                : PanelChromosome.Strands.DOUBTED;
        Function<Placement, Attempt> attempt = placement -> {
            OpenPanel open = new OpenPanel(index, placement, stated);
            return new Attempt(placement, PanelTrial.of(context, open, sample));
        };
        Attempt best = attempt.apply(new Placement.AsStated());
        if (2 * best.trial.found() < sample.size() && context.side().chain() != null) {
            Attempt forward = attempt.apply(new Placement.Lifted(context.side(), /* forward= */ true));
            Attempt backward = attempt.apply(new Placement.Lifted(context.side(), /* forward= */ false));
            best = best.or(backward.trial.found() > forward.trial.found() ? backward : forward);
        }
        if (2 * best.trial.found() < sample.size()
                && sample.stream().anyMatch(hit -> hit.site().id() != null)) {
            best = best.or(attempt.apply(new Placement.ById(
                    context.broadcast(IdPositions.find(context, index, hits, count), IdPositions.class))));
        }
        boolean isByChance = !(best.placement instanceof Placement.ById) && best.trial.isAsByChance();
        boolean mixesStrands = !isByChance
                && stated == PanelChromosome.Strands.TRUSTED
                && best.trial.onOtherStrand() > MOST_ON_OTHER_STRAND * best.trial.found();
        opened.put(
                panel,
                new OpenPanel(
                        index,
                        isByChance ? new Placement.Nowhere() : best.placement,
                        mixesStrands ? PanelChromosome.Strands.MIXED : stated));
        if (mixesStrands) {
            warnings.add(new Warning(
                            "ld_strand",
                            best.trial.onOtherStrand() + " of " + best.trial.found()
                                    + " selected variants that were tried are on the other strand there.",
                            "So an A/T or C/G lead gets proxies only if its frequency shows its strand, and no such variant is a proxy.")
                    .about(Words.printable(panel.location())));
        }
        if (!sample.isEmpty()) {
            judge(panel, best, isByChance, sample)
                    .forEach(warning -> warnings.add(warning.about(Words.printable(panel.location()))));
        }
    }

    private List<Warning> judge(Panel panel, Attempt best, boolean isByChance, List<Hit> sample) {
        List<Warning> found = new ArrayList<>();
        PanelTrial trial = best.trial;
        boolean hasPositions = sample.stream().anyMatch(hit -> hit.site().hasPosition());
        String mend = "Give a panel on the primary's build, or "
                + (context.side().chain() == null ? "a --chain" : "a --chain that leads") + " between the two.";
        if (isByChance) {
            found.add(new Warning(
                    "ld_build",
                    "the panel seems to be on another genome build than the primary study: it has variants all around the selected ones, but "
                            + (trial.found() == 0 ? "none" : "only " + trial.found()) + " of "
                            + Words.count(sample.size()) + " that were tried. It is not used.",
                    mend));
        } else if (trial.found() == 0) {
            found.add(new Warning(
                    "ld_unused",
                    "the panel has none of " + Words.count(sample.size(), "selected variant", "selected variants")
                            + " that were tried.",
                    hasPositions
                            ? "Check that it covers their chromosomes, and is on the primary's genome build."
                            : "The primary study has no positions, so the panel must have its ids."));
        } else if (hasPositions && best.placement instanceof Placement.ById) {
            found.add(new Warning(
                    "ld_build",
                    "the panel is on another genome build than the primary study, so its variants were found by id. A study that is matched by position gets no proxies from it.",
                    mend));
        }
        if (panel.equals(design.ld().primary())
                && !isByChance
                && trial.compared() >= FEWEST_COMPARED
                && trial.farApart() > MOST_FAR_APART * trial.compared()) {
            found.add(
                    new Warning(
                            "ld_frequency",
                            "the panel's allele frequencies differ from the primary's by more than "
                                    + FAR_APART + " at " + trial.farApart() + " of " + trial.compared()
                                    + " selected variants that were compared.",
                            "If it is of another ancestry, it may split one signal into several and give poor proxies. Choose a panel of the primary's ancestry, and check that the primary's frequency is that of its effect allele."));
        }
        if (panel.founders() < FEWEST_FOUNDERS) {
            found.add(new Warning(
                    "ld_small",
                    "the panel has only " + Words.count(panel.founders(), "founder", "founders")
                            + ", so its r2 is high or low by chance.",
                    "Choose one of some hundred unrelated people or more."));
        }
        return found;
    }

    /** Null for no panel. */
    public @Nullable OpenPanel of(@Nullable Panel panel) {
        return panel == null ? null : opened.get(panel);
    }

    /** The panel that clumps; null if there is none. */
    public @Nullable OpenPanel primary() {
        return of(design.ld().primary());
    }

    /** Whether the chain serves some panel. */
    public boolean usesChain() {
        return opened.values().stream().anyMatch(OpenPanel::isLifted);
    }

    /** The selected variants, each once. */
    public JavaRDD<Hit> hits() {
        return hits;
    }

    public List<Warning> warnings() {
        return warnings;
    }
}
