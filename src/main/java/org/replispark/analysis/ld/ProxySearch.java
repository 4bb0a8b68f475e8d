package org.replispark.analysis.ld;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.replispark.analysis.panel.Hit;
import org.replispark.analysis.panel.OpenPanel;
import org.replispark.analysis.panel.PanelChromosome;
import org.replispark.analysis.panel.PanelMatch;
import org.replispark.ld.Genotypes;
import org.replispark.ld.HaplotypeCounts;
import org.replispark.ld.ProxyScreen;
import org.replispark.ld.panel.PanelVariant;
import org.replispark.ld.panel.Windows;
import org.replispark.sumstats.variant.Alleles;
import org.replispark.sumstats.variant.Site;

/** Finds every variant of a panel that lies within the distance of a lead, and has at least some r² with it. */
record ProxySearch(int panel, long distance, double leastR2) implements OpenPanel.Work<Proxy> {
    @Override
    public List<Proxy> on(PanelChromosome chromosome, List<Hit> hits) throws IOException {
        PanelMatch[] leads = chromosome.match(hits).stream()
                .filter(PanelMatch::isOriented)
                .sorted(Comparator.comparingInt(PanelMatch::position))
                .toArray(PanelMatch[]::new);
        int[] positions = Arrays.stream(leads).mapToInt(PanelMatch::position).toArray();
        ProxyScreen[] screens = Arrays.stream(leads)
                .map(lead -> new ProxyScreen(lead.genotypes(), leastR2))
                .toArray(ProxyScreen[]::new);
        List<Proxy> found = new ArrayList<>();
        // A panel is nearly always sorted, so the first lead in reach is found from the last variant's.
        int[] first = {0};
        chromosome.read(Windows.around(Arrays.stream(positions), distance), variant -> {
            int position = variant.position();
            while (first[0] > 0 && positions[first[0] - 1] >= position - distance) {
                first[0]--;
            }
            while (first[0] < positions.length && positions[first[0]] < position - distance) {
                first[0]++;
            }
            Genotypes genotypes = variant.genotypes();
            for (int i = first[0]; i < positions.length && positions[i] - distance <= position; i++) {
                if (screens[i].mayPass(genotypes)) {
                    proxyFor(leads[i], variant, genotypes, chromosome).ifPresent(found::add);
                }
            }
        });
        return found;
    }

    private Optional<Proxy> proxyFor(
            PanelMatch lead, PanelVariant variant, Genotypes genotypes, PanelChromosome chromosome) {
        HaplotypeCounts haplotypes = HaplotypeCounts.of(lead.genotypes(), genotypes);
        double r = haplotypes.exceeds(Math.nextDown(leastR2)) && !haplotypes.isSymmetric()
                ? lead.sign() * haplotypes.r()
                : Double.NaN;
        if (Double.isNaN(r)) {
            return Optional.empty();
        }
        Site own = variant.site();
        boolean isLead = own.position() == lead.position() && own.hasAllelesOf(lead.site());
        if (isLead || (chromosome.mixesStrands() && Alleles.isPalindromic(own.effectAllele(), own.otherAllele()))) {
            return Optional.empty();
        }
        Site inPhase = r > 0
                ? own
                : new Site(
                        own.id(),
                        own.contig(),
                        own.position(),
                        /* effectAllele= */ own.otherAllele(),
                        /* otherAllele= */ own.effectAllele());
        int copies = r > 0 ? genotypes.count() : genotypes.haplotypes() - genotypes.count();
        return Optional.of(new Proxy(
                Hit.hashOf(lead.hit().site()),
                panel,
                chromosome.onPrimarysBuild(inPhase).withPhenotypeOf(lead.hit().site()),
                (double) copies / genotypes.haplotypes(),
                r * r,
                own.position() - lead.position()));
    }
}
