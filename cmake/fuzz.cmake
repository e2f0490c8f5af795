# The libFuzzer targets of fuzz/. They link only in the tree of scripts/sanitize.sh, but every
# configuration knows how to compile them, so that they are linted.
option(RATECHECK_FUZZ "Link the fuzz targets (needs Clang)" OFF)

function(ratecheck_fuzz_part name)
  add_library(fuzz_${name}_code OBJECT EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/fuzz/${name}.cpp")
  ratecheck_source(fuzz_${name}_code)
  target_link_libraries(fuzz_${name}_code PUBLIC ratecheck_language Boost::boost Arb::Arb)
endfunction()

set(needs_number ratecheck_library Arb::Arb)
set(needs_instance ratecheck_library Arb::Arb)
set(needs_scheme ratecheck_library Arb::Arb)
set(needs_qps ratecheck_library Arb::Arb)
set(needs_certificate ratecheck_library)

ratecheck_fuzz_part(entry)
foreach(name number claim instance scheme qps certificate)
  ratecheck_fuzz_part(${name})
  if(RATECHECK_FUZZ)
    add_executable(fuzz_${name} EXCLUDE_FROM_ALL)
    target_link_libraries(fuzz_${name} PRIVATE fuzz_${name}_code fuzz_entry_code)
    target_link_libraries(fuzz_${name} PRIVATE ${needs_${name}})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  endif()
endforeach()
