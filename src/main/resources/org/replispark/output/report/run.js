// Puts the report of run together.

// Nearer to 0 or 1, the estimate is fixed at 1 or mere noise.
const LAMBDAS_DRAWN = [0.05, 0.95];
const settingChoice = document.getElementById("setting");
const currentSetting = () => data.settings[settingChoice.value];
const table = new ResultTable((row) => {
  // Both are shown or hidden before either is measured.
  reveal("#regional", hasRegionalPlot(row));
  drawForest("#forest", row);
  drawRegional("#regional", row, currentSetting());
});
const phenotypeTable = HAS_PHENOTYPES ? new PhenotypeTable((name) => table.showPhenotype(name)) : null;

function drawShare({ pi0 }) {
  const points = (column) => [...pi0.curve.map((row) => [row[0], row[column]]), [1, 1]];
  drawEcdfs("#ecdf", { lfc: { points: points(1), pi0: pi0.lfc }, rand: { points: points(2), pi0: pi0.rand }, lambda: pi0.lambda });
  const [low, high] = d3.extent([...LAMBDAS_DRAWN, pi0.lambda]);
  const rows = pi0.curve.filter(([lambda]) => lambda >= low && lambda <= high);
  drawByLambda("#by-lambda", rows.map(([lambda, , , lfc, rand]) => ({ lambda, lfc, rand })), { label: "π0 = 1", value: 1 });
  drawMonteCarlo("#monte-carlo", pi0);
}

/** A row for each adjustment, and a column for each test. */
function drawProcedures(setting) {
  const counts = setting.lociBy ?? setting.variantsBy;
  const entry = (test, adjust) => data.procedures.findIndex((procedure) => procedure.test === test && procedure.adjust === adjust);
  const ofVariants = (index) => (setting.lociBy && setting.variantsBy[index] !== null ? ` (${count(setting.variantsBy[index])})` : "");
  const text = (index) => (counts[index] == null ? "" : `${count(counts[index])}${ofVariants(index)}`);
  const names = (key) => [...new Set(data.procedures.filter((_, index) => counts[index] !== null).map((procedure) => procedure[key]))];
  fillTable("#alternatives", [
    { title: setting.lociBy ? `Loci (${UNIT}s)` : UNITS, left: true, text: (adjust) => adjust },
    ...names("test").map((test) => ({
      title: test,
      text: (adjust) => text(entry(test, adjust)),
      decorate: (cells) => cells.filter((adjust) => data.procedures[entry(test, adjust)]?.chosen).classed("chosen", true).append("span").attr("class", "tag").text("used"),
    })),
  ], names("adjust"));
}

function drawSetting() {
  const setting = currentSetting();
  document.body.dataset.setting = setting.label;
  d3.selectAll("main [data-setting]").attr("hidden", function () { return this.dataset.setting === settingChoice.value ? null : true; });
  drawVerdicts(setting, (locus) => table.jumpTo(locus));
  drawCohorts(setting);
  drawPi1(setting, (locus) => table.jumpTo(locus));
  drawManhattan("#manhattan", setting, (locus) => table.jumpTo(locus));
  phenotypeTable?.show(setting);
  table.show(setting);
  if (reveal("#share", setting.pi0 !== null)) {
    drawShare(setting);
    drawQq("#qq", setting);
  }
  if (reveal("#procedures", setting.tested > 0)) drawProcedures(setting);
}

settingChoice.addEventListener("change", drawSetting);
// A folded plot has no width to be drawn for.
d3.select("#pi0-plots").on("toggle", drawSetting);
cohortChoice.addEventListener("change", () => drawCohorts(currentSetting()));
pi1Choice.addEventListener("change", () => drawPi1(currentSetting(), (locus) => table.jumpTo(locus)));
responsive(() => {
  drawSetting();
  drawOverlap("#correlations", data.overlap);
});
