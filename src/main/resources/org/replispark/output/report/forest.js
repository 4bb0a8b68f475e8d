// The forest plot of the chosen locus: each study's effect.

const FOREST = {
  primary: { label: "Primary", colour: COLOURS.ink, symbol: d3.symbolSquare, size: 50, name: "primary" },
  corrected: { label: "Corrected", colour: COLOURS.ink, symbol: d3.symbolSquare, size: 40, hollow: true, name: "corrected" },
  study: { label: data.primary === null ? "Study" : "Follow-up", colour: COLOURS.rand, symbol: d3.symbolCircle, size: 50, name: "follow-up" },
  proxy: { label: "At a proxy", colour: COLOURS.rand, symbol: d3.symbolTriangle, size: 50, hollow: true, name: "proxy" },
  pooled: { label: "Pooled", colour: COLOURS.lfc, symbol: d3.symbolDiamond, size: 60, name: "pooled" },
};

/** The lines of a forest plot: {name, style}, with a `value` and maybe its `se`, or else a `remark`. */
function forestRows(variant, asEffects) {
  const rows = studyNames.map((name, study) => {
    const own = resultIn(variant, study);
    const style = study < firstFollowUp ? FOREST.primary : proxyIn(variant, study) ? FOREST.proxy : FOREST.study;
    if (own === null || (asEffects && !own.se)) return { name, style, remark: own === null ? "missing" : `only z = ${threeDigits(own.z)}` };
    return asEffects ? { name, style, value: own.beta, se: own.se } : { name, style, value: own.z };
  });
  if (asEffects && variant.corrected !== null && effectText(variant.corrected) !== effectText(rows[0].value)) {
    rows.splice(1, 0, { name: "corrected", style: FOREST.corrected, value: variant.corrected });
  }
  if (asEffects && variant.pooled !== null && variant.pooled[4] !== null) {
    const [value, se, random, randomSe, inconsistency] = variant.pooled;
    rows.push({ name: "Pooled, fixed", style: FOREST.pooled, value, se });
    if (inconsistency > 0) rows.push({ name: "Pooled, random", style: FOREST.pooled, value: random, se: randomSe });
  }
  return rows;
}

/** What the table says of a locus in a word, at length. */
function verdictSentences(row) {
  const reason = reasonOf(row);
  return [
    reason && `${reason.text}. ${reason.meaning} ${powerText(row)}`,
    row.lead !== row.tested && `This variant stands for the lead ${row.lead.id}.`,
    row.tested.proxies && `A proxy stands for it in ${proxiesText(row.tested)}.`,
    row.lead !== row.tested && row.lead.proxies && `The lead has too few studies even with its proxies (${proxiesText(row.lead)}).`,
    row.known && `The locus is known by ${row.known}.`,
    ...cautionsOf(row).map((caution) => `⚠ ${caution.meaning}`),
  ].filter(Boolean).map((sentence) => `${sentence} `).join("");
}

function drawForest(figure, row) {
  if (!reveal(figure, row !== undefined)) return;
  const variant = row.tested;
  const results = studyNames.map((_, study) => resultIn(variant, study));
  const followUps = results.slice(firstFollowUp).filter(Boolean);
  const asEffects = variant.oneUnit === 1 && (followUps.length ? followUps : results).some((own) => own?.se);
  const rows = forestRows(variant, asEffects);
  const inconsistency = asEffects ? variant.pooled?.[4] ?? null : null;
  d3.select(figure).select("h3").text(`${variant.gene && !HAS_PHENOTYPES ? `${variant.gene}: ` : ""}${pairName(variant)} in each study`);
  d3.select(figure).select("figcaption").text(verdictSentences(row) + (!asEffects ? `${variant.oneUnit ? "" : "The studies’ effects are in different units. "}A Z-score is an effect over its standard error.`
    : `Lines are 95% confidence intervals.${rows[1]?.style === FOREST.corrected ? " “Corrected” is the primary’s effect without the winner’s curse." : ""}`
      + (inconsistency === null ? "" : ` I² = ${Math.round(100 * inconsistency)}%: that much of the spread between the pooled studies is beyond chance.${inconsistency > 0 ? " The fixed estimate assumes one effect in all, and the random one does not." : ""}`)
      + (row.rValue == null ? "" : ` The r-value is ${pValue(row.rValue)}: the false discovery rate of claiming the effect in both the primary and the follow-up.`)));

  const drawn = rows.map((line, index) => [line.value, index, line]).filter(([value]) => value !== undefined);
  const label = (line) => (line.value === undefined ? "" : !asEffects ? threeDigits(line.value) : line.se ? intervalText(line.value, line.se) : effectText(line.value));
  const { svg, width, top, resize } = canvas(figure, [...new Set(drawn.map(([, , line]) => line.style))]);
  const names = rows.map((line) => shorten(line.name, 96));
  const value = (line) => (width < 440 && asEffects && line.value !== undefined ? effectText(line.value) : label(line));
  const labelWidth = d3.max(rows, (line) => textWidth(value(line)));
  const height = rows.length * (rows.length > 14 ? 15 : 25);
  resize(top + height + 42);
  const [low, high] = d3.extent([0, ...drawn.flatMap(([value, , line]) => [value - Z_95 * (line.se ?? 0), value + Z_95 * (line.se ?? 0)])]);
  const pad = 0.08 * (high - low || 1);
  const domain = [low - pad, high + pad];
  const box = { left: 14 + d3.max(names, textWidth), right: width - labelWidth - 22, top, bottom: top + height };
  const unit = `${asEffects ? EFFECT : "Z-score"}${variant.effect === null ? "" : ` for allele ${shorten(variant.effect, 50)}`}`;
  const plot = axes(svg, box, { domain, label: unit, ...(asEffects && RATIO ? ratioTicks(domain) : { format: (value) => minus(d3.format("~g")(value)) }) },
    { domain: [rows.length - 0.5, -0.5], ticks: d3.range(rows.length), format: (index) => names[index], grid: false });
  plot.line([[0, -0.5], [0, rows.length - 0.5]], DIAGONAL);
  for (const style of Object.values(FOREST)) {
    const own = drawn.filter(([, , line]) => line.style === style);
    const span = ([value, index, line]) => (asEffects ? [value - Z_95 * (line.se ?? 0), index, value + Z_95 * (line.se ?? 0), index] : [0, index, value, index]);
    plot.segments(own.map(span), { colour: style.colour, width: 1.4 });
    plot.marks(own, style);
  }
  rows.forEach((line, index) => {
    const text = (x, words) => svg.append("text").attr("x", x).attr("y", plot.y(index)).attr("dy", "0.35em").text(words);
    if (line.remark) text((box.left + box.right) / 2, line.remark).attr("class", "missing").attr("text-anchor", "middle").attr("font-style", "italic").attr("fill", COLOURS.muted);
    else text(width - 2, value(line)).attr("class", "value").attr("text-anchor", "end");
  });
  hover(svg, plot.targets(drawn, ([, , line]) => `${line.name}\n${label(line)}`));
}

/** Round ratios on an axis of their logarithms. */
function ratioTicks([low, high]) {
  const ticks = high - low > 1.2 ? d3.ticks(low / Math.LN2, high / Math.LN2, 3).filter(Number.isInteger).map((power) => 2 ** power) : d3.ticks(Math.exp(low), Math.exp(high), 3);
  return { ticks: ticks.map(Math.log), format: (value) => d3.format(".4~g")(Math.exp(value)) };
}
