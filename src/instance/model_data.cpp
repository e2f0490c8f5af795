// What a model answers when a formula asks.
#include "instance/model.hpp"
#include "instance/samples.hpp"
#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"
#include "orbit/window.hpp"

namespace ratecheck {
namespace {

Node number_node(const std::string& key, const Real& value, const Place& place) {
  return {Node::Kind::text, key, value.fraction()->to_string(), {}, place};
}

}  // namespace

Value Model::constant(Datum datum) {
  const Problem& problem = iteration().problem;
  switch (datum) {
    case Datum::A: return to_real(problem.A);
    case Datum::I: return RealMatrix::scaled_identity(problem.dimension(), 1);
    case Datum::u: return to_real(problem.u);
    case Datum::x0: return to_real(problem.x0);
    case Datum::p: return to_real(p_);
    case Datum::gamma: return Real(gamma_);
    case Datum::l: return Real(problem.l());
    case Datum::dim: return Real(Fraction::from_size(problem.dimension()));
    case Datum::K: return Real(K());
    case Datum::Q: return Q();
    case Datum::bA: return Real(bA_);
    case Datum::bU: return Real(bU_);
    case Datum::bp: return Real(bp_);
    case Datum::harmonic_from:
      if (iteration_.steps.family == Steps::Family::harmonic)
        return Real(iteration_.steps.tail_start());
      throw Unavailable("harmonic: the steps do not end in the harmonic family");
    case Datum::has_multipliers: return truth_of(solution().multiplier_bound.has_value());
    case Datum::multiplier_bound:
      if (const std::optional<Fraction>& bound = solution().multiplier_bound) return Real(*bound);
      throw Unavailable("the multipliers: none are known where xstar lies on a sphere");
    default: break;
  }
  RealVector xstar = to_real(solution().x);
  if (solution().radius == 0) return xstar;
  for (Real& entry : xstar) entry = entry.ball().widened(Ball(solution().radius));
  return xstar;
}

Value Model::map_image(Datum datum, const Real& index, const RealVector& y) {
  const Problem& problem = iteration().problem;
  if (y.size() != problem.dimension()) {
    throw Undefined("a map on a vector of size " + std::to_string(y.size()) + " in dimension " +
                    std::to_string(problem.dimension()));
  }
  const Fraction& n = exact_natural(index, "the index of a map");
  const std::int64_t residue = (n - floor(n / problem.l()) * problem.l()).to_index().value_or(0);
  return datum == Datum::T ? problem.T(residue)(y) : problem.Ttilde(residue, y);
}

void Model::note_step(const Real& n) {
  const std::optional<std::int64_t> range = formula_range();
  if (range && less_equal(n, *range) != Truth::yes) ++far_steps_;
}

Value Model::datum(Datum datum, std::span<const Value> arguments) {
  if (arguments.empty()) return constant(datum);
  const Steps& steps = iteration().steps;
  const Real& first = std::get<Real>(arguments.front());
  if (datum == Datum::x || datum == Datum::alpha || datum == Datum::step_sum ||
      datum == Datum::step_product)
    note_step(std::get<Real>(arguments.back()));
  switch (datum) {
    case Datum::x:
      return orbits_->at(exact_natural(first, "the index of x").to_index().value_or(0));
    case Datum::alpha: return steps(exact_natural(first, "the index of alpha"));
    case Datum::T:
    case Datum::Ttilde: return map_image(datum, first, std::get<RealVector>(arguments[1]));
    default: break;
  }
  const Real& last = std::get<Real>(arguments.back());
  if (datum == Datum::step_sum || datum == Datum::step_product) {
    const Fraction& from = exact_natural(first, "the first index");
    // The steps are positive, so a sum that ends too far out to write down is at least its start.
    if (datum == Datum::step_sum && arithmetic().exact && !last.is_exact()) {
      const Fraction far = from + power_of_two(arithmetic().bits);
      if (less(far, last) == Truth::yes) return Real::at_least(steps.sum(from, far));
    }
    const Fraction& to = exact_integer(last, "the last index");
    return datum == Datum::step_sum ? steps.sum(from, to) : steps.product(gamma_, from, to);
  }
  const auto is_it = [datum](const RateName& name) -> bool { return name.datum == datum; };
  return rate(std::find_if(rate_names().begin(), rate_names().end(), is_it)->rate)(
      arguments.size() == 2 ? first : 0, last);
}

std::vector<RealVector> Model::space_samples() {
  const Problem& problem = iteration().problem;
  return ratecheck::space_samples(problem, p_,
                                  std::max(ceil_sqrt(squared_norm(problem.x0 - p_)), Fraction(1)));
}

std::vector<RealVector> Model::ball_samples(const RealVector& centre, const Real& radius) {
  const Problem& problem = iteration().problem;
  if (centre.size() != problem.dimension())
    throw Undefined("a ball whose centre is not a point of the space");
  return ratecheck::ball_samples(problem, centre, radius,
                                 solution().radius == 0 ? solution().x : p_);
}

std::int64_t Model::least_stable_window(const Real& epsilon,
                                        const std::function<Real(std::int64_t)>& end,
                                        std::int64_t horizon) {
  const std::int64_t N = ratecheck::least_stable_window(orbits(), epsilon, end, horizon);
  if (formula_range()) note_step(max(N, end(N)));
  return N;
}

std::vector<std::pair<std::string, Value>> Model::constants() {
  static const std::vector<std::pair<std::string, Datum>> names{
      {"gamma", Datum::gamma}, {"l", Datum::l},   {"p", Datum::p},   {"K", Datum::K},
      {"Q", Datum::Q},         {"bA", Datum::bA}, {"bU", Datum::bU}, {"bp", Datum::bp}};
  std::vector<std::pair<std::string, Value>> known;
  for (const auto& [name, datum] : names) {
    try {
      known.emplace_back(name, constant(datum));
    } catch (const Unavailable&) {
      continue;  // hypotheses() says why
    }
  }
  return known;
}

Node Model::filled_document() {
  Node filled = document_;
  std::erase_if(filled.items, [](const Node& item) -> bool { return item.key == "at"; });
  if (!given_.pins.empty()) filled.items.push_back({.key = "at", .place = filled.place});
  for (const auto& [name, pin] : given_.pins) filled.items.back().items.push_back(pin.source);
  if (!given_.has_iteration) return filled;
  std::vector<std::pair<std::string, Value>> values = constants();
  values.emplace_back("x0", constant(Datum::x0));
  for (const auto& [name, value] : values) {
    if (name == "l" || name == "Q" || filled.find(name) != nullptr) continue;
    if (const auto* scalar = std::get_if<Real>(&value)) {
      filled.items.push_back(number_node(name, *scalar, filled.place));
      continue;
    }
    Node list{Node::Kind::list, name, "", {}, filled.place};
    for (const Real& entry : std::get<RealVector>(value))
      list.items.push_back(number_node(name, entry, filled.place));
    filled.items.push_back(std::move(list));
  }
  return filled;
}

}  // namespace ratecheck
