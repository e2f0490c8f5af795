#!/usr/bin/env bash
# clang-format and clang-tidy over all code, or over the files given.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$root"
source scripts/common.sh
# clang-tidy 14 cannot parse the ranges of libstdc++ 12.
need_packages "${build_packages[@]}" "${test_packages[@]}" "${bench_packages[@]}" clang-format-14 clang-tidy-16

files=("$@")
((${#files[@]})) || mapfile -t files < <(find . -path './build*' -prune -o -name '*.[ch]pp' -print | sort)
clang-format-14 --dry-run --Werror "${files[@]}"

# Clang cannot read GCC's precompiled headers, so it gets a configuration without them.
configure build-lint -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON -DRATECHECK_TESTS=ON -DRATECHECK_BENCHMARKS=ON
printf '%s\n' "${files[@]}" | { grep '\.cpp$' || true; } |
  xargs -r -P "$(jobs)" -n 1 clang-tidy-16 -p build-lint --quiet --extra-arg=-w 2>&1 |
  { grep --line-buffered -v 'warnings\? generated' || true; }
