# shellcheck shell=bash
# The suite "ld" of bench/run: the usual job with and without a panel of 2,500 people, and PLINK 1.9's clumping of its hits.
# The studies' Z-scores follow no LD, so replispark may rightly warn that they contradict the panel.

suite_ld() {
  local run panel=$data/panel-large/panel
  input large 9532410 8
  mkdir -p "$data/panel-large"
  [[ -f $panel.fam ]] || make_input MakePanel "$data/large/study1.tsv.gz" "$panel" 2500
  for ((run = 0; run < runs; run++)); do
    sheet large
    warm panel-large
    replispark replispark-ld --studies "$data/large/studies.tsv" --ld "$panel" --clump-r2 0.1 --locus-distance 500000 "${job[@]}"
    list_hits
    clump_in_plink hits "$work/hits.tsv"
    clump_in_plink primary "$data/large/study1.tsv.gz"
  done
  # The primary's own p-values have four digits, so from that file PLINK selects a few variants more or fewer.
  loci_agree hits 0
  loci_agree primary 0.001
}

# The variants that the job selected at its largest q, with the p-values that their Z-scores give.
list_hits() {
  columns "$work/replispark-large/variants.tsv.gz" id primary_z | sort -u | Rscript -e '
    hits <- read.delim(file("stdin"), header = FALSE, col.names = c("rsid", "z"))
    write.table(with(hits, data.frame(rsid, p_value = 2 * pnorm(-abs(z)))), sep = "\t", quote = FALSE, row.names = FALSE)' >"$work/hits.tsv"
}

# NAME FILE
clump_in_plink() {
  local threshold
  threshold=$(tail -n +2 "$work/hits.tsv" | cut -f2 | sort -g | tail -n 1)
  warm panel-large
  measure "PLINK-clump-$1" plink1.9 --bfile "$data/panel-large/panel" --clump "$2" --clump-snp-field rsid --clump-field p_value \
    --clump-p1 "$threshold" --clump-p2 "$threshold" --clump-r2 0.1 --clump-kb 500 --out "$work/clump-$1"
}

# NAME TOLERANCE
loci_agree() {
  local ours theirs
  ours=$(columns "$work/replispark-ld/summary.tsv" n_loci | sort -g | tail -n 1)
  theirs=$(awk 'NR > 1 && NF {clumps++} END {print clumps}' "$work/clump-$1.clumped")
  awk -v ours="$ours" -v theirs="$theirs" -v most="$2" 'BEGIN {exit (ours / theirs - 1) ^ 2 > most ^ 2}' ||
    fail "replispark finds $ours loci, and PLINK $theirs from the $1"
}

ratios_ld() {
  [[ -f $work/replispark-ld.times ]] || return 0
  local name
  ratio replispark-ld replispark-large
  echo "  (the bar is 1.25)"
  for name in PLINK-clump-hits PLINK-clump-primary; do
    awk -v with="$(median replispark-ld 1)" -v without="$(median replispark-large 1)" -v plink="$(median $name 1)" \
      -v name="time that --ld adds / $name" 'BEGIN {printf "%-44s %7.2f\n", name, (with - without) / plink}'
  done
  echo "  (the bar is 1)"
}
