find_package(GTest)
if(NOT GTest_FOUND)
  message(STATUS "GoogleTest is missing, so the tests are not built")
  return()
endif()
include(GoogleTest)

# The tests spend their time in the library, so they are compiled for a quick build.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp theory/*/*.cpp theory/*/*/*.cpp verify/*/*.cpp)
add_executable(ratecheck_tests ${sources})
ratecheck_take(ratecheck_tests ${ratecheck_linked_folders})
set_target_properties(ratecheck_tests PROPERTIES UNITY_BUILD ${RATECHECK_UNITY} UNITY_BUILD_MODE GROUP)
# Each unit pays for the same headers, so the small folders share one.
set(small "^(exposition|generate|instance|page|plot|scheme|sequence|smtlib|sweep|tape|text|theories|typeset)$")
foreach(source IN LISTS sources)
  string(REGEX REPLACE ".*/([^/]+)/[^/]+$" "\\1" folder "${source}")
  string(REGEX REPLACE "${small}" "small" folder "${folder}")
  string(REGEX REPLACE "^rates$" "verify" folder "${folder}")
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${folder})
endforeach()
target_compile_options(ratecheck_tests PRIVATE -O0 -ffp-contract=off "${ratecheck_compiler_memory}")
target_include_directories(ratecheck_tests PRIVATE "${PROJECT_SOURCE_DIR}/src" .)
target_compile_definitions(ratecheck_tests PRIVATE
  RATECHECK_ROOT="${PROJECT_SOURCE_DIR}" RATECHECK_PROGRAM="$<TARGET_FILE:ratecheck>")
target_link_libraries(ratecheck_tests PRIVATE ratecheck_library ratecheck_language Arb::Arb rapidcheck
  nlohmann_json::nlohmann_json GTest::gtest_main)
target_precompile_headers(ratecheck_tests PRIVATE <gtest/gtest.h> <nlohmann/json.hpp> <boost/multiprecision/cpp_int.hpp>
  <rapidcheck.h> <fstream> <random> support/support.hpp)

add_executable(property_example "${PROJECT_SOURCE_DIR}/examples/property/main.cpp")
target_link_libraries(property_example PRIVATE ratecheck::ratecheck)
target_compile_definitions(ratecheck_tests PRIVATE RATECHECK_PROPERTY_EXAMPLE="$<TARGET_FILE:property_example>")
add_dependencies(ratecheck_tests ratecheck property_example)
gtest_discover_tests(ratecheck_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)

get_property(folders GLOBAL PROPERTY RATECHECK_FOLDERS)
function(check_folders name kernel)
  list(JOIN ARGN "|" declared)
  add_test(NAME Folders.${name} COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}"
    "-DFOLDERS=${declared}" "-DKERNEL=${kernel}" -P "${PROJECT_SOURCE_DIR}/cmake/check_folders.cmake")
endfunction()
check_folders(KeepToTheirOrderAndLeaveVerdictsToTheKernel verdict ${folders})
check_folders(AVerdictOutsideTheKernelIsFound check ${folders})
set_tests_properties(Folders.AVerdictOutsideTheKernelIsFound PROPERTIES
  PASS_REGULAR_EXPRESSION "src/verdict/verdict.cpp may not give a verdict")
list(TRANSFORM folders REPLACE "^claim:.*" "claim:")
check_folders(AnUndeclaredIncludeIsFound verdict ${folders})
set_tests_properties(Folders.AnUndeclaredIncludeIsFound PROPERTIES
  PASS_REGULAR_EXPRESSION "src/claim/syntax.hpp may not include text/place.hpp")

# Without the flags that undo it, each of these must be refused.
foreach(flags "-funsafe-math-optimizations" "-freciprocal-math" "-ffinite-math-only"
    "-fassociative-math;-fno-signed-zeros;-fno-trapping-math")
  string(REGEX REPLACE "^-f([a-z]+).*" "StrictMath.Refuses_\\1" name "${flags}")
  add_test(NAME ${name} COMMAND "${CMAKE_CXX_COMPILER}" ${flags} -fsyntax-only -x c++
    "${PROJECT_SOURCE_DIR}/src/number/strict_math.hpp")
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "error: .*(strict IEEE|float_control)")
endforeach()
