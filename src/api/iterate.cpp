#include "api/access.hpp"
#include "check/checker.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/check.hpp"

namespace ratecheck {
namespace {

// Calls `reach` at growing n, so that progress shows and a stop keeps what was reached.
template <class Reach>
std::int64_t advance_to(const IterateOptions& options, const Reach& reach) {
  std::int64_t n = 0;
  reach(n);
  for (std::int64_t stride = 64;
       n < options.steps && (options.stop == nullptr || !options.stop->load());) {
    const Work before = work_done();
    n = std::min(n + stride, options.steps);
    if (!reach(n)) break;
    if (work_done() - before < 20 * millisecond_of_work) stride *= 2;
    if (options.progress) options.progress(n, options.steps);
  }
  return n;
}

Iterate exactly(Model& model, const IterateOptions& options) {
  Iterate result{.radius = "0", .exact = true};
  ExactVector x;
  try {
    result.steps = advance_to(options, [&](std::int64_t n) -> bool {
      x = model.orbits().exactly(n);
      return true;
    });
  } catch (const Unavailable& cause) {
    fail(Place{model.document().place.file},
         std::string("the orbit cannot run exactly: ") + cause.what() + "; use --arith ball");
  }
  for (const Fraction& entry : x) result.x.push_back(entry.to_string());
  return result;
}

bool is_sharp(const VectorBall& x) {
  Ball size(1);
  for (const Ball& entry : x.midpoint) size = max(size, abs(entry));
  return less(x.radius * Ball(100'000), size) == Truth::yes;
}

// The radius also covers the rounding of the midpoint to the decimals that are printed.
Iterate in_decimals(const VectorBall& x, std::int64_t steps, long bits) {
  const int digits = static_cast<int>(static_cast<double>(bits) * 0.30103) + 3;
  const ArithmeticScope scope(with_bits(bits + 64));
  Iterate result{steps, {}, "inf", false, bits};
  Ball squares;
  for (const Ball& entry : x.midpoint) {
    result.x.push_back(entry.is_finite() ? decimal(entry, digits, Rounding::nearest) : "0");
    const Ball error = entry - from_decimal(result.x.back());
    squares = squares + error * error;
  }
  result.radius = decimal(x.radius + sqrt_of_nonnegative(squares), 3, Rounding::up);
  return result;
}

Iterate in_balls(Model& model, const IterateOptions& options) {
  for (long bits = options.precision.value_or(53);;
       bits = bits == 53 ? 106 : std::max(256L, 4 * (bits / 256) * 256)) {
    const bool is_last = options.precision || bits >= 16384;
    VectorBall x;
    const std::int64_t steps = advance_to(options, [&](std::int64_t n) -> bool {
      x = model.orbits().enclosure(n, bits);
      return is_last || x.radius.is_finite();
    });
    if (is_last || is_sharp(x) || (options.stop != nullptr && options.stop->load()))
      return in_decimals(x, steps, bits);
  }
}

}  // namespace

Iterate iterate(const Instance& instance, const IterateOptions& options) {
  require_sound_options({.steps = options.steps, .precision = options.precision.value_or(53)});
  Model model(Access::document(instance));
  if (!model.given().has_iteration)
    fail(Place{model.document().place.file}, "the file has no iteration; add A, u and a map");
  return options.exact ? exactly(model, options) : in_balls(model, options);
}

}  // namespace ratecheck
