#!/usr/bin/env bash
# Uses what ./run test has built from outside the checkout: installed, as a .deb, and fetched by
# another project. Name some of installed, deb and fetched to run only those.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/scripts/common.sh"
need_packages "${build_packages[@]}" git dpkg-dev file groff-base
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

quietly() { "$@" >log 2>&1 || { cat log; exit 1; }; }

# expect TEXT COMMAND...: the command succeeds, and prints the text.
expect() {
  quietly "${@:2}"
  grep -qF -- "$1" log || { echo "'${*:2}' did not print '$1', but:"; cat log; exit 1; }
}

try_prefix() {
  local program=$1/bin/ratecheck share=$1/share other
  expect '"objective": "12/25"' "$program" solve "$share/ratecheck/examples/portfolio.qps" --json
  rm -rf mine
  quietly "$program" init mine
  expect '1 checked' "$program" check mine/instance.toml --claims mine/claims.toml
  for other in "$root"/build/ratecheck-*; do
    [[ ! -f $other || ! -x $other ]] || quietly "$1/bin/${other##*/}" --help
  done
  expect 'ratecheck solve FILE' groff -man -Tascii -P-cbou "$share/man/man1/ratecheck.1"
  [[ -z $(groff -man -ww -z "$share/man/man1/ratecheck.1" 2>&1 | tee -a /dev/stderr) ]]
  expect _ratecheck bash -c 'source "$0" && complete -p ratecheck' \
    "$share/bash-completion/completions/ratecheck"
  [[ -e $share/doc/ratecheck/docs/installing.md ]]
}

# build_consumer FOLDER [-DNAME=VALUE]...: with no build type, so nothing is optimised.
build_consumer() {
  rm -rf consumer
  cp -r "$root/tests/api/consumer" .
  quietly cmake -S consumer -B "$1" -G Ninja "${@:2}"
  quietly cmake --build "$1" --parallel "$(jobs)"
  expect 'proved -3/2' "$1/consumer"
}

installed() {
  quietly cmake --install "$root/build" --prefix "$scratch/first"
  mv first 'moved prefix'
  if grep -rlF "$root" 'moved prefix' --include='*.cmake'; then
    echo "These files point into the checkout."
    exit 1
  fi
  try_prefix "$scratch/moved prefix"
  build_consumer found "-DCMAKE_PREFIX_PATH=$scratch/moved prefix"
}

deb() {
  quietly cpack --config "$root/build/CPackConfig.cmake" -B packed
  local package=(packed/ratecheck_*.deb) needed
  for needed in libflint libfmt libstdc++ libtomlplusplus; do
    expect "$needed" dpkg-deb --field "${package[0]}" Depends
  done
  expect 'Inst ratecheck' apt-get install --simulate "./${package[0]}"
  dpkg-deb --extract "${package[0]}" unpacked
  try_prefix "$scratch/unpacked/usr"
}

# From a repository of the files as they are now, committed or not. It compiles under flags that the
# library must undo.
fetched() {
  mkdir repository
  tar -C "$root" --exclude=./.git --exclude='./build*' -c . | tar -C repository -x
  git -C repository init --quiet --initial-branch main
  git -C repository add .
  git -C repository -c user.name=ratecheck -c user.email= commit --quiet --message Snapshot
  build_consumer embedding "-DRATECHECK_URL=file://$scratch/repository" \
    "-DCMAKE_CXX_FLAGS=-funsafe-math-optimizations -fassociative-math -ffinite-math-only"
  [[ ! -e embedding/_deps/ratecheck-build/ratecheck ]]
}

(($#)) || set -- installed deb fetched
for way in "$@"; do
  "$way"
  echo "$way: works (at ${SECONDS}s)"
done
