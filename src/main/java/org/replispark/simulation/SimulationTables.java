package org.replispark.simulation;

import java.util.function.Function;
import org.replispark.Words;
import org.replispark.simulation.Simulation.Estimate;
import org.replispark.simulation.Simulation.Performance;
import org.replispark.table.Table;

/** The columns of what {@code simulate} writes; docs/simulation.md explains the main ones. */
public final class SimulationTables {
    private SimulationTables() {}

    public static Table<Estimate> estimates() {
        Table<Estimate> table = varied(Estimate::scenario)
                .real("lambda", Estimate::lambda)
                .text("p_values", row -> Words.label(row.kind()))
                .real("exact_mean", row -> row.exact().mean())
                .real("exact_sd", row -> row.exact().sd())
                .real("mc_mean", row -> row.simulated().mean())
                .real("mc_sd", row -> row.simulated().sd())
                .real("mse", Estimate::mse)
                .integer("repetitions", Estimate::repetitions);
        return withDesign(table, Estimate::scenario);
    }

    public static Table<Performance> performances() {
        Table<Performance> table = varied(Performance::scenario)
                .text("test", row -> Words.label(row.procedure().test()))
                .text("adjust", row -> Words.label(row.procedure().adjustment()))
                .real("alpha", Performance::alpha)
                .real("fdr", row -> row.errors().fdr())
                .real("fdr_se", row -> row.errors().fdrStandardError())
                .real("fwer", row -> row.errors().fwer())
                .real("power", row -> row.errors().power())
                .integer("repetitions", row -> row.errors().repetitions());
        return withDesign(table, Performance::scenario);
    }

    public static Table<Simulation.ShareResult> shares() {
        Table<Simulation.ShareResult> table = varied(Simulation.ShareResult::scenario)
                .real("true_share", Simulation.ShareResult::truth)
                .real("share_bias", Simulation.ShareResult::bias)
                .real("share_sd", row -> row.tally().sd())
                .real("coverage", row -> row.tally().coverage())
                .real("lambda", row -> row.lfc().lambda())
                .real("lfc_bias", row -> row.biasOf(row.lfc()))
                .real("rand_bias", row -> row.biasOf(row.randomized()))
                .real("alpha", Simulation.ShareResult::alpha)
                .real("adafisher_fdr", row -> row.tally().adaFisher().fdr())
                .real("adafisher_fdr_se", row -> row.tally().adaFisher().fdrStandardError())
                .real("adafisher_power", row -> row.tally().adaFisher().power())
                .integer("repetitions", row -> row.tally().adaFisher().repetitions());
        return withDesign(table, Simulation.ShareResult::scenario);
    }

    public static Table<Figures.CdfPoint> cdfs() {
        return Table.<Figures.CdfPoint>empty()
                .text("endpoint", point -> point.isNull() ? "null" : "non-null")
                .real("t", Figures.CdfPoint::t)
                .real("cdf_lfc", Figures.CdfPoint::lfc)
                .real("cdf_rand", Figures.CdfPoint::randomized);
    }

    public static Table<Figures.EcdfPoint> realization() {
        return Table.<Figures.EcdfPoint>empty()
                .real("ecdf", Figures.EcdfPoint::share)
                .real("p_lfc", Figures.EcdfPoint::lfc)
                .real("p_rand", Figures.EcdfPoint::randomized);
    }

    /** The parameters that the paper varies. */
    private static <T> Table<T> varied(Function<T, Scenario> scenario) {
        return Table.<T>empty()
                .integer("gamma", row -> scenario.apply(row).gamma())
                .real("mu_min", row -> scenario.apply(row).effects().min())
                .real("mu_max", row -> scenario.apply(row).effects().max())
                .real("pi0", row -> scenario.apply(row).pi0());
    }

    private static <T> Table<T> withDesign(Table<T> table, Function<T, Scenario> scenario) {
        return table.integer("m", row -> scenario.apply(row).m())
                .integer("s", row -> scenario.apply(row).s())
                .integer("n", row -> scenario.apply(row).n())
                .real("p0", row -> scenario.apply(row).p0())
                .real("p1", row -> scenario.apply(row).p1())
                .text("model", row -> Words.label(scenario.apply(row).model()))
                .real("ld", row -> scenario.apply(row).ld())
                .real("overlap", row -> scenario.apply(row).overlap())
                .real("largest", row -> scenario.apply(row).largest())
                .real("primary_overlap", row -> scenario.apply(row).primaryOverlap());
    }
}
