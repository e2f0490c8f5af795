// What a model answers when a formula asks.
#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/samples.hpp"

namespace ratecheck {
namespace {

Node number_node(const std::string& key, const Real& value, const Place& place) {
  return {Node::Kind::text, key, value.fraction()->to_string(), {}, place};
}

}  // namespace

Value XuModel::constant(Datum datum) {
  const Problem& problem = iteration().problem;
  switch (datum) {
    case Datum::A: return to_real(problem.A);

    case Datum::u: return to_real(problem.u);
    case Datum::x0: return to_real(problem.x0);
    case Datum::p: return to_real(p_);
    case Datum::gamma: return Real(gamma_);
    case Datum::l: return Real(problem.l());

    case Datum::K: return Real(K());
    case Datum::Q: return Q();
    case Datum::bA: return Real(bA_);
    case Datum::bU: return Real(bU_);
    case Datum::bp: return Real(bp_);
    case Datum::harmonic_from:
      if (iteration_.steps.family == Steps::Family::harmonic)
        return Real(iteration_.steps.tail_start());
      throw Unavailable("harmonic: the steps do not end in the harmonic family");
    case Datum::only_map:
      if (problem.l() == 1) return Real(0);
      throw Unavailable("T(y) needs an instance with one map; here write T(i, y) or Ttilde(n, y)");
    case Datum::has_multipliers: return truth_of(solution().multiplier_bound.has_value());
    case Datum::multiplier_bound:
      if (const std::optional<Fraction>& bound = solution().multiplier_bound) return Real(*bound);
      throw Unavailable(
          "the multipliers: none are known on a sphere, or for a piecewise or composed map");
    default: break;
  }
  RealVector xstar = to_real(solution().x);
  if (solution().radius == 0) return xstar;
  for (Real& entry : xstar) entry = entry.ball().widened(Ball(solution().radius));
  return xstar;
}

const std::vector<Map>& XuModel::maps_of(const Signature& symbol) {
  if (datum_of(symbol) != Datum::A) return iteration().problem.maps;
  if (A_.empty()) A_.emplace_back(Affine(iteration().problem.A));
  return A_;
}

Stretch XuModel::stretch_of(const Signature& symbol) {
  return datum_of(symbol) == Datum::A ? Stretch::between(iteration().below, iteration().above)
                                      : Stretch::plain(1);
}

const Function& XuModel::function_of(const Signature& symbol) {
  throw Unavailable(symbol.name + " is no function");
}

Map XuModel::resolvent_of(const Signature& symbol, const Fraction& /*t*/) {
  throw Unavailable(symbol.name + " has no resolvent");
}

std::vector<Channel> XuModel::channels_of(const Signature& symbol) {
  return symbol.role == Role::term ? Model::channels_of(symbol) : std::vector{step_channel_};
}

void XuModel::note_step(const Real& n) {
  const std::optional<std::int64_t> range = formula_range();
  if (range && less_equal(n, *range) != Truth::yes) ++far_steps_;
}

Value XuModel::datum(const Signature& symbol, std::span<const Value> arguments) {
  const Datum datum = datum_of(symbol);
  if (datum == Datum::x || datum == Datum::alpha || datum == Datum::step_sum ||
      datum == Datum::step_product)
    note_step(std::get<Real>(arguments.back()));
  return Model::datum(symbol, arguments);
}

Value XuModel::held(const Signature& symbol, std::span<const Value> arguments) {
  const Datum datum = datum_of(symbol);
  if (arguments.empty()) return constant(datum);
  const auto& [problem, steps, below, above] = iteration();
  const Real& first = std::get<Real>(arguments.front());
  if (datum == Datum::alpha) return steps(exact_natural(first, "the index of alpha"));
  if (datum == Datum::Ttilde)
    return problem.Ttilde(static_cast<std::int64_t>(member_at(first, problem.maps.size())),
                          std::get<RealVector>(arguments[1]));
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

std::vector<RealVector> XuModel::space_samples() {
  const Problem& problem = iteration().problem;
  return ratecheck::space_samples(problem, p_,
                                  std::max(ceil_sqrt(squared_norm(problem.x0 - p_)), Fraction(1)));
}

std::vector<RealVector> XuModel::ball_samples(const RealVector& centre, const Real& radius) {
  const Problem& problem = iteration().problem;
  if (centre.size() != problem.dimension())
    throw Undefined("a ball whose centre is not a point of the space");
  if (identical(Value(centre), Value(last_ball_.centre)) && identical(radius, last_ball_.radius))
    return last_ball_.samples;
  ExactVector inner = p_;
  try {
    if (solution().radius == 0) inner = solution().x;
  } catch (const Unavailable&) {
    inner = p_;
  }
  last_ball_ = {centre, radius, ratecheck::ball_samples(problem, centre, radius, inner)};
  return last_ball_.samples;
}

std::int64_t XuModel::least_stable_window(const Signature& sequence, const Real& epsilon,
                                          const std::function<Real(std::int64_t)>& end,
                                          std::int64_t horizon) {
  const std::int64_t N = Model::least_stable_window(sequence, epsilon, end, horizon);
  if (formula_range()) note_step(max(N, end(N)));
  return N;
}

std::vector<std::pair<std::string, Value>> XuModel::constants() {
  static const std::vector<std::pair<std::string, Datum>> names{
      {"gamma", Datum::gamma}, {"l", Datum::l},   {"p", Datum::p},   {"K", Datum::K},
      {"Q", Datum::Q},         {"bA", Datum::bA}, {"bU", Datum::bU}, {"bp", Datum::bp}};
  std::vector<std::pair<std::string, Value>> known;
  for (const auto& [name, datum] : names) {
    try {
      known.emplace_back(name, constant(datum));
    } catch (const Unavailable&) {
      continue;  // hypotheses() says why
    } catch (const Imprecise&) {
      continue;
    } catch (const Interrupted&) {
      continue;
    }
  }
  return known;
}

Node XuModel::filled_document() {
  Node filled = with_pins(document_);
  if (!given_.has_iteration) return filled;
  // The verifier recognises nothing, so it must be told the family.
  for (Node& item : filled.items) {
    if (item.key == "steps" && recognised_steps_) item = *recognised_steps_;
  }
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
