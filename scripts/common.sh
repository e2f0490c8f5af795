# What ./run and .ci/run share. Source it with $root set to the top of the checkout.

build_packages=(g++ cmake ninja-build libboost-dev libflint-dev libflint-arb-dev librapidcheck-dev
  libcli11-dev libtomlplusplus-dev nlohmann-json3-dev libfmt-dev)
test_packages=(libgtest-dev z3 parallel)
bench_packages=(libbenchmark-dev)

jobs() { getconf _NPROCESSORS_ONLN; }

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    wanted_packages+=("$@")  # listed if the configuration fails
    return
  fi
  local missing=() package
  for package in "$@"; do
    # FLINT 3 contains Arb.
    [[ $package == libflint-arb-dev && -e /usr/include/flint/arb.h ]] && continue
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing the missing packages: ${missing[*]}"
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update || true
  if ! apt-cache show libflint-arb-dev >/dev/null 2>&1; then
    missing=("${missing[@]/libflint-arb-dev/libflint-dev}")
  fi
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null; then
    echo "Could not install them. As root, run: apt-get install ${missing[*]}"
    exit 2
  fi
}
wanted_packages=()

# configure FOLDER [-DNAME=VALUE]...: runs CMake unless the folder has these settings already.
configure() {
  local folder=$1 setting current=yes generator=() log
  shift
  [[ -e $folder/build.ninja || -e $folder/Makefile ]] || current=
  for setting in "$@"; do
    setting=${setting#-D}
    grep -qs "^${setting%%=*}:[A-Z]*=${setting#*=}$" "$folder/CMakeCache.txt" || current=
  done
  [[ -z $current ]] || return 0
  if [[ ! -e $folder/CMakeCache.txt ]]; then
    echo "Building ratecheck. The first build takes a few minutes."
    command -v ninja >/dev/null && generator=(-G Ninja)
  fi
  if ! log=$(cmake -S "$root" -B "$folder" "${generator[@]}" "$@" 2>&1); then
    echo "$log"
    ((${#wanted_packages[@]} == 0)) ||
      echo "Install your system's versions of these Debian packages: ${wanted_packages[*]}"
    exit 2
  fi
}

# build_targets FOLDER TARGET...: quiet unless there is work to show on a terminal, or an error.
build_targets() {
  local folder=$1 log
  shift
  local command=(cmake --build "$folder" --parallel "$(jobs)" --target "$@")
  if [[ -t 2 && ! -e $folder/ratecheck ]]; then
    "${command[@]}" || exit 2
  elif ! log=$("${command[@]}" 2>&1); then
    echo "$log"
    exit 2
  fi
}
