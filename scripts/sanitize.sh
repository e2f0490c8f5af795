#!/usr/bin/env bash
# Runs the tests under sanitizers. Further arguments go to ctest.
#   scripts/sanitize.sh address    ASan and UBSan, in build-address/
#   scripts/sanitize.sh thread     TSan, in build-thread/
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/scripts/sanitizer_tree.sh"

sanitizer_tree "${1:-}" all
exec ctest --test-dir "$tree" --output-on-failure --no-tests=error --parallel "$(jobs)" "${@:2}"
