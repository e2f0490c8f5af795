// Xu's iteration in one tier: x(n+1) = (I - alpha(n+1) A) T(n+1) x(n) + alpha(n+1) u.
#pragma once

#include <map>

#include "verify/xu/steps.hpp"

namespace ratecheck::verifier {

class Orbit {
 public:
  Orbit(const Problem& problem, const Steps& steps);

  Vector at(std::int64_t n);

 private:
  // x(n) is within the Euclidean distance radius / 2^bits of the point `centre`.
  struct State {
    Vector centre;
    Integer radius;
  };

  [[nodiscard]] State next(const State& state, std::int64_t n) const;
  const State& state(std::size_t block, std::size_t offset);

  const Problem& problem_;
  const Steps& steps_;
  std::vector<State> starts_;                         // of each block
  std::map<std::size_t, std::vector<State>> blocks_;  // the recent ones
  std::int64_t work_ = 0;
};

}  // namespace ratecheck::verifier
