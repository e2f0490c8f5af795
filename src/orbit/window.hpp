// The least N whose window x(N), ..., x(end(N)) has a small diameter: metastability.
#pragma once

#include "orbit/orbits.hpp"

namespace ratecheck {

// It remembers its answers, since several statements ask about the same windows of one orbit.
class StableWindows {
 public:
  // `end` must be monotone, with integer values. An empty window counts as small. Throws
  // BeyondHorizon if the answer needs a term past `horizon`, and Imprecise if the current
  // arithmetic leaves a pair undecided.
  std::int64_t least(Orbits& orbits, std::size_t sequence, const Real& epsilon,
                     const std::function<Real(std::int64_t)>& end, std::int64_t horizon);

 private:
  std::optional<std::int64_t> last_spoiled(Orbits& orbits, std::size_t sequence,
                                           const Real& epsilon, std::int64_t first,
                                           std::int64_t last);

  std::map<std::tuple<std::size_t, std::int64_t, std::int64_t, Fraction>,
           std::optional<std::int64_t>>
      known_;
};

}  // namespace ratecheck
