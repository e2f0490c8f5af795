#!/usr/bin/env bash
# clang-format over all code, and clang-tidy over every unit, or over those that match the pattern
# given. A folder is one unit, so that its headers are parsed once.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root"
source scripts/common.sh
# clang-tidy 14 cannot parse the ranges of libstdc++ 12.
need_packages "${build_packages[@]}" "${test_packages[@]}" "${bench_packages[@]}" clang-format-14 clang-tidy-16

find . -path './build*' -prune -o -name '*.[ch]pp' -print0 | xargs -0 clang-format-14 --dry-run --Werror

# Clang cannot read GCC's precompiled headers, so it gets a configuration without them.
cmake -S . -B build-lint -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON -DRATECHECK_TESTS=ON \
  -DRATECHECK_BENCHMARKS=ON >/dev/null
{
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build-lint/compile_commands.json | grep -v /generated/
  echo tests/api/consumer/main.cpp
} | grep -E "${1:-.}" |
  xargs -d '\n' -P "$(jobs)" -n 1 clang-tidy-16 -p build-lint --quiet --extra-arg=-w 2>&1 |
  { grep --line-buffered -v 'warnings\? generated' || true; }
