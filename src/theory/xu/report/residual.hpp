// The residual |x(n) - Ttilde(n, x(n))| of an instance, and the envelope that bounds it.
#pragma once

#include "plot/trace.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck {

struct ResidualCurves {
  std::vector<Dot> residual;
  std::vector<Dot> envelope;  // empty unless its hypotheses are proved
  Stretches stretches;
};

ResidualCurves residual_curves(XuModel& model, std::int64_t last, Work work);

}  // namespace ratecheck
