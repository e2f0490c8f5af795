# Finds FLINT 3, which contains Arb and Calcium, or FLINT 2 with those beside it. Defines Arb::Arb.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
find_library(GMP_LIBRARY gmp)
find_library(MPFR_LIBRARY mpfr)

set(arb_parts FLINT_LIBRARY FLINT_INCLUDE_DIR GMP_LIBRARY MPFR_LIBRARY)
set(arb_libraries "${FLINT_LIBRARY}" "${MPFR_LIBRARY}" "${GMP_LIBRARY}")
set(arb_includes "${FLINT_INCLUDE_DIR}")
if(NOT EXISTS "${FLINT_INCLUDE_DIR}/flint/arb.h")
  find_path(ARB_INCLUDE_DIR arb.h)
  find_library(ARB_LIBRARY NAMES flint-arb arb)
  find_path(CALCIUM_INCLUDE_DIR calcium/ca.h)
  find_library(CALCIUM_LIBRARY calcium)
  find_path(ANTIC_INCLUDE_DIR antic/nf.h) # Calcium's headers include it
  find_library(ANTIC_LIBRARY antic)
  list(APPEND arb_parts ARB_LIBRARY ARB_INCLUDE_DIR CALCIUM_LIBRARY CALCIUM_INCLUDE_DIR
    ANTIC_LIBRARY ANTIC_INCLUDE_DIR)
  list(PREPEND arb_libraries "${CALCIUM_LIBRARY}" "${ANTIC_LIBRARY}" "${ARB_LIBRARY}")
  list(APPEND arb_includes "${ARB_INCLUDE_DIR}" "${CALCIUM_INCLUDE_DIR}" "${ANTIC_INCLUDE_DIR}")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Arb REQUIRED_VARS ${arb_parts}
  REASON_FAILURE_MESSAGE "Install FLINT 3, or FLINT 2 with Arb, Antic and Calcium (on Debian 12: \
libflint-dev libflint-arb-dev libantic-dev libcalcium-dev).")

if(Arb_FOUND AND NOT TARGET Arb::Arb)
  add_library(Arb::Arb INTERFACE IMPORTED)
  target_include_directories(Arb::Arb INTERFACE ${arb_includes})
  target_link_libraries(Arb::Arb INTERFACE ${arb_libraries})
endif()
