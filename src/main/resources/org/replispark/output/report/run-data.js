// The data of the report of run, unpacked, and the words and marks that its parts share.

const NEG_LOG_P = "−log10 p";
const Z_95 = 1.959964;
const DASH = "–";

/** In the order of Locus.Status. Shape and fill tell them apart as well as colour does. */
const STATUSES = [
  { label: "Replicated", colour: COLOURS.rand, symbol: d3.symbolDiamond, size: 44, name: "replicated" },
  { label: "Not replicated", colour: COLOURS.lfc, symbol: d3.symbolCircle, size: 34, hollow: true, name: "failed" },
  { label: "Untested", colour: COLOURS.muted, symbol: d3.symbolSquare, size: 26, hollow: true, name: "untested" },
];

const unpack = ({ names, rows }) => rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
const HAS_PHENOTYPES = data.phenotypes !== null;
const UNIT = HAS_PHENOTYPES ? "pair" : "variant";
const UNITS = HAS_PHENOTYPES ? "Pairs" : "Variants";
const variants = unpack(data.variants);
if (HAS_PHENOTYPES) variants.forEach((variant) => (variant.phenotype = data.phenotypes[variant.phenotype]));
const studyNames = data.primary === null ? data.followUps : [data.primary, ...data.followUps];
const firstFollowUp = studyNames.length - data.followUps.length;

/** A setting's loci or top variants, with the variants that they refer to. */
function rowsOf(setting, unit) {
  setting.unpacked ??= {};
  return (setting.unpacked[unit] ??= unpack(setting[unit]).map((row) => {
    const lead = variants[row.lead ?? row.tested];
    return { ...row, lead, tested: variants[row.tested], ...(unit === "loci" && { start: lead.pos - row.before, end: lead.pos + row.after }) };
  }));
}

/** A variant in one study: {beta, se}, or {z} if it has no effect size, or null if the study lacks it. */
function resultIn(variant, study) {
  variant.results ??= variant.studies.split(",").map((text) => (text === "" ? null : Number(text)));
  const [value, se] = variant.results.slice(2 * study, 2 * study + 2);
  return value === null ? null : se ? { beta: value, se, z: value / se } : { z: value };
}

/** The studies that give a proxy's result for a variant, numbered among all the studies. */
const proxiesOf = (variant) => (variant.proxies || []).map(([index, id, pos, r2]) => ({ study: firstFollowUp + index, id, pos, r2 }));
const proxyIn = (variant, study) => proxiesOf(variant).find((proxy) => proxy.study === study);
const proxyText = (proxy) => `${studyNames[proxy.study]}: ${proxy.id} (r² = ${proxy.r2.toFixed(2)})`;
const proxiesText = (variant) => proxiesOf(variant).map(proxyText).join("; ");

/** A last line for a tooltip, if the study's result is a proxy's. */
function proxyLine(variant, study) {
  const proxy = proxyIn(variant, study);
  return proxy ? `\nAt the proxy ${proxy.id} (r² = ${proxy.r2.toFixed(2)})` : "";
}

const minus = (text) => text.replaceAll("-", "−");
const threeDigits = (value) => minus(Math.abs(value) >= 100 && Math.abs(value) < 1e6 ? value.toFixed(0) : value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(1) : value.toPrecision(Math.abs(value) < 0.1 ? 2 : 3));

/** Effects are shown as ratios if the primary's file says that they are their logarithms. */
const RATIO = { OR: "Odds ratio", HR: "Hazard ratio" }[data.ratioName];
const EFFECT = RATIO ?? "Beta";
const SHORT_EFFECT = data.ratioName ?? "beta";
const effectText = (beta) => threeDigits(RATIO ? Math.exp(beta) : beta);
const intervalText = (beta, se) => `${effectText(beta)} (${effectText(beta - Z_95 * se)}${RATIO ? DASH : " to "}${effectText(beta + Z_95 * se)})`;

const placeOf = (variant) => (variant.pos === null ? DASH : `${variant.chrom}:${count(variant.pos)}`);
const pairName = (variant) => (HAS_PHENOTYPES ? `${variant.id} for ${variant.phenotype}` : variant.id);
/** Where there are phenotypes, the nearest gene names nothing, since it would be taken for one. */
const nameOf = (row) => (HAS_PHENOTYPES ? pairName(row.lead) : row.tested.gene ?? row.lead.id);
/** The same where there is room for one word. */
const labelOf = (row) => row.lead.phenotype ?? nameOf(row);
/** An Ensembl id that is cut short tells nothing. */
const LABEL_WIDTH = HAS_PHENOTYPES ? 124 : 96;
const reasonOf = (row) => data.labels.reasons[row.reason];
const verdictOf = (row) => reasonOf(row)?.text ?? STATUSES[row.status].label;
const cautionsOf = (row) => (row.cautions ?? []).map((index) => data.labels.cautions[index]);
const cautionText = (row) => cautionsOf(row).map((caution) => caution.text).join("; ");
const percentText = (share) => (share == null ? DASH : `${Math.round(100 * share)}%`);
const pText = (height) => (height == null ? DASH : pValue(height));

/** Shows or hides a part of the page, and the link to it, so that no frame stands empty. Returns whether it is shown. */
function reveal(selector, shown) {
  d3.selectAll(selector).attr("hidden", shown ? null : true);
  d3.selectAll("nav a").filter(function () { return this.hash === selector; }).attr("hidden", shown ? null : true);
  return shown;
}

/** Fills a table. A column has a `title` and the `text` of a row, and may be flush `left`, or `minor` and so left out on phones. */
function fillTable(table, columns, rows) {
  const classes = (column) => [column.left && "text", column.minor && "minor", column.name].filter(Boolean).join(" ") || null;
  const root = d3.select(table);
  const heads = root.select("thead").text("").append("tr").selectAll("th").data(columns).join("th")
    .attr("scope", "col").attr("class", classes).text((column) => column.title);
  const lines = root.select("tbody").text("").selectAll("tr").data(rows).join("tr");
  for (const column of columns) {
    const cells = lines.append("td").attr("class", classes(column)).text(column.text);
    column.decorate?.(cells);
  }
  return { heads, lines };
}

/** An axis of −log10 p. Past 40 it is on a square-root scale, or one strong locus would flatten the rest. */
function heightAxis(highest, label) {
  const top = Math.max(2, highest) * 1.04;
  if (top <= 40) return { domain: [0, top], label, ticks: d3.ticks(0, top, 4), format: d3.format("~g") };
  const ticks = [...new Set([0, 0.04, 0.2, 0.5, 0.9].map((share) => Number((share * top).toPrecision(1))))].filter((tick) => tick <= top);
  return { domain: [0, top], exponent: 0.5, label, ticks, format: d3.format(top < 1e4 ? "~g" : "~s") };
}

/** Two panels that share an x axis, the lower one upside down. One whose axis is null is left out. */
function mirrored(svg, { left, right, top, gap, heights: [upper, lower] }, domain, upperAxis, lowerAxis) {
  const x = { domain, bare: true };
  const middle = top + (upperAxis ? upper : 0);
  const above = upperAxis && axes(svg, { left, right, top, bottom: middle }, x, upperAxis);
  const below = lowerAxis && axes(svg, { left, right, top: middle + gap, bottom: middle + gap + lower }, x, { ...lowerAxis, domain: [...lowerAxis.domain].reverse() });
  return { above, below, middle, bottom: middle + gap + (lowerAxis ? lower : 0) };
}
