# shellcheck shell=bash
# Timing commands and reading their results, for bench/run.

fail() { echo "error: $1" >&2 && exit 1; }

# Puts an input in the page cache. A virtual machine may empty that within minutes, so it is done before each run, for every program alike.
warm() { find "$data/$1" -type f -exec cat {} + >/dev/null; }

# NAME COMMAND...: adds the wall time and peak resident memory of one run to NAME's list.
measure() {
  local name=$1 start=$EPOCHREALTIME
  shift
  command time -f %M -o "$work/memory" "$@" >"$work/$name.out" 2>"$work/$name.err" || fail "$name failed; see $work/$name.err"
  echo "$start $EPOCHREALTIME $(<"$work/memory")" | awk '{print $2 - $1, $3 / 1024}' | tee -a "$work/$name.times" | sed "s/^/$name: /" >&2
}

# NAME OPTION... Deleting the last run's result is no part of the job.
replispark() { rm -rf "${work:?}/$1" && measure "$1" bin/replispark run "${@:2}" --out "$work/$1"; }

# NAME COLUMN: the median of the times (1) or of the memory (2).
median() { cut -d' ' -f"$2" "$work/$1.times" | sort -g | awk '{v[NR] = $1} END {print (v[int((NR + 1) / 2)] + v[int(NR / 2) + 1]) / 2}'; }

ratio() {
  [[ -f $work/$1.times && -f $work/$2.times ]] || return 0
  awk -v a="$(median "$1" 1)" -v b="$(median "$2" 1)" -v name="$1 / $2" 'BEGIN {printf "%-44s %7.2f\n", name, a / b}'
}

print_medians() {
  printf '\n%-28s %5s %9s %9s\n' median runs seconds MiB
  local times name
  for times in "$work"/*.times; do
    [[ -f $times ]] || continue
    name=$(basename "$times" .times)
    printf '%-28s %5d %9.2f %9.0f\n' "$name" "$(wc -l <"$times")" "$(median "$name" 1)" "$(median "$name" 2)"
  done
}

# FILE COLUMN...: the rows of a table with a header, cut to the columns of these names.
columns() {
  gzip -dcf "$1" | awk -F '\t' -v names="${*:2}" '
    NR == 1 {
      for (i = 1; i <= NF; i++) at[$i] = i
      count = split(names, name, " ")
      for (i = 1; i <= count; i++) if (!(name[i] in at)) {print "error: no column " name[i] >"/dev/stderr"; exit 1}
      next
    }
    {for (i = 1; i <= count; i++) printf "%s%s", $at[name[i]], i < count ? "\t" : "\n"}'
}
