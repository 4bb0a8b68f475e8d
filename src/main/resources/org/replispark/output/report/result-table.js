// The table of loci or top variants: it sorts, filters and searches.

/** Drawing thousands of rows at once would make every control lag. */
const PAGE_ROWS = 100;

const descending = (value) => (value == null ? Infinity : -value);

/** Besides what `fillTable` takes, a column has the `key` to sort by, and is shown only if some row `has` a value for it. */
const COLUMNS = [
  { title: "Phenotype", left: true, name: "name phenotype", has: () => HAS_PHENOTYPES, text: (row) => row.tested.phenotype },
  { title: GENE, left: true, minor: HAS_PHENOTYPES, name: "gene", has: (row) => row.tested.gene, text: (row) => row.tested.gene ?? DASH },
  { title: "Variant", left: true, name: "name", text: (row) => row.tested.id },
  { title: "Position", left: true, minor: true, has: (row) => row.tested.pos, text: (row) => placeOf(row.tested),
    key: ({ tested }) => (tested.pos === null ? "~" : `${chromosomeKey(tested.chrom)} ${String(tested.pos).padStart(10, "0")}`) },
  { title: "Alleles", left: true, minor: true, has: (row) => row.tested.effect,
    text: ({ tested }) => [tested.effect ?? DASH, tested.other].filter(Boolean).map((allele) => shorten(allele, 44)).join("/") },
  { title: "EAF", minor: true, has: (row) => row.tested.eaf !== null, key: (row) => row.tested.eaf ?? Infinity, text: frequencyText },
  { title: "Primary p", minor: true, has: (row) => row.tested.primary !== null, key: (row) => descending(row.tested.primary), text: (row) => pText(row.tested.primary) },
  { title: `Primary ${SHORT_EFFECT}`, minor: true, has: primaryEffect, key: (row) => descending(primaryEffect(row)?.beta),
    text: (row) => (primaryEffect(row) ? effectText(primaryEffect(row).beta) : DASH) },
  { title: `Pooled ${SHORT_EFFECT} (95% CI)`, name: "effect", has: (row) => row.tested.pooled, key: (row) => descending(row.tested.pooled?.[0]),
    text: (row) => pooledText(row).replace(" to ", "\u00a0to\u00a0").replace(/(\d)–/, "$1–\u2060") },
  { title: "Pooled p", minor: true, has: (row) => row.pooledP != null, key: (row) => descending(row.pooledP), text: (row) => pText(row.pooledP),
    decorate: (cells) => cells.classed("passes", (row) => row.call === 0) },
  { title: "I²", minor: true, has: (row) => row.tested.pooled?.[4] != null, key: (row) => descending(row.tested.pooled?.[4]), text: (row) => percentText(row.tested.pooled?.[4]) },
  { title: "Signs", left: true, minor: true, name: "signs", text: (row) => minus(signsOf(row.tested)) },
  { title: "Proxies", left: true, name: "proxies", has: (row) => row.tested.proxies, key: (row) => -proxiesOf(row.tested).length, text: proxyCount },
  { title: "Replication p", minor: true, has: (row) => row.pooledP === undefined, key: (row) => descending(row.height), text: (row) => pText(row.height) },
  { title: "Adjusted p", minor: true, key: (row) => descending(row.adjusted), text: (row) => pText(row.adjusted) },
  { title: "Locus", left: true, minor: true, has: (row) => data.hasKnown && row.known !== undefined, text: knownText },
  { title: "Verdict", left: true, key: (row) => 10 * row.status + (row.reason ?? 0), text: verdictOf, decorate: markVerdicts },
];

function markVerdicts(cells) {
  cells.attr("class", (row) => `text status ${STATUSES[row.status].name}`)
    .filter((row) => cautionText(row)).append("span").attr("class", "caution").text(cautionText);
}

/** What the table can be cut down to. The first three keep the places of STATUSES. */
const FILTERS = [
  ...STATUSES.map(({ label }, status) => ({ label, passes: (row) => row.status === status })),
  ...data.labels.reasons.map(({ text }, reason) => ({ label: `– ${text}`, passes: (row) => row.reason === reason })),
  { label: "Passes the pooled test", passes: (row) => row.call === 0 },
  { label: "With a caution", passes: (row) => row.cautions?.length > 0 },
  { label: "New", passes: (row) => data.hasKnown && row.known === 0 },
  { label: "With a proxy", passes: (row) => Boolean(row.lead.proxies) },
].map((filter, value) => ({ ...filter, value }));

/** The rows with this text in an id, a gene or a phenotype, or with this position or range inside them; failing that, within a lead's reach. */
function find(rows, typed) {
  const text = typed.trim().toLowerCase();
  const named = (row) => [row.lead.id, row.lead.gene, row.tested.id, row.tested.gene, row.lead.phenotype].some((name) => name?.toLowerCase().includes(text));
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
    d3.select("#only-phenotype").on("click", () => this.showPhenotype(undefined));
    d3.select("#more-rows").on("click", () => this.draw(this.limit + 5 * PAGE_ROWS));
    d3.select("#save-table").on("click", () => saveTable(this.rows, this.shown));
    d3.select("#copy-table").on("click", () => d3.select("#results-note").text(copyTable(this.rows)));
  }

  show(setting) {
    this.setting = setting;
    reveal("#unit-choice", setting.locusCount > 0 && setting.tested > 0 && !data.isList && setting.manhattan.points.length > 0);
    if (reveal("#top", setting.locusCount + setting.tested > 0)) this.draw();
  }

  /** Brings a locus into view, whatever was searched for. */
  jumpTo(locus) {
    [this.unit.value, this.search.value, this.status.value, this.chosen, this.phenotype] = ["loci", locus.lead.id, "", locus, locus.lead.phenotype];
    this.draw();
    document.getElementById("top").scrollIntoView();
  }

  /** Shows the rows of one phenotype, and of no other whose name holds its name; or, without one, all rows. */
  showPhenotype(name) {
    [this.unit.value, this.search.value, this.status.value, this.phenotype] = ["loci", "", "", name];
    this.draw();
    document.getElementById("top").scrollIntoView();
  }

  draw(limit = PAGE_ROWS) {
    this.limit = limit;
    this.shown = this.setting.locusCount === 0 ? "variants" : this.setting.tested === 0 ? "loci" : this.unit.value;
    const all = rowsOf(this.setting, this.shown);
    const columns = COLUMNS.filter((column) => !column.has || all.some(column.has));
    this.offerFilters(all);
    const sorter = columns.find((column) => column === this.sorter) ?? columns.find((column) => column.title === (this.shown === "variants" ? "Replication p" : data.primary === null ? "Adjusted p" : "Primary p"));
    const backwards = sorter === this.sorter && this.backwards;
    const own = this.phenotype === undefined ? all : all.filter((row) => row.lead.phenotype === this.phenotype);
    if (reveal("#only-phenotype", this.phenotype !== undefined)) d3.select("#only-phenotype").text(`Only ${this.phenotype}`);
    const found = find(own, this.search.value).filter((row) => this.status.value === "" || FILTERS[this.status.value].passes(row));
    this.rows = d3.sort(found, sorter.key ?? sorter.text);
    if (backwards) this.rows.reverse();

    const { heads, lines } = fillTable("#results", columns, this.rows.slice(0, limit));
    heads.text(null).attr("aria-sort", (column) => (column !== sorter ? null : backwards ? "descending" : "ascending"))
      .append("button").attr("type", "button").text((column) => column.title).on("click", (_, column) => {
        [this.sorter, this.backwards] = [column, column === sorter && !backwards];
        this.draw();
        d3.select("#results th[aria-sort] button").node().focus();
      });
    lines.attr("title", (row) => (row.lead === row.tested ? pairName(row.lead) : `${pairName(row.tested)}, for the lead ${row.lead.id}`))
      .on("click", (_, row) => this.choose(row)).on("keydown", (event) => this.move(event));
    reveal("#results-frame", found.length > 0);
    reveal("#more-rows", found.length > limit);
    reveal("#top .with-alleles", all.some((row) => row.tested.effect));
    reveal("#top .with-pooled", all.some((row) => row.tested.pooled));
    reveal("#top .with-pooled-p", all.some((row) => row.pooledP != null));
    reveal("#top .with-eaf", all.some((row) => row.tested.eaf !== null));
    d3.select("#results-note").text(this.note(all.length, found.length, own.length));
    const page = this.rows.slice(0, limit);
    this.choose(page.find((row) => row === this.chosen) ?? page.find((row) => this.chosen && pairName(row.lead) === pairName(this.chosen.lead)) ?? page[0]);
  }

  /** Only the filters that some row passes are offered. */
  offerFilters(rows) {
    const chosen = this.status.value;
    const offered = [{ label: "Any", value: "" }, ...FILTERS.filter((filter) => rows.some(filter.passes))];
    d3.select(this.status).selectAll("option").data(offered, (filter) => filter.value).join("option").attr("value", (filter) => filter.value).text((filter) => filter.label);
    this.status.value = offered.some((filter) => String(filter.value) === chosen) ? chosen : "";
  }

  note(held, found, ofPhenotype) {
    if (this.phenotype !== undefined && this.shown === "loci") {
      const loci = phenotypesOf(this.setting).find((row) => row.name === this.phenotype)?.loci ?? ofPhenotype;
      return `${this.phenotype} has ${count(loci)} ${loci === 1 ? "locus" : "loci"}${ofPhenotype < loci ? `, and this page has room for ${ofPhenotype ? count(ofPhenotype) : "none"}` : ""}`
        + `${found < ofPhenotype ? `; ${found ? count(found) : "none"} found` : ""}${found > this.limit ? `; the first ${count(this.limit)} are shown` : ""}. Every row and digit is in leads.tsv.`;
    }
    const [total, noun, file] = this.shown === "loci" ? [this.setting.locusCount, "loci", "leads.tsv"] : [this.setting.tested, `tested ${UNIT}s`, "variants.tsv.gz"];
    const extent = held < total ? `${HAS_PHENOTYPES && this.shown === "loci" ? count(held) : `the ${count(held)} strongest`} of ${count(total)} ${noun}` : `all ${count(total)} ${noun}`;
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
}
