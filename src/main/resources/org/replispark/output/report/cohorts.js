// Each cohort's record: a table, and its effects and frequencies against the primary's.

/** With more cohorts than this, one is plotted at a time. */
const MOST_COHORT_PLOTS = 8;
const MOST_EFFECTS = 300;
const MOST_POINT_LABELS = 5;
const DOUBTFUL = { colour: COLOURS.lfc, symbol: d3.symbolDiamond, size: 40 };
const BY_PROXY = { label: "At a proxy", colour: COLOURS.rand, symbol: d3.symbolTriangle, size: 34, hollow: true, name: "by-proxy" };
const cohortChoice = document.getElementById("cohort");

const cohortRecords = (setting) => unpack(data.cohorts[setting.tier]).map((record, index) => ({ ...record, name: data.followUps[index], index, study: firstFollowUp + index }));

/** The cohorts to plot: all of them, or if they are many the one that is chosen in a `select`, which is then shown in its `holder`. */
function chooseCohorts(select, holder, plotted) {
  const chosen = select.value;
  d3.select(select).selectAll("option").data(plotted).join("option").attr("value", (record) => record.study).text((record) => record.name)
    .property("selected", (record) => String(record.study) === chosen);
  return reveal(holder, plotted.length > MOST_COHORT_PLOTS) ? plotted.filter((record) => String(record.study) === select.value) : plotted;
}

function drawCohorts(setting) {
  const records = cohortRecords(setting);
  if (!reveal("#cohorts", records.length > 0 && setting.locusCount > 0)) return;
  const hasEffects = (record) => record.ratio !== null;
  const hasFrequencies = (record) => rowsOf(setting, "loci").some((locus) => locus.frequencies && locus.frequencies[0][record.index] !== null);
  reveal("#cohorts .with-effects", records.some(hasEffects));
  drawRecords(records, setting.locusCount, records.some(hasEffects));

  // With phenotypes, the effects of all the leads are plotted beside π1.
  const plotsEffects = (record) => hasEffects(record) && !HAS_PHENOTYPES;
  const shown = chooseCohorts(cohortChoice, "#cohort-choice", records.filter((record) => plotsEffects(record) || hasFrequencies(record)));
  const drawEach = (holder, title, has, draw) => {
    const figures = d3.select(holder).text("").selectAll("figure").data(shown.filter(has)).join("figure").attr("id", (record) => `${title.toLowerCase()}-${record.study}`);
    figures.append("h3").text((record) => `${title} in ${record.name}`);
    figures.each(function (record) { draw(this, record, setting); });
  };
  drawEach("#cohort-plots", "Effects", plotsEffects, drawEffects);
  drawEach("#frequency-plots", "Frequencies", hasFrequencies, drawFrequencies);
}

function drawRecords(records, leads, hasEffects) {
  const decimals = records.some((record) => record.ratioSe !== null && record.ratioSe < 0.005) ? 3 : 2;
  const columns = [
    { title: "Cohort", left: true, name: "name", text: (record) => record.name },
    { title: `Found, of ${count(leads)}`, text: (record) => count(record.found) },
    records.some((record) => record.proxies > 0) && { title: "By proxy", text: (record) => count(record.proxies) },
    { title: "Same sign", text: (record) => count(record.same) },
    { title: "Sign test p", minor: true, text: (record) => (record.signP > 300 ? "< 1e-300" : pText(record.signP)) },
    { title: "Nominal", text: (record) => count(record.nominal) },
    hasEffects && { title: "Expected", text: (record) => record.expected?.toFixed(1) ?? DASH },
    { title: hasEffects ? "Nominal (bar) and expected (line), of those found" : "Nominal, of those found", left: true, minor: true, name: "gauge", text: () => "", decorate: drawGauges },
    { title: "Bonferroni", minor: true, text: (record) => count(record.bonferroni) },
    hasEffects && { title: "Effect ratio (SE)", text: (record) => (record.ratio === null ? DASH : minus(`${record.ratio.toFixed(decimals)} (${record.ratioSe.toFixed(decimals)})`)) },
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
  const rankOf = (locus) => record.departing.findIndex((number) => variants[number] === locus.lead);
  const points = rowsOf(setting, "loci").flatMap((locus) => {
    const own = resultIn(locus.lead, record.study);
    const sign = locus.lead.corrected < 0 ? -1 : 1;
    return own?.se && locus.lead.corrected !== null ? [[sign * locus.lead.corrected, sign * own.beta, Z_95 * own.se, locus]] : [];
  }).filter(([, , , locus], rank) => rank < MOST_EFFECTS || rankOf(locus) >= 0);
  const reach = 1.08 * d3.max(points, ([primary]) => primary);
  if (!(reach > 0)) return figure.remove();
  // One very imprecise lead must not shrink the others to a line, so its interval is cut at the frame.
  const margin = 1.5 * d3.median(points, (point) => point[2]);
  const [low, high] = [Math.min(0, d3.min(points, (point) => point[1] - Math.min(point[2], margin))), Math.max(reach, d3.max(points, (point) => point[1] + Math.min(point[2], margin)))];
  const leads = { label: `${points.length < record.found && points.length >= MOST_EFFECTS ? "Strongest leads" : "Lead"}, 95% CI`, colour: COLOURS.rand, symbol: d3.symbolCircle, size: points.length > 60 ? 10 : 24, name: "effects" };
  const equal = { label: "Equal", colour: COLOURS.muted, dashed: true, name: "equality" };
  const ratio = { label: `Ratio ${minus(record.ratio.toFixed(2))}`, colour: COLOURS.ink, width: 1.5, name: "ratio" };
  const departs = { ...DOUBTFUL, label: "Departs", name: "departing" };
  const departing = d3.sort(points.filter((point) => rankOf(point[3]) >= 0), (point) => rankOf(point[3]));
  const proxied = points.filter((point) => proxyIn(point[3].lead, record.study));
  const unit = RATIO ? `ln ${SHORT_EFFECT}` : "Beta";
  const format = (value) => minus(d3.format("~g")(value));
  const plot = chart(figure, {
    x: { domain: [0, reach], label: `${unit} in the primary${setting.selection > 0 ? ", corrected" : ""}`, format },
    y: { domain: [low, high], label: `${unit} in the cohort`, nice: true, format },
    legend: [leads, ...(proxied.length ? [BY_PROXY] : []), equal, ratio, ...(departing.length ? [departs] : [])], height: 190, left: 64,
  });
  const inside = (value) => Math.max(plot.y.domain()[0], Math.min(plot.y.domain()[1], value));
  plot.line([[0, 0], [reach, 0]], { colour: COLOURS.grey, width: 1 });
  plot.segments(points.map(([x, y, half]) => [x, inside(y - half), x, inside(y + half)]), { colour: "#9cc7e0", width: 1, name: "intervals" });
  plot.line([[0, 0], [reach, reach]], equal);
  const end = inside(record.ratio * reach);
  plot.line([[0, 0], [record.ratio ? end / record.ratio : reach, end]], ratio);
  plot.marks(points.filter((point) => !departing.includes(point) && !proxied.includes(point)), leads);
  plot.marks(departing, departs);
  plot.marks(proxied.filter((point) => !departing.includes(point)), BY_PROXY);
  plot.marks(proxied.filter((point) => departing.includes(point)), { ...BY_PROXY, colour: departs.colour, size: 22 });
  namePoints(plot, departing.slice(0, MOST_POINT_LABELS).map(([x, y, , locus]) => [x, y, locus.lead.gene ?? locus.lead.id]));
  hover(plot.svg, plot.targets(points, ([x, y, half, locus]) => `${nameOf(locus)}\nPrimary ${threeDigits(x)}\n${record.name} ${threeDigits(y)} ± ${threeDigits(half)}${proxyLine(locus.lead, record.study)}`));
}

/** A variant on the falling diagonal has the other allele's frequency. */
function drawFrequencies(figure, record, setting) {
  const points = rowsOf(setting, "loci").filter((locus) => locus.frequencies && locus.frequencies[0][record.index] !== null)
    .map((locus) => [locus.tested.eaf, locus.frequencies[0][record.index], locus]);
  const [odd, usual] = [true, false].map((atOdds) => points.filter(([, , locus]) => locus.frequencies[1].includes(record.index) === atOdds));
  const proxied = usual.filter(([, , locus]) => proxyIn(locus.tested, record.study));
  const tested = { label: "Tested variant", colour: COLOURS.rand, symbol: d3.symbolCircle, size: points.length > 60 ? 10 : 24, name: "usual" };
  const atOdds = { ...DOUBTFUL, label: "At odds", name: "at-odds" };
  const axis = (where) => ({ domain: [-0.02, 1.02], ticks: [0, 0.5, 1], format: d3.format("~g"), label: `Frequency in the ${where}` });
  const plot = chart(figure, { x: axis("primary"), y: axis("cohort"), legend: [tested, ...(proxied.length ? [BY_PROXY] : []), ...(odd.length ? [atOdds] : [])], height: 160, left: 64 });
  plot.line([[0, 0], [1, 1]], { colour: COLOURS.muted, dashed: true });
  plot.marks(usual.filter((point) => !proxied.includes(point)), tested);
  plot.marks(proxied, BY_PROXY);
  plot.marks(odd, atOdds);
  namePoints(plot, odd.slice(0, MOST_POINT_LABELS).map(([x, y, locus]) => [x, y, labelOf(locus)]));
  hover(plot.svg, plot.targets(points, ([x, y, locus]) => `${nameOf(locus)}\nPrimary ${x}\n${record.name} ${y}${proxyLine(locus.tested, record.study)}`));
}
