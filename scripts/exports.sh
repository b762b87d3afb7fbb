#!/usr/bin/env bash
# Writes the RON, Coq and Lean exports of spec/examples.
#
# Usage: scripts/exports.sh [FOLDER]    (default: exports, in the repository)
#   TACIT  the binary to run (default: the one that cargo builds)
set -euo pipefail

repo=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${1:-$repo/exports}"
out=$(cd "${1:-$repo/exports}" && pwd)
cd "$repo"

tacit() {
  if [ -n "${TACIT:-}" ]; then "$TACIT" "$@"; else cargo run --quiet -- "$@"; fi
}

for claims in spec/examples/*.tacit; do
  tacit export "$claims" --format ron -o "$out/ron/$(basename "$claims" .tacit).ron"
done
tacit export spec/examples --format coq -o "$out/coq"
tacit export spec/examples --format lean -o "$out/lean"
