// What the rules of a scheme and the tapes of its claims need from an instance, beyond values at
// single points.
#pragma once

#include "eval/world.hpp"
#include "operator/function.hpp"

namespace ratecheck {

class Setting : public World {
 public:
  // Of a map, a gradient or a matrix: one. Of a family or its cycle: each member.
  virtual const std::vector<Map>& maps_of(const Signature& symbol) = 0;

  // It holds for each of them, and is proved from their values, whatever class they were given.
  virtual Stretch stretch_of(const Signature& symbol) = 0;

  virtual const Function& function_of(const Signature& symbol) = 0;
  virtual Map resolvent_of(const Signature& symbol, const Fraction& t) = 0;  // for t > 0

  // Of a sequence: one for each coordinate.
  virtual std::vector<Channel> channels_of(const Signature& symbol) = 0;

  // Every family repeats after this many steps.
  [[nodiscard]] virtual std::int64_t period() const = 0;
};

}  // namespace ratecheck
