#include "api/access.hpp"
#include "check/checker.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/check.hpp"

namespace ratecheck {
namespace {

bool is_stopped(const IterateOptions& options) {
  return options.stop != nullptr && options.stop->load();
}

// Calls `reach` at growing n, so that progress shows and a stop keeps what was reached.
template <class Reach>
std::int64_t advance_to(const IterateOptions& options, const Reach& reach) {
  std::int64_t n = 0;
  reach(n);
  for (std::int64_t stride = 64; n < options.steps && !is_stopped(options);) {
    const Work before = work_done();
    n = std::min(n + stride, options.steps);
    if (!reach(n)) break;
    if (work_done() - before < 20 * millisecond_of_work) stride *= 2;
    if (options.progress) options.progress(n, options.steps);
  }
  return n;
}

// Hands every term to `options.each`, and returns the last one.
template <class Term>
Iterate stream(const IterateOptions& options, const Term& term) {
  for (std::int64_t n = 0;; ++n) {
    Iterate current = term(n);
    options.each(current);
    if (n == options.steps || is_stopped(options)) return current;
    if (options.progress && n % 64 == 0) options.progress(n, options.steps);
  }
}

// No term is needed twice, so none is kept.
Iterate exactly(Model& model, const IterateOptions& options) {
  const ExactOrbit space(model.iteration());
  ScaledVector x = ScaledVector::from(model.iteration().problem.x0);
  std::int64_t reached = 0;
  const auto reach = [&](std::int64_t n) -> bool {
    for (; reached < n; ++reached) xu_step(space, x, reached);
    return true;
  };
  const auto term = [&](std::int64_t n) -> Iterate {
    reach(n);
    Iterate result{.steps = n, .radius = "0", .exact = true};
    for (const Fraction& entry : x.entries()) result.x.push_back(entry.to_string());
    return result;
  };
  try {
    return options.each ? stream(options, term) : term(advance_to(options, reach));
  } catch (const Unavailable& cause) {
    fail(Place{model.document().place.file},
         std::string("the orbit cannot run exactly: ") + cause.what() + "; use --arith ball");
  }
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
    const auto term = [&](std::int64_t n) -> Iterate {
      return in_decimals(model.orbits().enclosure(n, bits), n, bits);
    };
    const bool is_last = options.precision || bits >= 16384;
    if (is_last && options.each) return stream(options, term);
    VectorBall x;
    const std::int64_t steps = advance_to(options, [&](std::int64_t n) -> bool {
      x = model.orbits().enclosure(n, bits);
      return is_last || x.radius.is_finite();
    });
    if (is_last || is_sharp(x) || is_stopped(options))
      return options.each ? stream(options, term) : in_decimals(x, steps, bits);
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
