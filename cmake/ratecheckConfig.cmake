# find_package(ratecheck) defines ratecheck::ratecheck. It is a static library, so what it links
# must be found too.
include(CMakeFindDependencyMacro)

list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_package(Arb QUIET)
list(POP_FRONT CMAKE_MODULE_PATH)
if(NOT Arb_FOUND)
  set(ratecheck_FOUND FALSE)
  set(ratecheck_NOT_FOUND_MESSAGE
    "It needs the development files of FLINT 3, or of FLINT 2 with Arb, Antic and Calcium.")
  return()
endif()

find_dependency(Boost 1.74)
find_dependency(fmt)
find_dependency(Iconv)
find_dependency(nlohmann_json)
find_dependency(rapidcheck)
find_dependency(tomlplusplus)
find_dependency(Threads)

include("${CMAKE_CURRENT_LIST_DIR}/ratecheckTargets.cmake")
