// The plots of the report of run that are about all variants together, or about the studies.

function drawMonteCarlo(figure, pi0) {
  if (pi0.repetitions === 0 || pi0.sd === 0) return reveal(figure, false);
  const exact = { label: `Exact mean ${fixed(pi0.rand)}`, colour: COLOURS.ink, name: "exact" };
  const bars = pi0.histogram;
  const plot = chart(figure, {
    x: { domain: [Math.min(bars[0][0], pi0.rand), Math.max(bars.at(-1)[1], pi0.rand)], label: `π0 at λ = ${pi0.lambda}, on the same data` },
    y: { domain: [0, d3.max(bars, (bar) => bar[2])], label: "Repetitions", nice: true, format: d3.format("~s") },
    legend: [{ label: `Draws: mean ${fixed(pi0.mcMean)}, SD ${fixed(pi0.mcSd)}`, colour: "#7fb8d8", symbol: d3.symbolSquare }, exact],
  });
  plot.layer.selectAll("rect").data(bars).join("rect").attr("class", "bar").attr("fill", "#7fb8d8")
    .attr("x", (bar) => plot.x(bar[0]) + 0.5).attr("width", (bar) => Math.max(0.5, plot.x(bar[1]) - plot.x(bar[0]) - 1))
    .attr("y", (bar) => plot.y(bar[2])).attr("height", (bar) => plot.y(0) - plot.y(bar[2]));
  plot.line([[pi0.rand, 0], [pi0.rand, plot.y.domain()[1]]], exact);
  hover(plot.svg, plot.targets(bars.map((bar) => [(bar[0] + bar[1]) / 2, bar[2], bar]),
    ([, times, bar]) => `${count(times)} of ${count(pi0.repetitions)} repetitions\nfrom ${fixed(bar[0])} to ${fixed(bar[1])}`));
}

function drawQq(figure, setting) {
  const points = setting.qq.map(([rank, height]) => [-Math.log10(rank / (setting.tested + 1)), height, rank]);
  const reach = Math.log10(setting.tested + 1) * 1.04;
  const observed = { label: UNITS, colour: COLOURS.rand, symbol: d3.symbolCircle, size: 18, name: "observed" };
  const plot = chart(figure, {
    x: { domain: [0, reach], label: `Expected ${NEG_LOG_P}` },
    y: { domain: [0, Math.max(reach, points[0][1] * 1.03)], label: `Observed ${NEG_LOG_P}`, nice: true },
    legend: [observed, DIAGONAL],
  });
  plot.line([[0, 0], [reach, reach]], DIAGONAL);
  plot.marks(points, observed);
  hover(plot.svg, plot.targets(points, ([, height, rank]) => `Rank ${count(rank)} of ${count(setting.tested)}\np = ${pValue(height)}`));
}

/** In the order of Floor.Verdict. */
const OVERLAPS = [
  { label: "Shares samples", colour: COLOURS.lfc, name: "shares" },
  { label: "No sign of it", colour: "#cfe5f2", name: "no-sign" },
  { label: "Cannot be checked", colour: COLOURS.grey, hollow: true, name: "unchecked" },
].map((style) => ({ ...style, symbol: d3.symbolSquare }));

function drawOverlap(figure, { names, cells, total }) {
  if (!reveal(figure, cells.length > 0)) return;
  d3.select(figure).select("h3").text(`Do the ${total > names.length ? `first ${names.length} ` : ""}studies share samples?`);
  const labels = names.map((name) => shorten(name, 90));
  const margin = 10 + d3.max(labels, textWidth);
  const side = names.length - 1;
  const { svg, width, top, resize } = canvas(figure, OVERLAPS, Math.max(440, margin + 54 * side + 4));
  const size = Math.min(54, (width - margin - 4) / side);
  const upright = size > margin - 4;
  resize(top + size * side + (upright ? 24 : margin));

  const placed = cells.map(([row, column, verdict, floor, se, variants, used]) => ({
    x: margin + (column + 0.5) * size, y: top + (row - 0.5) * size, style: OVERLAPS[verdict], floor,
    text: () => [`${names[column]} and ${names[row]}`, OVERLAPS[verdict].label, floor !== null && `Floor ${minus(fixed(floor, 3))}${se === null ? "" : ` (SE ${se})`}`,
      `From ${count(variants)} variants`, used !== 0 && `The tests allow for r = ${minus(fixed(used, 3))}`].filter(Boolean).join("\n"),
  }));
  const inset = size > 12 ? 1.5 : 0.3;
  svg.append("g").selectAll("rect").data(placed).join("rect").attr("class", (cell) => `cell ${cell.style.name}`)
    .attr("x", (cell) => cell.x - size / 2 + inset).attr("y", (cell) => cell.y - size / 2 + inset).attr("width", size - 2 * inset).attr("height", size - 2 * inset)
    .each(function (cell) { paint(d3.select(this), cell.style).attr("stroke-width", Math.min(1, size / 12)); });
  if (size >= 34) {
    svg.append("g").attr("text-anchor", "middle").attr("font-size", FONT_SIZE - 1).selectAll("text").data(placed).join("text")
      .attr("x", (cell) => cell.x).attr("y", (cell) => cell.y).attr("dy", "0.35em").attr("fill", (cell) => (cell.style === OVERLAPS[0] ? "#fff" : null))
      .text((cell) => (cell.floor === null ? "?" : d3.format(".2f")(cell.floor)));
  }
  const every = Math.ceil((FONT_SIZE + 2) / size);
  const text = svg.append("g").attr("fill", COLOURS.muted).attr("text-anchor", "end");
  for (let index = 0; index < side; index += every) {
    text.append("text").attr("x", margin - 5).attr("y", top + (index + 0.5) * size).attr("dy", "0.35em").text(labels[index + 1]);
    text.append("text").attr("dy", upright ? "0.9em" : "0.35em").attr("text-anchor", upright ? "middle" : null).text(labels[index])
      .attr("transform", `translate(${margin + (index + 0.5) * size},${top + side * size + 5}) rotate(${upright ? 0 : -90})`);
  }
  hover(svg, placed);
}
