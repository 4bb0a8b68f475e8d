// Puts the report of run together.

// Nearer to 0 or 1, the estimate is fixed at 1 or mere noise.
const LAMBDAS_DRAWN = [0.05, 0.95];
const settingChoice = document.getElementById("setting");
const currentSetting = () => data.settings[settingChoice.value];
const table = new VariantTable((variant) => drawZScores("#z-scores", variant, currentSetting().empty ?? "No variant matches the search."));

function drawAllEcdfs() {
  const figures = d3.select("#ecdfs").selectAll("figure").data(data.settings).join((enter) => {
    const figure = enter.append("figure").attr("id", (_, index) => `ecdf-${index}`);
    figure.append("h3").text((setting) => setting.label);
    return figure;
  });
  figures.each(function ({ pi0, empty }) {
    if (pi0 === null) return nothing(this, empty);
    const points = (column) => [...pi0.curve.map((row) => [row[0], row[column]]), [1, 1]];
    drawEcdfs(this, { lfc: { points: points(1), pi0: pi0.lfc }, rand: { points: points(2), pi0: pi0.rand }, lambda: pi0.lambda });
  });
}

function drawSetting() {
  const setting = currentSetting();
  d3.selectAll(".setting-label").text(setting.label);
  if (document.getElementById("stability")) {
    if (setting.pi0 === null) {
      ["#by-lambda", "#monte-carlo"].forEach((figure) => nothing(figure, setting.empty));
    } else {
      const [low, high] = d3.extent([...LAMBDAS_DRAWN, setting.pi0.lambda]);
      const rows = setting.pi0.curve.filter(([lambda]) => lambda >= low && lambda <= high);
      drawByLambda("#by-lambda", rows.map(([lambda, , , lfc, rand]) => ({ lambda, lfc, rand })), { label: "π0 = 1", value: 1 });
      drawMonteCarlo("#monte-carlo", setting.pi0);
    }
  }
  drawManhattan("#manhattan", setting);
  drawQq("#qq", setting);
  table.show(setting);
}

settingChoice.addEventListener("change", drawSetting);
responsive(() => {
  drawAllEcdfs();
  drawSetting();
  drawCorrelations("#correlations", data.correlations);
});
