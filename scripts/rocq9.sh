#!/usr/bin/env bash
# Optional: compiles spec/proofs and every Coq folder under exports/ with Rocq 9.
#
# Usage, as root on Debian: scripts/rocq9.sh [FOLDER...]
# The first run sets up Debian unstable with debootstrap; later runs reuse it.
#   ROCQ9_ROOT    where that system lives (default: target/rocq9)
#   ROCQ9_MIRROR  the Debian mirror (default: the one that apt uses here)
set -euo pipefail

repo=$(cd "$(dirname "$0")/.." && pwd)
root=${ROCQ9_ROOT:-$repo/target/rocq9}

fail() {
  echo "rocq9.sh: $1" >&2
  exit 2
}

configured_mirror() {
  # shellcheck disable=SC2016  # apt expands $(REPO_URI), not the shell
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

install_rocq() {
  if [ ! -x "$root/usr/bin/apt-get" ]; then
    command -v debootstrap >/dev/null || fail "debootstrap is not installed"
    local mirror=${ROCQ9_MIRROR:-$(configured_mirror)}
    [ -n "$mirror" ] || fail "apt knows no Debian mirror: run apt-get update, or set ROCQ9_MIRROR"
    mkdir -p "$root"
    debootstrap --variant=minbase unstable "$root" "$mirror"
  fi
  # The mirror is the one that apt uses here, so its indexes are dated by the same policy.
  apt-config dump Acquire::Check-Valid-Until >"$root/etc/apt/apt.conf.d/50host-policy"
  chroot "$root" apt-get update
  DEBIAN_FRONTEND=noninteractive chroot "$root" apt-get install -y --no-install-recommends coq make
}

# Builds a copy, so that no compiled file of another Coq version is read or overwritten.
compile() {
  local folder=$1 copy
  [ -f "$folder/_CoqProject" ] || fail "$folder has no _CoqProject"
  copy=$(chroot "$root" mktemp -d)
  (cd "$folder" && find . \( -name '*.v' -o -name _CoqProject \) -exec cp --parents -t "$root$copy" {} +)
  chroot "$root" sh -c "cd $copy && rocq makefile -f _CoqProject -o Makefile && make -s -j$(nproc)"
  rm -r "${root:?}$copy"
  echo "compiled $folder"
}

[ "$(id -u)" -eq 0 ] || fail "debootstrap and chroot need root"
[ -x "$root/usr/bin/rocq" ] || install_rocq
version=$(chroot "$root" rocq --version)
[[ $version == *"version 9."* ]] || fail "expected Rocq 9, found: $version"
echo "$version"

folders=("$@")
if [ ${#folders[@]} -eq 0 ]; then
  mapfile -t folders < <(find "$repo/spec/proofs" "$repo/exports" -name _CoqProject -printf '%h\n' | sort)
fi
[ ${#folders[@]} -gt 0 ] || fail "found no Coq folder"
for folder in "${folders[@]}"; do
  compile "$folder"
done
