// Puts the report of simulate together: the paper's Figures 1 to 4.

function drawCdfs(figure, isNull) {
  const rows = data.cdfs.filter((row) => row.is_null === isNull);
  const plot = chart(figure, {
    x: { domain: [0, 1], label: "t" },
    y: { domain: [0, 1], label: "P(p-value ≤ t)" },
    legend: [{ ...LFC, width: 4 }, RANDOMIZED, DIAGONAL],
  });
  plot.line([[0, 0], [1, 1]], DIAGONAL);
  // The LFC line is wider, so that it shows where the two coincide.
  hover(plot.svg, [[{ ...LFC, width: 4 }, "lfc"], [RANDOMIZED, "randomized"]].flatMap(([style, key]) => {
    const points = rows.map((row) => [row.t, row[key]]);
    plot.line(points, style);
    return plot.targets(points, ([t, chance]) => `${style.label}\nP(p ≤ ${t}) = ${fixed(chance)}`);
  }));
}

function drawRealization() {
  const { points, lambda, truth, lfc, rand } = data.realization;
  const steps = (key) => [[0, 0], ...points.map((point) => [point[key], point.share]), [1, 1]];
  drawEcdfs("#figure2", {
    lfc: { points: steps("lfc"), pi0: lfc }, rand: { points: steps("randomized"), pi0: rand }, lambda, truth, curve: d3.curveStepAfter,
  });
}

/** A panel for each true π0 and pair of effects, in the paper's order, in as many columns as fit. */
function drawByGamma(rows) {
  const MOST_PANELS = 48;
  const styles = [{ ...LFC, symbol: d3.symbolCircle }, { ...RANDOMIZED, symbol: d3.symbolSquare }];
  const truth = { label: "True π0", colour: COLOURS.muted, dashed: true };
  const panels = d3.groups(rows, (row) => row.pi0, (row) => row.effects)
    .flatMap(([pi0, byEffects]) => byEffects.map(([effects, points]) => ({ pi0, effects, points }))).slice(0, MOST_PANELS);
  const { svg, width, top, resize } = canvas("#figure3", [...styles, truth], 330 * Math.max(1.6, panels.length));
  const columns = Math.min(panels.length, width >= 760 ? 4 : 2);
  const [panelWidth, panelHeight] = [(width - 20) / columns, 190];
  resize(top + panelHeight * Math.ceil(panels.length / columns));

  const gammas = d3.sort(new Set(rows.map((row) => row.gamma)));
  const [low, high] = d3.extent(rows.flatMap((row) => [row.lfc, row.rand, row.pi0]));
  const targets = panels.flatMap(({ pi0, effects, points }, index) => {
    const [left, upper] = [20 + (index % columns) * panelWidth, top + Math.floor(index / columns) * panelHeight];
    const box = { left: left + 34, right: left + panelWidth - 8, top: upper + 22, bottom: upper + panelHeight - 44 };
    const plot = axes(svg, box,
      { domain: [gammas[0] - 0.7, gammas.at(-1) + 0.7], label: "γ", ticks: gammas.length <= 6 ? gammas : undefined, format: d3.format("d") },
      { domain: [low - 0.03, high + 0.03], label: index % columns ? null : "Mean estimate", nice: true });
    svg.append("text").attr("x", box.right).attr("y", upper + 12).attr("text-anchor", "end").attr("font-size", FONT_SIZE - 1)
      .attr("font-weight", 600).text(`π0 = ${d3.format("~f")(pi0)}, μ = ${effects}`);
    plot.line(plot.x.domain().map((gamma) => [gamma, pi0]), truth);
    return styles.flatMap((style) => {
      const marks = d3.sort(points, (point) => point.gamma).map((point) => [point.gamma, point[style.name]]);
      plot.line(marks, { colour: style.colour, width: 1 });
      plot.marks(marks, style);
      return plot.targets(marks, ([gamma, mean]) => `${style.label}, γ = ${gamma}\nmean ${fixed(mean)}, true ${fixed(pi0, 2)}`);
    });
  });
  hover(svg, targets);
}

const designChoice = d3.select("#design").on("change", () => {
  const design = data.designs[designChoice.property("value")];
  drawByGamma(design.points);
  d3.select("#figure3 figcaption").text(`${design.label}.`);
});
document.getElementById("design-choice").hidden = data.designs.length === 1;
designChoice.selectAll("option").data(data.designs).join("option").attr("value", (_, index) => index).text((design) => design.label);

responsive(() => {
  drawCdfs("#figure1-null", true);
  drawCdfs("#figure1-other", false);
  drawRealization();
  designChoice.dispatch("change");
  drawByLambda("#figure4", data.byLambda, { label: "True π0", value: data.byLambda[0].pi0 });
});
