// What formulas are about. The evaluator knows nothing of the iteration but this.
#pragma once

#include <functional>
#include <span>

#include "claim/signatures.hpp"
#include "eval/value.hpp"
#include "number/norm.hpp"

namespace ratecheck {

class World {
 public:
  World() = default;
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  virtual ~World() = default;

  // In the current arithmetic. Throws Unavailable for what this instance does not have.
  virtual Value datum(const Signature& symbol, std::span<const Value> arguments) = 0;

  [[nodiscard]] virtual std::size_t dimension() const = 0;
  virtual Real norm_of(const Value& array) { return ratecheck::norm_of(array, norm_kind()); }
  [[nodiscard]] virtual Norm norm_kind() const = 0;

  // Points worth trying for a variable that ranges over the whole space, or over a ball.
  virtual std::vector<RealVector> space_samples() = 0;
  virtual std::vector<RealVector> ball_samples(const RealVector& centre, const Real& radius) = 0;

  // The least N for which the terms N, ..., end(N) have diameter <= epsilon. `end` is monotone.
  virtual std::int64_t least_stable_window(const Signature& sequence, const Real& epsilon,
                                           const std::function<Real(std::int64_t)>& end,
                                           std::int64_t horizon) = 0;
};

}  // namespace ratecheck
