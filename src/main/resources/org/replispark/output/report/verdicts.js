// What became of each locus, and whether those that fail lacked power or were contradicted.

const OUTCOME_COLOURS = {
  replicated: COLOURS.rand, pooled_only: "#56b4e9", inconclusive: "#e69f00", smaller_effect: COLOURS.lfc, opposite_effect: "#7a1f5c",
  too_few_studies: COLOURS.grey, absent: "#c9d0d8",
};
const JUDGED = ["pooled_only", "inconclusive", "smaller_effect", "opposite_effect", "too_few_studies"];
const MOST_NAMED_LINES = 36;
const MOST_LINES = 300;
/** Lines are cut here, or one very imprecise locus would leave no room between 0 and 1. */
const WIDEST_RATIOS = [-2, 3];

function drawVerdicts(setting, onChoose) {
  const outcomes = [{ ...data.labels.replicated, code: "replicated" }, ...data.labels.reasons]
    .map((outcome, index) => ({ ...outcome, loci: setting.outcomes?.[index] ?? 0 })).filter((outcome) => outcome.loci > 0);
  // Where both directions are tested, a locus fails for no reason that can be named.
  if (!reveal("#verdicts", outcomes.length > 0 && d3.sum(outcomes, (outcome) => outcome.loci) === setting.locusCount)) return;
  const drawBars = (cells) => cells.append("div").attr("class", "track").attr("aria-hidden", true).append("div").attr("class", "observed")
    .style("width", (outcome) => `${(100 * outcome.loci) / d3.max(outcomes, (each) => each.loci)}%`).style("background", (outcome) => OUTCOME_COLOURS[outcome.code]);
  fillTable("#outcomes", [
    { title: "Verdict", left: true, text: (outcome) => outcome.text },
    { title: "Loci", text: (outcome) => count(outcome.loci) },
    { title: `of ${count(setting.locusCount)}`, left: true, name: "gauge", text: () => "", decorate: drawBars },
    { title: "Meaning", left: true, minor: true, name: "meaning", text: (outcome) => outcome.meaning },
  ], outcomes);
  drawAgainstPrimary("#against-primary", setting, outcomes, onChoose);
}

function drawAgainstPrimary(figure, setting, outcomes, onChoose) {
  const lines = rowsOf(setting, "loci").filter((locus) => locus.againstPrimary && locus.againstPrimary[0] !== null && JUDGED.includes(reasonOf(locus).code))
    .slice(0, MOST_LINES).map((locus) => {
      const [ratio, se, power, needed, least, most] = locus.againstPrimary;
      return { locus, ratio, power, needed, least, most, low: ratio - data.critical * se, high: ratio + data.critical * se, code: reasonOf(locus).code };
    });
  if (!reveal(figure, lines.length > 0)) return;
  const named = lines.length <= MOST_NAMED_LINES;
  const step = named ? 18 : Math.max(1.5, 380 / lines.length);
  let height = 0;
  const groups = outcomes.map((outcome) => ({ ...outcome, lines: d3.sort(lines.filter((line) => line.code === outcome.code), (line) => -line.ratio) }))
    .filter((group) => group.lines.length > 0);
  for (const group of groups) {
    group.y = height + 16;
    group.lines.forEach((line, index) => (line.y = height + 28 + step * (index + 0.5)));
    height += 32 + step * group.lines.length;
  }

  const { svg, width, top, resize } = canvas(figure, []);
  const nameText = (line) => `${line.locus.cautions.length ? "⚠ " : ""}${shorten(labelOf(line.locus), width < 440 && !HAS_PHENOTYPES ? 72 : 130)}${line.locus.tested.proxies ? " (proxy)" : ""}`;
  const noteText = (line) => `${percentText(line.power)}${width >= 440 && line.code === "inconclusive" && line.needed > 1 ? `, needs ${timesText(line.needed)}` : ""}`;
  const box = { left: named ? 18 + d3.max(lines, (line) => textWidth(nameText(line))) : 14, top: top + 16, bottom: top + 16 + height,
    right: width - 14 - (named ? Math.max(textWidth("Power"), d3.max(lines, (line) => textWidth(noteText(line)))) : 0) };
  resize(box.bottom + 42);
  const domain = [Math.max(WIDEST_RATIOS[0], Math.min(-0.6, d3.min(lines, (line) => line.least) - 0.1)), Math.min(WIDEST_RATIOS[1], Math.max(1.6, d3.max(lines, (line) => line.most) + 0.1))];
  const plot = axes(svg, box, { domain, label: "Follow-up effect over the primary’s", format: (value) => minus(d3.format("~g")(value)) }, { domain: [height, 0], bare: true, grid: false });
  const text = (x, y, words, anchor) => svg.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em").attr("text-anchor", anchor).text(words);
  [[0, "No effect", "end", 12], [1, "As in the primary", "start", -12]].forEach(([at, words, anchor, shift]) => {
    plot.line([[at, 0], [at, height]], { colour: COLOURS.ink, width: 1, dashed: at === 1 });
    text(plot.x(at) + shift, top + 6, width < 440 ? ["None", "Equal"][at] : words, anchor).attr("fill", COLOURS.muted);
  });
  if (named) text(width - 2, top + 6, "Power", "end").attr("fill", COLOURS.muted);
  const inside = (value) => Math.max(domain[0], Math.min(domain[1], value));
  for (const group of groups) {
    const colour = OUTCOME_COLOURS[group.code];
    plot.layer.append("rect").attr("y", plot.y(group.y) - 9).attr("width", width).attr("height", 18).attr("fill", "#f4f6f9");
    text(4, plot.y(group.y), `${group.text}: ${group.lines.length < group.loci ? `${count(group.lines.length)} of ` : ""}${count(group.loci)}`, "start").attr("font-weight", "bold");
    const spans = (from, to) => group.lines.map((line) => [inside(line[from]), line.y, inside(line[to]), line.y]);
    plot.segments(spans("least", "most"), { colour, width: Math.min(1, step * 0.2), name: `${group.code} not-excluded` });
    plot.segments(spans("low", "high"), { colour, width: Math.min(3.5, step * 0.6), name: `${group.code} intervals` });
    plot.marks(group.lines.filter((line) => line.ratio === inside(line.ratio)).map((line) => [line.ratio, line.y]), { colour, symbol: d3.symbolCircle, size: named ? 64 : Math.min(30, 2 * step ** 2), name: group.code });
  }
  for (const line of named ? lines : []) {
    text(box.left - 8, plot.y(line.y), nameText(line), "end");
    text(width - 2, plot.y(line.y), noteText(line), "end").attr("fill", COLOURS.muted);
  }
  hover(svg, lines.map((line) => ({ x: plot.x(inside(line.ratio)), y: plot.y(line.y), choose: () => onChoose(line.locus), text: () => `${describeLocus(line.locus)}\n${powerText(line.locus)}${line.locus.tested.proxies ? `\nProxies in ${proxiesText(line.locus.tested)}` : ""}` })));
}

const timesText = (factor) => `${factor < 10 ? (Math.ceil(10 * factor) / 10).toFixed(1) : count(Number(factor.toPrecision(2)))}×`;

/** For a locus that does not replicate: its power, and if that was lacking, the size of follow-up that would settle it. */
function powerText(locus) {
  if (!locus.againstPrimary) return "";
  const [, , power, needed] = locus.againstPrimary;
  return `The pooled test had a power of ${percentText(power)}${reasonOf(locus).code === "inconclusive" && needed > 1 ? `; 80% needs a follow-up ${timesText(needed)} as large` : ""}.`;
}
