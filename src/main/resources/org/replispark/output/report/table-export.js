// The table's rows for use elsewhere: as TSV for a program, and formatted for a manuscript.

const signsOf = (variant) => variant.signs || data.followUps.map((_, index) => resultIn(variant, firstFollowUp + index)).map((own) => (own === null ? "?" : own.z > 0 ? "+" : own.z < 0 ? "-" : "0")).join("");
const primaryEffect = (row) => (data.primary !== null && resultIn(row.tested, 0).se ? resultIn(row.tested, 0) : null);
const frequencyText = ({ tested: { eaf } }) => (eaf === null ? DASH : eaf.toFixed(Math.min(eaf, 1 - eaf) < 0.01 ? 4 : 2));
const pooledText = ({ tested }) => (tested.pooled ? `${intervalText(...tested.pooled)}${tested.partly ? `, from ${tested.partly} studies` : ""}` : DASH);
const knownText = (row) => (row.known ? "Known" : row.nearKnown ? "New signal" : "New");

/** For example "2 (r² ≥ 0.84)". The forest plot names them. */
function proxyCount({ tested }) {
  const all = proxiesOf(tested);
  return all.length ? `${all.length} (r²\u00a0${all.length > 1 ? "≥" : "="}\u00a0${d3.min(all, (proxy) => proxy.r2).toFixed(2)})` : DASH;
}

const GENE = HAS_PHENOTYPES ? "Nearest gene" : "Gene";
const pOf = (height) => (height == null ? null : pValue(height));

const DOWNLOADED = {
  gene: (row) => row.tested.gene, lead_id: (row) => row.lead.id, id: (row) => row.tested.id, chrom: (row) => row.tested.chrom, pos: (row) => row.tested.pos,
  effect_allele: (row) => row.tested.effect, other_allele: (row) => row.tested.other, primary_p: (row) => pOf(row.tested.primary), primary_beta: (row) => primaryEffect(row)?.beta,
  meta_beta: (row) => row.tested.pooled?.[0], meta_se: (row) => row.tested.pooled?.[1], i2: (row) => row.tested.pooled?.[4], directions: (row) => signsOf(row.tested),
  p_replication: (row) => pOf(row.height), p_adjusted: (row) => pOf(row.adjusted), r_value: (row) => pOf(row.rValue),
  status: (row) => STATUSES[row.status].label.toLowerCase().replace(" ", "_"),
  eaf: (row) => row.tested.eaf, pooled_p: (row) => pOf(row.pooledP), pooled_verdict: (row) => data.labels.calls[row.call]?.code, reason: (row) => reasonOf(row)?.code,
  caution: (row) => cautionsOf(row).map((caution) => caution.code).join(",") || null, known_variant: (row) => row.known || null,
  ...(HAS_PHENOTYPES && { phenotype: (row) => row.tested.phenotype }),
  ...(variants.some((variant) => variant.proxies) && { proxies: (row) => proxiesText(row.tested) || null }),
};

/** A column that would hold only dashes is left out. */
const IN_MANUSCRIPT = {
  Phenotype: (row) => row.tested.phenotype ?? DASH,
  [GENE]: (row) => row.tested.gene ?? DASH,
  Variant: (row) => row.tested.id,
  Position: (row) => placeOf(row.tested),
  "Effect/other allele": ({ tested }) => [tested.effect ?? DASH, tested.other].filter(Boolean).join("/"),
  EAF: frequencyText,
  [`Discovery ${SHORT_EFFECT} (95% CI)`]: (row) => (primaryEffect(row) ? intervalText(primaryEffect(row).beta, primaryEffect(row).se) : DASH),
  "Discovery p": (row) => pText(row.tested.primary),
  [`Pooled ${SHORT_EFFECT} (95% CI)`]: pooledText,
  "Pooled p (one-sided)": (row) => pText(row.pooledP),
  "I²": (row) => percentText(row.tested.pooled?.[4]),
  Directions: (row) => minus(signsOf(row.tested)),
  [`Combined ${SHORT_EFFECT} (95% CI)`]: ({ tested }) => (tested.combined ? intervalText(...tested.combined) : DASH),
  "Combined p": (row) => pText(row.tested.combined[2]),
  "Pooled verdict": (row) => data.labels.calls[row.call]?.text ?? DASH,
  Verdict: verdictOf,
  Locus: (row) => (data.hasKnown && row.known !== undefined ? knownText(row) : DASH),
  Proxies: (row) => proxiesText(row.tested) || DASH,
  Caution: (row) => cautionText(row) || DASH,
};

/** As Tsv.text does: the user's text must not run as a formula, or break its line. */
function cell(value, column) {
  if (typeof value !== "string" || column === "directions") return value ?? "NA";
  const inert = (/^\s*([=@]|[+-]\s*\S)/.test(value) ? `'${value}` : value).replaceAll("\t", "\\t").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return inert.includes('"') ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const asTsv = (columns, rows) => [columns.map(([name]) => name), ...rows.map((row) => columns.map(([name, value]) => cell(value(row), name)))]
  .map((line) => `${line.join("\t")}\n`).join("");

function saveTable(rows, unit) {
  download(asTsv(Object.entries(DOWNLOADED), rows), "text/tab-separated-values", `report-${unit}.tsv`);
}

/** Copies the rows as a table for a word processor, and as plain text. Returns what to tell the reader. */
function copyTable(rows) {
  const columns = Object.entries(IN_MANUSCRIPT).filter(([, text]) => rows.some((row) => text(row) !== DASH));
  const table = d3.create("table").attr("border", 1).style("border-collapse", "collapse");
  table.append("tr").selectAll("th").data(columns).join("th").text(([title]) => title);
  // Excel reads that format as "text".
  table.selectAll(null).data(rows).join("tr").selectAll("td").data((row) => columns.map(([title, text]) => [title, text(row)])).join("td")
    .attr("style", ([title]) => `mso-number-format:'\\@'${title === GENE ? ";font-style:italic" : ""}`).text(([, text]) => text);
  const fill = (event) => {
    event.clipboardData.setData("text/html", table.node().outerHTML);
    event.clipboardData.setData("text/plain", asTsv(columns, rows));
    event.preventDefault();
  };
  // The newer clipboard API is refused to a page that was fetched over plain HTTP.
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied ? `${count(rows.length)} ${rows.length === 1 ? "row is" : "rows are"} copied, ready to paste.` : "The browser would not copy. The same table is in tables.xlsx.";
}
