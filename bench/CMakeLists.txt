find_package(benchmark REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

add_executable(ratecheck_bench main.cpp baselines.cpp commands.cpp "${PROJECT_SOURCE_DIR}/tests/support/oracle.cpp")
target_link_libraries(ratecheck_bench PRIVATE benchmark::benchmark "${GMPXX_LIBRARY}")
target_compile_definitions(ratecheck_bench PRIVATE
  RATECHECK_ROOT="${PROJECT_SOURCE_DIR}" RATECHECK_PROGRAM="$<TARGET_FILE:ratecheck>")

add_executable(ratecheck_mutants mutants.cpp mutation.cpp)

foreach(target ratecheck_bench ratecheck_mutants)
  ratecheck_take(${target} ${ratecheck_linked_folders})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}/tests")
  target_compile_options(${target} PRIVATE -O2)
  target_link_libraries(${target} PRIVATE ratecheck_library ratecheck_language Arb::Arb fmt::fmt)
endforeach()
