#include "check/tower.hpp"

#include <cmath>

#include "eval/ladder.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

const Term* find_iteration(const Term& term) {
  if (term.op == Op::iterate) return &term;
  for (const TermPointer& argument : term.arguments) {
    if (const Term* found = find_iteration(*argument)) return found;
  }
  return nullptr;
}

}  // namespace

// If h(m) is about m^g, E iterations give about 2^(g^E). If it is exponential, each adds a storey.
std::string describe_size(const Term& bound, Evaluator& evaluator) {
  const ArithmeticScope scope({128, false, 1L << 14, 2048});
  const Real value = evaluator.scalar(bound);
  const Term* iteration = find_iteration(bound);
  if (value.fraction() != nullptr) return "exactly " + value.fraction()->to_string();
  if (!value.is_unbounded() || iteration == nullptr) return brief(value);
  const Real times = evaluator.scalar((*iteration)[1]);
  const auto log2_of_image = [&](long bits) -> double {
    evaluator.assign(iteration->slots[0], Real(power_of_two(bits)));
    return static_cast<double>(evaluator.scalar((*iteration)[2]).lower().magnitude());
  };
  const double degree = std::round((log2_of_image(32) - log2_of_image(16)) / 16);
  const bool explodes = log2_of_image(32) > 1e6;
  const std::string tower =
      explodes ? "2^^" + brief(times) + " or more (a tower of that many 2s)"
               : "2^" + brief(Real(static_cast<long>(degree))) + "^" + brief(times);
  if (!explodes && degree < 2) return brief(value);
  return brief(value) + " (proved), and roughly " + tower + ", from " + brief(times) +
         " iterations";
}

}  // namespace ratecheck
