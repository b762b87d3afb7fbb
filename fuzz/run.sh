#!/bin/sh
# Usage: fuzz/run.sh TARGET [SECONDS]. Seeds the target's corpus from the repository, and fuzzes it.
set -eu
cd "$(dirname "$0")/.."
target=$1
corpus=fuzz/corpus/$target
mkdir -p "$corpus"

# Writes each paragraph of the files as one seed.
paragraphs() {
    awk -v to="$corpus/seed-" 'BEGIN { RS = "" } { print > (to NR); close(to NR) }' "$@"
}

# Writes each row of the tables of steps as one seed, through an awk statement.
rows() {
    awk -F ' by | from | and ' -v to="$corpus/row-" \
        "/^(accepts|rejects)/ { \$1 = substr(\$1, 9); $1; print text > (to NR); close(to NR) }" \
        tests/cli/steps/*.txt
}

# shellcheck disable=SC2016 # The fields are awk's.
case $target in
claims)
    paragraphs spec/examples/*.tacit docs/errata.md
    rows 'text = "claim: " $1 (NR % 2 ? "" : " by " $2)
          for (i = 3; NR % 2 == 0 && i <= NF; i++) text = text "\n  " $i'
    ;;
rules)
    paragraphs spec/standard.rules spec/statements.theorems
    cp spec/variants/*.rules "$corpus"
    awk -v to="$corpus/cited-" -F ' by | from | and ' '
        FILENAME ~ /rules$/ { if ($0 ~ /^rule /) { split($0, head, " "); name = head[2] }
                              if ($0 ~ /^(rule| ) /) figure[name] = figure[name] $0 "\n"; next }
        /^accepts/ { text = figure[$2] "\fclaim: " substr($1, 9) " by " $2
                     for (i = 3; i <= NF; i++) text = text "\n  " $i " by admit"
                     print text > (to NR); close(to NR) }' spec/standard.rules tests/cli/steps/*.txt
    ;;
certificate)
    rows 'steps = ""; premises = ""
          for (i = 3; i <= NF; i++) {
              steps = steps "(rule: \"admit\", conclusion: \"" $i "\"), "
              premises = premises (i - 3) ","
          }
          text = "Certificate(format: 1, definitions: [\"program $0 = x x\", \"term $1 = I x\"], " \
              "steps: [" steps "(rule: \"" $2 "\", premises: [" premises "], conclusion: \"" $1 \
              "\")], claims: [(name: \"a\", step: " (NF - 2) ")])"'
    ;;
esac

# The crate forbids unsafe code, so no sanitizer is used, and stable Rust will do.
RAYON_NUM_THREADS=1 exec cargo fuzz run --sanitizer none --codegen-units 16 "$target" -- \
    -max_total_time="${2:-600}" -max_len=2000 -timeout=60 -print_final_stats=1 -dict=fuzz/tacit.dict
