// Each cohort's π1: a table, the histogram of its p-values, and with phenotypes its effects against the primary's.

const pi1Choice = document.getElementById("pi1-cohort");
/** So large a share of the leads at each end may lie beyond the frame, or one huge effect would shrink the rest to a dot. */
const BEYOND_FRAME = 0.002;

function drawPi1(setting, onChoose) {
  if (!reveal("#pi1", setting.hasPi1)) return;
  const records = cohortRecords(setting);
  const hasMaf = reveal("#pi1 .with-maf", records.some((record) => record.mafMissing !== null));
  const two = (value) => value.toFixed(2);
  fillTable("#pi1-table", [
    { title: "Cohort", left: true, name: "name", text: (record) => record.name },
    { title: "π1 (95% CI)", name: "estimate", text: ({ pi1 }) => (pi1 ? `${two(pi1[0])} (${two(pi1[1])}${DASH}${two(pi1[2])})` : DASH),
      decorate: (cells) => cells.filter((record) => record.pi1Caution).append("span").attr("class", "caution").text((record) => record.pi1Caution) },
    { title: "Smoothed", minor: true, text: ({ pi1 }) => (pi1 ? two(pi1[3]) : DASH) },
    { title: "Same sign", text: (record) => record.sameShare ?? DASH },
    { title: "Found", minor: hasMaf, text: (record) => count(record.found) },
    { title: "Missing", text: (record) => count(record.missing) },
    hasMaf && { title: "MAF, found", text: (record) => record.mafFound ?? DASH },
    hasMaf && { title: "MAF, missing", text: (record) => record.mafMissing ?? DASH },
  ].filter(Boolean), records);

  const plotsOf = (record) => [
    record.pi1 && { record, id: "p-values", title: "P-values", draw: drawHistogram },
    HAS_PHENOTYPES && record.found > 0 && { record, id: "effects", title: "Effects", draw: drawSignedEffects },
  ].filter(Boolean);
  const shown = chooseCohorts(pi1Choice, "#pi1-choice", records.filter((record) => plotsOf(record).length > 0));
  const figures = d3.select("#pi1-plots").text("").selectAll("figure").data(shown.flatMap(plotsOf)).join("figure").attr("id", (plot) => `${plot.id}-${plot.record.study}`);
  figures.append("h3").text((plot) => `${plot.title} in ${plot.record.name}`);
  figures.each(function (plot) { plot.draw(this, plot.record, setting, onChoose); });
}

/** Null leads fill the bars evenly, up to the line. What stands above it is π1. */
function drawHistogram(figure, record) {
  const width = 1 / record.histogram.length;
  const bars = record.histogram.map((leads, bin) => [(bin + 0.5) * width, leads]);
  const level = (1 - record.pi1[0]) * record.found * width;
  const nulls = { label: `Null leads, at π1 = ${record.pi1[0].toFixed(2)}`, colour: COLOURS.ink, dashed: true, name: "null-level" };
  const plot = chart(figure, {
    x: { domain: [0, 1], ticks: [0, 0.5, 1], format: d3.format("~g"), label: "Two-sided p in the cohort" },
    y: { domain: [0, d3.max(record.histogram)], label: "Leads", nice: true, format: (leads) => (Number.isInteger(leads) ? count(leads) : "") },
    legend: [nulls], height: 210, left: 64,
  });
  plot.layer.selectAll("rect").data(bars).join("rect").attr("class", "bar").attr("fill", "#7fb8d8")
    .attr("x", ([middle]) => plot.x(middle - width / 2) + 0.5).attr("width", plot.x(width) - plot.x(0) - 1)
    .attr("y", ([, leads]) => plot.y(leads)).attr("height", ([, leads]) => plot.y(0) - plot.y(leads));
  plot.line([[0, level], [1, level]], nulls);
  hover(plot.svg, plot.targets(bars, ([middle, leads]) => `${count(leads)} of ${count(record.found)} leads\np from ${(middle - width / 2).toFixed(2)} to ${(middle + width / 2).toFixed(2)}`));
}

/** Both are for the primary's effect allele. Where the studies' effects cannot be compared, their Z-scores are. */
function drawSignedEffects(figure, record, setting, onChoose) {
  const asEffects = record.expected !== null;
  const value = asEffects ? "beta" : "z";
  const points = rowsOf(setting, "loci").flatMap((locus) => {
    const [primary, own] = [0, record.study].map((study) => resultIn(locus.lead, study));
    return primary[value] !== undefined && own?.[value] !== undefined ? [[primary[value], own[value], Math.abs(own.z) >= Z_95, locus]] : [];
  });
  if (points.length === 0) return figure.remove();
  const domainOf = (axis) => {
    const [low, high] = [BEYOND_FRAME, 1 - BEYOND_FRAME].map((share) => d3.quantile(points, share, (point) => point[axis]));
    const pad = 0.08 * (Math.max(0, high) - Math.min(0, low) || 1);
    return [Math.min(0, low) - pad, Math.max(0, high) + pad];
  };
  const width = points.length > 2000 ? 2.2 : points.length > 100 ? 4 : 6;
  const weak = { label: "p > 0.05", colour: COLOURS.grey, symbol: d3.symbolCircle, width, name: "weak" };
  const clear = { label: "p ≤ 0.05", colour: COLOURS.rand, symbol: d3.symbolCircle, width, name: "clear" };
  const equal = { label: "Equal", colour: COLOURS.ink, dashed: true, name: "equality" };
  const unit = !asEffects ? "Z-score" : RATIO ? `ln ${SHORT_EFFECT}` : "Beta";
  const format = (tick) => minus(d3.format("~g")(tick));
  const [across, up] = [domainOf(0), domainOf(1)];
  const plot = chart(figure, {
    x: { domain: across, label: `${unit} in the primary${points.length < record.found ? `, ${count(points.length)} strong leads` : ""}`, format },
    y: { domain: up, label: `${unit} in the cohort`, format },
    legend: [clear, weak, ...(asEffects ? [equal] : [])], height: 210, left: 64,
  });
  const within = ([low, high], at) => Math.max(low, Math.min(high, at));
  const placed = points.map(([x, y, ...rest]) => [within(across, x), within(up, y), ...rest, x, y]);
  plot.segments([[across[0], 0, across[1], 0], [0, up[0], 0, up[1]]], { colour: COLOURS.grey, width: 1 });
  [weak, clear].forEach((style) => plot.segments(placed.filter((point) => point[2] === (style === clear)).map(([x, y]) => [x, y, x, y]), style));
  if (asEffects) plot.line([Math.max(across[0], up[0]), Math.min(across[1], up[1])].map((at) => [at, at]), equal);
  hover(plot.svg, plot.targets(placed, ([, , , locus, x, y]) => `${nameOf(locus)}\nPrimary ${threeDigits(x)}\n${record.name} ${threeDigits(y)}${proxyLine(locus.lead, record.study)}`)
    .map((target, index) => ({ ...target, choose: () => onChoose(placed[index][3]) })));
}
