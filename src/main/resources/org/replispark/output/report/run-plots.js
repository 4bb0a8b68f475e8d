// The plots that only the report of run has.

const REPLICATED = { label: "Replicated", colour: COLOURS.lfc, symbol: d3.symbolDiamond, size: 26, name: "replicated" };
const NEG_LOG_P = "−log10 p";

function drawMonteCarlo(figure, pi0) {
  if (pi0.repetitions === 0) return nothing(figure, "No repetitions were asked for.");
  if (pi0.sd === 0) return nothing(figure, `No p-value was randomized, so every repetition gives ${fixed(pi0.rand)}.`);
  const exact = { label: `Exact mean ${fixed(pi0.rand)}`, colour: COLOURS.ink, name: "exact" };
  const bars = pi0.histogram;
  const plot = chart(figure, {
    x: { domain: [Math.min(bars[0][0], pi0.rand), Math.max(bars.at(-1)[1], pi0.rand)], label: `Estimate of π0 at λ = ${pi0.lambda}` },
    y: { domain: [0, d3.max(bars, (bar) => bar[2])], label: "Repetitions", nice: true, format: d3.format("~s") },
    legend: [{ label: `Monte Carlo: mean ${fixed(pi0.mcMean)}, SD ${fixed(pi0.mcSd)}`, colour: "#7fb8d8", symbol: d3.symbolSquare }, exact],
  });
  plot.layer.selectAll("rect").data(bars).join("rect").attr("class", "bar").attr("fill", "#7fb8d8")
    .attr("x", (bar) => plot.x(bar[0]) + 0.5).attr("width", (bar) => Math.max(0.5, plot.x(bar[1]) - plot.x(bar[0]) - 1))
    .attr("y", (bar) => plot.y(bar[2])).attr("height", (bar) => plot.y(0) - plot.y(bar[2]));
  plot.line([[pi0.rand, 0], [pi0.rand, plot.y.domain()[1]]], exact);
  hover(plot.svg, plot.targets(bars.map((bar) => [(bar[0] + bar[1]) / 2, bar[2], bar]),
    ([, times, bar]) => `${count(times)} of ${count(pi0.repetitions)} repetitions\nfrom ${fixed(bar[0])} to ${fixed(bar[1])}`));
}

function drawManhattan(figure, setting) {
  const { chromosomes, points } = setting.manhattan;
  if (points.length === 0) return nothing(figure, setting.empty ?? "The variants have no positions, so they cannot be placed on the genome.");
  // Each chromosome is as wide as the stretch that its variants cover, but wide enough to be seen.
  const extents = chromosomes.map((_, index) => d3.extent(points.filter((point) => point[0] === index), (point) => point[1]));
  const narrowest = Math.max(1, d3.sum(extents, ([low, high]) => high - low) / chromosomes.length / 2.5);
  let end = 0;
  const bands = extents.map(([low, high]) => {
    const width = 1.1 * Math.max(high - low, narrowest);
    end += width;
    return { from: end - width, to: end, centre: end - width / 2, shift: end - width / 2 - (low + high) / 2 };
  });
  const placed = points.map((point) => [point[1] + bands[point[0]].shift, point[2], point]).reverse();
  const others = { label: "Not replicated", colour: COLOURS.muted, symbol: d3.symbolCircle, size: 13, name: "other" };
  const threshold = { label: `Threshold, p = ${pValue(setting.threshold)}`, colour: COLOURS.ink, dashed: true, name: "threshold" };
  const one = chromosomes.length === 1;
  const plot = chart(figure, {
    x: one
      ? { domain: [-bands[0].shift / 1e6, (end - bands[0].shift) / 1e6], label: `Position on chromosome ${shorten(chromosomes[0], 80)} (Mb)` }
      : { domain: [0, end], label: "Chromosome", ticks: [] },
    y: { domain: [0, Math.max(2, points[0][2]) * 1.03], label: NEG_LOG_P, nice: true },
    legend: setting.threshold === null ? [{ ...others, label: "Not replicated (no variant is)" }] : [REPLICATED, others, threshold],
  });
  plot.x.domain([0, end]);
  if (!one) labelChromosomes(plot, bands, chromosomes);
  plot.marks(placed.filter((point) => !point[2][3]), others).attr("opacity", 0.6);
  plot.marks(placed.filter((point) => point[2][3]), REPLICATED);
  if (setting.threshold !== null) plot.line([[0, setting.threshold], [end, setting.threshold]], threshold);
  hover(plot.svg, plot.targets(placed, ([, height, point]) => `${point[4]}\n${chromosomes[point[0]]}:${count(point[1])}\np = ${pValue(height)}`));
}

/** Shades every other chromosome, and names as many as fit. */
function labelChromosomes(plot, bands, names) {
  let free = -Infinity;
  bands.forEach((band, index) => {
    if (index % 2) {
      plot.layer.append("rect").attr("x", plot.x(band.from)).attr("width", plot.x(band.to) - plot.x(band.from))
        .attr("y", plot.box.top).attr("height", plot.box.bottom - plot.box.top).attr("fill", COLOURS.grey).attr("opacity", 0.1);
    }
    const name = shorten(names[index], 30);
    const centre = plot.x(band.centre);
    if (centre - textWidth(name) / 2 >= free) {
      plot.layer.append("text").attr("x", centre).attr("y", plot.box.bottom + 16).attr("text-anchor", "middle")
        .attr("font-size", FONT_SIZE - 1).attr("fill", COLOURS.muted).text(name);
      free = centre + textWidth(name) / 2 + 4;
    }
  });
}

function drawQq(figure, setting) {
  if (setting.qq.length === 0) return nothing(figure, setting.empty);
  const points = setting.qq.map(([rank, height]) => [-Math.log10(rank / (setting.tested + 1)), height, rank]);
  const reach = Math.log10(setting.tested + 1) * 1.04;
  const observed = { label: "Variants", colour: COLOURS.rand, symbol: d3.symbolCircle, size: 18, name: "observed" };
  const plot = chart(figure, {
    x: { domain: [0, reach], label: `Expected ${NEG_LOG_P}` },
    y: { domain: [0, Math.max(reach, points[0][1] * 1.03)], label: `Observed ${NEG_LOG_P}`, nice: true },
    legend: [observed, DIAGONAL],
  });
  plot.line([[0, 0], [reach, reach]], DIAGONAL);
  plot.marks(points, observed);
  hover(plot.svg, plot.targets(points, ([, height, rank]) => `Rank ${count(rank)} of ${count(setting.tested)}\np = ${pValue(height)}`));
}

function drawZScores(figure, variant, reason) {
  d3.select(figure).select("h3").text(variant ? `Z-scores of ${variant.id}` : "Z-scores of the chosen variant");
  if (!variant) return nothing(figure, reason);
  const rows = data.followUps.map((name, index) => ({ name, z: variant.z[index], style: 1 }));
  if (data.primary !== null) rows.unshift({ name: data.primary, z: variant.primaryZ, style: 0 });
  const styles = [
    { label: "Primary", colour: COLOURS.ink, symbol: d3.symbolSquare, size: 50, name: "primary" },
    { label: data.primary === null ? "Study" : "Follow-up", colour: COLOURS.rand, symbol: d3.symbolCircle, size: 50, name: "follow-up" },
  ];
  const reach = 1.08 * Math.max(2, d3.max(rows, (row) => Math.abs(row.z)));
  const names = rows.map((row) => shorten(row.name, 110));
  const plot = chart(figure, {
    x: { domain: [-reach, reach], label: variant.effect === null ? "Z-score" : `Z-score for allele ${shorten(variant.effect, 90)}`, nice: true },
    y: { domain: [rows.length - 0.5, -0.5], ticks: d3.range(rows.length), format: (index) => names[index], grid: false },
    legend: data.primary === null ? [styles[1]] : styles,
    height: Math.max(Math.min(270, 45 * rows.length), 15 * rows.length),
    left: 14 + Math.max(14, d3.max(names, textWidth)),
  });
  plot.line([[0, -0.5], [0, rows.length - 0.5]], DIAGONAL);
  const present = rows.map((row, index) => [row.z, index, row]).filter(([z]) => z !== null);
  present.forEach(([z, index, row]) => plot.line([[0, index], [z, index]], { colour: styles[row.style].colour, width: 1.3 }));
  styles.forEach((style, index) => plot.marks(present.filter((point) => point[2].style === index), style));
  plot.layer.selectAll("text").data(d3.range(rows.length).filter((index) => rows[index].z === null)).join("text")
    .attr("class", "missing").attr("x", plot.x(0) + 6).attr("y", plot.y).attr("dy", "0.35em")
    .attr("font-style", "italic").attr("fill", COLOURS.muted).text("missing");
  hover(plot.svg, plot.targets(present, ([z, , row]) => `${row.name}\nz = ${fixed(z, 3)}`));
}

function drawCorrelations(figure, { names, cells, total }) {
  if (cells.length === 0) return nothing(figure, "No two studies share enough variants with small Z-scores to tell.");
  const labels = names.map((name) => shorten(name, 90));
  const margin = 10 + d3.max(labels, textWidth);
  const side = names.length - 1;
  const { svg, width, resize } = canvas(figure, [], Math.max(300, margin + 54 * side + 4));
  const size = Math.min(54, (width - margin - 4) / side);
  const reach = Math.max(0.25, Math.ceil(4 * d3.max(cells, (cell) => Math.abs(cell[2]))) / 4);
  const colour = d3.scaleLinear([-reach, 0, reach], [COLOURS.rand, "#f4f6f9", COLOURS.lfc]);
  const top = drawColourKey(svg, colour, reach, total > names.length ? `r (the first ${names.length} studies)` : "r");
  const upright = size > margin - 4;
  resize(top + size * side + (upright ? 24 : margin));

  const placed = cells.map((cell) => ({ x: margin + (cell[1] + 0.5) * size, y: top + (cell[0] - 0.5) * size, cell }));
  const inset = size > 12 ? 1.5 : 0.3;
  svg.append("g").selectAll("rect").data(placed).join("rect").attr("class", "cell")
    .attr("x", (at) => at.x - size / 2 + inset).attr("y", (at) => at.y - size / 2 + inset)
    .attr("width", size - 2 * inset).attr("height", size - 2 * inset).attr("fill", (at) => colour(at.cell[2]))
    .attr("stroke", (at) => (at.cell[4] ? COLOURS.ink : "none")).attr("stroke-width", Math.min(1.5, size / 10));
  if (size >= 34) {
    svg.append("g").attr("text-anchor", "middle").attr("font-size", FONT_SIZE - 1).selectAll("text").data(placed).join("text")
      .attr("x", (at) => at.x).attr("y", (at) => at.y).attr("dy", "0.35em").text((at) => d3.format(".2f")(at.cell[2]));
  }
  const every = Math.ceil((FONT_SIZE + 2) / size);
  const text = svg.append("g").attr("fill", COLOURS.muted).attr("text-anchor", "end");
  for (let index = 0; index < side; index += every) {
    text.append("text").attr("x", margin - 5).attr("y", top + (index + 0.5) * size).attr("dy", "0.35em").text(labels[index + 1]);
    text.append("text").attr("dy", upright ? "0.9em" : "0.35em").attr("text-anchor", upright ? "middle" : null).text(labels[index])
      .attr("transform", `translate(${margin + (index + 0.5) * size},${top + side * size + 5}) rotate(${upright ? 0 : -90})`);
  }
  hover(svg, placed.map(({ x, y, cell }) => ({
    x, y, text: () => `${names[cell[1]]} and ${names[cell[0]]}\nr = ${fixed(cell[2], 3)}, from ${count(cell[3])} variants`,
  })));
}

function drawColourKey(svg, colour, reach, label) {
  const steps = d3.range(-10, 11).map((step) => (step * reach) / 10);
  const key = svg.append("g").attr("class", "legend").attr("transform", "translate(20,6)");
  key.selectAll("rect").data(steps).join("rect").attr("x", (_, index) => 6 * index).attr("width", 6).attr("height", 10).attr("fill", colour);
  key.selectAll("text").data([-reach, 0, reach]).join("text").attr("x", (_, index) => 63 * index).attr("y", 24)
    .attr("text-anchor", "middle").attr("font-size", FONT_SIZE - 1).text(d3.format(""));
  key.append("text").attr("x", 134).attr("y", 9).text(label);
  return 44;
}
