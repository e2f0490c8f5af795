#!/usr/bin/env bash
# Makes docs/report.png: the plot of the rates page for examples/reference.toml. Build first.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/scripts/common.sh"
source "$root/scripts/browser.sh"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$root/build/ratecheck" rates "$root/examples/reference.toml" --html rates.html >/dev/null
echo '<style>header, footer, h2, section:not(#plots) { display: none } body { padding-top: 0 }
  .plot { font-size: 14px }</style>' >>rates.html
browse --hide-scrollbars --window-size=600,520 --screenshot="$root/docs/report.png" "file://$scratch/rates.html"
