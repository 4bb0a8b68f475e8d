# shellcheck shell=bash
# The suites of bench/run for many phenotypes. Both look up each gene's lead of one cis-QTL study in another.

qtl_p=1e-5

# NAME SHEET
qtl_job() { replispark "replispark-$1" --studies "$data/$2" --one-lead --select-p $qtl_p --gamma 1; }

# "qtl": two gzipped studies of 50 million pairs over 20,000 genes, against DuckDB.
suite_qtl() {
  local run
  [[ -f $data/qtl/studies.tsv ]] || make_input MakeQtlStudies "$data/qtl" 20000 2500
  for ((run = 0; run < runs; run++)); do
    warm qtl
    qtl_job qtl qtl/studies.tsv
    warm qtl
    measure DuckDB-qtl java -cp "$work/classes:$work/jars/*" org.replispark.bench.DuckDbQtlBaseline "$data/qtl" "$work/DuckDB-qtl.tsv" $qtl_p
  done
  leads_agree
}

# Both must have the same lead for each gene, and find the same ones in the second study. The product of the two Z-scores
# does not depend on the effect allele. replispark drops the version of an Ensembl id, and tests a neighbour of a missing lead.
leads_agree() {
  columns "$work/replispark-qtl/leads.tsv" phenotype lead_id tested_as z_study1 z_study2 | awk '
    NR == FNR {if (FNR > 1) {genes++; sub(/\..*/, "", $1); lead[$1] = $2; found[$1] = $4 != "NA"; product[$1] = $3 * $4}; next}
    {
      compared++
      if (lead[$1] != $2 || found[$1] != ($3 == "lead" && $5 != "NA") || (found[$1] && (product[$1] - $4 * $5) ^ 2 > 1e-12)) wrong++
    }
    END {exit wrong || !genes || compared != genes}' "$work/DuckDB-qtl.tsv" - || fail "replispark and DuckDB disagree on the genes' leads"
}

# "qtl-files": 2,000 genes in files of their own, against the same 5 million pairs in one file for each study.
suite_qtl_files() {
  local run
  [[ -f $data/qtl-small/studies.tsv ]] || make_input MakeQtlStudies "$data/qtl-small" 2000 2500 files
  for ((run = 0; run < runs; run++)); do
    warm qtl-small
    qtl_job qtl-files qtl-small/files.tsv
    warm qtl-small
    qtl_job qtl-one-file qtl-small/studies.tsv
  done
  cmp "$work"/replispark-qtl-{files,one-file}/leads.tsv || fail "a file for each gene and one file disagree"
}

ratios_qtl() {
  ratio replispark-qtl DuckDB-qtl
  [[ ! -f $work/DuckDB-qtl.times ]] || echo "  (the bar is 0.8, and the aim 0.5)"
  ratio replispark-qtl-files replispark-qtl-one-file
  [[ ! -f $work/replispark-qtl-files.times ]] || echo "  (the bar is 1.5)"
}
