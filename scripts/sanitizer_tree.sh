# What sanitize.sh and fuzz.sh share. Source it with $root set to the top of the checkout.
source "$root/scripts/common.sh"

# sanitizer_tree address|thread TARGET...: builds the targets in $tree, with Clang.
sanitizer_tree() {
  local flags fuzz=OFF
  case $1 in
    address) flags='-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all' fuzz=ON ;;
    thread) flags='-fsanitize=thread' ;;
    *) echo "usage: $0 address|thread [ctest arguments]" >&2 && exit 2 ;;
  esac
  tree=$root/build-$1
  need_packages "${build_packages[@]}" "${test_packages[@]}" clang-16 libclang-rt-16-dev llvm-16
  CXX=clang++-16 configure "$tree" -DCMAKE_BUILD_TYPE=Sanitize -DRATECHECK_TESTS=ON \
    "-DRATECHECK_FUZZ=$fuzz" "-DCMAKE_CXX_FLAGS=-O1 -gline-tables-only -fno-omit-frame-pointer $flags"
  build_targets "$tree" "${@:2}"
  # A finding must not look like one of the program's own exit codes.
  export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1
  export TSAN_OPTIONS=exitcode=99:halt_on_error=1
}
