// What every plot shares: axes, a legend, values on hover and an SVG download. Styles are attributes, so that a
// downloaded SVG looks the same without the page. Text is only ever set as text.

const data = JSON.parse(document.getElementById("data").textContent);

// Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
const COLOURS = { lfc: "#d55e00", rand: "#0072b2", ink: "#1c2430", muted: "#566170", grey: "#9aa4b0", grid: "#e9edf1" };
const FONT_SIZE = 12;
const FONT = "Liberation Sans, Arial, sans-serif";
const DASHES = "5 4";

const count = d3.format(",");
const fixed = (value, decimals = 4) => (value === null ? "NA" : value.toFixed(decimals));

/** A p-value from its −log10, which may be far below the smallest double. */
function pValue(negLog10) {
  if (negLog10 < 3) return (10 ** -negLog10).toPrecision(3);
  const [mantissa, carry] = (10 ** (Math.ceil(negLog10) - negLog10)).toExponential(1).split("e");
  return `${mantissa}e-${Math.ceil(negLog10) - Number(carry)}`;
}

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${FONT_SIZE}px ${FONT}`;
const textWidth = (text) => ruler.measureText(text).width;

function shorten(text, width) {
  const letters = Array.from(text);
  if (textWidth(text) <= width) return text;
  while (letters.length > 1 && textWidth(letters.join("") + "…") > width) letters.pop();
  return letters.join("") + "…";
}

/** Empties a figure, and returns the element to draw in. */
function clear(figure) {
  const root = d3.select(figure).attr("hidden", null);
  root.selectAll(".plot, .download").remove();
  return root.insert("div", "figcaption").attr("class", "plot");
}

/** Says why there is no plot. */
function nothing(figure, reason) {
  clear(figure).append("p").attr("class", "nothing").text(reason);
  d3.select(figure).select("figcaption").attr("hidden", true);
}

/** Starts an SVG as wide as its figure, with the legend on top; `top` is where the rest may begin. */
function canvas(figure, legend, mostWidth = Infinity) {
  const holder = clear(figure);
  const root = d3.select(figure);
  root.select("figcaption").attr("hidden", null);
  const width = Math.min(mostWidth, Math.max(260, holder.node().clientWidth));
  const svg = holder.append("svg").attr("role", "img").attr("aria-label", root.select("h3").text())
    .attr("font-family", FONT).attr("font-size", FONT_SIZE).attr("fill", COLOURS.ink);
  svg.append("rect").attr("width", "100%").attr("height", "100%").attr("fill", "#fff");
  root.append("button").attr("class", "download").attr("type", "button").attr("aria-label", `Download as SVG: ${root.select("h3").text()}`)
    .text("SVG").on("click", () => saveFigure(svg.node(), root));
  const resize = (height) => svg.attr("width", width).attr("height", height).attr("viewBox", [0, 0, width, height]);
  return { svg, width, top: drawLegend(svg, legend, width), resize };
}

/** Saves a plot under its own heading and the page's, so that it can stand alone. */
function saveFigure(svg, figure) {
  const width = Number(svg.getAttribute("width"));
  const context = [document.querySelector("h1").textContent, document.body.dataset.setting].filter(Boolean).join(" · ");
  const lines = [...wrap(figure.select("h3").text(), width / 1.1 - 4).map((text) => [text, "bold"]), ...wrap(context, width - 4).map((text) => [text, null])];
  const top = 17 * lines.length + 6;
  const height = top + Number(svg.getAttribute("height"));
  const copy = d3.select(svg.cloneNode(true)).attr("height", height).attr("viewBox", [0, -top, width, height]);
  copy.select("rect").attr("y", -top);
  lines.forEach(([text, weight], line) => copy.append("text").attr("x", 2).attr("y", 17 * line + 15 - top).attr("font-weight", weight).text(text));
  download(new XMLSerializer().serializeToString(copy.node()), "image/svg+xml", `${figure.attr("id")}.svg`);
}

function wrap(text, width) {
  const lines = [];
  for (const word of text.split(" ")) {
    if (lines.length && textWidth(`${lines.at(-1)} ${word}`) <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(shorten(word, width));
  }
  return lines;
}

function download(content, type, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 1000);
}

/** Entries are {label, colour}, drawn as a line (maybe `dashed`) or as a `symbol`. Returns the height used. */
function drawLegend(svg, entries, width) {
  let x = 2;
  let y = 12;
  for (const entry of entries) {
    const length = 40 + textWidth(entry.label);
    if (x > 2 && x + length - 14 > width) [x, y] = [2, y + 18];
    const item = svg.append("g").attr("class", "legend").attr("transform", `translate(${x},${y})`);
    if (entry.symbol) {
      item.append("path").attr("d", d3.symbol(entry.symbol, 50)()).attr("transform", "translate(12,0)").call(paint, entry);
    } else {
      stroke(item.append("line").attr("x2", 20), entry);
    }
    item.append("text").attr("x", 25).attr("dy", "0.35em").text(entry.label);
    x += length;
  }
  return entries.length ? y + 18 : 8;
}

/** Fills a symbol, or only outlines a `hollow` one. */
function paint(selection, { colour, hollow }) {
  return selection.attr("fill", hollow ? "#fff" : colour).attr("stroke", hollow ? colour : null).attr("stroke-width", hollow ? 1.4 : null);
}

function stroke(selection, { colour, dashed, width = dashed ? 1.3 : 2 }) {
  return selection.attr("fill", "none").attr("stroke", colour).attr("stroke-width", width)
    .attr("stroke-dasharray", dashed ? DASHES : null);
}

/** Axes in a box of an SVG. An axis is {domain, label}, and optionally `ticks` (values), `format`, `nice` and `exponent`; a `bare` one is not drawn. */
function axes(svg, box, xAxis, yAxis) {
  const scale = (axis, range) => {
    const plain = d3.scalePow(axis.domain, range).exponent(axis.exponent ?? 1);
    return axis.nice ? plain.nice(6) : plain;
  };
  const x = scale(xAxis, [box.left, box.right]);
  const y = scale(yAxis, [box.bottom, box.top]);
  const draw = (generator, axis, ticks, transform) => {
    if (axis.bare) return;
    const values = axis.ticks ?? generator.scale().ticks(ticks);
    generator.tickValues(values).tickFormat(axis.format ?? generator.scale().tickFormat(ticks)).tickSizeOuter(0);
    svg.append("g").attr("transform", transform).call(generator)
      .attr("font-size", FONT_SIZE - 1).attr("font-family", FONT).attr("color", COLOURS.muted);
  };
  const yTicks = Math.max(3, Math.round((box.bottom - box.top) / 50));
  if (yAxis.grid !== false) {
    svg.append("g").selectAll("line").data(yAxis.ticks ?? y.ticks(yTicks)).join("line")
      .attr("x1", box.left).attr("x2", box.right).attr("y1", y).attr("y2", y).attr("stroke", COLOURS.grid);
  }
  draw(d3.axisBottom(x), xAxis, Math.max(3, Math.round((box.right - box.left) / 85)), `translate(0,${box.bottom})`);
  draw(d3.axisLeft(y), yAxis, yTicks, `translate(${box.left},0)`);
  // A title is centred on its axis if it fits. Otherwise it slides within the room that it has, and then shrinks.
  const label = (text, centre, [from, to], transform) => {
    if (!text) return;
    const half = Math.min(textWidth(text), to - from) / 2;
    svg.append("text").attr("class", "axis-label").attr("text-anchor", "middle").attr("font-size", FONT_SIZE * 2 * half / textWidth(text))
      .attr("transform", transform(Math.max(from + half, Math.min(to - half, centre)))).text(text);
  };
  label(xAxis.label, (box.left + box.right) / 2, [4, box.right + 6], (at) => `translate(${at},${box.bottom + 35})`);
  label(yAxis.label, (box.top + box.bottom) / 2, [box.top - 4, box.bottom + 4], (at) => `translate(13,${at}) rotate(-90)`);

  const layer = svg.append("g");
  return {
    svg, x, y, box, layer,
    line: (points, style, curve = d3.curveLinear) =>
      stroke(layer.append("path").datum(points).attr("class", style.name ?? null), style)
        .attr("d", d3.line((point) => x(point[0]), (point) => y(point[1])).curve(curve)),
    marks: (points, { colour, hollow, symbol, size = 36, name }) =>
      layer.append("g").attr("class", name ?? null).call(paint, { colour, hollow }).selectAll("path").data(points).join("path")
        .attr("d", d3.symbol(symbol, size)()).attr("transform", (point) => `translate(${x(point[0])},${y(point[1])})`),
    /** Many pieces [x1, y1, x2, y2] as one path; one of no length is a dot. */
    segments: (pieces, style) =>
      stroke(layer.append("path").datum(pieces).attr("class", style.name ?? null), style).attr("stroke-linecap", "round")
        .attr("d", pieces.map(([x1, y1, x2, y2]) => `M${x(x1).toFixed(1)},${y(y1).toFixed(1)}L${x(x2).toFixed(1)},${y(y2).toFixed(1)}`).join("")),
    /** Targets for `hover`, from points that start with x and y. */
    targets: (points, describe) => points.map((point) => ({ x: x(point[0]), y: y(point[1]), text: () => describe(point) })),
  };
}

/** Writes names beside points [x, y, name], in their order, wherever one fits in the frame without touching another. */
function namePoints(plot, points) {
  const taken = [];
  for (const [across, up, name] of points) {
    const [x, y, text] = [plot.x(across), plot.y(up), shorten(name, 84)];
    const width = textWidth(text);
    const places = [0, -13, 13].flatMap((shift) => [x + 7, x - 7 - width].map((left) => ({ left, right: left + width, y: y + shift })));
    const place = places.find((own) => own.left > plot.box.left && own.right < plot.box.right + 14 && own.y > plot.box.top && own.y < plot.box.bottom - 7
      && taken.every((other) => own.right < other.left || own.left > other.right || Math.abs(own.y - other.y) > 13));
    if (place) {
      taken.push(place);
      plot.svg.append("text").attr("class", "point-label").attr("x", place.left).attr("y", place.y).attr("dy", "0.35em").attr("font-size", FONT_SIZE - 1)
        .attr("stroke", "#fff").attr("stroke-width", 3).attr("paint-order", "stroke").text(text);
    }
  }
}

/** A figure with one pair of axes. */
function chart(figure, { x, y, legend = [], height = 270, left = 56 }) {
  const { svg, width, top, resize } = canvas(figure, legend);
  resize(top + height + 42);
  return axes(svg, { left, right: width - 16, top, bottom: top + height }, x, y);
}

/** Shows the text of the target nearest to the pointer, and on a click calls its `choose`, if it has one. */
function hover(svg, targets) {
  const tooltip = document.getElementById("tooltip");
  const ring = svg.append("circle").attr("r", 5.5).attr("fill", "none").attr("stroke", COLOURS.ink).attr("display", "none");
  const hide = () => {
    tooltip.hidden = true;
    ring.attr("display", "none");
  };
  const nearestTo = (event) => {
    const [x, y] = d3.pointer(event, svg.node());
    const distance = (target) => Math.hypot(target.x - x, target.y - y);
    const nearest = d3.least(targets, distance);
    return nearest && distance(nearest) <= 60 ? nearest : undefined;
  };
  svg.on("click", (event) => nearestTo(event)?.choose?.());
  svg.on("pointerleave", hide).on("pointermove pointerdown", (event) => {
    const nearest = nearestTo(event);
    if (!nearest) return hide();
    ring.attr("cx", nearest.x).attr("cy", nearest.y).attr("display", null);
    tooltip.textContent = nearest.text();
    tooltip.hidden = false;
    tooltip.style.left = `${Math.max(4, Math.min(event.clientX + 14, innerWidth - tooltip.offsetWidth - 20))}px`;
    tooltip.style.top = `${Math.max(4, event.clientY - tooltip.offsetHeight - 10)}px`;
  });
}

/** Draws now, and again whenever the page's width changes. Paper has a width of its own, which the style sheet gives. */
function responsive(draw) {
  let width = document.body.clientWidth;
  draw();
  for (const moment of ["beforeprint", "afterprint"]) {
    addEventListener(moment, () => {
      document.body.classList.toggle("paper", moment === "beforeprint");
      if (moment === "beforeprint") d3.selectAll("details:has(figure)").property("open", true);
      draw();
    });
  }
  addEventListener("resize", () => {
    if (width !== document.body.clientWidth) {
      width = document.body.clientWidth;
      draw();
    }
  });
}
