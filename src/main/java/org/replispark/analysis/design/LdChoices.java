package org.replispark.analysis.design;

import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.replispark.ld.panel.Panel;
import org.replispark.source.scan.Study;
import org.replispark.source.scan.StudySet;
import org.replispark.sumstats.dialect.Layout;

/**
 * The reference panels of a run, and the thresholds of r².
 *
 * @param given the full location of {@code --ld}
 * @param primary the panel that clumps; null if loci are found by distance
 * @param followUps for each follow-up study that has one, the panel from which it takes proxies
 * @param proxyR2 NaN if no proxies are wanted
 */
public record LdChoices(
        @Nullable String given, @Nullable Panel primary, Map<String, Panel> followUps, double clumpR2, double proxyR2)
        implements Serializable {
    static final double USUAL_CLUMP_R2 = 0.1;
    static final double USUAL_PROXY_R2 = 0.8;

    /** A study's own panel, from the sheet, comes before that of {@code --ld}. A follow-up study without either has the primary's. */
    static LdChoices of(Choices choices, StudySet studies, @Nullable String primary) throws IOException {
        Map<String, Panel> opened = new HashMap<>();
        Map<String, Panel> followUps = new HashMap<>();
        Panel general = null;
        Panel given = primary == null ? null : open(choices.ld, studies, opened);
        if (primary != null) {
            Panel own = open(studies.study(primary).ld(), studies, opened);
            general = own != null ? own : given;
            for (Study study : studies.studies()) {
                Panel panel = study.ld() != null ? open(study.ld(), studies, opened) : given != null ? given : own;
                if (panel != null && !study.name().equals(primary)) {
                    followUps.put(study.name(), panel);
                }
            }
        }
        return new LdChoices(
                given == null ? null : given.location(),
                general,
                followUps,
                Objects.requireNonNullElse(choices.clumpR2, USUAL_CLUMP_R2),
                Objects.requireNonNullElse(choices.proxyR2, USUAL_PROXY_R2));
    }

    private static @Nullable Panel open(@Nullable String location, StudySet studies, Map<String, Panel> opened)
            throws IOException {
        if (location != null && !opened.containsKey(location)) {
            opened.put(location, Panel.find(studies.storage(), location));
        }
        return location == null ? null : opened.get(location);
    }

    /** The panel that gives a follow-up study its proxies; null if it takes none. Before a long table's names are known, the table answers for all. */
    public @Nullable Panel proxyPanelOf(String study) {
        return Double.isNaN(proxyR2) ? null : followUps.getOrDefault(study, followUps.get(Layout.NO_STUDY));
    }

    /** Above this r² with a reported variant, a signal is known. A lax threshold of clumping must not make near copies of one new. */
    public double knownR2() {
        return Math.min(clumpR2, USUAL_CLUMP_R2);
    }

    public boolean wantsProxies() {
        return !Double.isNaN(proxyR2) && !followUps.isEmpty();
    }

    /** Each panel once, the primary's first. */
    public List<Panel> panels() {
        return Stream.concat(
                        Stream.ofNullable(primary),
                        followUps.values().stream().sorted(Comparator.comparing(Panel::location)))
                .distinct()
                .toList();
    }
}
