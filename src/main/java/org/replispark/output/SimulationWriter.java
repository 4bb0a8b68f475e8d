package org.replispark.output;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.replispark.output.report.SimulationReport;
import org.replispark.simulation.Figures;
import org.replispark.simulation.PValueKind;
import org.replispark.simulation.Simulation;
import org.replispark.simulation.SimulationTables;

/** Writes the files of {@code simulate}. */
public final class SimulationWriter {
    private SimulationWriter() {}

    /** Stages every file but run.json, whose content it returns. */
    public static Map<String, @Nullable Object> stage(
            JavaSparkContext spark,
            Simulation simulation,
            Figures figures,
            boolean isPaper,
            Invocation invocation,
            ResultFolder folder)
            throws IOException {
        folder.writeTsvAndParquet("simulation", SimulationTables.estimates(), simulation.estimates());
        if (!simulation.performances().isEmpty()) {
            folder.writeTsvAndParquet("procedures", SimulationTables.performances(), simulation.performances());
        }
        if (!simulation.shares().isEmpty()) {
            folder.writeTsvAndParquet("shares", SimulationTables.shares(), simulation.shares());
        }
        folder.writeTsv("figure1", SimulationTables.cdfs(), figures.cdfs());
        folder.writeTsv("figure2", SimulationTables.realization(), figures.realization());
        folder.writeTsv("figure3", SimulationTables.estimates(), drawn(simulation.estimates()));
        folder.writeTsv("figure4", SimulationTables.estimates(), drawn(figures.byLambda()));
        folder.writeText(
                "report.html", SimulationReport.render(simulation, figures, isPaper, invocation.commandLine()));
        return invocation.record(spark);
    }

    private static List<Simulation.Estimate> drawn(List<Simulation.Estimate> estimates) {
        return estimates.stream()
                .filter(estimate -> estimate.kind() == PValueKind.LFC || estimate.kind() == PValueKind.RAND)
                .toList();
    }
}
