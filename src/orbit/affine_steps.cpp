#include "orbit/affine_steps.hpp"

#include <algorithm>

#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "scheme/linearisation.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_recent_pieces = 8;

ExactVector require_rational(const RealVector& entries) {
  std::optional<ExactVector> exact = to_exact(entries);
  if (!exact) throw Unavailable("a part of the step is not a known rational number");
  return std::move(*exact);
}

Homogeneous map_with(const LinearisedVector& outputs, std::size_t inputs) {
  std::vector<ExactVector> rows;
  for (const Linearised& output : outputs) rows.push_back(output.function(inputs));
  return {rows, inputs};
}

}  // namespace

AffineSteps::AffineSteps(const Recurrence& recurrence, OrbitGuide guide)
    : recurrence_(recurrence),
      guide_(std::move(guide)),
      rules_(recurrence),
      earlier_(static_cast<std::size_t>(recurrence.timetable.depth)) {
  std::size_t first = 0;
  for (std::vector<Homogeneous>& row : earlier_) {
    for (std::size_t s = 0; s < recurrence.count(); first += recurrence.width(s++))
      row.push_back(Homogeneous::coordinates(first, recurrence.width(s), recurrence.state_size()));
  }
}

std::optional<Homogeneous> AffineSteps::at(std::int64_t row) {
  spend(500);
  row_ = row;
  state_.clear();
  std::vector<Homogeneous> values;
  try {
    values = advance(recurrence_, rules_, *this, earlier_, row);
  } catch (const Imprecise&) {
    return std::nullopt;
  } catch (const Unavailable&) {
    return std::nullopt;
  } catch (const Undefined&) {
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // the plain step reports it
  }
  std::vector<const Homogeneous*> next;
  for (const NodeIndex output : recurrence_.step.outputs) next.push_back(&values[output]);
  for (std::size_t age = 0; age + 1 < earlier_.size(); ++age) {
    for (const Homogeneous& term : earlier_[age]) next.push_back(&term);
  }
  if (next.size() == 1) return std::move(values[recurrence_.step.outputs[0]]);
  return Homogeneous::stacked(next);
}

const std::vector<Ball>& AffineSteps::state() {
  if (!state_.empty()) return state_;
  const ArithmeticScope in_balls({});
  for (std::int64_t age = 1; age <= recurrence_.timetable.depth; ++age) {
    for (std::size_t s = 0; s < recurrence_.count(); ++s) {
      for (const Real& entry : guide_(s, row_ - age)) state_.push_back(entry.ball());
    }
  }
  return state_;
}

int AffineSteps::sign_of(const Homogeneous& scalar) {
  const std::optional<int> sign = scalar.sign_at(0, state());
  if (!sign) throw Imprecise("balls do not tell which piece a step is on");
  return *sign;
}

RealVector AffineSteps::entries(const Homogeneous& /*y*/) {
  throw Unavailable("a coefficient of the step depends on the orbit");
}

Homogeneous AffineSteps::formula(const PlainFormula& formula, std::size_t width,
                                 const std::vector<Homogeneous>& values) {
  if (const auto known = constants_.find(&formula); known != constants_.end()) return known->second;
  const std::size_t inputs = recurrence_.state_size();
  Region region(inputs, [&](const ExactVector& f) -> int { return sign_of({{f}, inputs}); });
  const auto memory = [&](std::size_t sequence, std::int64_t age) -> LinearisedVector {
    const Homogeneous& term = age == 0 ? values.at(recurrence_.step.outputs[sequence])
                                       : earlier_.at(static_cast<std::size_t>(age - 1))[sequence];
    LinearisedVector entries;
    for (std::size_t i = 0; i < term.outputs(); ++i) {
      ExactVector function;
      for (std::size_t j = 0; j <= inputs; ++j)
        function.push_back(term.numerator(i, j) / term.denominator());
      entries.emplace_back(region, std::move(function));
    }
    return entries;
  };
  const LinearisedVector value = linearise(formula.value, row_, recurrence_, rules_, memory);
  if (value.size() != width) throw Unavailable("a vector has another dimension");
  Homogeneous map = map_with(value, inputs);
  if (formula.value.is_constant() && !reads_orbit(*formula.value.term))
    constants_.emplace(&formula, map);
  return map;
}

AffineSteps::Piece AffineSteps::piece_at(const Map& map, const Homogeneous& y) {
  const std::size_t inputs = y.outputs();
  Region region(inputs, [&](const ExactVector& f) -> int {
    return sign_of(Homogeneous({f}, inputs).after(y));
  });
  Homogeneous value = map_with(map->image(Linearised::inputs_of(region)), inputs);
  return {{region.faces(), inputs}, std::move(value)};
}

// A map is continuous, so a piece includes its faces.
bool AffineSteps::lies_on(const Piece& piece, const Homogeneous& y) {
  if (piece.faces.outputs() == 0) return true;
  const Homogeneous slacks = piece.faces.after(y);
  for (std::size_t i = 0; i < slacks.outputs(); ++i) {
    if (slacks.sign_at(i, state()).value_or(-1) < 0) return false;
  }
  return true;
}

Homogeneous AffineSteps::image(const Image& image, const Real* selector, const Homogeneous& y) {
  const Map map =
      selector != nullptr ? rules_.map_for(image, require_rational({*selector})[0]) : image.maps[0];
  if (image.maps.empty()) return piece_at(map, y).value.after(y);
  std::vector<Piece>& recent = recent_pieces_[map.operator->()];
  const auto found = std::find_if(recent.rbegin(), recent.rend(),
                                  [&](const Piece& piece) -> bool { return lies_on(piece, y); });
  if (found != recent.rend()) {
    std::rotate(recent.rbegin(), found, std::next(found));
  } else {
    if (recent.size() == most_recent_pieces) recent.erase(recent.begin());
    recent.push_back(piece_at(map, y));
  }
  return recent.back().value.after(y);
}

Homogeneous AffineSteps::sum(const Sum& sum, const RealVector& coefficients,
                             const std::vector<Homogeneous>& values) {
  std::vector<const Homogeneous*> parts;
  parts.reserve(sum.addends.size());
  for (const Sum::Addend& addend : sum.addends) parts.push_back(&values[addend.node]);
  return Homogeneous::combination(require_rational(coefficients), parts);
}

}  // namespace ratecheck
