# A separate project that uses the library, as docs/installing.md describes.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(RATECHECK_URL)
  include(FetchContent)
  FetchContent_Declare(ratecheck GIT_REPOSITORY "${RATECHECK_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(ratecheck)
else()
  find_package(ratecheck 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE ratecheck::ratecheck)
