#!/usr/bin/env bash
# Fuzzes the readers under ASan and UBSan, all at the same time.
#   scripts/fuzz.sh [SECONDS [number|claim|instance|scheme|qps|certificate]...]    by default 600, and all
# The corpus, the log and any input that fails stay in build-address/fuzz/NAME/.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$root/scripts/sanitizer_tree.sh"

seconds=${1:-600}
names=("${@:2}")
((${#names[@]})) || names=(number claim instance scheme qps certificate)
sanitizer_tree address ratecheck "${names[@]/#/fuzz_}"

seed() {
  local file text count=0
  case $1 in
    number)
      for text in 0 -12 1/3 ' +1 / 010 ' 0.25 1E-1 '−2.5e3/7' 1_000; do
        printf %s "$text" >"$2/seed-$((count++))"
      done
      ;;
    claim) find "$root/proofs-checks" "$root/examples" -name '*.toml' -exec grep -qF '[[claim]]' {} \; -exec cp {} "$2" \; ;;
    instance) find "$root/examples" -name '*.toml' -exec cp {} "$2" \; ;;
    scheme) cp "$root"/proofs-checks/papers/*.toml "$2" ;;
    qps) cp "$root"/examples/*.qps "$2" ;;
    certificate)
      cp "$root"/tests/formats/certificate-*.json "$2"
      for file in "$root"/examples/errata/*.toml; do
        text=$(basename "$file" .toml)
        "$tree/ratecheck" check "$file" --claim "$text" --certificate "$2/$text.json" &>/dev/null || (($? == 1))
      done
      ;;
  esac
}

runs=()
for name in "${names[@]}"; do
  folder=$tree/fuzz/$name
  mkdir -p "$folder/corpus"
  seed "$name" "$folder/corpus"
  nice -n 19 "$tree/fuzz_$name" "$folder/corpus" "-artifact_prefix=$folder/" "-max_total_time=$seconds" \
    -max_len=8192 -timeout=300 -print_final_stats=1 &>"$folder/log" &
  runs+=($!)
done

status=0
for i in "${!names[@]}"; do
  log=$tree/fuzz/${names[i]}/log
  if wait "${runs[i]}"; then
    echo "${names[i]}: clean. $(grep '^Done' "$log")"
  else
    echo "${names[i]}: FAILED, see $log" && status=1
  fi
done
exit $status
