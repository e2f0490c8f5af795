// Long harmonic sums and products. The enclosures are narrow from x = tier().terms on.
#pragma once

#include "verify/linear.hpp"

namespace ratecheck::verifier {

Real digamma(const Real& x);                         // digamma(x + 1) - digamma(x) = 1/x
Real log_gamma_ratio(const Real& x, const Real& c);  // ln(Gamma(x - c)/Gamma(x))

}  // namespace ratecheck::verifier
