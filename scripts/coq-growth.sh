#!/usr/bin/env bash
# Prints the CPU seconds that Coq needs for exports of two sizes, and their ratio.
#
# Usage: scripts/coq-growth.sh [SMALL LARGE]    (default: 1000 10000)
#   TACIT  the binary to run (default: tacit, on the PATH)
set -euo pipefail

small=${1:-1000} large=${2:-10000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

copies() { awk -v n="$1" -v text="$2" 'BEGIN { while (n-- > 0) printf "%s", text }'; }

claim() {
  local n=$2
  case $1 in
    left-end) echo "x $(copies $((n / 2)) 'dup zap ')|->* x" ;;
    deep-stack) echo "$(copies "$n" 'x ')$(copies "$n" 'zap ')|->* eps" ;;
    spine) echo "$(copies "$n" 'I ')x -->* x" ;;
    figure-3) echo "? <-> $(copies $((n / 5)) 'x dup [swap] dip zap ')" ;;
    quotations) echo "? <-> $(copies "$n" '[')x$(copies "$n" ']')" ;;
    typing) echo "$(copies "$n" 'I '): ? => ?" ;;
    long-abstraction) echo "{$(copies $((n / 2)) 'x a ')}[(x)] = ?" ;;
    deep-abstraction) echo "{$(copies "$n" '(')x$(copies "$n" ')')}[(x)] = ?" ;;
  esac
}

seconds() {
  echo "claim: $(claim "$1" "$2")" >"$work/c.tacit"
  "${TACIT:-tacit}" export "$work/c.tacit" --format coq -o "$work" 2>/dev/null
  cd "$work"
  for module in Syntax Rules Sequences; do
    [ -f "$module.vo" ] || coqc -R . Tacit "$module.v"
  done
  TIMEFORMAT=%U
  { time coqc -noglob -R . Tacit Claims_c.v 2>&3; } 3>&2 2>&1
}

shopt -s inherit_errexit
for family in left-end deep-stack spine figure-3 quotations typing long-abstraction deep-abstraction; do
  first=$(seconds "$family" "$small")
  second=$(seconds "$family" "$large")
  echo "$family $first $second" | awk '{ printf "%-18s %7.1f %7.1f %6.1f\n", $1, $2, $3, $3 / $2 }'
done
