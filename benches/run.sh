#!/bin/sh
# Installs the peers that are missing, then runs the benchmark.
# Usage: benches/run.sh [peers] [hunt] [growth] [coq] [limits]
set -eu
cd "$(dirname "$0")/.."

missing=
for pair in maude:maude swipl:swi-prolog-nox racket:racket coqc:coq /usr/bin/time:time; do
    command -v "${pair%%:*}" >/dev/null || missing="$missing ${pair#*:}"
done
if [ -n "$missing" ]; then
    as_root=
    [ "$(id -u)" -eq 0 ] || as_root=sudo
    $as_root apt-get update
    echo "$missing" | xargs $as_root apt-get install --yes --no-install-recommends
fi
exec cargo bench --bench measure -- "$@"
