# Headless Chromium on local files. Source it after common.sh.
need_packages chromium fonts-lmodern

# browse ARGUMENT...: keeps its profile and its log in the current folder.
browse() {
  local flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$PWD/profile")
  ((EUID != 0)) || flags+=(--no-sandbox)
  timeout 300 chromium "${flags[@]}" "$@" 2>>chromium.log || {
    tail chromium.log >&2
    return 1
  }
}
