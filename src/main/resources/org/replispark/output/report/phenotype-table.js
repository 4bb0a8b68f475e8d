// The table of phenotypes: it sorts and searches, and each row leads to that phenotype's loci.

const countColumn = (title, field, more = {}) => ({ title, has: (row) => row[field] !== null, key: (row) => -row[field], text: (row) => count(row[field]), ...more });
/** Where every pair is a locus, its counts would only repeat theirs. */
const hasMorePairs = (row) => row.selected !== row.loci;
/** Numbers within names sort as numbers, so that phecode 38 comes before 250. */
const BY_NAME = new Intl.Collator("en", { numeric: true });

const PHENOTYPE_COLUMNS = [
  { title: "Phenotype", left: true, name: "name", has: () => true, order: (a, b) => BY_NAME.compare(a.name, b.name), text: (row) => row.name },
  { title: "Strongest lead", left: true, minor: true, name: "name", has: (row) => row.strongest && row.primary !== null, key: (row) => row.strongest?.lead.id ?? "~", text: (row) => row.strongest?.lead.id ?? DASH },
  { title: "Its primary p", has: (row) => row.primary !== null, key: (row) => descending(row.primary), text: (row) => pText(row.primary) },
  countColumn("Loci", "loci"),
  countColumn("Loci tested", "lociTested", { minor: true }),
  countColumn("Loci replicated", "lociReplicated"),
  countColumn("Pairs selected", "selected", { minor: true, has: hasMorePairs }),
  countColumn("Pairs tested", "tested", { minor: true, has: hasMorePairs }),
  countColumn("Pairs replicated", "replicated", { has: hasMorePairs }),
];

const replicates = (row) => (row.lociReplicated ?? row.replicated) > 0;
const isTested = (row) => (row.lociTested ?? row.tested) > 0;
const PHENOTYPE_FILTERS = { any: () => true, replicated: replicates, failed: (row) => isTested(row) && !replicates(row), untested: (row) => !isTested(row) };

function phenotypesOf(setting) {
  if (!setting.phenotypeRows) {
    const strongest = d3.rollup(rowsOf(setting, "loci"), ([first]) => first, (locus) => locus.lead.phenotype);
    setting.phenotypeRows = unpack(setting.phenotypes.table).map((row) => ({ ...row, name: data.phenotypes[row.name], strongest: strongest.get(data.phenotypes[row.name]) }));
  }
  return setting.phenotypeRows;
}

class PhenotypeTable {
  /** `onChoose` gets the name of the chosen phenotype. */
  constructor(onChoose) {
    this.onChoose = onChoose;
    [this.search, this.filter] = ["phenotype-search", "phenotype-filter"].map((id) => document.getElementById(id));
    this.search.addEventListener("input", () => this.draw());
    this.filter.addEventListener("change", () => this.draw());
    d3.select("#more-phenotypes").on("click", () => this.draw(this.limit + 5 * PAGE_ROWS));
  }

  show(setting) {
    this.setting = setting;
    if (reveal("#phenotypes", setting.phenotypes.total > 0)) this.draw();
  }

  draw(limit = PAGE_ROWS) {
    this.limit = limit;
    const all = phenotypesOf(this.setting);
    const columns = PHENOTYPE_COLUMNS.filter((column) => all.some(column.has));
    const sorter = columns.find((column) => column === this.sorter);
    // A pasted Ensembl id may have the version that the results leave out.
    const typed = this.search.value.trim().toLowerCase().replace(/^(ens[a-z]+\d{11})\.\d*$/, "$1");
    const found = all.filter((row) => row.name.toLowerCase().includes(typed) && PHENOTYPE_FILTERS[this.filter.value](row));
    const rows = sorter ? d3.sort(found, sorter.order ?? sorter.key) : d3.sort(found, (row) => row.name.toLowerCase() !== typed);
    if (sorter && this.backwards) rows.reverse();

    const { heads, lines } = fillTable("#phenotype-table", columns, rows.slice(0, limit));
    heads.text(null).attr("aria-sort", (column) => (column !== sorter ? null : this.backwards ? "descending" : "ascending"))
      .append("button").attr("type", "button").text((column) => column.title).on("click", (_, column) => {
        [this.sorter, this.backwards] = [column, column === sorter && !this.backwards];
        this.draw();
        d3.select("#phenotype-table th[aria-sort] button").node().focus();
      });
    lines.on("click", (_, row) => this.onChoose(row.name))
      .select("td").attr("title", (row) => row.name).text(null).append("button").attr("type", "button").attr("class", "link").text((row) => row.name);
    reveal("#phenotype-frame", found.length > 0);
    reveal("#more-phenotypes", found.length > limit);
    const { total } = this.setting.phenotypes;
    const extent = all.length < total ? `the ${count(all.length)} strongest of ${count(total)}` : `all ${count(total)}`;
    d3.select("#phenotype-note").text(`${found.length < all.length ? `${found.length ? count(found.length) : "None"} found among` : "The table holds"} ${extent} phenotypes that have a selected pair`
      + `${found.length > limit ? `; the first ${count(limit)} are shown` : ""}. Every row is in phenotypes.tsv.`);
  }
}
