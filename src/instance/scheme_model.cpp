#include "instance/scheme_model.hpp"

#include <algorithm>

#include "eval/ladder.hpp"
#include "instance/let_prover.hpp"
#include "number/budget.hpp"
#include "operator/affine.hpp"

namespace ratecheck {

SchemeModel::SchemeModel(Node document, std::shared_ptr<const Scheme> scheme,
                         std::int64_t formula_range, const std::atomic<bool>* stop)
    : Model(std::move(document)), values_(document_, *scheme), formula_range_(formula_range) {
  given_ = {.has_iteration = true, .scheme = std::move(scheme)};
  if (const Node* at = document_.find("at")) {
    for (const Node& entry : at->as_table()) given_.pin(entry);
  }
  const StopWatcher watcher(stop, grace_after_stop);
  held_.resize(given_.scheme->declarations.size());
  for (std::size_t i = 0; i < held_.size(); ++i) {
    if (std::optional<Hypothesis> hypothesis = LetProver(*this, i, true).establish())
      hypotheses_.push_back(std::move(*hypothesis));
  }
  if (given_.scheme->sequences.empty()) return;
  try {
    orbits_ = std::make_unique<Orbits>(given_, *this, true);
  } catch (const Interrupted&) {
    throw;
  } catch (const Obstacle& obstacle) {
    fail(given_.scheme->place,
         std::string("the iteration cannot start: ") + obstacle.what() + "; change its rules");
  }
}

SchemeModel::SchemeModel(std::shared_ptr<const Scheme> scheme, Values values,
                         std::int64_t formula_range)
    : Model({}),
      values_(std::move(values)),
      formula_range_(formula_range),
      held_(scheme->declarations.size()) {
  given_ = {.has_iteration = true, .scheme = std::move(scheme)};
}

bool SchemeModel::add_entry(std::size_t position) {
  const std::optional<Hypothesis> found = LetProver(*this, position, false).establish();
  return !found || found->status == Hypothesis::Status::proved;
}

void SchemeModel::forget_from(std::size_t position) {
  for (std::size_t i = position; i < held_.size(); ++i) {
    const std::string& name = given_.scheme->declarations[i].name;
    held_[i] = {};
    values_.erase(name);
    given_.definitions.constants.erase(name);
    given_.definitions.functions.erase(name);
  }
}

Real SchemeModel::scalar(const Syntax& formula) {
  const ArithmeticScope exactly(exact_tier);
  const Budget budget(work_for_one_condition());
  const Formula compiled = compile(formula, {}, given_);
  Evaluator evaluator(*this, compiled.layout, formula_range_);
  Real value;
  climb({exact_tier, ladder().back()},
        [&]() -> bool { return (value = evaluator.scalar(*compiled.term)).lower().is_finite(); });
  if (!value.ball().is_finite())
    throw Imprecise(in_quotes(on_one_line(formula.formula())) + " has no known, finite value");
  return value;
}

Orbits& SchemeModel::orbits() {
  if (!orbits_) throw Unavailable("the scheme has no [iteration]");
  return *orbits_;
}

std::int64_t SchemeModel::default_horizon() {
  if (default_horizon_) return *default_horizon_;
  std::int64_t most = 100'000;
  try {
    const Budget budget(5 * second_of_work);
    const Orbits::Pace pace = orbits_ ? orbits_->pace() : Orbits::Pace::arb;
    if (pace != Orbits::Pace::hardware) most = pace == Orbits::Pace::arb ? 10'000 : 1000;
  } catch (const Obstacle&) {
    most = 1000;
  }
  const auto is_assumed = [](const Hypothesis& own) -> bool {
    return own.status == Hypothesis::Status::assumed;
  };
  if (std::any_of(hypotheses_.begin(), hypotheses_.end(), is_assumed))
    most = std::min<std::int64_t>(most, 4000);
  return default_horizon_.emplace(most == 1000 ? most : affordable_horizon(most));
}

std::string SchemeModel::doubt_from(const std::string& hypothesis) const {
  return "'" + printable(hypothesis) +
         "' is only assumed and may be the cause; give it a value for which it can be proved";
}

std::vector<std::pair<std::string, Value>> SchemeModel::constants() {
  std::vector<std::pair<std::string, Value>> known;
  for (std::size_t i = 0; i < held_.size(); ++i) {
    const Declaration& own = given_.scheme->declarations[i];
    if (held_[i].constant && own.kind != Declaration::Kind::matrix)
      known.emplace_back(own.name, *held_[i].constant);
  }
  return known;
}

Value SchemeModel::held(const Signature& symbol, std::span<const Value> arguments) {
  Held& own = held_.at(symbol.id);
  if (arguments.empty())
    return own.constant ? *own.constant : Real(Fraction::from_size(own.maps.size()));

  // The least rate never falls, so its value at a smaller k is a lower bound.
  const Real& k = std::get<Real>(arguments[0]);
  const Fraction clip = power_of_two(256);
  const bool is_clipped = less(clip, k) == Truth::yes;
  const Fraction argument = is_clipped ? clip : exact_natural(k, "the argument of a rate");
  if (own.rate_values.size() > 4096) own.rate_values.clear();
  auto known = own.rate_values.find(argument);
  if (known == own.rate_values.end())
    known = own.rate_values.emplace(argument, own.rate->least(argument)).first;
  return is_clipped ? Real::at_least(known->second) : known->second;
}

// One centre must serve every member of a family.
Stretch SchemeModel::stretch_of(const Signature& symbol) {
  Held& own = held_.at(symbol.id);
  if (own.stretch) return *own.stretch;
  const ArithmeticScope scope({});
  Stretch all = own.maps.at(0)->stretch(norm_kind());
  for (std::size_t i = 1; i < own.maps.size(); ++i) {
    const Stretch member = own.maps[i]->stretch(norm_kind());
    const Stretch around =
        Stretch::between(std::min(all.centre - all.radius, member.centre - member.radius),
                         std::max(all.centre + all.radius, member.centre + member.radius));
    all = {std::max(all.lipschitz, member.lipschitz), around.centre, around.radius};
  }
  return own.stretch.emplace(all);
}

Map SchemeModel::resolvent_of(const Signature& symbol, const Fraction& t) {
  Held& own = held_.at(symbol.id);
  if (!own.has_resolvent)
    throw Unavailable(given_.scheme->declarations[symbol.id].name +
                      " is not convex, so it has no prox");
  if (!own.last_resolvent || own.last_resolvent->first != t)
    own.last_resolvent.emplace(t, own.function
                                      ? own.function->prox(t)
                                      : affine_resolvent(own.maps[0]->affine_form().value(), t));
  return own.last_resolvent->second;
}

std::vector<ExactVector> SchemeModel::declared_vectors() const {
  constexpr std::size_t most_vectors = 4;
  std::vector<ExactVector> vectors;
  for (const Held& own : held_) {
    const auto* vector = own.constant ? std::get_if<RealVector>(&*own.constant) : nullptr;
    const std::optional<ExactVector> exact = vector != nullptr ? to_exact(*vector) : std::nullopt;
    if (exact && vectors.size() < most_vectors &&
        std::count(vectors.begin(), vectors.end(), *exact) == 0)
      vectors.push_back(*exact);
  }
  return vectors;
}

// The declared vectors, and two points beyond them that lie on no axis.
std::vector<RealVector> SchemeModel::space_samples() {
  std::vector<RealVector> samples;
  RealVector sum(dimension());
  for (const ExactVector& vector : declared_vectors())
    sum = sum + samples.emplace_back(to_real(vector));
  RealVector slant;
  for (std::size_t i = 0; i < dimension(); ++i)
    slant.emplace_back(Fraction::from_size(i + 1) * (i % 2 == 0 ? 1 : -1));
  samples.push_back(Real(2) * sum + slant);
  samples.push_back(Real(-3) * sum - Real(Fraction(1, 2)) * slant);
  return samples;
}

// The caller drops those that lie outside the ball.
std::vector<RealVector> SchemeModel::ball_samples(const RealVector& centre, const Real& radius) {
  if (centre.size() != dimension())
    throw Undefined("a ball whose centre is not a point of the space");
  const ArithmeticScope exactly(with_bits(128, true));
  const Real inner = radius.fraction() != nullptr ? radius : floor(radius * 1024) / 1024;
  std::vector<RealVector> samples{centre};
  for (const RealVector& point : space_samples()) {
    samples.push_back(point);
    const Real distance = norm(point - centre, norm_kind());
    if (less(0, distance) == Truth::yes && distance.ball().is_finite()) {
      const Real length =
          distance.fraction() != nullptr ? distance : ceil(distance * 1024 + Fraction(1, 2)) / 1024;
      samples.push_back(centre + (inner / length) * (point - centre));
    }
  }
  return samples;
}

}  // namespace ratecheck
