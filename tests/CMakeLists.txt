find_package(GTest)
if(NOT GTest_FOUND)
  message(STATUS "GoogleTest is missing, so the tests are not built")
  return()
endif()
include(GoogleTest)

# The tests spend their time in the library, so they are compiled for a quick build.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ratecheck_tests ${sources})
target_compile_options(ratecheck_tests PRIVATE -O0 -ffp-contract=off)
target_include_directories(ratecheck_tests PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_compile_definitions(ratecheck_tests PRIVATE
  RATECHECK_ROOT="${PROJECT_SOURCE_DIR}" RATECHECK_PROGRAM="$<TARGET_FILE:ratecheck>")
target_link_libraries(ratecheck_tests PRIVATE ratecheck_library ratecheck_language Arb::Arb rapidcheck
  nlohmann_json::nlohmann_json GTest::gtest_main)
target_precompile_headers(ratecheck_tests PRIVATE <gtest/gtest.h> <nlohmann/json.hpp> <boost/multiprecision/cpp_int.hpp>
  <rapidcheck.h>)

add_executable(property_example "${PROJECT_SOURCE_DIR}/examples/property/main.cpp")
target_link_libraries(property_example PRIVATE ratecheck::ratecheck)
target_compile_definitions(ratecheck_tests PRIVATE RATECHECK_PROPERTY_EXAMPLE="$<TARGET_FILE:property_example>")
add_dependencies(ratecheck_tests ratecheck property_example)
gtest_discover_tests(ratecheck_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
