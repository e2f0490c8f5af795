#include "number/libraries.hpp"

#include <boost/version.hpp>

#include "number/flint.hpp"

namespace ratecheck {

std::string library_versions() {
  const std::string flint = flint_version;
#if __FLINT_VERSION >= 3
  const std::string arb = "as part of FLINT " + flint;
#else
  const std::string arb = arb_version;
#endif
  return "Boost " + std::to_string(BOOST_VERSION / 100'000) + "." +
         std::to_string(BOOST_VERSION / 100 % 1000) + "." + std::to_string(BOOST_VERSION % 100) +
         "\nFLINT " + flint + "\nArb " + arb;
}

}  // namespace ratecheck
