package org.replispark.output.report;

import static org.replispark.output.report.Page.model;
import static org.replispark.output.report.Page.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.replispark.Words;
import org.replispark.output.prose.Methods;
import org.replispark.simulation.Figures;
import org.replispark.simulation.PValueKind;
import org.replispark.simulation.Scenario;
import org.replispark.simulation.Simulation;
import org.replispark.simulation.Simulation.Estimate;
import org.replispark.stats.SchwederSpjotvoll;

/** The report of {@code simulate}: the paper's Figures 1 to 4 and its tables. */
public final class SimulationReport {
    private static final int MOST_TABLES = 120;
    private static final int MOST_DESIGNS = 20;
    private static final int MOST_PERFORMANCES = 2000;
    private static final int MOST_ECDF_POINTS = 1000;

    private SimulationReport() {}

    public static String render(Simulation simulation, Figures figures, boolean isPaper, String command) {
        return Page.withinLimit(
                Page.MOST_BYTES,
                thinning -> Page.render(
                        "simulation",
                        List.of("charts.js", "pi0-plots.js", "simulation.js"),
                        text(simulation, figures, isPaper, command, thinning),
                        data(simulation, figures, thinning)));
    }

    private static Map<String, @Nullable Object> text(
            Simulation simulation, Figures figures, boolean isPaper, String command, int thinning) {
        List<PaperTable> tables = PaperTable.of(simulation);
        List<PaperTable> shown = Page.first(tables, MOST_TABLES / thinning);
        List<Simulation.Performance> performances = Page.first(simulation.performances(), MOST_PERFORMANCES / thinning);
        return model(
                "title",
                "Simulation report",
                "subtitle",
                (isPaper ? "The simulation study of Hoang and Dickhaus: " : "The model of Hoang and Dickhaus in ")
                        + Words.count(simulation.scenarios().size(), "setting", "settings") + ", "
                        + Words.count(simulation.experiment().repetitions(), "repetition", "repetitions")
                        + " of each, on synthetic Z-scores.",
                "isPaper",
                isPaper,
                "hasPrimary",
                simulation.scenarios().stream().anyMatch(scenario -> scenario.primaryOverlap() > 0),
                "verdict",
                verdict(simulation),
                "drawn",
                greek(PaperTable.describe(figures.drawn())),
                "varied",
                greek(PaperTable.describe(figures.byLambda().get(0).scenario())),
                "tables",
                shown.stream()
                        .map(table -> model(
                                "caption", greek(table.title()),
                                "design", greek(table.design()),
                                "pi0s", table.pi0s(),
                                "rows",
                                        table.rows().stream()
                                                .map(cells -> model(
                                                        "opens", !cells.get(0).isEmpty(), "cells", cells))
                                                .toList()))
                        .toList(),
                "isCut",
                shown.size() < tables.size()
                        || performances.size() < simulation.performances().size(),
                "shares",
                shares(Page.first(simulation.shares(), MOST_PERFORMANCES / thinning)),
                "hasProcedures",
                !performances.isEmpty(),
                "alpha",
                Words.decimal(simulation.experiment().alpha()),
                "procedures",
                procedures(performances),
                "reference",
                Methods.HOANG_DICKHAUS,
                "command",
                command);
    }

    private static @Nullable Object verdict(Simulation simulation) {
        List<Estimate> lfc = ofKind(simulation.estimates(), PValueKind.LFC);
        List<Estimate> randomized = ofKind(simulation.estimates(), PValueKind.RAND);
        if (lfc.stream().anyMatch(row -> Double.isNaN(row.mse()))) {
            return null;
        }
        long wins = IntStream.range(0, lfc.size())
                .filter(i -> randomized.get(i).mse() < lfc.get(i).mse())
                .count();
        return model("lfcBias", meanBias(lfc), "randBias", meanBias(randomized), "wins", wins + " of " + lfc.size());
    }

    private static @Nullable Object shares(List<Simulation.ShareResult> results) {
        List<List<String>> rows = ShareTable.rows(results);
        return results.isEmpty()
                ? null
                : model(
                        "header",
                        rows.get(0).stream().map(SimulationReport::greek).toList(),
                        "rows",
                        rows.stream()
                                .skip(1)
                                .map(cells -> model("cells", cells))
                                .toList());
    }

    private static String meanBias(List<Estimate> estimates) {
        double bias = estimates.stream()
                .mapToDouble(row -> row.best().mean() - row.scenario().trueShare())
                .average()
                .orElseThrow();
        return (bias >= 0 ? "+" : "") + Words.fixed(bias, 3);
    }

    private static List<Map<String, @Nullable Object>> procedures(List<Simulation.Performance> performances) {
        List<Map<String, @Nullable Object>> groups = new ArrayList<>();
        for (Scenario scenario : performances.stream()
                .map(Simulation.Performance::scenario)
                .distinct()
                .toList()) {
            groups.add(model(
                    "scenario", greek(PaperTable.describe(scenario)),
                    "rows",
                            performances.stream()
                                    .filter(row -> row.scenario().equals(scenario))
                                    .map(row -> model(
                                            "procedure", row.procedure().toString(),
                                            "rate", row.procedure().stepsDown() ? "FWER" : "FDR",
                                            "error", Words.fixed(row.errorRate(), 4),
                                            "exceeds", row.errorRate() > row.alpha(),
                                            "power", Words.fixed(row.errors().power(), 3)))
                                    .toList()));
        }
        return groups;
    }

    private static Map<String, @Nullable Object> data(Simulation simulation, Figures figures, int thinning) {
        List<Map<String, @Nullable Object>> designs = new ArrayList<>();
        PaperTable.byDesign(simulation.estimates()).forEach((design, estimates) -> {
            if (designs.size() < Math.max(1, MOST_DESIGNS / thinning)) {
                designs.add(model("label", greek(design), "points", means(estimates)));
            }
        });
        List<Double> lambdas = simulation.experiment().lambdas();
        return model(
                "cdfs", figures.cdfs(),
                "realization", realization(figures, lambdas.get(lambdas.size() / 2)),
                "designs", designs,
                "byLambda", means(figures.byLambda()));
    }

    private static Map<String, @Nullable Object> realization(Figures figures, double lambda) {
        List<Figures.EcdfPoint> all = figures.realization();
        int step = (all.size() + MOST_ECDF_POINTS - 1) / MOST_ECDF_POINTS;
        ToDoubleFunction<ToDoubleFunction<Figures.EcdfPoint>> estimate = p -> SchwederSpjotvoll.estimate(
                (double) all.stream()
                        .mapToDouble(p)
                        .filter(value -> value > lambda)
                        .count(),
                all.size(),
                lambda);
        return model(
                "lambda", lambda,
                "truth", figures.drawn().trueShare(),
                "lfc", estimate.applyAsDouble(Figures.EcdfPoint::lfc),
                "rand", estimate.applyAsDouble(Figures.EcdfPoint::randomized),
                "points",
                        IntStream.range(0, all.size())
                                .filter(i -> (all.size() - 1 - i) % step == 0)
                                .mapToObj(all::get)
                                .toList());
    }

    private static List<Map<String, @Nullable Object>> means(List<Estimate> estimates) {
        List<Estimate> lfc = ofKind(estimates, PValueKind.LFC);
        List<Estimate> randomized = ofKind(estimates, PValueKind.RAND);
        return IntStream.range(0, lfc.size())
                .mapToObj(i -> model(
                        "gamma", lfc.get(i).scenario().gamma(),
                        "effects", PaperTable.effects(lfc.get(i).scenario()),
                        "pi0", lfc.get(i).scenario().trueShare(),
                        "lambda", lfc.get(i).lambda(),
                        "lfc", number(lfc.get(i).best().mean()),
                        "rand", number(randomized.get(i).best().mean())))
                .toList();
    }

    private static List<Estimate> ofKind(List<Estimate> estimates, PValueKind kind) {
        return estimates.stream().filter(row -> row.kind() == kind).toList();
    }

    /** The terminal spells these out, since not every one can show Greek. */
    private static String greek(String text) {
        return text.replace("gamma", "γ")
                .replace("lambda", "λ")
                .replace("pi0", "π0")
                .replace("mu =", "μ =");
    }
}
