# shellcheck shell=bash
# What the measuring scripts share. They source this file, and then work from the root of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export LC_ALL=C.UTF-8
ROUNDS=${ROUNDS:-3}

# Jobs stay on this machine, and may run as root in a container.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# need COMMAND PACKAGE
need() {
  command -v "$1" >/dev/null || fail "this needs $1: apt install $2"
}

need /usr/bin/time time
if [[ -z ${NAIRA:-} ]]; then
  cargo build --release --quiet
  NAIRA=$PWD/target/release/naira
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
declare -A seconds kibibytes

# measure LABEL COMMAND...
# Keeps the wall time and peak memory of LABEL's fastest run so far. The output is left in $scratch/stdout.
measure() {
  local label=$1 start=$EPOCHREALTIME took
  shift
  /usr/bin/time -f %M -o "$scratch/memory" "$@" >"$scratch/stdout" 2>"$scratch/stderr" </dev/null ||
    fail "$* failed: $(head -c 2000 "$scratch/stderr")"
  took=$(calculate "$EPOCHREALTIME - $start")
  if [[ -z ${seconds[$label]:-} || $(calculate "$took < ${seconds[$label]}") == 1 ]]; then
    seconds[$label]=$took
    # shellcheck disable=SC2034 # The scripts that source this one read it.
    kibibytes[$label]=$(<"$scratch/memory")
  fi
}

# measure_benchmark LABEL STEM LAUNCH... -- RUNTIME_OPTIONS...
# Measures a run with the arguments in STEM.args, and checks its output against STEM.stdout.
measure_benchmark() {
  local label=$1 stem=$2 launch=() arguments
  shift 2
  while [[ $1 != -- ]]; do
    launch+=("$1")
    shift
  done
  read -ra arguments <"$stem.args"
  measure "$label" "${launch[@]}" "${arguments[@]}" ${2:+"+RTS"} "${@:2}"
  cmp -s "$scratch/stdout" "$stem.stdout" || fail "$label gives the wrong output for $stem"
}

calculate() {
  awk "BEGIN { print ($1) }"
}

# ratio LABEL LABEL
ratio() {
  calculate "${seconds[$1]} / ${seconds[$2]}"
}

# table [--mean] HEADING...
# Turns rows of a name and numbers into a Markdown table, with each column's geometric mean if asked. A cell
# without a figure is `-`.
table() {
  local mean=0
  [[ $1 != --mean ]] || { mean=1 && shift; }
  printf '| %s ' "$@" && echo '|'
  printf '| --- %.0s' "$@" && echo '|'
  awk -v mean=$mean '
    function cell(x) { return sprintf(x == int(x) || x >= 100 ? " %.0f |" : " %.2f |", x) }
    {
      row = "| " $1 " |"
      for (i = 2; i <= NF; i++) {
        if ($i == "-") { row = row " |"; continue }
        row = row cell($i)
        if (mean) { logs[i] += log($i); counts[i]++ }
      }
      print row; fflush(); columns = NF
    }
    END {
      if (!mean || !NR) exit
      row = "| geometric mean |"
      for (i = 2; i <= columns; i++) row = row (counts[i] ? cell(exp(logs[i] / counts[i])) : " |")
      print row
    }'
}

# stems DIRECTORY [NAME...]
# The named benchmarks of a directory, or all of them.
stems() {
  local directory=$1 name
  shift
  if (($# == 0)); then
    printf '%s\n' "$directory"/*.args | sed 's/\.args$//'
  fi
  for name; do
    [[ -f $directory/$name.args ]] || fail "there is no benchmark $directory/$name"
    echo "$directory/$name"
  done
}
