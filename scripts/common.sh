# What ./run and .ci/run share. Source it with $root set to the top of the checkout.
# It keeps to bash 3.2, as on macOS, where `set -u` refuses to expand an empty array.

build_packages=(g++ cmake ninja-build libboost-dev libflint-dev libflint-arb-dev libantic-dev
  libcalcium-dev librapidcheck-dev libcli11-dev libtomlplusplus-dev nlohmann-json3-dev libfmt-dev)
test_packages=(libgtest-dev z3 parallel)
bench_packages=(libbenchmark-dev)
wanted_packages=

jobs() { getconf _NPROCESSORS_ONLN; }

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

# FLINT 3 contains these. Their names may still be known to apt where they cannot be installed.
is_part_of_flint() {
  [[ $1 == libflint-arb-dev || $1 == libantic-dev || $1 == libcalcium-dev ]] || return 1
  [[ ! -e /usr/include/flint/arb.h ]] || return 0
  ! is_installed libflint-dev &&
    [[ $(LC_ALL=C apt-cache policy libflint-dev 2>/dev/null) =~ Candidate:\ [3-9] ]]
}

# apt_get ARGUMENT...: quiet unless it fails. While another program holds one of apt's locks, it
# waits, for up to half an hour. apt's own time-out covers only the lock of dpkg.
apt_get() {
  local apt=(env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qq) log tries=0
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  until log=$("${apt[@]}" "$@" 2>&1); do
    if [[ $log != *'Could not get lock'* ]] || ((tries == 900)); then
      echo "$log"
      return 1
    fi
    ((tries++ % 30)) || echo "Another program is using apt. Waiting for it to finish."
    sleep 2
  done
}

missing_among() {
  local package
  for package in "$@"; do
    is_installed "$package" || is_part_of_flint "$package" || printf '%s ' "$package"
  done
}

need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    wanted_packages+=" $*" # listed if the configuration fails
    return
  fi
  [[ -n $(missing_among "$@") ]] || return 0
  apt_get update || true
  local missing
  missing=$(missing_among "$@") # only the new lists tell which FLINT there is
  echo "Installing the missing packages: $missing"
  if ! apt_get install -y --no-install-recommends $missing; then
    echo "Could not install them. As root, run: apt-get install $missing"
    exit 2
  fi
}

# configure FOLDER [-DNAME=VALUE]...: runs CMake unless the folder has these settings already.
configure() {
  local folder=$1 setting current=yes log
  local command=(cmake -S "$root" -B "$folder")
  shift
  [[ -e $folder/build.ninja || -e $folder/Makefile ]] || current=
  for setting; do
    command+=("$setting")
    setting=${setting#-D}
    grep -qs "^${setting%%=*}:[A-Z]*=${setting#*=}$" "$folder/CMakeCache.txt" || current=
  done
  [[ -z $current ]] || return 0
  if [[ ! -e $folder/CMakeCache.txt ]]; then
    echo "Building ratecheck in ${folder##*/}/. This is needed once."
    command -v ninja >/dev/null && command+=(-G Ninja)
  fi
  if ! log=$("${command[@]}" 2>&1); then
    echo "$log"
    [[ -z $wanted_packages ]] ||
      echo "Install your system's versions of these Debian packages:$wanted_packages"
    exit 2
  fi
}

# build_targets FOLDER TARGET...: a line for each unit as it is built, and none if there is no work.
build_targets() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$(jobs)" --target "$@" 2>&1 |
    { grep --line-buffered -Ev 'no work to do|Re-checking globbed|Built target' || true; } || exit 2
}
