#!/usr/bin/env bash
# Installs what the tests need, then runs the linters and every test.
# Arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(
  coq make
  graphviz
  texlive-latex-base texlive-latex-recommended texlive-latex-extra texlive-science lmodern
  poppler-utils
  chromium fonts-dejavu-core
  groff-base bsdutils
  shellcheck
)

# Installing waits on the network and the disk, so the tests are built meanwhile.
cargo test --locked --no-run &
building=$!
scripts/install.sh "${packages[@]}"
wait "$building"

shellcheck scripts/*.sh .ci/run fuzz/run.sh
cargo fmt --check
cargo fmt --check --manifest-path fuzz/Cargo.toml
cargo clippy --locked --all-targets -- -D warnings
cargo test --locked "$@"
