package org.replispark.output.prose;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.replispark.Words;
import org.replispark.analysis.design.Design;
import org.replispark.analysis.design.LdChoices;
import org.replispark.analysis.ld.Proxy;
import org.replispark.analysis.loci.Locus;
import org.replispark.analysis.loci.LocusFinding;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.result.Analysis;
import org.replispark.analysis.result.Finding;
import org.replispark.ld.panel.Panel;
import org.replispark.sumstats.variant.Chromosomes;

/** What a reader must know of the reference panel, in one setting. Each sentence is absent where it has nothing to say.
 *
 * @param rSquared how the medium writes r²
 */
public record LdSentences(Analysis analysis, Finding finding, String rSquared) {
    private static final int MOST_NAMED = 12;

    /** Where signals share regions, a count of signals alone would overstate how many places replicate. */
    public Optional<String> regions() {
        return finding.loci()
                .filter(loci -> analysis.hasSignals()
                        && loci.replicated() > 1
                        && loci.regionsOf(locus -> true) < loci.loci().size())
                .map(loci -> "The signals that replicate lie in "
                        + Words.count(loci.regionsOf(Locus::isReplicated), "region", "regions") + ".");
    }

    /** How much of the selection the panel has. */
    public Optional<String> coverage() {
        return finding.loci()
                .filter(loci -> !loci.loci().isEmpty())
                .flatMap(loci -> analysis.inPanel(finding.setting()).map(found -> coverage(loci, found)));
    }

    private String coverage(LocusFinding loci, long found) {
        String selected = Words.count(
                finding.selected(),
                "selected " + Answers.unit(analysis.design()),
                "selected " + Answers.unit(analysis.design()) + "s");
        if (found == 0) {
            return "The reference panel has none of the " + selected + ", so the loci are by distance alone.";
        }
        if (found == finding.selected()) {
            return "The reference panel has " + (found == 1 ? "the " : "all ") + selected + ".";
        }
        long leads =
                loci.count(locus -> locus.signal() != null && locus.signal().isLeadInPanel());
        return "The reference panel has " + Words.count(found) + " of the " + selected + ", and "
                + (leads == loci.loci().size()
                        ? "every lead"
                        : Words.count(leads) + " of the "
                                + Words.count(loci.loci().size(), "lead", "leads"))
                + "; the others are assigned by distance." + lackingChromosomes(loci);
    }

    /** A file that is missing from a panel would otherwise read as a sparse panel. */
    private String lackingChromosomes(LocusFinding loci) {
        OpenPanel panel = Objects.requireNonNull(analysis.aligned().input().ld().panel());
        List<String> lacking = loci.loci().stream()
                .flatMap(locus -> Stream.ofNullable(locus.leadSite().chromosome()))
                .distinct()
                .filter(chromosome -> !panel.hasChromosome(chromosome))
                .sorted(Chromosomes::compare)
                .map(Words::clip)
                .toList();
        return lacking.isEmpty()
                ? ""
                : " It has nothing of " + (lacking.size() == 1 ? "chromosome " : "chromosomes ")
                        + Words.and(lacking, MOST_NAMED) + ".";
    }

    /** How often a proxy's result stands for a lead's. */
    public Optional<String> proxies() {
        List<Locus.Described> leads = finding.loci().stream()
                .flatMap(loci -> loci.loci().stream())
                .map(Locus::lead)
                .filter(lead -> !lead.proxies().isEmpty())
                .toList();
        DoubleSummaryStatistics all = leads.stream()
                .flatMap(lead -> lead.proxies().values().stream())
                .mapToDouble(Proxy::r2)
                .summaryStatistics();
        String least = r2(all.getMin());
        String most = r2(all.getMax());
        return leads.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "A proxy stands in for " + Words.count(leads.size(), "lead", "leads") + " that a study lacks ("
                                + (all.getCount() > leads.size() ? Words.count(all.getCount()) + " in all; " : "")
                                + rSquared + " " + (least.equals(most) ? "= " + least : "from " + least + " to " + most)
                                + ").");
    }

    /** For example "cohort2: rs123 (r² = 0.93)"; empty for a variant without proxies. */
    public static String proxiesOf(Locus.Described variant, Design design) {
        return variant.proxies().entrySet().stream()
                .map(entry -> design.followUps().get(entry.getKey()) + ": "
                        + entry.getValue().site().label() + " (r² = "
                        + r2(entry.getValue().r2()) + ")")
                .collect(Collectors.joining("; "));
    }

    /** What follows the mention of a follow-up study's result at a variant, if that result is a proxy's. It is ASCII, for the terminal. */
    public static String proxyMark(Locus.Described variant, int study) {
        Proxy proxy = variant.proxies().get(study);
        return proxy == null ? "" : " (by proxy, r2 = " + r2(proxy.r2()) + ")";
    }

    private static String r2(double value) {
        return Words.fixed(value, 2);
    }

    /** The sentences of the methods that say how the panels were used for proxies. */
    static String proxyMethod(Design design) {
        LdChoices ld = design.ld();
        boolean isShared = ld.primary() != null && ld.panels().size() == 1;
        return " Where a follow-up study lacked a lead, its result for the variant in strongest LD with the lead (r² ≥ "
                + Words.decimal(ld.proxyR2()) + ", within "
                + Answers.kilobases(design) + " kb, in "
                + (isShared ? describe(Objects.requireNonNull(ld.primary())) : "that study's reference panel")
                + ") was used, for the allele in phase with the lead's effect allele and without rescaling.";
    }

    static String describe(Panel panel) {
        return "a reference panel of " + Words.count(panel.founders(), "person", "people");
    }
}
