#include "api/access.hpp"
#include "api/library_call.hpp"
#include "check/checker.hpp"
#include "claim/spelling.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "number/reading.hpp"
#include "ratecheck/check.hpp"
#include "theories/models.hpp"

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
  for (std::int64_t stride = 1; n < options.steps && !is_stopped(options);) {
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
Iterate exactly(Model& model, std::size_t sequence, const Iterate& blank,
                const IterateOptions& options) {
  const Recurrence& recurrence = model.orbits().recurrence();
  std::optional<ExactOrbit> orbit;
  const auto reach = [&](std::int64_t n) -> bool {
    orbit->reach(recurrence.row_of(sequence, n));
    return true;
  };
  const auto term = [&](std::int64_t n) -> Iterate {
    Iterate result = blank;
    std::tie(result.steps, result.radius, result.exact) = std::tuple(n, "0", true);
    for (const Fraction& entry : orbit->at(sequence, recurrence.row_of(sequence, n)))
      result.x.push_back(entry.to_string());
    return result;
  };
  try {
    orbit.emplace(recurrence, model.orbits().guide(), 0);
    return options.each ? stream(options, term) : term(advance_to(options, reach));
  } catch (const Obstacle& cause) {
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
Iterate in_decimals(const VectorBall& x, std::int64_t steps, long bits, Norm kind, Iterate result) {
  const int digits = static_cast<int>(static_cast<double>(bits) * 0.30103) + 3;
  const ArithmeticScope scope(with_bits(bits + 64));
  std::tie(result.steps, result.precision) = std::tuple(steps, bits);
  RealVector errors;
  for (const Ball& entry : x.midpoint) {
    result.x.push_back(entry.is_finite() ? decimal(entry, digits, Rounding::nearest) : "0");
    errors.emplace_back(entry - from_decimal(result.x.back()));
  }
  result.radius = decimal(x.radius + norm(errors, kind).ball(), 3, Rounding::up);
  return result;
}

Iterate in_balls(Model& model, std::size_t sequence, const Iterate& blank,
                 const IterateOptions& options) {
  for (long bits = options.precision.value_or(53);;
       bits = bits == 53 ? 106 : std::max(256L, 4 * (bits / 256) * 256)) {
    const auto term = [&](std::int64_t n) -> Iterate {
      return in_decimals(model.orbits().enclosure(n, bits, sequence), n, bits, model.norm_kind(),
                         blank);
    };
    const bool is_last = options.precision || bits >= 16384;
    if (is_last && options.each) return stream(options, term);
    VectorBall x;
    const std::int64_t steps = advance_to(options, [&](std::int64_t n) -> bool {
      x = model.orbits().enclosure(n, bits, sequence);
      return is_last || x.radius.is_finite();
    });
    if (is_last || is_sharp(x) || is_stopped(options))
      return options.each ? stream(options, term)
                          : in_decimals(x, steps, bits, model.norm_kind(), blank);
  }
}

// All that is known if a stop comes before the hypotheses are established.
Iterate only_the_start(const Node& document, const IterateOptions& options) {
  const std::size_t dimension = document.require("u", "[1, 0]").as_list().size();
  const Node* given = document.find("x0");
  const ExactVector x0 =
      given != nullptr ? read_vector(*given, {dimension}) : ExactVector(dimension);
  Iterate start{.radius = "0", .exact = true};
  for (const Fraction& entry : x0) start.x.push_back(entry.to_string());
  if (!options.exact)
    start = in_decimals(VectorBall::around(to_real(x0)), 0, options.precision.value_or(53),
                        Norm::l2, {});
  if (options.each) options.each(start);
  return start;
}

std::size_t sequence_named(const std::string& wanted, const Scheme& scheme) {
  std::vector<std::string> names;
  for (const Sequence& sequence : scheme.sequences) names.push_back(sequence.name);
  const std::string name =
      !wanted.empty() ? std::string(trim(spelt_out(wanted))) : (names.size() == 1 ? names[0] : "x");
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end())
    fail(Place{"--sequence"},
         "[iteration] has no sequence " + in_quotes(name) + "; " + suggest(name, names));
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace

Iterate iterate(const Instance& instance, const IterateOptions& options) {
  const LibraryCall call;
  require_sound_options({.steps = options.steps, .precision = options.precision.value_or(53)});
  IterateOptions inner = options;
  inner.progress = call.hosted(options.progress);
  inner.each = call.hosted(options.each);
  const std::shared_ptr<const Scheme>& scheme =
      Access::file(Access::claims_on(instance, options.scheme)).scheme;
  if (scheme && scheme->sequences.empty())
    fail(Place{scheme->place.file}, "the scheme has no iteration; add [iteration]");
  std::unique_ptr<Model> model;
  try {
    model =
        open_model(Access::document(instance), scheme, Model::default_formula_range, options.stop);
  } catch (const Interrupted&) {
    return scheme ? Iterate{.radius = "inf"} : only_the_start(Access::document(instance), inner);
  }
  if (!model->given().has_iteration)
    fail(Place{model->document().place.file}, "the file has no iteration; add A, u and a map");
  const Scheme& own = *model->orbits().recurrence().scheme;
  const std::size_t sequence = sequence_named(options.sequence, own);
  const Iterate blank{.sequence = own.sequences[sequence].name,
                      .norm = name_of(model->norm_kind()),
                      .is_scalar = own.sequences[sequence].type == Type::scalar};
  try {
    return options.exact ? exactly(*model, sequence, blank, inner)
                         : in_balls(*model, sequence, blank, inner);
  } catch (const Unavailable& lack) {
    fail(Place{own.place.file}, std::string("the iteration cannot go on: ") + lack.what() +
                                    "; change its rules or their values");
  }
}

}  // namespace ratecheck
