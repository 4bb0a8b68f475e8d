// The primary study's Manhattan plot, mirrored by the replication p-values.

const BACKGROUND = ["#aab3be", "#c9d0d8"];
const MOST_LABELS = 24;
/** Each is an element of its own, and tens of thousands would make the page lag. */
const MOST_MARKS = 5000;
/** A fuller row of names would push them far from their loci. */
const LABELLED_SHARE = 0.8;

/** The order of Chromosomes.compare. */
const chromosomeKey = (name) => (/^\d\d?$/.test(name) ? name.padStart(2, "0") : { X: "X0", Y: "X1", MT: "X2" }[name] ?? `Z${String(name.length).padStart(3, "0")}${name}`);

/**
 * Lays the chromosomes side by side, given the positions in each. A stretch without variants is shortened, so a few regions
 * fill the width as a whole genome does.
 */
function layOut(positions) {
  const names = d3.sort(positions.keys(), chromosomeKey);
  const places = names.map((name) => d3.sort(new Set(positions.get(name))));
  const gaps = places.flatMap((own) => d3.pairs(own, (a, b) => b - a));
  const longest = Math.max(3e5, 3 * (d3.quantile(gaps, 0.8) ?? 0));
  const offsets = places.map((own) => d3.cumsum(own, (position, index) => (index ? Math.min(longest, position - own[index - 1]) : 0)));
  const narrowest = Math.max(1, d3.sum(offsets, (own) => own.at(-1)) / names.length / 3);
  let end = 0;
  const bands = new Map(names.map((name, index) => {
    const length = offsets[index].at(-1);
    const width = Math.max(length, narrowest) + narrowest / 4;
    const start = end + (width - length) / 2;
    end += width;
    return [name, { name, index, from: end - width, to: end, at: (position) => start + offsets[index][d3.bisectLeft(places[index], position)] }];
  }));
  return { bands: [...bands.values()], end, place: (name, position) => bands.get(name).at(position), shade: (name) => bands.get(name).index % 2 };
}

function drawManhattan(figure, setting, onChoose) {
  const loci = rowsOf(setting, "loci").filter((locus) => locus.lead.pos !== null).slice(0, MOST_MARKS);
  const points = setting.manhattan.points.map(([index, pos, height, replicated, id]) => ({ chrom: setting.manhattan.chromosomes[index], pos, height, replicated, id }));
  const columns = (data.allRows?.chromosomes ?? []).flatMap(({ name, columns }) => columns.map(([pos, ...runs]) => ({ chrom: name, pos, runs })));
  if (!reveal("#genome", points.length + columns.length > 0)) return;
  const members = loci.flatMap((locus) => membersOf(locus).map((point) => ({ ...point, chrom: locus.lead.chrom })));
  const placed = [...points, ...columns, ...members, ...loci.flatMap((locus) => [locus.lead, locus.tested])];
  const layout = layOut(d3.rollup(placed, (all) => all.map((point) => point.pos), (point) => point.chrom));
  const x = (point) => layout.place(point.chrom, point.pos);

  const statuses = STATUSES.filter((_, status) => loci.some((locus) => locus.status === status));
  const selection = setting.selection > 0 && loci.length > 0 && { label: `Selection, p = ${pValue(setting.selection)}`, colour: COLOURS.ink, dashed: true, name: "selection" };
  const declared = { label: `Replicated ${UNIT}`, colour: "#56b4e9", symbol: d3.symbolCircle, width: 4, name: "declared" };
  const others = { label: `Other ${UNIT}`, colour: BACKGROUND[0], symbol: d3.symbolCircle, width: 4, name: "other" };
  const legend = [...statuses.map((style) => ({ ...style, label: `${style.label} locus` })), points.some((point) => point.replicated) && declared, others, selection];
  const { svg, width, top, resize } = canvas(figure, legend.filter(Boolean));
  const heights = data.allRows?.heights;
  const highest = Math.max(d3.max(loci, (locus) => locus.lead.primary) ?? 0, d3.max(columns, (column) => heights[column.runs.at(-1)]) ?? 0);
  const hasLabels = columns.length > 0 && loci.length > 0;
  const { above, below, middle, bottom } = mirrored(svg,
    { left: 56, right: width - 10, top: top + (hasLabels ? 34 : 0), gap: 22, heights: [210, columns.length ? 170 : 260] }, [0, layout.end],
    columns.length ? heightAxis(highest, `Primary, ${NEG_LOG_P}`) : null,
    points.length ? heightAxis(d3.max(points, (point) => point.height), `Replication, ${NEG_LOG_P}`) : null);
  resize(bottom + 10);
  labelChromosomes(svg, above ?? below, layout.bands, middle + 15);

  const dot = (point, height) => [x(point), height, x(point), height];
  const targets = [];
  const markLoci = (plot, variantOf, heightOf) => STATUSES.map((style, status) => [style, status]).reverse().forEach(([style, status]) => {
    const marked = loci.filter((locus) => locus.status === status && heightOf(locus) !== null).map((locus) => [x(variantOf(locus)), heightOf(locus), locus]);
    plot.marks(marked, { ...style, size: loci.length > 300 ? style.size / 2.5 : style.size, name: `${plot === above ? "primary" : "replication"} ${style.name}` });
    targets.push(...plot.targets(marked, ([, , locus]) => describeLocus(locus)).map((target, index) => ({ ...target, choose: () => onChoose(marked[index][2]) })));
  });
  if (above) {
    // The selected variants are drawn where they are.
    const exactAbove = selection && !data.isList && loci.length === setting.locusCount ? setting.selection : Infinity;
    BACKGROUND.forEach((colour, shade) => {
      const own = (point) => layout.shade(point.chrom) === shade;
      const runs = columns.filter(own).flatMap((column) => spansOf(column, exactAbove).map(([low, high]) => [x(column), low, x(column), high]));
      above.segments([...runs, ...members.filter(own).map((point) => dot(point, point.primary))], { colour, width: 3, name: "all-rows" });
    });
    if (selection) above.line([[0, setting.selection], [layout.end, setting.selection]], selection);
    labelLoci(svg, above, loci.map((locus) => [x(locus.lead), locus.lead.primary, labelOf(locus)]), top + 6);
    markLoci(above, (locus) => locus.lead, (locus) => locus.lead.primary);
  }
  if (below) {
    [others, declared].forEach((style, replicated) => below.segments(points.filter((point) => point.replicated === replicated).map((point) => dot(point, point.height)), style));
    markLoci(below, (locus) => locus.tested, (locus) => locus.height);
    if (loci.length === 0) targets.push(...below.targets(points.map((point) => [x(point), point.height, point]), ([, , point]) => `${point.id}\n${placeOf(point)}\np = ${pValue(point.height)}`));
  }
  hover(svg, targets);
}

/** A column's runs of levels, as heights. Levels that are far apart, as the high ones are, stay single dots. */
function spansOf({ runs }, below) {
  const { heights } = data.allRows;
  const levels = d3.range(0, runs.length, 2).flatMap((run) => d3.range(runs[run], runs[run + 1] + 1)).filter((level) => heights[level] < below);
  return levels.reduce((spans, level) => {
    if (spans.at(-1)?.[1] === heights[level - 1] && heights[level] - heights[level - 1] < 0.5) spans.at(-1)[1] = heights[level];
    else spans.push([heights[level], heights[level]]);
    return spans;
  }, []);
}

function describeLocus(locus) {
  const lines = [!HAS_PHENOTYPES && locus.tested.gene, pairName(locus.lead), placeOf(locus.lead), locus.lead.primary !== null && `Primary p = ${pValue(locus.lead.primary)}`,
    locus.height !== null && `Replication p = ${pValue(locus.height)}`, verdictOf(locus), cautionText(locus) && `⚠ ${cautionText(locus)}`];
  return lines.filter(Boolean).join("\n");
}

/** Names as many chromosomes as fit. */
function labelChromosomes(svg, plot, bands, y) {
  let free = -Infinity;
  const label = (text, x, anchor) => svg.append("text").attr("x", x).attr("y", y).attr("text-anchor", anchor).attr("font-size", FONT_SIZE - 1).attr("fill", COLOURS.muted).text(text);
  label("Chr.", 22, "start");
  svg.append("g").attr("fill", COLOURS.grid).selectAll("rect").data(bands.filter((band) => band.index % 2 === 0)).join("rect")
    .attr("x", (band) => plot.x(band.from)).attr("width", (band) => plot.x(band.to) - plot.x(band.from)).attr("y", y - 12).attr("height", 16);
  for (const band of bands) {
    const name = shorten(band.name, 30);
    const centre = plot.x((band.from + band.to) / 2);
    if (centre - textWidth(name) / 2 >= free && centre + textWidth(name) / 2 < plot.box.right + 9) {
      label(name, centre, "middle");
      free = centre + textWidth(name) / 2 + 4;
    }
  }
}

/** Names the strongest loci in a row above the plot, as many as fit, each with a line down to its mark. */
function labelLoci(svg, plot, loci, top) {
  const strongestOfEachName = d3.groups(loci, ([, , name]) => name).map(([, [first]]) => first);
  const [from, to] = [4, plot.box.right + 8];
  const all = strongestOfEachName.slice(0, MOST_LABELS).map(([position, height, name]) => {
    const text = shorten(name, LABEL_WIDTH);
    return { at: plot.x(position), height, text, width: textWidth(text) + 6 };
  });
  const filled = d3.cumsum(all, (label) => label.width);
  const labels = d3.sort(all.filter((_, rank) => filled[rank] <= LABELLED_SHARE * (to - from)), (label) => label.at);
  for (const { at, height, text, centre } of spreadOut(labels, from, to)) {
    stroke(plot.layer.append("path").attr("d", `M${centre},${top + 4}L${at},${plot.box.top}V${plot.y(height)}`), { colour: COLOURS.grey, width: 0.7 });
    svg.append("text").attr("class", "locus-label").attr("x", centre).attr("y", top).attr("text-anchor", "middle").attr("font-size", FONT_SIZE - 1).text(text);
  }
}

/** Gives sorted labels {at, width} a `centre` each, as near to `at` as they can be without touching. Those that would touch move as one run. */
function spreadOut(labels, from, to) {
  const runs = [];
  for (const label of labels) {
    let members = [label];
    for (;;) {
      const ends = d3.cumsum(members, (member) => member.width);
      const wanted = d3.mean(members, (member, index) => member.at + member.width / 2 - ends[index]);
      const start = Math.max(from, Math.min(to - ends.at(-1), wanted));
      if (runs.length === 0 || runs.at(-1).end <= start) {
        members.forEach((member, index) => (member.centre = start + ends[index] - member.width / 2));
        runs.push({ members, end: start + ends.at(-1) });
        break;
      }
      members = [...runs.pop().members, ...members];
    }
  }
  return labels;
}
