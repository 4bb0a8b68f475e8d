// The table of loci or top variants: it sorts, filters, searches and downloads.

/** Drawing thousands of rows at once would make every control lag. */
const PAGE_ROWS = 100;

const signsOf = (variant) => data.followUps.map((_, index) => resultIn(variant, firstFollowUp + index)).map((own) => (own === null ? "?" : own.z > 0 ? "+" : own.z < 0 ? "-" : "0")).join("");
const primaryEffect = (row) => (data.primary === null ? null : resultIn(row.tested, 0)?.beta ?? null);
const descending = (value) => (value == null ? Infinity : -value);

/** Besides what `fillTable` takes, a column has the `key` to sort by, and is shown only if some row `has` a value for it. */
const COLUMNS = [
  { title: "Gene", left: true, name: "gene", has: (row) => row.tested.gene, text: (row) => row.tested.gene ?? DASH },
  { title: "Variant", left: true, name: "name", text: (row) => row.tested.id },
  { title: "Position", left: true, minor: true, has: (row) => row.tested.pos, text: (row) => placeOf(row.tested),
    key: ({ tested }) => (tested.pos === null ? "~" : `${chromosomeKey(tested.chrom)} ${String(tested.pos).padStart(10, "0")}`) },
  { title: "Alleles", left: true, minor: true, has: (row) => row.tested.effect,
    text: ({ tested }) => [tested.effect ?? DASH, tested.other].filter(Boolean).map((allele) => shorten(allele, 44)).join("/") },
  { title: "Primary p", minor: true, has: (row) => row.tested.primary !== null, key: (row) => descending(row.lead.primary), text: (row) => pText(row.tested.primary) },
  { title: `Primary ${EFFECT.toLowerCase()}`, minor: true, has: (row) => primaryEffect(row) !== null, key: (row) => descending(primaryEffect(row)),
    text: (row) => (primaryEffect(row) === null ? DASH : effectText(primaryEffect(row))) },
  { title: `Pooled ${EFFECT.toLowerCase()} (95% CI)`, minor: true, has: (row) => row.tested.pooled, key: (row) => descending(row.tested.pooled?.[0]),
    text: ({ tested }) => (tested.pooled ? intervalText(...tested.pooled) : DASH) },
  { title: "Signs", left: true, minor: true, name: "signs", text: (row) => minus(signsOf(row.tested)) },
  { title: "Replication p", minor: true, key: (row) => descending(row.height), text: (row) => pText(row.height) },
  { title: "Adjusted p", key: (row) => descending(row.adjusted), text: (row) => pText(row.adjusted) },
  { title: "Status", left: true, key: (row) => row.status, text: (row) => STATUSES[row.status].label,
    decorate: (cells) => cells.attr("class", (row) => `text status ${STATUSES[row.status].name}`) },
];

const pOf = (height) => (height == null ? null : pValue(height));
const DOWNLOADED = {
  gene: (row) => row.tested.gene, lead_id: (row) => row.lead.id, id: (row) => row.tested.id, chrom: (row) => row.tested.chrom, pos: (row) => row.tested.pos,
  effect_allele: (row) => row.tested.effect, other_allele: (row) => row.tested.other, primary_p: (row) => pOf(row.tested.primary), primary_beta: primaryEffect,
  meta_beta: (row) => row.tested.pooled?.[0], meta_se: (row) => row.tested.pooled?.[1], i2: (row) => row.tested.pooled?.[4], directions: (row) => signsOf(row.tested),
  p_replication: (row) => pOf(row.height), p_adjusted: (row) => pOf(row.adjusted), r_value: (row) => pOf(row.rValue),
  status: (row) => STATUSES[row.status].label.toLowerCase().replace(" ", "_"),
};

/** As Tsv.text does: the user's text must not run as a formula, or break its line. */
function cell(value, column) {
  if (typeof value !== "string" || column === "directions") return value ?? "NA";
  const inert = (/^\s*([=@]|[+-]\s*\S)/.test(value) ? `'${value}` : value).replaceAll("\t", "\\t").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return inert.includes('"') ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** The rows with this text in an id or a gene, or with this position or range inside them; failing that, within a lead's reach. */
function find(rows, typed) {
  const text = typed.trim().toLowerCase();
  const named = (row) => [row.lead.id, row.tested.id, row.tested.gene].some((name) => name?.toLowerCase().includes(text));
  const [, chromosome, first, last = first] = text.replaceAll(",", "").match(/^(?:chr)?([^\s:_-]+)[:\s_-]\s*(\d+)(?:[-–](\d+)|[:_-].*)?$/) ?? [];
  const overlaps = (row, start, end) => row.lead.chrom?.toLowerCase() === (chromosome === "23" ? "x" : chromosome) && Number(first) <= end && Number(last) >= start;
  const found = rows.filter((row) => named(row) || overlaps(row, row.start ?? row.lead.pos, row.end ?? row.lead.pos));
  return found.length ? found : rows.filter((row) => row.start && overlaps(row, row.lead.pos - data.reach, row.lead.pos + data.reach));
}

class ResultTable {
  /** `onChoose` gets the chosen row, or undefined if the table is empty. */
  constructor(onChoose) {
    this.onChoose = onChoose;
    [this.unit, this.search, this.status] = ["unit", "search", "status"].map((id) => document.getElementById(id));
    [this.unit, this.search, this.status].forEach((control) => control.addEventListener(control === this.search ? "input" : "change", () => this.draw()));
    d3.select("#more-rows").on("click", () => this.draw(this.limit + 5 * PAGE_ROWS));
    d3.select("#save-table").on("click", () => this.save());
  }

  show(setting) {
    this.setting = setting;
    reveal("#unit-choice", setting.locusCount > 0 && setting.tested > 0 && !data.isList);
    if (reveal("#top", setting.locusCount + setting.tested > 0)) this.draw();
  }

  /** Brings a locus into view, whatever was searched for. */
  jumpTo(locus) {
    [this.unit.value, this.search.value, this.status.value, this.chosen] = ["loci", locus.lead.id, "", locus];
    this.draw();
    document.getElementById("top").scrollIntoView();
  }

  draw(limit = PAGE_ROWS) {
    this.limit = limit;
    this.shown = this.setting.locusCount === 0 ? "variants" : this.setting.tested === 0 ? "loci" : this.unit.value;
    const all = rowsOf(this.setting, this.shown);
    const columns = COLUMNS.filter((column) => !column.has || all.some(column.has));
    const sorter = columns.find((column) => column === this.sorter) ?? columns.find((column) => column.title === (this.shown === "loci" && data.primary !== null ? "Primary p" : "Replication p"));
    const backwards = sorter === this.sorter && this.backwards;
    const found = find(all, this.search.value).filter((row) => this.status.value === "" || row.status === Number(this.status.value));
    this.rows = d3.sort(found, sorter.key ?? sorter.text);
    if (backwards) this.rows.reverse();

    const { heads, lines } = fillTable("#results", columns, this.rows.slice(0, limit));
    heads.text(null).attr("aria-sort", (column) => (column !== sorter ? null : backwards ? "descending" : "ascending"))
      .append("button").attr("type", "button").text((column) => column.title).on("click", (_, column) => {
        [this.sorter, this.backwards] = [column, column === sorter && !backwards];
        this.draw();
        d3.select("#results th[aria-sort] button").node().focus();
      });
    lines.attr("title", (row) => (row.lead === row.tested ? row.lead.id : `${row.tested.id}, for the lead ${row.lead.id}`))
      .on("click", (_, row) => this.choose(row)).on("keydown", (event) => this.move(event));
    reveal("#results-frame", found.length > 0);
    reveal("#more-rows", found.length > limit);
    reveal("#top .with-alleles", all.some((row) => row.tested.effect));
    reveal("#top .with-pooled", all.some((row) => row.tested.pooled));
    d3.select("#results-note").text(this.note(all.length, found.length));
    const page = this.rows.slice(0, limit);
    this.choose(page.find((row) => row === this.chosen) ?? page.find((row) => row.lead.id === this.chosen?.lead.id) ?? page[0]);
  }

  note(held, found) {
    const [total, noun, file] = this.shown === "loci" ? [this.setting.locusCount, "loci", "leads.tsv"] : [this.setting.tested, "tested variants", "variants.tsv.gz"];
    const extent = held < total ? `the ${count(held)} strongest of ${count(total)} ${noun}` : `all ${count(total)} ${noun}`;
    return `${found < held ? `${found ? count(found) : "None"} found among` : "The table holds"} ${extent}${found > this.limit ? `; the first ${count(this.limit)} are shown` : ""}. `
      + (found === 0 && this.shown === "loci" ? "Only the ids of leads and tested variants are known here: try the position. " : "") + `Every row and digit is in ${file}.`;
  }

  /** Tab reaches the chosen row, and the arrow keys move from there. */
  move(event) {
    const next = { ArrowDown: event.currentTarget.nextElementSibling, ArrowUp: event.currentTarget.previousElementSibling }[event.key];
    if (next) {
      event.preventDefault();
      this.choose(d3.select(next).datum());
      next.focus();
    }
  }

  choose(row) {
    this.chosen = row;
    d3.selectAll("#results tbody tr").classed("chosen", (each) => each === row).attr("tabindex", (each) => (each === row ? 0 : -1)).attr("aria-current", (each) => each === row || null);
    this.onChoose(row);
  }

  save() {
    const columns = Object.entries(DOWNLOADED);
    const lines = [columns.map(([name]) => name), ...this.rows.map((row) => columns.map(([name, value]) => cell(value(row), name)))];
    download(lines.map((line) => `${line.join("\t")}\n`).join(""), "text/tab-separated-values", `report-${this.shown}.tsv`);
  }
}
