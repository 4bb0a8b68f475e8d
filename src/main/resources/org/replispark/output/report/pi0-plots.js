// The plots of π0 that the reports of run and simulate share.

const LFC = { label: "LFC", colour: COLOURS.lfc, name: "lfc" };
const RANDOMIZED = { label: "Randomized", colour: COLOURS.rand, name: "rand" };
const DIAGONAL = { label: "Uniform", colour: COLOURS.grey, width: 1 };

/** The paper's Figures 2 and 5. `lfc` and `rand` are {points, pi0}; `truth` is the true π0, if it is known. */
function drawEcdfs(figure, { lfc, rand, lambda, truth, curve }) {
  const intercepts = [lfc.pi0, rand.pi0, truth ?? 0].map((pi0) => 1 - pi0);
  const trueLine = { label: `True π0 = ${truth}`, colour: COLOURS.ink, width: 1.5 };
  const plot = chart(figure, {
    x: { domain: [0, 1], label: "t" },
    y: { domain: [Math.min(0, ...intercepts), 1], label: "Share of p-values ≤ t", nice: true },
    legend: [
      { ...LFC, label: `LFC: π0 = ${fixed(lfc.pi0)}` },
      { ...RANDOMIZED, label: `Randomized: π0 = ${fixed(rand.pi0)}` },
      truth === undefined ? DIAGONAL : trueLine,
    ],
  });
  plot.line([[0, truth === undefined ? 0 : 1 - truth], [1, 1]], truth === undefined ? DIAGONAL : trueLine);
  plot.line([[lambda, plot.y.domain()[0]], [lambda, 1]], { colour: COLOURS.grey, dashed: true, width: 1 });
  plot.layer.append("text").attr("x", plot.x(lambda) + (lambda > 0.8 ? -5 : 5)).attr("y", plot.box.bottom - 6)
    .attr("text-anchor", lambda > 0.8 ? "end" : "start").attr("fill", COLOURS.muted).text(`λ = ${lambda}`);
  const targets = [];
  for (const [series, style] of [[lfc, LFC], [rand, RANDOMIZED]]) {
    const intercept = [[0, 1 - series.pi0]];
    plot.line([...intercept, [1, 1]], { colour: style.colour, dashed: true, name: `${style.name}-intercept` });
    plot.marks(intercept, { colour: style.colour, symbol: d3.symbolCircle });
    plot.line(series.points, style, curve);
    targets.push(
      ...plot.targets(intercept, (point) => `${style.label}\n1 − π0 = ${fixed(point[1])}`),
      ...plot.targets(series.points, (point) => `${style.label}\n${fixed(100 * point[1], 1)}% are ≤ ${fixed(point[0], 3)}`));
  }
  hover(plot.svg, targets);
}

/** π0 against λ, from rows {lambda, lfc, rand}, with a horizontal reference line {label, value}. */
function drawByLambda(figure, rows, reference) {
  const values = rows.flatMap((row) => [row.lfc, row.rand]);
  const referenceStyle = { label: reference.label, colour: COLOURS.muted, dashed: true };
  const plot = chart(figure, {
    x: { domain: [0, 1], label: "λ" },
    y: { domain: [0, 1.04 * Math.max(reference.value, 0.1, ...values)], label: "Estimate of π0", nice: true },
    legend: [LFC, RANDOMIZED, referenceStyle],
  });
  plot.line([[0, reference.value], [1, reference.value]], referenceStyle);
  const targets = [LFC, RANDOMIZED].flatMap((style) => {
    const points = rows.map((row) => [row.lambda, row[style.name]]);
    plot.line(points, style);
    return plot.targets(points, (point) => `${style.label}\nπ0 = ${fixed(point[1])} at λ = ${point[0]}`);
  });
  hover(plot.svg, targets);
}
