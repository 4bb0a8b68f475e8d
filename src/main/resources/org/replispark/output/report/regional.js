// The regional plot of the chosen locus: the primary's variants by their LD with the lead, their replication, and the genes.

/** LocusZoom's five classes of r², in the hues that its users know. Each is darker or lighter than the next, for those who see no hues. */
const LD_CLASSES = [
  { from: 0.8, label: "r² ≥ 0.8", colour: "#d7301f" },
  { from: 0.6, label: "≥ 0.6", colour: "#fdae35" },
  { from: 0.4, label: "≥ 0.4", colour: "#3f9b4b" },
  { from: 0.2, label: "≥ 0.2", colour: "#7cc8ee" },
  { from: 0, label: "< 0.2", colour: "#2c3e8c" },
].map((own) => ({ ...own, symbol: d3.symbolCircle, name: `ld ld-${10 * own.from}` }));
const NO_LD = { label: "Not in the panel", colour: "#c3c9d1", symbol: d3.symbolCircle, name: "ld ld-unknown" };
const MEMBER = { label: "Selected variant", colour: COLOURS.grey, symbol: d3.symbolCircle, size: 20, name: "members" };
const LEAD = { label: "Lead", colour: "#8e24aa", symbol: d3.symbolDiamond, size: 80, name: "lead" };
const OTHER_LEAD = { label: "Other signal", colour: COLOURS.ink, symbol: d3.symbolDiamond, size: 50, hollow: true, name: "other-leads" };
const PROXY = { label: "Proxy", colour: COLOURS.ink, symbol: d3.symbolTriangle, size: 46, hollow: true, name: "proxies" };
const GENE_ROWS = 5;
const GENE_ROW_HEIGHT = 25;

/** The locus's selected variants, with their −log10 p in the primary and of replication. */
function membersOf(locus) {
  const values = locus.region ?? [];
  return d3.range(0, values.length, 3).map((at) => ({ pos: locus.start + values[at], primary: values[at + 1], replication: values[at + 2] }));
}

/** All the primary's variants around a lead, if a reference panel was given and the lead is among the strongest. */
function surroundingsOf(locus) {
  const around = data.surroundings[locus.surroundings];
  if (!around) return undefined;
  const values = around.variants.split(",").map((text) => (text === "" ? null : Number(text)));
  let pos = 0;
  return { ...around, points: d3.range(0, values.length - 2, 3).map((at) => ({ pos: (pos += values[at]), primary: values[at + 1], r2: values[at + 2] })) };
}

const hasRegionalPlot = (locus) => Boolean(data.surroundings[locus?.surroundings] || (locus?.region?.length > 3 && locus.end > locus.start));

function drawRegional(figure, locus, setting) {
  if (!reveal(figure, hasRegionalPlot(locus))) return;
  const [members, around] = [membersOf(locus), surroundingsOf(locus)];
  const points = around?.points ?? members;
  const tested = members.filter((point) => point.replication !== null);
  const proxies = d3.groups(proxiesOf(locus.lead).filter((proxy) => proxy.pos), (proxy) => proxy.id).map(([, studies]) => studies);
  const [first, last] = d3.extent([locus.start, locus.end, ...points.map((point) => point.pos), ...proxies.map(([proxy]) => proxy.pos)]);
  const pad = Math.max(1, 0.03 * (last - first));
  const domain = [first - pad, last + pad];
  const others = !around ? [] : rowsOf(setting, "loci").map((row) => row.lead)
    .filter((lead) => lead !== locus.lead && lead.chrom === locus.lead.chrom && lead.phenotype === locus.lead.phenotype && lead.pos >= first && lead.pos <= last);
  const own = { ...STATUSES[locus.status], size: 70, label: locus.height === null ? "Untested" : `Tested variant, ${STATUSES[locus.status].label.toLowerCase()}`, name: "own" };
  const ldOf = (point) => (point.r2 === null ? NO_LD : LD_CLASSES.find((ld) => point.r2 >= ld.from));
  const legend = [
    ...(around ? [...(around.reference ? LD_CLASSES : []), ...(points.some((point) => point.r2 === null) ? [NO_LD] : []), LEAD] : [MEMBER]),
    ...(others.length ? [OTHER_LEAD] : []), ...(proxies.length ? [PROXY] : []), ...(around && locus.height === null ? [] : [own]),
  ];
  d3.select(figure).select("h3").text(`The region of ${nameOf(locus)}`);
  const { svg, width, top, resize } = canvas(figure, legend);
  const box = { left: 56, right: width - 24, top, gap: 14, heights: around ? [190, 80] : [130, 130] };
  const { above, below, middle, bottom } = mirrored(svg, box, domain, heightAxis(1.06 * Math.max(locus.lead.primary, d3.max(points, (point) => point.primary) ?? 0), `Primary, ${NEG_LOG_P}`),
    tested.length || locus.height !== null ? heightAxis(Math.max(locus.height ?? 0, d3.max(tested, (point) => point.replication) ?? 0), "Replication") : null);
  const genes = drawGenes(svg, { ...box, top: bottom + 4 }, domain, locus.lead.chrom, locus.lead.gene);
  drawPositions(svg, { ...box, top: genes.bottom, bottom: genes.bottom }, domain, locus.lead.chrom);
  resize(genes.bottom + 42);

  const place = (pos) => placeOf({ chrom: locus.lead.chrom, pos });
  const targets = [...genes.targets];
  if (around) {
    if (setting.selection > 0 && setting.selection < above.y.domain()[1]) above.line(domain.map((pos) => [pos, setting.selection]), { colour: COLOURS.muted, dashed: true, width: 1 });
    for (const ld of [NO_LD, ...d3.reverse(LD_CLASSES)]) {
      above.marks(points.filter((point) => ldOf(point) === ld).map((point) => [point.pos, point.primary]), { ...ld, size: ld.from > 0 ? 28 : 14 });
    }
    above.marks(others.map((lead) => [lead.pos, lead.primary]), OTHER_LEAD);
    above.marks([[locus.lead.pos, locus.lead.primary]], LEAD);
    const named = [locus.lead, ...others].map((lead) => [lead.pos, lead.primary, lead.id]);
    namePoints(above, named.slice(0, 1));
    targets.push(...above.targets(named, ([pos, height, id]) => `${id}\n${place(pos)}\n${NEG_LOG_P} = ${threeDigits(height)}`));
  } else {
    above.marks(members.map((point) => [point.pos, point.primary]), { ...MEMBER, name: "members primary" });
    above.marks([[locus.tested.pos, locus.tested.primary]], own);
  }
  targets.push(...above.targets(points.map((point) => [point.pos, point.primary, point.r2]),
    ([pos, height, r2]) => `${place(pos)}\n${NEG_LOG_P} = ${height}${r2 == null ? "" : `\nr² = ${r2.toFixed(2)}`}`));
  if (below) {
    const marks = tested.map((point) => [point.pos, point.replication]);
    below.marks(marks, { ...MEMBER, name: "members replication" });
    below.marks(locus.height === null ? [] : [[locus.tested.pos, locus.height]], own);
    targets.push(...below.targets(marks, ([pos, height]) => `${place(pos)}\n${NEG_LOG_P} = ${height}`));
  }
  // A proxy need not be in the primary, so it is marked on the axis between the two panels.
  const onAxis = proxies.map((studies) => [studies[0].pos, studies]);
  svg.append("g").attr("class", PROXY.name).call(paint, PROXY).selectAll("path").data(onAxis).join("path")
    .attr("d", d3.symbol(PROXY.symbol, PROXY.size)()).attr("transform", ([pos]) => `translate(${above.x(pos)},${middle + 8})`);
  targets.unshift(...onAxis.map(([pos, studies]) => ({ x: above.x(pos), y: middle + 8, text: () => `Proxy at ${place(pos)}\n${studies.map(proxyText).join("\n")}` })));
  hover(svg, targets);
  d3.select(figure).select("figcaption").text(regionalCaption(locus, around, Boolean(below), genes.omitted));
}

function regionalCaption(locus, around, hasReplication, omittedGenes) {
  const sentences = !around ? [
    "The locus’s selected variants, thinned if they are many. Variants that were not selected are not drawn.",
    data.surroundings.length > 0 && "Only the strongest leads are drawn with their LD.",
  ] : [
    `The primary’s ${count(around.all)} variants here${around.points.length < around.all ? `, thinned to ${count(around.points.length)} in favour of the strong ones` : ""}.`,
    !around.reference ? "The panel lacks the lead, so their LD is unknown."
      : around.reference === locus.lead.id ? "Colour shows their r² with the lead in the reference panel."
      : `The panel lacks the lead, so colour shows r² with ${around.reference}, the locus’s strongest variant there.`,
    hasReplication && "Below are the locus’s selected variants in the follow-up studies.",
    hasReplication && locus.tested.proxies && "The tested variant is drawn twice: in grey by itself, and in colour with its proxies.",
  ];
  return [...sentences, omittedGenes > 0 && `${count(omittedGenes)} ${omittedGenes === 1 ? "gene does" : "genes do"} not fit.`].filter(Boolean).join(" ");
}

function drawPositions(svg, box, domain, chromosome) {
  const [unit, bases] = domain[1] - domain[0] < 5000 ? ["kb", 1e3] : ["Mb", 1e6];
  const ticks = d3.ticks(...domain, Math.round((box.right - box.left) / 130)).map((position) => position / bases);
  axes(svg, box, { domain: domain.map((position) => position / bases), ticks, format: d3.format(",.10~r"), label: `Chromosome ${shorten(chromosome, 80)} (${unit})` },
    { domain: [0, 1], bare: true, grid: false });
}

/** Draws each gene in the first row that has room for it and its name. The lead's nearest gene goes first, so that it always fits. */
function drawGenes(svg, { left, right, top }, domain, chromosome, nearest) {
  const x = d3.scaleLinear(domain, [left, right]).clamp(true);
  const inView = (data.genes.find((own) => own.chromosome === chromosome)?.genes ?? []).filter(([, start, end]) => end >= domain[0] && start <= domain[1]);
  const rows = [];
  const targets = [];
  const track = svg.append("g").attr("class", "genes").attr("font-size", FONT_SIZE - 2).attr("font-style", "italic").attr("text-anchor", "middle");
  for (const [name, start, end, strand] of d3.sort(inView, ([own]) => own !== nearest)) {
    const label = `${strand < 0 ? "←" : ""}${shorten(name, 110)}${strand > 0 ? "→" : ""}`;
    const half = (textWidth(label) * (FONT_SIZE - 2)) / FONT_SIZE / 2;
    const centre = Math.max(left + half, Math.min(right - half, (x(start) + x(end)) / 2));
    const span = [Math.min(x(start), centre - half) - 3, Math.max(x(end), centre + half) + 3];
    const row = d3.range(GENE_ROWS).find((index) => (rows[index] ?? []).every(([from, to]) => to < span[0] || from > span[1]));
    if (row === undefined) continue;
    (rows[row] ??= []).push(span);
    const y = top + GENE_ROW_HEIGHT * row + 19;
    track.append("rect").attr("x", x(start)).attr("width", Math.max(1.5, x(end) - x(start))).attr("y", y - 2).attr("height", 4).attr("fill", "#2c3e8c");
    track.append("text").attr("x", centre).attr("y", y - 6).attr("font-weight", name === nearest ? "bold" : null).text(label);
    targets.push({ x: centre, y, text: () => `${name}\n${count(start)} to ${count(end)}` });
  }
  return { bottom: rows.length ? top + GENE_ROW_HEIGHT * rows.length + 4 : top - 4, targets, omitted: inView.length - targets.length };
}
