// The reasons for which a computation ends without a value. Each leads to its own verdict.
#pragma once

#include <stdexcept>
#include <string>

namespace ratecheck {

class Obstacle : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// There is no value, as for 1/0. The evaluator adds the place and makes it an InputError.
class Undefined : public Obstacle {
  using Obstacle::Obstacle;
};

// This arithmetic cannot tell, but a finer one may.
class Imprecise : public Obstacle {
  using Obstacle::Obstacle;
};

// The work budget ran out.
class BudgetSpent : public Obstacle {
  using Obstacle::Obstacle;
};

// The user asked to stop.
class Interrupted : public Obstacle {
  using Obstacle::Obstacle;
};

// A hypothesis fails, or a quantity does not exist on this instance. what() names it and says why.
class Unavailable : public Obstacle {
  using Obstacle::Obstacle;
};

// A term past the horizon is needed. what() says what would reach it.
class BeyondHorizon : public Obstacle {
 public:
  explicit BeyondHorizon(const std::string& count, const std::string& unit = "steps")
      : Obstacle(count + " " + unit) {}
};

}  // namespace ratecheck
