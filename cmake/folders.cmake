# How a folder of src/ becomes a target. src/CMakeLists.txt lists the folders.

# The error bounds need each operation rounded as it is written. These come after the flags of a
# parent project, and undo each one that allows otherwise; as one SHELL: group, CMake cannot drop
# any of them as a duplicate. src/number/strict_math.hpp stands behind them.
set(ratecheck_strict_math
  "SHELL:-fno-fast-math -fno-unsafe-math-optimizations -fno-associative-math -fno-reciprocal-math \
-fno-finite-math-only -fsigned-zeros -ffp-contract=off")
# These change no value, and let loops vectorise.
set(ratecheck_vector_math "SHELL:-fno-math-errno -fno-trapping-math -fopenmp-simd")

# From GCC 13 on, -O2 turns on two options for x86, and a precompiled header then serves no unit
# without them.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-munroll-only-small-loops RATECHECK_HAS_X86_TUNING)

# GCC spends a fifth of its time collecting its own garbage, unless it may first use this many KB.
set(ratecheck_compiler_memory "$<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=800000>")

# What every target of the source gets.
function(ratecheck_source target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/src"
    PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
  target_compile_options(${target} PRIVATE "${ratecheck_strict_math}" "${ratecheck_vector_math}"
    "${ratecheck_compiler_memory}"
    "$<$<BOOL:${RATECHECK_HAS_X86_TUNING}>:-munroll-only-small-loops;-mvzeroupper>"
    -Wall -Wextra -Wconversion -Wno-missing-field-initializers
    # GCC 12 reports moves of std::variant, and takes a file within a unit for a header.
    "$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-subobject-linkage>"
    # From GCC 13 on, any reference that a function with a string argument returns looks dangling.
    "$<$<AND:$<CXX_COMPILER_ID:GNU>,$<VERSION_GREATER_EQUAL:$<CXX_COMPILER_VERSION>,13>>:-Wno-dangling-reference>"
    # Clang reports that one of the flags above overrides another, under a name that changed in 18.
    "$<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-unknown-warning-option;-Wno-overriding-t-option;-Wno-overriding-option>"
    $<$<BOOL:${RATECHECK_WERROR}>:-Werror>)
  target_compile_definitions(${target} PRIVATE RATECHECK_VERSION="${PROJECT_VERSION}")
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endfunction()

# ratecheck_share_headers(NAME FOLDERS folder... [HEADERS header...] [LIBRARIES target...] [OPTIONS option...])
# Precompiles the standard headers and these others once for the folders, each of which would spend a second on them.
# Only GCC shares a copy between units whose options differ, and not between -O0 and the other levels.
function(ratecheck_share_headers name)
  if(NOT (RATECHECK_UNITY AND PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_COMPILER_ID STREQUAL GNU))
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 shared "" "" "FOLDERS;HEADERS;LIBRARIES;OPTIONS")
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/${name}.cpp" CONTENT "")
  add_library(ratecheck_${name} OBJECT "${PROJECT_BINARY_DIR}/generated/${name}.cpp")
  ratecheck_source(ratecheck_${name})
  target_link_libraries(ratecheck_${name} PRIVATE ${shared_LIBRARIES})
  target_compile_options(ratecheck_${name} PRIVATE ${shared_OPTIONS})
  target_precompile_headers(ratecheck_${name} PRIVATE <algorithm> <atomic> <cmath> <functional> <map> <memory>
    <numeric> <optional> <set> <span> <stdexcept> <string> <variant> <vector> ${shared_HEADERS})
  foreach(folder IN LISTS shared_FOLDERS)
    target_precompile_headers(ratecheck_${folder} REUSE_FROM ratecheck_${name})
  endforeach()
endfunction()

# ratecheck_folder(NAME [PARTS subfolder...] [USES folder...] [LIBRARIES target...])
# Defines the object library ratecheck_NAME, with _ for a slash. It may include only its own headers,
# the public ones and those of the folders that it USES, which must have been declared before it.
# PARTS are compiled with it. They may include it and the first part, and of its own files only
# worlds.cpp includes them.
function(ratecheck_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 folder "" "" "PARTS;USES;LIBRARIES")
  string(REPLACE "/" "_" target "ratecheck_${name}")
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${name}/*.cpp")
  foreach(part IN LISTS folder_PARTS)
    file(GLOB more CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${name}/${part}/*.cpp")
    list(APPEND sources ${more})
    list(JOIN folder_USES "," uses)
    list(GET folder_PARTS 0 first)
    set_property(GLOBAL APPEND PROPERTY RATECHECK_FOLDERS "${name}/${part}:${name},${name}/${first},${uses}")
    add_library(${target}_${part} INTERFACE)
  endforeach()
  add_library(${target} OBJECT ${sources})
  ratecheck_source(${target})
  foreach(used IN LISTS folder_USES)
    string(REPLACE "/" "_" used_target "ratecheck_${used}")
    if(NOT TARGET ${used_target})
      message(FATAL_ERROR "src/${name} uses ${used}, which is not declared above it")
    endif()
    target_link_libraries(${target} PUBLIC ${used_target})
  endforeach()
  target_link_libraries(${target} PUBLIC ${folder_LIBRARIES})
  # Most of a file's time goes to headers and templates that its neighbours need too.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${RATECHECK_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  list(JOIN folder_USES "," uses)
  set_property(GLOBAL APPEND PROPERTY RATECHECK_FOLDERS "${name}:${uses}")
endfunction()

# Puts the code of these folders into a library or a program.
function(ratecheck_take target)
  foreach(name IN LISTS ARGN)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:ratecheck_${name}>)
  endforeach()
endfunction()

# Adds to a folder a function `name` that returns the files matching the patterns.
function(ratecheck_embed folder name)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  string(REPLACE ";" "|" joined "${files}")
  set(output "${PROJECT_BINARY_DIR}/generated/${name}.cpp")
  add_custom_command(OUTPUT "${output}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DFILES=${joined}" "-DOUTPUT=${output}" "-DFUNCTION=${name}"
            -P "${PROJECT_SOURCE_DIR}/cmake/embed.cmake"
    DEPENDS ${files} "${PROJECT_SOURCE_DIR}/cmake/embed.cmake")
  target_sources(ratecheck_${folder} PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
