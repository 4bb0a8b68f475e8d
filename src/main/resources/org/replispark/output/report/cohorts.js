// Each cohort's record: a table, and its effects against the primary's.

/** With more cohorts than this, one is plotted at a time. */
const MOST_COHORT_PLOTS = 8;
const MOST_EFFECTS = 300;
const cohortChoice = document.getElementById("cohort");

function drawCohorts(setting) {
  const records = unpack(data.cohorts[setting.tier]).map((record, index) => ({ ...record, name: data.followUps[index], study: firstFollowUp + index }));
  if (!reveal("#cohorts", records.length > 0 && setting.locusCount > 0)) return;
  const plotted = records.filter((record) => record.slope !== null);
  reveal("#cohorts .with-effects", plotted.length > 0);
  drawRecords(records, setting.locusCount, plotted.length > 0);

  const chosen = cohortChoice.value;
  d3.select(cohortChoice).selectAll("option").data(plotted).join("option").attr("value", (record) => record.study).text((record) => record.name)
    .property("selected", (record) => String(record.study) === chosen);
  const oneAtATime = reveal("#cohort-choice", plotted.length > MOST_COHORT_PLOTS);
  const shown = oneAtATime ? plotted.filter((record) => String(record.study) === cohortChoice.value) : plotted;
  const figures = d3.select("#cohort-plots").html("").selectAll("figure").data(shown).join("figure").attr("id", (record) => `effects-${record.study}`);
  figures.append("h3").text((record) => `Effects in ${record.name}`);
  figures.each(function (record) { drawEffects(this, record, setting); });
}

function drawRecords(records, leads, hasEffects) {
  const columns = [
    { title: "Cohort", left: true, name: "name", text: (record) => record.name },
    { title: `Found, of ${count(leads)}`, text: (record) => count(record.found) },
    { title: "Same sign", text: (record) => count(record.same) },
    { title: "Sign test p", minor: true, text: (record) => pText(record.signP) },
    { title: "Nominal", text: (record) => count(record.nominal) },
    hasEffects && { title: "Expected", text: (record) => record.expected?.toFixed(1) ?? DASH },
    { title: hasEffects ? "Nominal (bar) and expected (line), of those found" : "Nominal, of those found", left: true, name: "gauge", text: () => "", decorate: drawGauges },
    { title: "Bonferroni", minor: true, text: (record) => count(record.bonferroni) },
    hasEffects && { title: "Slope (SE)", minor: true, text: (record) => (record.slope === null ? DASH : `${threeDigits(record.slope)} (${threeDigits(record.slopeSe)})`) },
  ];
  fillTable("#records", columns.filter(Boolean), records);
}

function drawGauges(cells) {
  const share = (value, record) => `${(100 * value) / record.found}%`;
  const tracks = cells.filter((record) => record.found > 0).append("div").attr("class", "track").attr("aria-hidden", true);
  tracks.append("div").attr("class", "observed").style("width", (record) => share(record.nominal, record));
  tracks.filter((record) => record.expected !== null).append("div").attr("class", "expected").style("left", (record) => share(record.expected, record));
}

/** Each lead is turned to the allele that raises the trait in the primary, so agreement is above 0. */
function drawEffects(figure, record, setting) {
  const points = rowsOf(setting, "loci").flatMap((locus) => {
    const own = resultIn(locus.lead, record.study);
    const sign = locus.lead.corrected < 0 ? -1 : 1;
    return own?.se && locus.lead.corrected !== null ? [[sign * locus.lead.corrected, sign * own.beta, Z_95 * own.se, locus]] : [];
  }).slice(0, MOST_EFFECTS);
  const reach = 1.08 * d3.max(points, ([primary]) => primary);
  if (!(reach > 0)) return figure.remove();
  // One very imprecise lead must not shrink the others to a line, so its interval is cut at the frame.
  const margin = 1.5 * d3.median(points, (point) => point[2]);
  const [low, high] = [Math.min(0, d3.min(points, (point) => point[1] - Math.min(point[2], margin))), Math.max(reach, d3.max(points, (point) => point[1] + Math.min(point[2], margin)))];
  const leads = { label: `${points.length < record.found && points.length === MOST_EFFECTS ? "Strongest leads" : "Lead"}, 95% CI`, colour: COLOURS.rand, symbol: d3.symbolCircle, size: points.length > 60 ? 10 : 24, name: "effects" };
  const equal = { label: "Equal", colour: COLOURS.muted, dashed: true, name: "equality" };
  const slope = { label: `Slope ${threeDigits(record.slope)}`, colour: COLOURS.lfc, name: "slope" };
  const unit = RATIO ? `ln ${RATIO.toLowerCase()}` : "Beta";
  const format = (value) => minus(d3.format("~g")(value));
  const plot = chart(figure, {
    x: { domain: [0, reach], label: `${unit} in the primary${setting.selection > 0 ? ", corrected" : ""}`, format },
    y: { domain: [low, high], label: `${unit} in the cohort`, nice: true, format },
    legend: [leads, equal, slope], height: 190, left: 64,
  });
  const inside = (value) => Math.max(plot.y.domain()[0], Math.min(plot.y.domain()[1], value));
  plot.line([[0, 0], [reach, 0]], { colour: COLOURS.grey, width: 1 });
  plot.segments(points.map(([x, y, half]) => [x, inside(y - half), x, inside(y + half)]), { colour: "#9cc7e0", width: 1, name: "intervals" });
  plot.line([[0, 0], [reach, reach]], equal);
  const end = inside(record.slope * reach);
  plot.line([[0, 0], [record.slope ? end / record.slope : reach, end]], slope);
  plot.marks(points, leads);
  hover(plot.svg, plot.targets(points, ([x, y, half, locus]) => `${nameOf(locus)}\nPrimary ${threeDigits(x)}\n${record.name} ${threeDigits(y)} ± ${threeDigits(half)}`));
}
