#include "verify/xu/world.hpp"

#include <algorithm>

namespace ratecheck::verifier {

XuWorld::XuWorld(const Node& instance, const Node* solution) {
  require_known_format(instance);
  instance.allow_only({"format", "title", "program", "define", "at",  "sequences", "space",
                       "subset", "A",     "u",       "x0",     "map", "steps",     "rates",
                       "gamma",  "p",     "K",       "bA",     "bU",  "bp"});
  given_ = read_given(instance);
  require(given_.has_iteration || solution == nullptr, "there is a solution but no problem");
  if (!given_.has_iteration) return;
  problem_ = read_problem(instance, solution);
  dimension_ = problem_->u.size();
  steps_.emplace(instance.find("steps"), *problem_);
  for (std::optional<Orbit>& orbit : orbits_) orbit.emplace(*problem_, *steps_);
  if (steps_->family == Steps::Family::formula) {
    add_formula(Datum::alpha, instance.find("steps")->require("formula", "\"1/(n+1)\""), {"n"});
    steps_->formula = [own = formula(Datum::alpha)](const Real& n) -> Real { return (*own)(n); };
  }
  const Node* rates = instance.find("rates");
  if (rates == nullptr) return;
  rates->allow_only({"sigma1", "sigma2", "sigma2star", "sigma3", "sigma4", "tau"});
  for (const Datum rate :
       {Datum::sigma1, Datum::sigma2, Datum::sigma3, Datum::sigma4, Datum::tau}) {
    if (const Node* node = rates->find(name_of(rate))) add_formula(rate, *node, {"k"});
  }
  if (const Node* node = rates->find("sigma2star"))
    add_formula(Datum::sigma2star, *node, {"m", "k"});
}

void XuWorld::add_formula(Datum datum, const Node& node,
                          const std::vector<std::string>& parameters) {
  Formula own = compile(read_formula(node), parameters, given_);
  for (const Datum other : data_of({own.term})) {
    // Only constants, and Q and K only where they do not depend on this formula.
    const bool circular = (datum == Datum::alpha || datum == Datum::sigma1) &&
                          (other == Datum::Q || other == Datum::K);
    require(other <= Datum::dim && !circular,
            in_quotes(node.key) + " cannot use " + std::string(name_of(other)));
  }
  formulas_.try_emplace(datum, *this, std::move(own), parameters.size() == 2);
}

const Problem& XuWorld::problem() const {
  if (!problem_) throw Rejected("the instance has no iteration");
  return *problem_;
}

Steps& XuWorld::steps() {
  static_cast<void>(problem());
  return *steps_;
}

GivenFormula* XuWorld::formula(Datum datum) {
  const auto found = formulas_.find(datum);
  return found == formulas_.end() ? nullptr : &found->second;
}

Vector XuWorld::x(std::int64_t n) {
  static_cast<void>(problem());
  return orbits_.at(tier().index)->at(n);
}

Real XuWorld::K() const {
  if (const std::optional<Real>& stated = problem().K) return *stated;
  throw Underivable(
      "it needs K, which the instance leaves out where x(Q) is too far to confirm it");
}

Real XuWorld::Q() { return max(rate(Datum::sigma1, 0, problem().bA - 1) - 1, 0); }

Real XuWorld::rate_at(Datum rate, const Integer& m, const Integer& k) {
  if (GivenFormula* given = formula(rate))
    return natural_or_huge(given->at(m, k).scalar(*given->formula.term),
                           given->formula.term->sort.whole);
  if (rate != Datum::tau) {
    std::optional<Allowance> shared;
    if (tier().index == 0) shared.emplace(shared_limits());
    return steps().derived(rate, m, k);
  }
  if (problem().l() > 1) throw Underivable("the instance does not state its tau");
  return Integer(k + 1);
}

// A rate is monotone, so a lower bound on its argument gives one on its value. The evaluator has
// shown that a huge argument is natural.
Real XuWorld::rate(Datum rate, const Real& m, const Real& k) {
  const GivenFormula* given = formula(rate);
  const bool is_constant = given != nullptr && given->formula.term->free.empty();
  const auto argument = [](const Real& a) -> Integer {
    return is_huge(a) ? std::min(a.lower_integer(), Integer(1) << 40) : natural(a);
  };
  const std::tuple key(tier().index, rate, argument(m), argument(k));
  if (!rates_.contains(key)) {
    Real value = rate_at(rate, std::get<2>(key), std::get<3>(key));
    if (rates_.size() > 1 << 16) rates_.clear();
    rates_.emplace(key, std::move(value));
  }
  return (is_huge(m) || is_huge(k)) && !is_constant ? at_least(rates_.at(key)) : rates_.at(key);
}

std::vector<World::Constraint> XuWorld::constraints(const Program& program) {
  const std::vector<Datum> data = data_of(program.terms());
  if (!problem_ || !problem_->K || std::count(data.begin(), data.end(), Datum::K) == 0) return {};
  const Syntax bounds = parse_expression(
      "dot(x(Q) - p, x(Q) - p) <= K^2 and dot(u - A*p, u - A*p) <= (K*gamma)^2", {});
  return {{"K bounds |x(Q) - p| and |u - Ap|/gamma", compile(bounds, {}, bare_, Type::condition)}};
}

Value XuWorld::held(const Signature& symbol, const Arguments& arguments) {
  const Datum datum = datum_of(symbol);
  const Problem& own = problem();
  const auto scalar = [&](std::size_t i) -> const Real& { return std::get<Real>(*arguments[i]); };
  switch (datum) {
    case Datum::A: return own.A;
    case Datum::u: return own.u;
    case Datum::x0: return own.x0;
    case Datum::p: return own.p;
    case Datum::gamma: return own.gamma;
    case Datum::l: return Real(own.l());
    case Datum::Q: return Q();
    case Datum::bA: return own.bA;
    case Datum::bU: return own.bU;
    case Datum::bp: return own.bp;
    case Datum::K: return K();
    case Datum::xstar:
      if (own.xstar) return *own.xstar;
      throw Underivable("it needs xstar, and no exact solution is stated");
    case Datum::harmonic_from:
      if (steps_->family != Steps::Family::harmonic)
        throw Underivable("the steps are not harmonic");
      return steps_->tail_start();
    case Datum::only_map:
      if (own.l() != 1) throw Underivable("T(y) needs an instance with one map");
      return Real(0);
    case Datum::has_multipliers:  // they exist over a polyhedron, and are known for these maps
      if (own.multiplier_bound ||
          std::all_of(own.maps.begin(), own.maps.end(), [](const Map& map) -> bool {
            return map.kind <= Map::Kind::affine && map.kind != Map::Kind::ball;
          }))
        return true;
      throw Underivable("it needs has_multipliers, and a map is no projection onto a polyhedron");
    case Datum::multiplier_bound:
      if (own.multiplier_bound) return *own.multiplier_bound;
      throw Underivable("it needs multiplier_bound, and the solution states no bounds");
    case Datum::alpha: return steps_->alpha(scalar(0));
    case Datum::sigma2star: return rate(datum, scalar(0), scalar(1));
    case Datum::sigma1:
    case Datum::sigma2:
    case Datum::sigma3:
    case Datum::sigma4:
    case Datum::tau: return rate(datum, 0, scalar(0));
    case Datum::step_sum: return steps_->sum(scalar(0), scalar(1));
    case Datum::step_product: return steps_->product(scalar(0), scalar(1));
    default: throw Underivable("it needs " + std::string(name_of(datum)));
  }
}

}  // namespace ratecheck::verifier
