#include "verify/xu/hypotheses.hpp"

#include <algorithm>

#include "verify/rates/growth.hpp"

namespace ratecheck::verifier {
namespace {

using Family = Steps::Family;

const std::map<std::string, Datum>& rate_of_hypothesis() {
  static const std::map<std::string, Datum> rates{
      {"C1q", Datum::sigma1}, {"C2q", Datum::sigma2}, {"C2qstar", Datum::sigma2star},
      {"C3q", Datum::sigma3}, {"C4q", Datum::sigma4}, {"tau", Datum::tau}};
  return rates;
}

// Up to these arguments it is natural, monotone and, unless it is tau, valid.
void test_rate(XuWorld& world, Datum rate, std::int64_t last_m, std::int64_t last_k) {
  for (std::int64_t m = 0; m <= last_m; ++m) {
    for (std::int64_t k = 0; k <= last_k; ++k) {
      const std::string name = std::string(name_of(rate)) + "(" +
                               (last_m > 0 ? std::to_string(m) + ", " : "") + std::to_string(k) +
                               ")";
      climb([&]() -> void {
        const Real N = world.rate(rate, m, k);
        require(N <= world.rate(rate, m, k + 1) && (m == last_m || N <= world.rate(rate, m + 1, k)),
                "the rate falls after " + name + ", so it is not monotone");
        if (rate == Datum::tau || world.steps().suffices(rate, m, k, N.lower_integer())) return;
        if (N.fraction() == nullptr) throw Imprecise();
        throw Rejected(name + " is too small for a rate");
      });
    }
  }
}

// For harmonic steps and every k >= from. With h terms in the head, N >= h and s = shift:
//   alpha(N) = scale/(N + s),  alpha(N)/alpha(N+l) - 1 = l/(N + s),
//   the variation past N is at most l scale/(N + 1 + s),
//   the sum over h..N is at least scale ln((N + 1 + s)/(h + s)),
// and for c = gamma scale and t = max(m, h) <= m + h, the product over m..N is at most
//   (t + s - 1)/(N + s) if c >= 1,  and ((t + s)/(N + 1 + s))^c always.
bool outgrows_need(XuWorld& world, Datum rate, std::int64_t from) {
  Steps& steps = world.steps();
  const Real& s = steps.shift;
  const Real h = steps.tail_start();
  if (steps.family != Family::harmonic || world.rate(rate, 0, from) < h) return false;
  GivenFormula& formula = *world.formula(rate);
  if (rate == Datum::sigma2) {
    const Real start = (h + s) * exp((from - steps.sum(0, h - 1)) / steps.scale);
    return shape_of(formula, from, 1 / steps.scale)
        .dominates(start * (Real(1) + Polynomial::a()) - (s + 1));
  }
  const Shape shape = shape_of(formula, from);
  const Polynomial accuracy = Real(from + 1) + Polynomial::b();
  const Real l = world.problem().l();
  if (rate == Datum::sigma1) return shape.dominates(steps.scale * accuracy - s);
  if (rate == Datum::sigma3) return shape.dominates(l * accuracy - s);
  if (rate == Datum::sigma4) return shape.dominates(l * steps.scale * accuracy - (s + 1));
  const Real c = world.problem().gamma * steps.scale;
  const Polynomial start = Polynomial::a() + (h + s);
  if (1 <= c) return shape.dominates((start - Real(1)) * accuracy - s);
  return 1 / c <= greatest_degree &&
         shape.dominates(start * to_the(accuracy, index(ceil(1 / c))) - (s + 1));
}

bool bounds_tau(XuWorld& world, std::int64_t from) {
  const Shape shape = shape_of(*world.formula(Datum::tau), from);
  const Real K = world.K();
  for (const auto& [c, degree] : sufficient_taus(world.problem(), K)) {
    bool enough =
        c.is_zero() || shape.dominates(c * to_the(Real(from + 1) + Polynomial::b(), degree));
    for (std::int64_t k = 0; k < from; ++k)
      enough = enough && c * power(k + 1, degree) <= world.rate(Datum::tau, 0, k);
    if (enough) return true;
  }
  return false;
}

// A polynomial is an integer everywhere if it is one on a grid that exceeds its degree. At k = 0
// every value serves for sigma2star.
void prove_rate(XuWorld& world, Datum rate) {
  const std::string name(name_of(rate));
  GivenFormula* formula = world.formula(rate);
  if (formula == nullptr) {
    climb([&]() -> void { world.rate(rate, 0, 0); });  // a derived one exists for all k or for none
    return;
  }
  for (const std::int64_t from : {greatest_degree, 512}) {
    const Shape shape = shape_of(*formula, formula->takes_m ? 0 : from);
    const std::int64_t grid = !shape.whole && shape.exact ? greatest_degree : 0;
    test_rate(world, rate, formula->takes_m ? grid : 0, formula->takes_m ? from : from + grid);
    if (shape.rising && (shape.whole || shape.exact) &&
        (rate == Datum::tau ? bounds_tau(world, from)
                            : outgrows_need(world, rate, formula->takes_m ? 1 : from)))
      return;
    if (formula->takes_m) break;
  }
  throw Underivable("the formula for " + name + " is not proved a monotone rate for all k");
}

}  // namespace

// Proves K, and tries each given rate at its first arguments.
void XuWorld::test_hypotheses() {
  if (!given_.has_iteration) return;
  for (const auto& [name, rate] : rate_of_hypothesis()) {
    try {
      if (formula(rate) != nullptr) test_rate(*this, rate, rate == Datum::sigma2star ? 4 : 0, 8);
    } catch (const Underivable&) {
      continue;  // a result that rests on it must still prove it
    }
  }
  const Problem& problem = *problem_;
  if (!problem.K) return;
  const Real square = *problem.K * *problem.K;
  require(squared_norm((1 / problem.gamma) * (problem.u - problem.A * problem.p)) <= square,
          "K >= |u - Ap|/gamma is false");
  climb([&]() -> void {
    require(squared_norm(x(index(Q())) - problem.p) <= square, "K >= |x(Q) - p| is false");
  });
}

void XuWorld::derive(const std::string& name) {
  const std::vector<Map>& maps = problem().maps;
  const Steps& steps = *steps_;
  const std::string failure = "the hypothesis " + name + " is false";
  if (rate_of_hypothesis().contains(name)) {
    prove_rate(*this, rate_of_hypothesis().at(name));
  } else if (name == "steps" || name == "C1" || name == "C2" || name == "C3_or_C4") {
    if (steps.family == Family::formula)
      throw Underivable(name + " is not proved for a free formula");
    require(name != "C2" || steps.diverge(), failure);
  } else if (name == "fixed_sets") {
    if (sufficient_taus(problem(), 1).empty()) throw Underivable("condition (iii) is not proved");
  } else if (name == "harmonic") {
    require(steps.family == Family::harmonic, failure);
  } else if (name == "paper_steps" || name == "paper_rates") {
    require(steps.are_the_papers(), failure);
    for (const Datum rate : {Datum::sigma1, Datum::sigma2star, Datum::sigma3, Datum::sigma4})
      require(name == "paper_steps" || formula(rate) == nullptr, failure);
  } else if (name == "rational_orbit") {
    if (steps.family == Family::formula || !steps.exponent.is_integer() ||
        (problem().u.size() > 1 && !std::all_of(maps.begin(), maps.end(), is_polyhedral)))
      throw Underivable("the orbit is not known to be rational");
  } else {
    throw Underivable("the hypothesis " + name + " is unknown to the verifier");
  }
}

// Where only `metastable` reads the orbit, format 1 need not list the steps.
std::set<std::string> XuWorld::unlisted_in_format_1(const Claim& claim, const Program& program) {
  const bool is_unlisted = formula(Datum::alpha) != nullptr &&
                           xu_hypotheses_behind(claim, program, true).contains("steps") &&
                           !xu_hypotheses_behind(claim, program, false).contains("steps");
  return is_unlisted ? std::set<std::string>{"steps"} : std::set<std::string>();
}

std::set<std::string> xu_hypotheses_behind(const Claim& claim, const Program& program,
                                           bool with_windows) {
  std::set<std::string> names(claim.required.begin(), claim.required.end());
  for (const Datum datum : data_of(program.terms(), with_windows)) {
    if (datum == Datum::K || datum == Datum::Q) names.insert("C1q");
    if (datum == Datum::x || datum == Datum::alpha || datum == Datum::step_sum ||
        datum == Datum::step_product)
      names.insert("steps");
    for (const auto& [name, rate] : rate_of_hypothesis()) {
      if (rate == datum) names.insert(name);
    }
  }
  if (!claim.required.empty()) names.insert("steps");
  return names;
}

}  // namespace ratecheck::verifier
