// The sortable, searchable table of top loci or variants.

const dash = (value) => value ?? "–";
const place = (row) => (row.pos === null ? "–" : `${row.chrom}:${count(row.pos)}`);
const genomeOrder = (row) => (row.pos === null ? "" : `${row.chrom.padStart(2, /^\d/.test(row.chrom) ? "0" : "Z")}:${String(row.pos).padStart(10, "0")}`);

/** A column has a `title`, the `text` of a row, and the `key` to sort by. Phones leave out the `minor` ones. */
const SHARED_COLUMNS = [
  { title: "Alleles", minor: true, hint: "Effect allele / other allele", left: true,
    text: (row) => (row.effect === null ? "–" : `${shorten(row.effect, 70)} / ${shorten(dash(row.other), 70)}`) },
  { title: "Direction", minor: true, text: (row) => (row.direction === "-" ? "−" : row.direction) },
  { title: "Studies", minor: true, hint: "Follow-up studies that have the variant", key: (row) => row.studies },
  { title: "p", hint: "The replication p-value", key: (row) => -row.negLogP, text: (row) => pValue(row.negLogP) },
  { title: "Adjusted p", key: (row) => -row.negLogAdjusted, text: (row) => pValue(row.negLogAdjusted) },
  { title: "Min. studies", minor: true, hint: "A lower bound on the studies with an effect: a separate, weaker claim than replication",
    key: (row) => row.minStudies, text: (row) => dash(row.minStudies) },
];
const COLUMNS = {
  loci: [
    { title: "Lead variant", left: true, key: (row) => row.id },
    { title: "Region", minor: true, left: true, key: genomeOrder, text: (row) => `${row.chrom}:${count(row.start)}${row.end > row.start ? `–${count(row.end)}` : ""}` },
    { title: "Locus", minor: true, key: (row) => row.locus },
    { title: "Variants", hint: "Replicated variants in the locus", key: (row) => row.variants },
    ...SHARED_COLUMNS,
  ],
  variants: [
    { title: "Variant", left: true, key: (row) => row.id },
    { title: "Position", minor: true, left: true, key: genomeOrder, text: place },
    ...SHARED_COLUMNS,
    { title: "Replicated", text: (row) => (row.replicated ? "yes" : "no") },
  ],
};

class VariantTable {
  /** `onChoose` gets the chosen row, or undefined if the table is empty. */
  constructor(onChoose) {
    this.onChoose = onChoose;
    this.unit = document.getElementById("unit");
    this.search = document.getElementById("search");
    this.sort = { title: "p", ascending: true };
    this.unit.addEventListener("change", () => this.draw());
    this.search.addEventListener("input", () => this.draw());
  }

  show(setting) {
    const hadLoci = !this.unit.options[0].disabled;
    this.setting = setting;
    this.unit.options[0].disabled = setting.loci.length === 0;
    if (setting.loci.length === 0 || !hadLoci) this.unit.value = setting.loci.length ? "loci" : "variants";
    document.getElementById("top").hidden = setting.variants.length === 0;
    this.draw();
  }

  draw() {
    const unit = this.unit.value;
    const columns = COLUMNS[unit];
    const text = (column, row) => String((column.text ?? column.key)(row));
    const plain = (words) => words.toLowerCase().replaceAll(",", "");
    const wanted = plain(this.search.value.trim()).replace(/^chr(?=\w+:)/, "");
    const all = this.setting[unit];
    const rows = all.filter((row) => plain(`${row.id} ${place(row)} ${text(columns[1], row)}`).includes(wanted));
    const sorter = columns.find((column) => column.title === this.sort.title) ?? columns.find((column) => column.title === "p");
    const key = sorter.key ?? sorter.text;
    rows.sort((a, b) => (this.sort.ascending ? 1 : -1) * (d3.ascending(key(a), key(b)) || 0));

    this.drawHeader(columns, sorter);
    const lines = d3.select("#results tbody").html("").selectAll("tr").data(rows).join("tr").attr("tabindex", 0)
      .on("click", (_, row) => this.choose(row))
      .on("keydown", (event, row) => event.key === "Enter" && this.choose(row));
    lines.selectAll("td").data((row) => columns.map((column) => ({ column, row }))).join("td")
      .attr("class", ({ column }, index) => (column.left ? `text${index ? "" : " name"}` : null))
      .classed("minor", ({ column }) => column.minor).text(({ column, row }) => text(column, row));

    const total = unit === "loci" ? this.setting.locusCount : this.setting.tested;
    const extent = all.length < total ? `the ${count(all.length)} most significant of ${count(total)} ${unit}` : `all ${count(total)} ${unit}`;
    d3.select("#results-note").text(`${wanted ? `${rows.length} found among` : "This shows"} ${extent}. `
      + `The full list is in ${unit === "loci" ? "loci.tsv" : "variants.tsv.gz"}.`);
    this.choose(rows.includes(this.chosen) ? this.chosen : rows[0]);
  }

  drawHeader(columns, sorter) {
    d3.select("#results thead").html("").append("tr").selectAll("th").data(columns).join("th")
      .attr("class", (column) => (column.left ? "text" : null)).classed("minor", (column) => column.minor)
      .attr("aria-sort", (column) => (column !== sorter ? null : this.sort.ascending ? "ascending" : "descending"))
      .append("button").attr("type", "button").attr("title", (column) => column.hint ?? null).text((column) => column.title)
      .on("click", (_, column) => {
        this.sort = { title: column.title, ascending: column !== sorter || !this.sort.ascending };
        this.draw();
      });
  }

  choose(row) {
    this.chosen = row;
    d3.selectAll("#results tbody tr").classed("chosen", (each) => each === row);
    this.onChoose(row);
  }
}
