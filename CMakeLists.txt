cmake_minimum_required(VERSION 3.21)
project(ratecheck VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "A verified-arithmetic checker for the rates of Xu's iteration")

option(RATECHECK_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(RATECHECK_BENCHMARKS "Build the benchmarks" OFF)
option(RATECHECK_WERROR "Treat warnings in the source as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
find_package(Arb REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Threads REQUIRED)

# What every target of the source gets. The error bounds need each operation rounded as it is
# written; the other two floating-point flags change no value, and let loops vectorise.
function(ratecheck_source target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src"
    PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
  target_compile_options(${target} PRIVATE
    -ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd
    -Wall -Wextra -Wconversion -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>  # GCC 12 reports moves of std::variant
    $<$<BOOL:${RATECHECK_WERROR}>:-Werror>)
  target_compile_definitions(${target} PRIVATE RATECHECK_VERSION="${PROJECT_VERSION}")
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_precompile_headers(${target} PRIVATE
    <algorithm> <atomic> <cmath> <functional> <map> <memory> <optional> <stdexcept> <string> <variant> <vector>)
endfunction()

function(ratecheck_glob result)
  list(TRANSFORM ARGN REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/src/\\1/*.cpp")
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Adds to `target` a function `name` that returns the files matching the patterns.
function(ratecheck_embed target name)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  string(REPLACE ";" "|" joined "${files}")
  set(output "${PROJECT_BINARY_DIR}/generated/${name}.cpp")
  add_custom_command(OUTPUT "${output}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DFILES=${joined}" "-DOUTPUT=${output}" "-DFUNCTION=${name}"
            -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
    DEPENDS ${files} "${PROJECT_SOURCE_DIR}/cmake/embed.cmake")
  target_sources(${target} PRIVATE "${output}")
endfunction()

# The file readers, the claim language and the statements. It does no arithmetic.
ratecheck_glob(sources text claim)
add_library(ratecheck_language STATIC ${sources})
ratecheck_source(ratecheck_language)
ratecheck_embed(ratecheck_language embedded_statements "${PROJECT_SOURCE_DIR}/proofs-checks/*.toml")
target_link_libraries(ratecheck_language PRIVATE nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)

ratecheck_glob(sources number eval problem orbit instance sweep check search plot report api)
add_library(ratecheck_library STATIC ${sources})
add_library(ratecheck::ratecheck ALIAS ratecheck_library)
ratecheck_source(ratecheck_library)
ratecheck_embed(ratecheck_library embedded_style "${PROJECT_SOURCE_DIR}/src/report/page.css")
set_target_properties(ratecheck_library PROPERTIES OUTPUT_NAME ratecheck EXPORT_NAME ratecheck)
target_link_libraries(ratecheck_library PUBLIC Boost::boost rapidcheck
  PRIVATE ratecheck_language Arb::Arb fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
set_source_files_properties(src/orbit/hardware_kernel.cpp src/orbit/hardware_system.cpp src/sweep/machine.cpp
  PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Debug>>:-O3>")

ratecheck_glob(sources cli)
add_executable(ratecheck ${sources})
ratecheck_source(ratecheck)
target_link_libraries(ratecheck PRIVATE ratecheck_library Arb::Arb CLI11::CLI11 nlohmann_json::nlohmann_json)
ratecheck_embed(ratecheck embedded_starters "${PROJECT_SOURCE_DIR}/examples/starter/*.toml")

if(RATECHECK_BENCHMARKS)
  add_subdirectory(bench)
endif()
include(cmake/verify.cmake)
include(cmake/fuzz.cmake)

if(RATECHECK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/install.cmake)
